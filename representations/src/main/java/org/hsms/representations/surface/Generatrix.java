package org.hsms.representations.surface;

import java.util.stream.DoubleStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/**
 * The line or arc of (radius, height) that sweeps a {@link Helicoid}. Every section holds it once for each turn, a lead
 * apart. A steep line and an open arc would run into those of other turns if they were continued, so their own ends
 * decide which turn is nearest.
 */
public record Generatrix(Rail rail) {
    /** A line is steep if less than this share of its length is radial. */
    private static final double STEEP = 0.25;

    /** More points than fix an ellipse, in no special position. */
    private static final double[] PROBES = {0, 0.17, 0.41, 0.59, 0.86, 0.97};

    /** A point with its first two derivatives. */
    record Jet(V3 point, V3 first, V3 second) {}

    /** A whole number of turns, its distance from a point, and how much farther the next nearest one is. */
    record Turn(double number, double distance, double margin) {}

    Jet jet(double t) {
        if (rail instanceof Rail.Arc arc) {
            Heading way = Heading.of(t * arc.sweep());
            double cos = way.cos();
            double sin = way.sin();
            V3 arm = arc.u().times(cos).plus(arc.v().times(sin));
            return new Jet(
                    arc.centre().plus(arm),
                    arc.v().times(cos).minus(arc.u().times(sin)).times(arc.sweep()),
                    arm.times(-arc.sweep() * arc.sweep()));
        }
        return new Jet(rail.at(t), rail.velocity(t), V3.ZERO);
    }

    /** The angle of an arc, and 0 for a line. */
    double sweep() {
        return rail instanceof Rail.Arc arc ? arc.sweep() : 0;
    }

    /** The share of a line's length that is radial, and 0 for an arc. */
    public double levelness() {
        return rail instanceof Rail.Line line ? Math.abs(line.velocity(0).unit().x()) : 0;
    }

    /** Whether its ends count in choosing a turn. */
    public boolean isBounded() {
        return rail instanceof Rail.Arc arc ? !arc.isClosed() : levelness() < STEEP;
    }

    /** For an ellipse, distances are taken toward its centre, and may be so many times the least. */
    double flatness() {
        return rail instanceof Rail.Arc arc
                ? arc.radius() * arc.radius() / Math.abs(arc.u().cross(arc.v()).z())
                : 1;
    }

    /** Of the nearest point, or for an ellipse nearly so. An arc's is within half a turn of its middle. */
    public double parameterBeside(V3 point) {
        if (rail instanceof Rail.Arc arc) {
            double t = arc.parameterToward(point);
            double period = Screw.TURN / arc.sweep();
            return t - period * Math.rint((t - 0.5) / period);
        }
        V3 run = rail.velocity(0);
        return point.minus(rail.at(0)).dot(run) / run.dot(run);
    }

    private double distance(V3 point) {
        if (rail instanceof Rail.Arc arc && arc.isClosed()) {
            V3 arm = point.minus(arc.centre());
            double scale = new V3(arm.cross(arc.u()).z(), arm.cross(arc.v()).z(), 0).length()
                    / Math.abs(arc.u().cross(arc.v()).z());
            return scale > 0 ? arm.length() * Math.abs(1 - 1 / scale) : arc.radius();
        }
        double t = parameterBeside(point);
        return jet(isBounded() ? Math.max(0, Math.min(1, t)) : t).point().distance(point);
    }

    Turn nearestTurn(V3 point, double lead) {
        double level;
        double others = 1;
        if (rail instanceof Rail.Arc arc) {
            double half = arc.isClosed() ? 0 : Math.min(2, arc.sweep() / 2) * arc.radius();
            level = (arc.isClosed() ? arc.centre() : jet(0.5).point()).y();
            others = Math.max(1, Math.ceil(half / Math.abs(lead)));
        } else {
            double t = (point.x() - rail.at(0).x()) / rail.velocity(0).x();
            level = rail.at(isBounded() ? Math.max(0, Math.min(1, t)) : t).y();
        }
        double middle = Math.rint((point.y() - level) / lead);
        double best = middle;
        double least = Double.POSITIVE_INFINITY;
        double next = least;
        for (int k = (int) -others; k <= others; k++) {
            double distance = distance(new V3(point.x(), point.y() - (middle + k) * lead, 0));
            next = Math.min(next, Math.max(least, distance));
            best = distance < least ? middle + k : best;
            least = Math.min(least, distance);
        }
        return new Turn(best, least, next - least);
    }

    /**
     * A bound on the principal curvatures of the surface, at this radius and beyond. With the unit direction (a, b) and
     * W² = r² + a²·rise², a line gives 2H = b·(W² + a²·rise²) / W³ and √-K = a²·rise / W². An arc of curvature k adds
     * k·r·(r² + rise²) / W³, and may have any direction.
     */
    double curvatureWhenScrewed(double radius, double rise) {
        double square = radius * radius;
        if (rail instanceof Rail.Arc arc) {
            double area = Math.abs(arc.u().cross(arc.v()).z());
            double sharpest = Math.pow(arc.radius(), 3) / (area * area);
            return sharpest * (1 + rise * rise / square) + 2 / radius + rise / (square + rise * rise);
        }
        double a = levelness();
        double lean = a * a * rise * rise;
        double w = Math.sqrt(square + lean);
        return Math.sqrt(1 - Math.min(1, a * a)) * (w * w + lean) / (w * w * w) + a * a * rise / (w * w);
    }

    /** With its radii and its heights scaled, and then lifted. */
    Generatrix mapped(double across, double along, double lift) {
        return new Generatrix(rail.placed(new ApproxAffine(
                V3.along(0).times(across), V3.along(1).times(along), V3.along(2), new V3(0, lift, 0))));
    }

    /** Whether both are one curve, but for whole turns. Bounded ones must have the same ends too. */
    boolean isSameAs(Generatrix other, double lead, double reach) {
        return isBounded() == other.isBounded() && holds(other, lead, reach) && other.holds(this, lead, reach);
    }

    private boolean holds(Generatrix other, double lead, double reach) {
        V3 lift = new V3(0, nearestTurn(other.rail.at(0.5), lead).number * lead, 0);
        return DoubleStream.concat(DoubleStream.of(PROBES), DoubleStream.of(1))
                .allMatch(t ->
                        SurfaceTolerances.isNothing(distance(other.rail.at(t).minus(lift)), reach));
    }
}
