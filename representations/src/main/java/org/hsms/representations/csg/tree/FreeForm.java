package org.hsms.representations.csg.tree;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;

/** A hyperpatch. Boxes are classified by its facets, and points and rays near them by the inverse mapping. */
public final class FreeForm extends Faceted {
    /** A slanting ray may run this many times the deviation from a facet to the true surface. */
    private static final int RAY_DEVIATIONS = 64;

    private final Bezier patch;

    public FreeForm(LeafSource source, Body facets, Bezier patch) {
        super(source, facets);
        this.patch = patch;
    }

    public boolean isLeftHanded() {
        return patch.volume() < 0;
    }

    public Optional<V3> parametersOf(V3 point) {
        double margin = RoundingMargin.of(bounds());
        return patch.invert(point, margin).or(() -> patch.invertThoroughly(point, margin));
    }

    @Override
    public int side(Point point) {
        V3 at = V3.of(point);
        double margin = RoundingMargin.of(bounds());
        int certain = within(at.around(margin)).verdict();
        if (certain != 0) {
            return certain;
        }
        Optional<ImplicitSurface> rim = parametersOf(at).map(this::rimNear);
        if (rim.isEmpty()) {
            return -1;
        } else if (!(Math.abs(rim.get().value(at)) <= 2 * margin)) {
            return 1;
        }
        // A flat side is exact among the facets, and flush operands need that.
        return Nearest.toBody(source().facets().get(), at) <= 4 * margin ? super.side(point) : 0;
    }

    /** The side of the patch that is nearest to some parameters. */
    private ImplicitSurface rimNear(V3 parameters) {
        Bezier.Jet jet = patch.jet(parameters);
        List<V3> areas = List.of(
                jet.dv().cross(jet.dw()), jet.dw().cross(jet.du()), jet.du().cross(jet.dv()));
        IntToDoubleFunction scale =
                axis -> Math.abs(jet.jacobian()) / areas.get(axis).length();
        int axis = Collections.min(
                List.of(0, 1, 2),
                Comparator.comparingDouble(k -> (0.5 - Math.abs(parameters.get(k) - 0.5)) * scale.applyAsDouble(k)));
        double size = scale.applyAsDouble(axis);
        return point -> (Math.abs(patch.extend(parameters, point).get(axis) - 0.5) - 0.5) * size;
    }

    private Optional<ImplicitSurface> rimAt(V3 onFacet, V3 normal) {
        return parametersOf(onFacet.minus(normal.times(deviation()))).map(this::rimNear);
    }

    /** A crossing of a facet is carried on to the true side. No bound is proved, as the facets may miss another. */
    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        super.cast(ray, margin, rough -> {
            V3 at = ray.at(rough.distance());
            double further = rimAt(at, rough.normal())
                    .map(rim -> rim.rootAlong(at, ray.direction(), RAY_DEVIATIONS * deviation())
                            .orElse(0))
                    .orElse(0.0);
            visitor.accept(new RayCrossing(rough.distance() + further, rough.normal(), rough.slack(), this));
        });
    }
}
