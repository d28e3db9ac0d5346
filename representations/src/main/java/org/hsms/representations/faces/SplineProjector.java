package org.hsms.representations.faces;

import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.SplineSurface;

/**
 * Projects the nodes of one element after another onto a spline surface, from the parameters of the element's middle.
 * A node ends on the tangent plane of a point beside its foot, which errs only by the square of their distance.
 */
final class SplineProjector {
    private static final int MOST_STEPS = 4;
    /** A step is not taken that is below this share of the way from the element's middle. */
    private static final double SETTLED = 1e-4;

    private final SplineSurface surface;
    private final NurbsSurface nurbs;
    private final double deviation;
    private Uv middle;
    private NurbsSurface.Jet atMiddle;

    SplineProjector(SplineSurface surface, double deviation) {
        this.surface = surface;
        this.deviation = deviation;
        nurbs = surface.nurbs();
        middle = new Uv(nurbs.u().start(), nurbs.v().start());
        atMiddle = nurbs.jet(middle.u(), middle.v(), 1);
    }

    /** Goes on to the element with this middle, which most often lies beside the one before. */
    void moveTo(V3 point) {
        middle = walkedTo(point)
                .filter(foot -> surface.at(foot.place().u(), foot.place().v()).distance(point) <= deviation)
                .orElseGet(() -> surface.foot(point))
                .place();
        atMiddle = nurbs.jet(middle.u(), middle.v(), 1);
    }

    SplineSurface.Foot foot(V3 node) {
        return walkedTo(node).orElseGet(() -> surface.foot(node, middle));
    }

    /** By Gauss-Newton steps, which may fail beside a pole or far from the middle. */
    private Optional<SplineSurface.Foot> walkedTo(V3 point) {
        double settled = SETTLED * point.distance(atMiddle.point());
        Uv place = middle;
        NurbsSurface.Jet jet = atMiddle;
        for (int step = 0; step <= MOST_STEPS; step++) {
            V3 gap = point.minus(jet.point());
            V3 across = jet.du().cross(jet.dv());
            double square = across.dot(across);
            double u = place.u() + gap.cross(jet.dv()).dot(across) / square;
            double v = place.v() + jet.du().cross(gap).dot(across) / square;
            if (!Double.isFinite(u + v)) {
                break;
            }
            Uv next = new Uv(
                    nurbs.closedU() ? u : nurbs.u().clamp(u),
                    nurbs.closedV() ? v : nurbs.v().clamp(v));
            V3 stride = jet.du().times(next.u() - place.u()).plus(jet.dv().times(next.v() - place.v()));
            if (stride.length() <= settled) {
                V3 normal = across.unit();
                V3 aside = Axes.across(gap, normal);
                return aside.length() <= 2 * settled + deviation
                                && across.dot(atMiddle.du().cross(atMiddle.dv())) > 0
                                && !nurbs.isPole(jet)
                        ? Optional.of(new SplineSurface.Foot(
                                point, place, jet.point().plus(aside).plus(normal.times(surface.offset())), normal))
                        : Optional.empty();
            }
            place = next;
            jet = nurbs.jet(place.u(), place.v(), 1);
        }
        return Optional.empty();
    }
}
