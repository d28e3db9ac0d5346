package org.hsms.representations.trimmed;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.StoredEdge;

/**
 * The part of its curve that an edge covers.
 *
 * @param first the parameter at the edge's start, which may be larger than {@code last}
 */
record EdgeStretch(EdgeCurve curve, V3 start, V3 end, double first, double last) {
    /** A spline whose ends are this close, as a share of its size, goes on from its start. */
    private static final double CLOSED = 1e-3;
    /** Semi-axes that differ by this share are a circle's. */
    private static final double ROUND = 1e-12;

    /**
     * Finds the stretch between two vertices.
     *
     * @param isWhole whether vertices that are one point mean all of a closed curve, and not none of it
     * @param uncertainty the distance within which they are
     */
    static EdgeStretch of(TrimmedSolid.Edge edge, V3 start, V3 end, boolean isWhole, double uncertainty) {
        V3 low = edge.sameSense() ? start : end;
        V3 high = edge.sameSense() ? end : start;
        double from = 0;
        double to = 1;
        double period = 0;
        if (edge.curve() instanceof EdgeCurve.Conic conic) {
            from = angle(conic, low);
            to = angle(conic, high);
            period = TurnedChart.TURN;
        } else if (edge.curve() instanceof EdgeCurve.Nurbs nurbs) {
            NurbsCurve spline = nurbs.spline();
            from = parameter(spline, low, spline.start(), uncertainty);
            to = parameter(spline, high, spline.end(), uncertainty);
            period = isClosed(spline) ? spline.knots().length() : 0;
        }
        if (period > 0) {
            double sweep = to - from - period * Math.floor((to - from) / period);
            EdgeStretch ends = new EdgeStretch(edge.curve(), low, high, from, to);
            // Vertices that are closer to each other than to their curve may have changed places on it.
            boolean isNear = start.distance(end)
                    <= uncertainty + ends.at(0).distance(low) + ends.at(1).distance(high);
            double nearSweep = Math.IEEEremainder(to - from, period) + (isWhole ? period : 0);
            to = from + (isNear ? nearSweep : sweep == 0 ? period : sweep);
        }
        return edge.sameSense()
                ? new EdgeStretch(edge.curve(), start, end, from, to)
                : new EdgeStretch(edge.curve(), start, end, to, from);
    }

    private static boolean isClosed(NurbsCurve spline) {
        return spline.at(spline.start()).distance(spline.at(spline.end())) <= CLOSED * spline.size();
    }

    private static double angle(EdgeCurve.Conic conic, V3 point) {
        V3 arm = point.minus(conic.centre());
        return Math.atan2(
                arm.dot(conic.y()) / conic.y().dot(conic.y()),
                arm.dot(conic.x()) / conic.x().dot(conic.x()));
    }

    /** Most splines end at their edges' vertices. */
    private static double parameter(NurbsCurve spline, V3 point, double likely, double uncertainty) {
        double miss = spline.at(likely).distance(point);
        if (miss <= Math.min(uncertainty, CLOSED * spline.size())) {
            return likely;
        }
        double nearest = spline.nearest(point);
        return spline.at(nearest).distance(point) < miss / 2 ? nearest : likely;
    }

    /** The point at a share of the way, by the curve's parameter. */
    V3 at(double share) {
        double t = first + share * (last - first);
        if (curve instanceof EdgeCurve.Conic conic) {
            return conic.centre()
                    .plus(conic.x().times(Math.cos(t)))
                    .plus(conic.y().times(Math.sin(t)));
        } else if (curve instanceof EdgeCurve.Nurbs nurbs) {
            NurbsCurve spline = nurbs.spline();
            boolean isAtEnd = share == 0 || share == 1;
            return isAtEnd
                    ? spline.at(wrapped(spline, t))
                    : spline.at(spline.knots().wrap(t));
        }
        return start.toward(end, share);
    }

    /** A parameter that only rounding has put past an end stays at that end. */
    private static double wrapped(NurbsCurve spline, double t) {
        double clamped = spline.knots().clamp(t);
        return Math.abs(t - clamped) <= ROUND * (Math.abs(t) + spline.knots().length())
                ? clamped
                : spline.knots().wrap(t);
    }

    /** The radius if it is an arc of a circle, and else 0. */
    double radius() {
        return curve instanceof EdgeCurve.Conic conic
                        && Math.abs(conic.x().length() - conic.y().length())
                                <= ROUND * conic.x().length()
                ? conic.x().length()
                : 0;
    }

    /** A whole circle, begun where every circle about such an axis begins, so that a wall's two rims match. */
    EdgeStretch aligned() {
        EdgeCurve.Conic conic = (EdgeCurve.Conic) curve;
        V3 point = conic.centre()
                .plus(Axes.squareTo(conic.x().cross(conic.y()).unit()).times(radius()));
        double angle = angle(conic, point);
        return new EdgeStretch(curve, point, point, angle, angle + last - first);
    }

    /** Rising shares from 0 to 1, between which the curve bends simply. */
    double[] breaks() {
        DoubleStream inner = DoubleStream.of(0.25, 0.5, 0.75);
        if (curve instanceof EdgeCurve.Nurbs nurbs) {
            Knots knots = nurbs.spline().knots();
            inner = Arrays.stream(knots.samples(knots.degree() == 1 ? 1 : 2, 4))
                    .flatMap(t -> DoubleStream.of(t - knots.length(), t, t + knots.length()))
                    .map(t -> (t - first) / (last - first))
                    .filter(share -> share > 0 && share < 1);
        }
        return DoubleStream.concat(inner, DoubleStream.of(0, 1)).sorted().toArray();
    }

    /** The stretch as a side keeps it, which runs the way its curve does. */
    Optional<StoredEdge> stored() {
        double low = Math.min(first, last);
        double sweep = Math.abs(last - first);
        V3 from = first < last ? start : end;
        V3 to = first < last ? end : start;
        Curve kept;
        if (sweep == 0 || (curve instanceof EdgeCurve.Straight && start.equals(end))) {
            return Optional.empty();
        } else if (curve instanceof EdgeCurve.Conic conic) {
            kept = radius() > 0
                    ? new Curve.Arc(conic.centre(), conic.x().cross(conic.y()).unit(), at(first < last ? 0 : 1), sweep)
                    : ellipse(conic, low, sweep);
        } else if (curve instanceof EdgeCurve.Nurbs nurbs) {
            kept = new Curve.Nurbs(piece(nurbs.spline(), low, Math.max(first, last)));
        } else {
            kept = new Curve.Line(from, to);
        }
        return Optional.of(StoredEdge.of(kept, from, to));
    }

    private static Curve ellipse(EdgeCurve.Conic conic, double low, double sweep) {
        return conic.x().length() >= conic.y().length()
                ? new Curve.Ellipse(conic.centre(), conic.x(), conic.y(), low, sweep)
                : new Curve.Ellipse(conic.centre(), conic.y(), conic.x().times(-1), low - Math.PI / 2, sweep);
    }

    private static NurbsCurve piece(NurbsCurve spline, double low, double high) {
        double rounding = ROUND * (Math.abs(high) + spline.knots().length());
        double period = spline.knots().length();
        if (high <= spline.end() + rounding || spline.closed()) {
            return spline.between(
                    low, spline.closed() && high > spline.end() + rounding ? high : Math.min(high, spline.end()));
        }
        NurbsCurve rest = spline.between(spline.start(), high - period);
        return low < spline.end() - rounding ? spline.between(low, spline.end()).followedBy(rest) : rest;
    }
}
