package org.hsms.representations.surface;

import java.util.Arrays;
import java.util.stream.Stream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;

/**
 * An edge of an imported part as its file gave it. A file's surfaces meet only within its uncertainty, and often
 * tangentially, so the edge could not be found again by intersecting them. Both its sides hold an equal one.
 *
 * @param curve runs from beside the vertex {@code start} to beside the vertex {@code end}
 */
public record StoredEdge(Curve curve, V3 start, V3 end) {
    /** A spline that stays this near a line or a circle is that, in millimetres. */
    private static final double RECOGNIZED = SurfaceTolerances.SPLINE;

    private static final int FEWEST_PROBES = 12;

    /** The same, but a spline that is a line or a circle becomes one. */
    public static StoredEdge of(Curve curve, V3 start, V3 end) {
        return new StoredEdge(curve instanceof Curve.Nurbs given ? simplest(given) : curve, start, end);
    }

    private static Curve simplest(Curve.Nurbs given) {
        NurbsCurve spline = given.spline();
        double[] probes = spline.knots().samples(spline.knots().degree() + 1, FEWEST_PROBES);
        V3 first = given.at(0);
        return Stream.of(new Curve.Line(first, given.at(1)), arcAlong(given))
                .filter(simple -> simple.length() > RECOGNIZED
                        && Arrays.stream(probes)
                                .mapToObj(spline::at)
                                .allMatch(point -> Curves.nearest(simple, point).distance(point) <= RECOGNIZED))
                .findFirst()
                .orElse(given);
    }

    private static Curve arcAlong(Curve.Nurbs given) {
        V3 first = given.at(0);
        V3 u = given.at(1.0 / 3).minus(first);
        V3 v = given.at(2.0 / 3).minus(first);
        V3 normal = u.cross(v);
        V3 arm = v.times(u.dot(u)).minus(u.times(v.dot(v))).cross(normal).times(-0.5 / normal.dot(normal));
        V3 centre = first.minus(arm);
        V3 last = given.at(1).minus(centre);
        double angle = StrictMath.atan2(arm.cross(last).dot(normal.unit()), arm.dot(last));
        double sweep = given.spline().closed() ? 2 * Math.PI : angle > 0 ? angle : angle + 2 * Math.PI;
        return new Curve.Arc(centre, normal.unit(), first, sweep);
    }

    public StoredEdge placed(ApproxAffine map) {
        return new StoredEdge(Curves.placed(curve, map), map.apply(start), map.apply(end));
    }
}
