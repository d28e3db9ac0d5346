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
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.jspecify.annotations.Nullable;

/** A hyperpatch. Boxes are classified by its facets, and points and rays near them by the inverse mapping. */
public final class FreeForm extends Faceted {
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
        int certain = within(at.around(RoundingMargin.of(bounds()))).verdict();
        if (certain != 0) {
            return certain;
        }
        return parametersOf(at)
                .map(found -> {
                    ImplicitSurface rim = rimNear(found);
                    // A flat side is exact among the facets, and flush operands need that.
                    boolean isOnRim = Math.abs(rim.value(at)) <= 2 * RoundingMargin.of(bounds());
                    return !isOnRim
                            ? 1
                            : Nearest.toBody(source().facets().get(), at) <= 4 * RoundingMargin.of(bounds())
                                    ? super.side(point)
                                    : 0;
                })
                .orElse(-1);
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

    @Override
    public @Nullable ImplicitSurface curvedAt(Face facet) {
        return facet.edges().size() > 3
                ? null
                : rimAt(Polygons.mean(facet.edges().ends().stream().map(V3::of).toList()), V3.normalOf(facet.plane()))
                        .orElse(null);
    }

    /** A crossing of a facet is carried on to the true side. No bound is proved, as the facets may miss another. */
    @Override
    public void cast(ExactRay beam, double margin, Consumer<RayCrossing> visitor) {
        super.cast(beam, margin, rough -> {
            V3 at = beam.at(rough.distance());
            double further = rimAt(at, rough.normal())
                    .map(rim -> rim.rootAlong(at, beam.direction(), 64 * deviation())
                            .orElse(0))
                    .orElse(0.0);
            visitor.accept(new RayCrossing(rough.distance() + further, rough.normal(), rough.slack(), this));
        });
    }
}
