package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The sides of a twisted or unevenly scaled extrusion, a hyperpatch, a hull or a Minkowski sum, in its own coordinates.
 * A facet whose true surface is not known is a flat side of its own, with the deviation that it may have.
 */
public final class BentSides {
    /** In deviations: how far a facet's corner may be from its surface, as where it lies past a tangent edge. */
    private static final double FARTHEST_CORNER = 8;

    private BentSides() {}

    public static SidedBody of(Shape shape, Faceting faceting, Budget budget) {
        if (shape instanceof Shape.Extrude extrude) {
            return new BentExtrusion(extrude, faceting, budget).sided();
        } else if (shape instanceof Shape.Hyperpatch patch) {
            return new PatchFacets(patch).sided(faceting, budget);
        }
        Shape.Combined combined = (Shape.Combined) shape;
        Body body = Evaluator.evaluate(shape, faceting, budget);
        double deviation = FacetDeviation.of(shape, faceting, budget);
        if (combined.by() == Combiner.HULL
                || combined.of().stream().allMatch(part -> isConvex(part, faceting, budget))) {
            HullSides hull = new HullSides(
                    HullGenerator.of(shape, faceting, budget),
                    deviation,
                    body.bounds().reach());
            return labelled(body, facet -> hull.surfaceOf(facet).stream(), FARTHEST_CORNER, deviation, budget);
        }
        Optional<OffsetSides> offset = OffsetSides.of(combined, faceting, budget);
        return labelled(
                Sewing.sew(body, budget).faces(),
                facet -> offset.stream().flatMap(known -> known.candidates(facet)),
                2,
                deviation,
                budget);
    }

    private static boolean isConvex(Shape shape, Faceting faceting, Budget budget) {
        if (shape instanceof Shape.Placed placed) {
            return isConvex(placed.shape(), faceting, budget);
        }
        return shape instanceof Shape.Sphere
                || shape instanceof Shape.Cylinder
                || Convex.isConvex(Evaluator.evaluate(shape, faceting, budget), budget);
    }

    /** Each facet takes the first of its candidates that all its corners are within so many deviations of. */
    private static SidedBody labelled(
            Body body,
            Function<Face, Stream<Map.Entry<String, Surface>>> candidates,
            double farthest,
            double deviation,
            Budget budget) {
        double rounding = SurfaceTolerances.SAME * body.bounds().reach();
        Map<String, Side> sides = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (Face facet : body.faces()) {
            budget.checkTime();
            Side found = candidates
                    .apply(facet)
                    .map(one -> new Side(one.getKey(), one.getValue(), missOf(facet, one.getValue())))
                    .filter(side -> side.deviation() <= farthest * deviation + rounding)
                    .findFirst()
                    .map(side -> side.surface() instanceof Flat && side.deviation() <= rounding
                            ? Side.flat(side.name(), facet.plane())
                            : new Side(side.name(), side.surface(), side.deviation() + deviation))
                    .orElseGet(() -> new Side("facet" + (names.size() + 1), Flat.of(facet.plane()), deviation));
            Side known = sides.get(found.name());
            boolean clashes = known != null
                    && !known.surface().isSameAs(found.surface(), body.bounds().reach());
            String name = clashes ? found.name() + "@" + (names.size() + 1) : found.name();
            sides.merge(name, found.renamed(any -> name), (a, b) -> a.deviation() >= b.deviation() ? a : b);
            names.add(name);
        }
        return SidedBody.of(body, i -> requireNonNull(sides.get(names.get(i))));
    }

    private static double missOf(Face facet, Surface surface) {
        return facet.edges().ends().stream()
                .mapToDouble(corner -> Math.abs(surface.value(V3.of(corner))))
                .max()
                .orElseThrow();
    }
}
