package org.hsms.core.model;

import java.time.Instant;
import java.util.List;

/**
 * Who made a true face. One that was merged from several features has them all, the latest first.
 *
 * @param face the id of the facet that was picked
 */
public record Blame(int face, List<Maker> origins) {
    /** A feature that gives the face area, and the revision whose change of that feature stands. */
    public record Maker(String feature, String author, long revision, Instant time) {}
}
