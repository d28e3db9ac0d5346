package org.hsms.representations.surface;

import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** Images and nearest points of the curves that an imported part keeps. */
public final class Curves {
    private static final double TURN = 2 * Math.PI;

    private Curves() {}

    /** The image under a map that does not flatten. */
    static Curve placed(Curve curve, ApproxAffine map) {
        if (curve instanceof Curve.Line line) {
            return new Curve.Line(map.apply(line.from()), map.apply(line.to()));
        } else if (curve instanceof Curve.Nurbs nurbs) {
            return new Curve.Nurbs(nurbs.spline().mapped(map::apply));
        } else if (curve instanceof Curve.Freeform free) {
            return new Curve.Freeform(free.spline().placed(map));
        }
        Curve.Ellipse conic = asEllipse(curve);
        V3 centre = map.apply(conic.centre());
        V3 x = map.linear(conic.major());
        V3 y = map.linear(conic.minor());
        double unlike = x.dot(x) - y.dot(y);
        if (Math.abs(unlike) + Math.abs(x.dot(y)) <= SurfaceTolerances.SAME * x.dot(x)) {
            return new Curve.Arc(centre, x.cross(y).unit(), map.apply(curve.at(0)), conic.sweep());
        }
        // The images are conjugate diameters, and the principal axes lie at this angle from them.
        double turn = StrictMath.atan2(2 * x.dot(y), unlike) / 2;
        double cos = StrictMath.cos(turn);
        double sin = StrictMath.sin(turn);
        return new Curve.Ellipse(
                centre,
                x.times(cos).plus(y.times(sin)),
                y.times(cos).minus(x.times(sin)),
                conic.start() - turn,
                conic.sweep());
    }

    /** For an arc or an ellipse. */
    public static Curve.Ellipse asEllipse(Curve conic) {
        if (conic instanceof Curve.Arc arc) {
            V3 arm = arc.start().minus(arc.centre());
            return new Curve.Ellipse(arc.centre(), arm, arc.axis().cross(arm), 0, arc.sweep());
        }
        return (Curve.Ellipse) conic;
    }

    /** The nearest point between the curve's ends. On an ellipse it is that only for a point beside the curve. */
    public static V3 nearest(Curve curve, V3 point) {
        if (curve instanceof Curve.Line line) {
            return point.clampedTo(line.from(), line.to());
        } else if (curve instanceof Curve.Nurbs nurbs) {
            return nurbs.spline().at(nurbs.spline().nearest(point));
        } else if (curve instanceof Curve.Freeform free) {
            return free.at(Math.max(0, Math.min(1, free.spline().nearest(point))));
        }
        Curve.Ellipse conic = asEllipse(curve);
        V3 arm = point.minus(conic.centre());
        V3 x = conic.major();
        V3 y = conic.minor();
        double fromMiddle =
                StrictMath.atan2(arm.dot(y) / y.dot(y), arm.dot(x) / x.dot(x)) - conic.start() - conic.sweep() / 2;
        return conic.at(Math.max(0, Math.min(1, 0.5 + Math.IEEEremainder(fromMiddle, TURN) / conic.sweep())));
    }
}
