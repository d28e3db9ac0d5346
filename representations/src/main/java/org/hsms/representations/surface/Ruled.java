package org.hsms.representations.surface;

import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.V3;

/**
 * The lines that join the points of two curves at equal parameters: a loft's bent side, or a chamfer that is no plane
 * or cone. Its normal is the way along the curves, crossed with the way from the first to the second.
 */
public record Ruled(Spline first, Spline second) implements Surface {
    private static final int NEWTON_STEPS = 40;
    private static final double SETTLED = 0x1p-44;

    /** The search for the nearest line starts from the best of at least so many. */
    private static final int FEWEST_STARTS = 8;

    /** The point that lies the share {@code across} of the way along the line at {@code t}. */
    public V3 at(double t, double across) {
        return first.at(t).toward(second.at(t), across);
    }

    /** The parameters of the nearest point, as x along the curves and y across. */
    public V3 nearest(V3 point) {
        double t = start(point);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 from = first.at(t);
            V3 line = second.at(t).minus(from);
            double across = share(from, line, point);
            V3 along = first.velocity(t).toward(second.velocity(t), across);
            V3 sideways = line.length() > 0 ? Axes.across(along, line.unit()) : along;
            double change = point.minus(from).minus(line.times(across)).dot(sideways) / sideways.dot(sideways);
            if (!(Math.abs(change) > SETTLED)) {
                break;
            }
            double most = 1.0 / Math.max(FEWEST_STARTS, first.spans());
            t += Math.max(-most, Math.min(most, change));
        }
        V3 from = first.at(t);
        return new V3(t, share(from, second.at(t).minus(from), point), 0);
    }

    private static double share(V3 from, V3 line, V3 point) {
        return line.dot(line) > 0 ? point.minus(from).dot(line) / line.dot(line) : 0;
    }

    private double start(V3 point) {
        boolean atKnots = first.spans() >= FEWEST_STARTS && first.spans() == second.spans();
        int count = atKnots ? first.spans() : Math.max(FEWEST_STARTS, Math.max(first.spans(), second.spans()));
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= count; i++) {
            double t = atKnots ? first.knots().get(i) : (double) i / count;
            V3 from = atKnots ? first.points().get(i) : first.at(t);
            V3 to = atKnots ? second.points().get(i) : second.at(t);
            double distance = point.clampedTo(from, to).distance(point);
            if (distance < least) {
                least = distance;
                best = t;
            }
        }
        return best;
    }

    @Override
    public V3 project(V3 near) {
        V3 parameters = nearest(near);
        return at(parameters.x(), parameters.y());
    }

    @Override
    public V3 normal(V3 near) {
        return normalAt(nearest(near));
    }

    /** Where one curve stands still, as at a loft's point, the normal is the same all along the line. */
    private V3 normalAt(V3 parameters) {
        double t = parameters.x();
        V3 line = second.at(t).minus(first.at(t));
        V3 normal = first.velocity(t).toward(second.velocity(t), parameters.y()).cross(line);
        V3 middle = first.velocity(t).toward(second.velocity(t), 0.5).cross(line);
        return (normal.length() > ImplicitSurface.CONVERGED * middle.length() ? normal : middle).unit();
    }

    @Override
    public double value(V3 point) {
        V3 parameters = nearest(point);
        return point.minus(at(parameters.x(), parameters.y())).dot(normalAt(parameters));
    }

    @Override
    public double curvature(V3 near, double radius) {
        return Axes.sampledCurvature(this, near, radius);
    }

    /** A mirror swaps the curves, so that the normal stays on its side. */
    @Override
    public Ruled placed(ApproxAffine map) {
        return map.determinant() > 0
                ? new Ruled(first.placed(map), second.placed(map))
                : new Ruled(second.placed(map), first.placed(map));
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Ruled same
                && ((first.isSameAs(same.first, reach) && second.isSameAs(same.second, reach))
                        || (first.isSameAs(same.second, reach) && second.isSameAs(same.first, reach)));
    }

    @Override
    public String type() {
        return "ruled";
    }
}
