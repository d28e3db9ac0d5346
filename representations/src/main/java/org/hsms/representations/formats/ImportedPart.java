package org.hsms.representations.formats;

import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Shape;

/**
 * One solid of a file, in its own coordinates. A colour is written as in {@code #3b78d8}.
 *
 * @param sideColours by the name of a side of the shape, where that differs from the whole part's colour
 */
public record ImportedPart(Shape shape, Optional<String> colour, Map<String, String> sideColours) {

    /** With no colour. */
    public ImportedPart(Shape shape) {
        this(shape, Optional.empty(), Map.of());
    }
}
