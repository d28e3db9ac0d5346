package org.hsms.consistency.features;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.representations.sides.NamedShape;
import org.hsms.representations.sides.SideKeys;
import org.jspecify.annotations.Nullable;

/**
 * A feature and its place in the list. Places are given out in ascending order, and one is used again only to bring its
 * feature back. A local feature takes two: its own for what it adds, and the next for a hidden one that cuts.
 *
 * <p>A feature that is reordered takes a new place, and stands in the gap behind an older one. So no other feature's
 * slot changes, and none that is brought back finds its place taken.
 *
 * @param keys the lasting names of its sides. They go with its shape, and are no part of its intent.
 * @param gap the place behind which it stands, or 0 for the front, if it has been reordered
 */
public record Slot(long order, Feature feature, SideKeys keys, OptionalLong gap) {
    /** The shape of a feature that adds or cuts nothing. */
    public static final Shape NOTHING = new Shape.Combined(Combiner.UNION, List.of());

    static final String CUT = "/cut";

    public Slot(long order, Feature feature, SideKeys keys) {
        this(order, feature, keys, OptionalLong.empty());
    }

    public Slot(long order, Feature feature) {
        this(order, feature, SideKeys.NONE);
    }

    /** Ranks ascend along the list. Within a gap they go by place. */
    public long rank() {
        if (gap.isPresent()) {
            return (gap.getAsLong() << Integer.SIZE) + order;
        }
        // A scratch tool that is to come last has a place that is too large to shift.
        return order > Integer.MAX_VALUE ? order : order << Integer.SIZE;
    }

    /** The same in another place, and in no gap. */
    public Slot at(long place) {
        return new Slot(place, feature, keys);
    }

    /** The same where another stands. */
    public Slot at(Slot other) {
        return other.with(feature, keys);
    }

    /** The same in a copy of the list whose places are all larger by so much. */
    public Slot shifted(long by) {
        return new Slot(
                order + by, feature, keys, gap.stream().map(place -> place + by).findFirst());
    }

    /** Another feature in this place. */
    public Slot with(Feature other, SideKeys names) {
        return new Slot(order, other, names, gap);
    }

    public Slot suppressed(boolean isSuppressed) {
        return with(new Feature(feature.id(), feature.op(), feature.shape(), feature.recipe(), isSuppressed), keys);
    }

    /** The hidden cut of a local feature, in the next place. */
    public Slot cut(Shape shape, SideKeys names) {
        return new Slot(
                order + 1,
                new Feature(feature.id() + CUT, Feature.Op.CUT, shape, Optional.empty(), feature.suppressed()),
                names,
                gap);
    }

    /** An idle feature has no sides. */
    public NamedShape named() {
        return feature.isIdle() ? new NamedShape(NOTHING, false, keys) : namedAsKept();
    }

    /** Whether or not it is idle. Only a recipe that mentions a pattern or a part can have expanded to a pattern. */
    public NamedShape namedAsKept() {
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
                        Optional.of(new Feature.Recipe(recipe.source(), Optional.empty(), recipe.on(), recipe.to())),
                        feature.suppressed()))
                .orElse(feature);
    }
}
