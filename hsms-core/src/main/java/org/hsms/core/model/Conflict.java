package org.hsms.core.model;

import java.util.List;

/**
 * A part of a solid that someone else changed, and the revision in which they did.
 *
 * @param part a feature's id, or {@code /placement}, {@code /existence}, {@code /name},
 *     {@code /whole} or a path such as {@code /field/heat}
 * @param fields JSON pointers into a feature, such as {@code /shape/size/0}, if only those are in conflict
 */
public record Conflict(String solid, String part, String author, long revision, List<String> fields) {
    public Conflict {
        fields = List.copyOf(fields);
    }

    public Conflict(String solid, String part, String author, long revision) {
        this(solid, part, author, revision, List.of());
    }
}
