package org.hsms.consistency.features;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.representations.sides.NamedShape;
import org.hsms.representations.sides.SideKeys;
import org.jspecify.annotations.Nullable;

/**
 * A feature and its place in the list. Places ascend, and one is used again only to bring its feature back. A local
 * feature takes two: its own for what it adds, and the next for a hidden one that cuts.
 *
 * @param keys the lasting names of its sides. They go with its shape, and are no part of its intent.
 */
public record Slot(long order, Feature feature, SideKeys keys) {
    /** The shape of a feature that adds or cuts nothing. */
    public static final Shape NOTHING = new Shape.Combined(Combiner.UNION, List.of());

    static final String CUT = "/cut";

    public Slot(long order, Feature feature) {
        this(order, feature, SideKeys.NONE);
    }

    /** The same in another place. */
    public Slot at(long place) {
        return new Slot(place, feature, keys);
    }

    /** Only a recipe that mentions a pattern or a part can have expanded to a pattern. */
    public NamedShape named() {
        return new NamedShape(
                feature.shape(),
                !feature.isLocal()
                        && feature.recipe()
                                .filter(recipe -> mayRepeat(recipe.source()))
                                .isPresent(),
                keys);
    }

    private static boolean mayRepeat(@Nullable Object source) {
        if (source instanceof Map<?, ?> fields) {
            return fields.containsKey("count")
                    || fields.containsKey("family")
                    || mayRepeat(fields.get("shape"))
                    || mayRepeat(fields.get("of"));
        }
        return source instanceof List<?> operands && operands.stream().anyMatch(Slot::mayRepeat);
    }

    public static Feature cutOf(String id, Shape shape) {
        return new Feature(id + CUT, Feature.Op.CUT, shape);
    }

    public boolean isHidden() {
        return feature.id().endsWith(CUT);
    }

    /** The feature without what was derived for it. */
    public Feature intent() {
        return feature.recipe()
                .map(recipe -> new Feature(
                        feature.id(),
                        feature.op(),
                        NOTHING,
                        Optional.of(new Feature.Recipe(recipe.source(), Optional.empty()))))
                .orElse(feature);
    }
}
