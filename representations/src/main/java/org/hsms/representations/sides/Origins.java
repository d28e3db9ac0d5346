package org.hsms.representations.sides;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;

/** The one finder of where a solid's facets come from. It serves true faces, picks, paint, blame, rays and patches. */
@FunctionalInterface
public interface Origins {
    /** Of a solid that no feature has made. */
    Origins NONE = facet -> List.of();

    /**
     * The sides that give area to a facet of the solid, the latest first. Where several overlap, the latest hides the
     * others. A window's wall has none.
     */
    List<Origin> of(Face facet);

    /** A tiny square of a plane about a point that is on it or next to it, for asking what lies at that point. */
    static Face speck(Plane plane, V3 at, double half) {
        int axis = plane.steepestAxis();

        V3 across = V3.along(axis).times(1 + half + at.length());
        Point[] corners = new Point[4];
        Arrays.setAll(corners, k -> {
            V3 corner = at.plus(V3.along((axis + 1) % 3).times(k == 1 || k == 2 ? half : -half))
                    .plus(V3.along((axis + 2) % 3).times(k < 2 ? -half : half));
            Point low = corner.minus(across).toPoint();
            Point high = corner.plus(across).toPoint();
            return Point.crossing(low, high, Line.through(low, high), plane);
        });
        Edges square = Edges.loop(corners);
        return new Face(plane, plane.normal(axis) > 0 ? square : square.reversed(), true);
    }

    /** For the fold of features, which are in order. */
    static Origins of(List<FeatureSides> features, Budget budget) {
        return new OriginFinder(OriginFinder.indexed(features, budget), NONE, budget);
    }

    /** The function gives, in order, at least the features that reach a box. */
    static Origins near(Function<Bounds, List<FeatureSides>> reaching, Budget budget) {
        return new OriginFinder(reaching, NONE, budget);
    }

    /** For this solid after one more feature. */
    default Origins then(String feature, Feature.Op op, SidedBody tool, Budget budget) {
        List<FeatureSides> last = List.of(FeatureSides.of(feature, op, tool));
        return new OriginFinder(box -> last, this, budget);
    }
}
