package org.hsms.representations.sides;

import java.util.Set;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.vocabulary.SketchCurves;

/**
 * A feature's plain shape, with all that the names of its sides follow from.
 *
 * @param mayHavePatterns whether a union that looks like an expanded pattern is taken for one
 * @param curves the names of the curves in its recipe's sketches
 */
public record NamedShape(Shape shape, boolean mayHavePatterns, SideKeys keys, Set<String> curves) {
    public NamedShape(Shape shape, boolean mayHavePatterns, SideKeys keys) {
        this(shape, mayHavePatterns, keys, Set.of());
    }

    /** The same, for matching the sides of a feature whose recipe may have sketches. */
    public NamedShape withCurvesOf(Feature feature) {
        return new NamedShape(
                shape,
                mayHavePatterns,
                keys,
                feature.recipe()
                        .map(recipe -> SketchCurves.namesIn(recipe.source()))
                        .orElse(Set.of()));
    }
}
