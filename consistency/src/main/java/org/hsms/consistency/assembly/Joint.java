package org.hsms.consistency.assembly;

import java.util.function.Predicate;
import org.hsms.consistency.local.LastingFace;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;

/**
 * A mate as equations between a point and a direction at each of its ends.
 *
 * @param gap of the first end's point above the second's plane
 * @param size of the faces, over which a tilt is measured
 */
record Joint(End first, End second, Alignment alignment, Contact contact, double gap, double size) {
    /**
     * In the coordinates of the instance or solid {@code node}.
     *
     * @param centre of its solid, about which it turns
     */
    record End(String node, V3 point, V3 direction, V3 centre) {
        Arrow at(ApproxAffine world) {
            return new Arrow(world.apply(point), world.linear(direction));
        }
    }

    /** An end in the model's axes. */
    record Arrow(V3 point, V3 direction) {}

    /** How the two directions must lie. */
    enum Alignment {
        SAME,
        PARALLEL,
        ANY
    }

    /** What of the second end the first end's point must lie on. */
    enum Contact {
        PLANE,
        LINE,
        POINT
    }

    /** The number of its equations. Some are redundant, or always 0. */
    static final int ROWS = 6;

    /** A picked face with its instance or solid. */
    record Faced(String node, LastingFace face, V3 centre) {
        V3 middle() {
            return roundedCentre(face.bounds());
        }

        End end(V3 point, V3 direction) {
            return new End(node, point, direction, centre);
        }
    }

    /** To some four digits of the box's size, so that a turn about it leaves short decimals short. */
    static V3 roundedCentre(Bounds box) {
        double grid = StrictMath.pow(10, 4 - Math.floor(StrictMath.log10(box.extent())));
        V3 centre = V3.centreOf(box).times(grid);
        return new V3(Math.rint(centre.x()) / grid, Math.rint(centre.y()) / grid, Math.rint(centre.z()) / grid);
    }

    /** It refuses faces that such a mate cannot join, with a path within the mate's edit. */
    static Joint of(AssemblyEdit.Mate.Type type, Faced own, Faced other, double value) {
        double size = Math.scalb(
                1.0,
                Math.getExponent(
                        Math.min(own.face.bounds().extent(), other.face.bounds().extent())));
        if (type == AssemblyEdit.Mate.Type.CONCENTRIC) {
            return concentric(own, other, size);
        } else if (type == AssemblyEdit.Mate.Type.AGAINST && own.face.surface() instanceof Conical cone) {
            return seatedCone(own, cone, other, size);
        }
        End first = plane(own, type == AssemblyEdit.Mate.Type.FLUSH ? 1 : -1, "/face");
        return new Joint(first, plane(other, 1, "/to/face"), Alignment.SAME, Contact.PLANE, value, size);
    }

    private static End plane(Faced faced, int sense, String path) {
        if (faced.face.surface() instanceof Flat flat) {
            return faced.end(
                    flat.project(faced.middle()), flat.normal().times(faced.face.facesOutward() ? sense : -sense));
        }
        throw unfit(faced, path, "flat");
    }

    private static Joint seatedCone(Faced own, Conical cone, Faced other, double size) {
        if (!(other.face.surface() instanceof Conical seat)) {
            throw unfit(other, "/to/face", "a cone, to take a cone");
        } else if (Math.abs(cone.halfAngle() - seat.halfAngle()) * size > MateTolerances.HOLDS) {
            throw HsmsException.invalid("/to/face", "the two cones have different angles");
        } else if (own.face.facesOutward() == other.face.facesOutward()) {
            throw HsmsException.invalid("/to/face", "one cone must be hollow, and the other not");
        }
        return new Joint(
                own.end(cone.apex(), cone.axis()),
                other.end(seat.apex(), seat.axis()),
                Alignment.SAME,
                Contact.POINT,
                0,
                size);
    }

    private static Joint concentric(Faced own, Faced other, double size) {
        End first = axis(own, "/face");
        End second = axis(other, "/to/face");
        boolean isFirstBall = own.face.surface() instanceof Spherical;
        if (other.face.surface() instanceof Spherical) {
            return new Joint(second, first, Alignment.ANY, isFirstBall ? Contact.POINT : Contact.LINE, 0, size);
        }
        return new Joint(first, second, isFirstBall ? Alignment.ANY : Alignment.PARALLEL, Contact.LINE, 0, size);
    }

    /** A ball has only its centre. */
    private static End axis(Faced faced, String path) {
        Surface surface = faced.face.surface();
        if (surface instanceof Cylindrical cylinder) {
            return faced.end(cylinder.centreAt(faced.middle()), cylinder.axis());
        } else if (surface instanceof Conical cone) {
            return faced.end(new Cylindrical(cone.apex(), cone.axis(), 0).centreAt(faced.middle()), cone.axis());
        } else if (surface instanceof Toroidal torus) {
            return faced.end(torus.centre(), torus.axis());
        } else if (surface instanceof Spherical ball) {
            return faced.end(ball.centre(), V3.ZERO);
        }
        throw unfit(faced, path, "a cylinder, a cone, a torus or a sphere");
    }

    private static HsmsException unfit(Faced faced, String path, String wanted) {
        return HsmsException.invalid(
                path,
                describe(path) + " must be " + wanted + ", and is of the type \""
                        + faced.face.surface().type() + "\"");
    }

    /** The face at a path within a mate's edit. */
    static String describe(String path) {
        return path.startsWith("/to") ? "the face that it is mated to" : "its face";
    }

    /** The same with a clearance, if its faces touch and short decimals cannot place them exactly so. */
    Joint cleared(double reach) {
        Predicate<End> isPlain = end -> end.direction.toList().stream().allMatch(c -> c == Math.rint(c))
                && PlainPlacements.isPlain(end.point.dot(end.direction), end.point.length() + size);
        return gap != 0 || (isPlain.test(first) && isPlain.test(second))
                ? this
                : new Joint(first, second, alignment, contact, MateTolerances.CLEARANCE * reach, size);
    }

    /** In millimetres. Each is of degree 2 at most in the arrows, so central differences give its slope exactly. */
    double[] residuals(Arrow a, Arrow b) {
        V3 arm = a.point.minus(b.point);
        V3 tilt = switch (alignment) {
            case SAME -> a.direction.minus(b.direction).times(size);
            case PARALLEL -> a.direction.cross(b.direction).times(size);
            case ANY -> V3.ZERO;
        };
        V3 miss = switch (contact) {
            case PLANE -> new V3(arm.dot(b.direction) - gap, 0, 0);
            case LINE -> arm.cross(b.direction);
            case POINT -> arm;
        };
        return new double[] {tilt.x(), tilt.y(), tilt.z(), miss.x(), miss.y(), miss.z()};
    }
}
