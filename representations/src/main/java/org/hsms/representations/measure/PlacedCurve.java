package org.hsms.representations.measure;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;

/** A true edge's curve under a placement. Its parameter runs from 0 to 1. */
final class PlacedCurve {
    /** A piece of a conic turns by so little that the distance from a point has at most one dip in it. */
    private static final int PIECES_OF_A_CONIC = 32;

    private final Curve curve;
    private final ApproxAffine map;
    private final boolean isSimilar;
    private final ApproxAffine inverse;
    private final List<V3> joints;
    private final Bounds bounds;

    PlacedCurve(Curve curve, ApproxAffine map) {
        this.curve = curve;
        this.map = map;
        isSimilar = Axes.evenScale(map).isPresent();
        inverse = map.inverse();
        int pieces = curve instanceof Curve.Line ? 1 : Math.max(PIECES_OF_A_CONIC, bendsOf(curve));
        joints = IntStream.rangeClosed(0, pieces)
                .mapToObj(i -> at((double) i / pieces))
                .toList();
        bounds = IntStream.range(0, pieces)
                .mapToObj(i -> joints.get(i)
                        .around(0)
                        .union(joints.get(i + 1).around(0))
                        .grown(sag((double) i / pieces, (i + 1.0) / pieces)))
                .reduce(Bounds.EMPTY, Bounds::union);
    }

    /** How often a spline may change the way that it turns. */
    private static int bendsOf(Curve curve) {
        return curve instanceof Curve.Nurbs nurbs
                ? 2 * nurbs.spline().points().size()
                : curve instanceof Curve.Freeform free ? free.spline().spans() : 0;
    }

    V3 at(double t) {
        return map.apply(curve.at(t));
    }

    V3 tangent(double t) {
        return map.linear(curve.tangent(t)).unit();
    }

    /** Into how many equal pieces the parameter must be divided for each to be nearly straight. */
    int pieces() {
        return joints.size() - 1;
    }

    Bounds bounds() {
        return bounds;
    }

    /** How far a nearly straight piece may lie from its chord. For an arc, this is twice the truth. */
    double sag(double from, double to) {
        V3 chord = at(to).minus(at(from));
        return Math.max(
                        chord.cross(tangent(from)).length(),
                        chord.cross(tangent(to)).length())
                / 2;
    }

    /** The parameter of the point that is nearest to another. */
    double nearest(V3 point) {
        if (curve instanceof Curve.Line) {
            V3 run = joints.get(1).minus(joints.get(0));
            return Math.max(0, Math.min(1, point.minus(joints.get(0)).dot(run) / run.dot(run)));
        }
        return isSimilar && curve instanceof Curve.Arc arc ? nearestOn(arc, inverse.apply(point)) : searched(point);
    }

    private static double nearestOn(Curve.Arc arc, V3 point) {
        V3 start = arc.start().minus(arc.centre());
        V3 arm = point.minus(arc.centre());
        double turn = Math.atan2(arc.axis().cross(start).dot(arm), start.dot(arm));
        turn += turn < 0 ? 2 * Math.PI : 0;
        return turn <= arc.sweep() ? turn / arc.sweep() : turn - arc.sweep() < 2 * Math.PI - turn ? 1 : 0;
    }

    private double searched(V3 point) {
        DoublePredicate recedes = t -> at(t).minus(point).dot(tangent(t)) > 0;
        double rough = joints.stream().mapToDouble(point::distance).min().orElseThrow();
        double best = point.distance(at(0)) <= point.distance(at(1)) ? 0 : 1;
        for (int i = 0; i < pieces(); i++) {
            double from = (double) i / pieces();
            double to = (i + 1.0) / pieces();
            boolean isNear =
                    point.distance(joints.get(i)) <= rough + joints.get(i).distance(joints.get(i + 1));
            if (isNear && !recedes.test(from) && recedes.test(to)) {
                double t = Descent.bisect(from, to, recedes);
                best = point.distance(at(t)) < point.distance(at(best)) ? t : best;
            }
        }
        return best;
    }
}
