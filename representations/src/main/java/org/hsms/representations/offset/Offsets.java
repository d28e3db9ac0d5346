package org.hsms.representations.offset;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Bicubic;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** The surfaces that lie at a distance from others, and those that an edge sweeps. */
final class Offsets {
    /** The bits to which the length of a plane's normal is rounded up, where it is not whole. */
    private static final int ROOT_BITS = 49;

    private Offsets() {}

    /**
     * The plane at a depth behind another. A depth that is irrational in the plane's terms is rounded up, so that no
     * crack opens in a wall of just twice the thickness.
     */
    static Plane behind(Plane plane, BigDecimal depth) {
        Vec4 equation = plane.exact();
        BigInteger square = equation.dot3(equation);
        BigInteger root = square.sqrt();
        int shift = 0;
        if (!root.multiply(root).equals(square)) {
            shift = Math.max(0, ROOT_BITS - root.bitLength());
            root = square.shiftLeft(2 * shift).sqrt();
            root = root.add(root.shiftRight(ROOT_BITS - 1));
        }
        Vec4 ratio = Vec4.of(depth, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ONE);
        Vec4 step = new Vec4(BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, root.multiply(ratio.x()));
        return Plane.of(equation.times(ratio.w().shiftLeft(shift)).plus(step).reduced());
    }

    /** Whether {@link #of} knows a surface of this kind. */
    static boolean isKnown(Surface surface) {
        return !(surface instanceof Stretched || surface instanceof Ruled || surface instanceof Bicubic);
    }

    /** At a distance along the surface's own normal. There is none if its radius would be no more than the least. */
    static Optional<Surface> of(Surface surface, double by, double least) {
        if (radius(surface) + by <= least) {
            return Optional.empty();
        } else if (surface instanceof Flat flat) {
            return Optional.of(new Flat(flat.normal(), flat.offset() + by));
        } else if (surface instanceof Cylindrical round) {
            return Optional.of(new Cylindrical(round.origin(), round.axis(), round.radius() + by));
        } else if (surface instanceof Conical cone) {
            V3 apex = cone.apex().minus(cone.axis().times(by / StrictMath.sin(cone.halfAngle())));
            return Optional.of(new Conical(apex, cone.axis(), cone.halfAngle()));
        } else if (surface instanceof Spherical ball) {
            return Optional.of(new Spherical(ball.centre(), ball.radius() + by));
        } else if (surface instanceof Toroidal ring) {
            return Optional.of(new Toroidal(ring.centre(), ring.axis(), ring.major(), ring.minor() + by));
        } else if (surface instanceof Tube tube) {
            return Optional.of(new Tube(tube.spine(), tube.radius() + by));
        }
        return surface instanceof SplineSurface spline
                ? Optional.of(new SplineSurface(spline.nurbs(), spline.offset() + by))
                : Optional.empty();
    }

    /** The radius of the ball that sweeps a surface, or infinity if none does. */
    static double radius(Surface surface) {
        if (surface instanceof Cylindrical round) {
            return round.radius();
        } else if (surface instanceof Spherical ball) {
            return ball.radius();
        } else if (surface instanceof Toroidal ring) {
            return ring.minor() + Math.min(0, ring.major());
        }
        return surface instanceof Tube tube ? tube.radius() : Double.POSITIVE_INFINITY;
    }

    /** What a face's normals sweep along one of its edges, where that is a plane, a cylinder or a cone. */
    static Optional<Surface> normalsAlong(TrueEdge edge, TrueFace face, double miss) {
        Curve curve = edge.curve();
        V3 middle = curve.at(0.5);
        V3 normal = face.normalAt(middle);
        Stream<Surface> candidates =
                Stream.of(Flat.through(middle, normal.cross(curve.tangent(0.5)).unit()));
        if (curve instanceof Curve.Arc arc) {
            V3 from = new V3(arc.radius(), 0, 0);
            V3 way = new V3(normal.dot(middle.minus(arc.centre()).unit()), normal.dot(arc.axis()), 0);
            candidates =
                    Stream.concat(candidates, Stream.of(Conical.swept(arc.centre(), arc.axis(), from, from.plus(way))));
        }
        return candidates
                .filter(swept -> DoubleStream.of(0.1, 0.3, 0.8)
                        .mapToObj(curve::at)
                        .allMatch(on -> Math.abs(swept.value(on)) <= miss
                                && Math.abs(swept.normal(on).dot(face.normalAt(on))) <= miss))
                .findFirst();
    }

    /** What a ball sweeps as its centre runs along a curve. */
    static Optional<Surface> around(Curve curve, double radius) {
        if (curve instanceof Curve.Line line) {
            return Optional.of(new Cylindrical(line.from(), line.tangent(0), radius));
        } else if (curve instanceof Curve.Arc arc) {
            return Optional.of(new Toroidal(arc.centre(), arc.axis(), arc.radius(), radius));
        }
        return curve instanceof Curve.Freeform free ? Optional.of(new Tube(free.spline(), radius)) : Optional.empty();
    }
}
