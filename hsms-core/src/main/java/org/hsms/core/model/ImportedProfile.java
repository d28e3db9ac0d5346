package org.hsms.core.model;

import java.util.List;

/**
 * The outlines of an SVG or DXF file, in millimetres.
 *
 * @param bounds the low and the high corner of a box around them
 * @param warnings what was mended or left out in reading them
 */
public record ImportedProfile(Profile profile, List<Vec2> bounds, List<String> warnings) {
    public ImportedProfile {
        bounds = List.copyOf(bounds);
        warnings = List.copyOf(warnings);
    }
}
