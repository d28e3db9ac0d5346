package org.hsms.core.exact;

import static org.hsms.core.exact.Rounding.ERROR;
import static org.hsms.core.exact.Rounding.SLACK;
import static org.hsms.core.exact.Rounding.UNDERFLOW;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hsms.core.check.KernelFault;
import org.jspecify.annotations.Nullable;

/**
 * An exact, oriented plane. Its doubles are a point on it and a normal, whose components are each within
 * {@code normalError} of a positive multiple of the true normal. The exact value is in lowest terms, so equal planes
 * have equal values.
 */
public final class Plane {
    /** The error of a normal that was rounded from its exact value, with room to spare. */
    private static final double SHARP_NORMAL = 0x1p-47;

    private final double nx;
    private final double ny;
    private final double nz;
    private final double normalError;
    private @Nullable Plane sharp;
    private final double normalSize;
    private final Point anchor;
    private final Supplier<Vec4> recipe;

    /** Threads may race to fill this in: they store equal immutable values. */
    private @Nullable Vec4 exact;

    private Plane(double nx, double ny, double nz, double error, Point anchor, Supplier<Vec4> recipe) {
        double largest = Rounding.largest(nx, ny, nz);
        double unit = Math.scalb(1.0, -Math.getExponent(largest));
        this.nx = nx * unit;
        this.ny = ny * unit;
        this.nz = nz * unit;
        // The margin also covers the roundings of a dot product with the normal.
        this.normalError = (error + ERROR * largest) * unit * SLACK;
        this.normalSize = Math.abs(this.nx) + Math.abs(this.ny) + Math.abs(this.nz) + 3 * normalError;
        this.anchor = anchor;
        this.recipe = recipe;
    }

    /** The plane x·X + y·Y + z·Z + w = 0, positive where the left side is. */
    public static Plane of(Vec4 equation) {
        Vec4 foot = equation.times(equation.w().negate());
        return of(equation, Point.of(new Vec4(foot.x(), foot.y(), foot.z(), equation.dot3(equation))));
    }

    private static Plane of(Vec4 equation, Point anchor) {
        BigInteger unit =
                equation.x().abs().max(equation.y().abs()).max(equation.z().abs());
        KernelFault.require(unit.signum() > 0, "a plane has no normal");
        return new Plane(
                Rounding.nearest(equation.x(), unit),
                Rounding.nearest(equation.y(), unit),
                Rounding.nearest(equation.z(), unit),
                0,
                anchor,
                () -> equation);
    }

    static Plane lazy(double nx, double ny, double nz, double error, Point anchor, Supplier<Vec4> recipe) {
        if (error + UNDERFLOW < Rounding.BLURRED * Rounding.largest(nx, ny, nz)) {
            return new Plane(nx, ny, nz, error + UNDERFLOW, anchor, recipe);
        }
        return of(recipe.get(), anchor);
    }

    /** The plane through three points not in line; they turn left seen from its positive side. */
    public static Plane through(Point a, Point b, Point c) {
        double ux = b.x() - a.x();
        double uy = b.y() - a.y();
        double uz = b.z() - a.z();
        double vx = c.x() - a.x();
        double vy = c.y() - a.y();
        double vz = c.z() - a.z();
        double sizeU = Rounding.largest(ux, uy, uz);
        double sizeV = Rounding.largest(vx, vy, vz);
        double errorU = a.error() + b.error();
        double errorV = a.error() + c.error();
        double error = 2 * (errorU * (sizeV + errorV) + errorV * sizeU + ERROR * sizeU * sizeV);
        return lazy(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx, error, a, () -> {
            Vec4 origin = a.exact();
            return origin.towards(b.exact()).cross(origin.towards(c.exact())).planeThrough(origin);
        });
    }

    /** The plane through a point that is square to an axis and positive toward its high end. */
    public static Plane across(int axis, Point point) {
        return new Plane(
                axis == 0 ? 1 : 0,
                axis == 1 ? 1 : 0,
                axis == 2 ? 1 : 0,
                0,
                point,
                () -> unit(axis).planeThrough(point.exact()));
    }

    /** A plane that meets this one in the line through a and b, which are two points of this one. */
    public Plane wallAlong(Point a, Point b) {
        int axis = steepestAxis();
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double[] normal = new double[3];
        normal[u] = b.get(v) - a.get(v);
        normal[v] = a.get(u) - b.get(u);
        return lazy(
                normal[0],
                normal[1],
                normal[2],
                a.error() + b.error(),
                a,
                () -> a.exact().towards(b.exact()).cross(unit(axis)).planeThrough(a.exact()));
    }

    public static Vec4 unit(int axis) {
        return new Vec4(
                BigInteger.valueOf(axis == 0 ? 1 : 0),
                BigInteger.valueOf(axis == 1 ? 1 : 0),
                BigInteger.valueOf(axis == 2 ? 1 : 0),
                BigInteger.ZERO);
    }

    public Plane flipped() {
        return new Plane(-nx, -ny, -nz, normalError, anchor, () -> exact().negate());
    }

    public Vec4 exact() {
        Vec4 known = exact;
        if (known == null) {
            known = recipe.get().reduced();
            exact = known;
        }
        return known;
    }

    /** A component of the approximate normal, which is not of unit length. */
    public double normal(int axis) {
        return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    /** The same plane, with a normal that is within a few units in its last place. */
    public Plane sharpened() {
        if (normalError <= SHARP_NORMAL) {
            return this;
        }
        Plane known = sharp;
        if (known == null) {
            known = of(exact(), anchor);
            sharp = known;
        }
        return known;
    }

    /** Approximate, for drawing and advice. */
    public double[] unitNormal() {
        double length = Math.sqrt(nx * nx + ny * ny + nz * nz);
        return new double[] {nx / length, ny / length, nz / length};
    }

    /** The signed distance of a point: approximate, but as sharp for a tiny one as for a large one. */
    public double distance(Point p) {
        int axis = steepestAxis();
        BigInteger unit = exact().get(axis).abs().multiply(p.exact().w());
        return Rounding.nearest(exact().dot(p.exact()), unit) * Math.abs(unitNormal()[axis]);
    }

    double normalError() {
        return normalError;
    }

    /** Some point of the plane. */
    public Point anchor() {
        return anchor;
    }

    /** A positive multiple of the point's height above the plane, within {@link #heightError}. */
    public double height(Point p) {
        return nx * (p.x() - anchor.x()) + ny * (p.y() - anchor.y()) + nz * (p.z() - anchor.z());
    }

    public double heightError(Point p) {
        double reach = Math.abs(p.x() - anchor.x()) + Math.abs(p.y() - anchor.y()) + Math.abs(p.z() - anchor.z());
        return (normalError * reach + normalSize * (p.error() + anchor.error())) * SLACK;
    }

    /** 1 above the plane, -1 below it, 0 exactly on it. */
    public int side(Point p) {
        double height = height(p);
        if (Math.abs(height) > heightError(p)) {
            return height > 0 ? 1 : -1;
        }
        return p.equals(anchor) || p.wasMadeOn(this) ? 0 : exact().signOfDot(p.exact());
    }

    /** 1 if the inside of a box is all above the plane, -1 if it is all below, and 0 if the plane passes through it. */
    public int side(Bounds box) {
        Point centre = Point.of(
                (box.lowX() + box.highX()) / 2, (box.lowY() + box.highY()) / 2, (box.lowZ() + box.highZ()) / 2);
        double span = (Math.abs(nx) * (box.highX() - box.lowX())
                        + Math.abs(ny) * (box.highY() - box.lowY())
                        + Math.abs(nz) * (box.highZ() - box.lowZ()))
                / 2;
        double gap = Math.abs(height(centre)) - span;
        if (Math.abs(gap) > heightError(centre) + 4 * normalError * box.extent()) {
            return gap < 0 ? 0 : height(centre) > 0 ? 1 : -1;
        }
        return side(farthestCorner(box, -1)) >= 0 ? 1 : side(farthestCorner(box, 1)) <= 0 ? -1 : 0;
    }

    private Point farthestCorner(Bounds box, int sense) {
        double[] corner = new double[3];
        Arrays.setAll(corner, axis -> sense * exact().get(axis).signum() > 0 ? box.high(axis) : box.low(axis));
        return Point.of(corner[0], corner[1], corner[2]);
    }

    /** Whether both points lie exactly on the plane. */
    public boolean contains(Point a, Point b) {
        return !(Math.abs(height(b)) > heightError(b)) && side(a) == 0 && side(b) == 0;
    }

    /** False only if the plane certainly misses the box stored at {@code at}: three lows, then three highs. */
    public boolean mayCross(double[] box, int at) {
        double lowX = box[at] - anchor.x();
        double lowY = box[at + 1] - anchor.y();
        double lowZ = box[at + 2] - anchor.z();
        double highX = box[at + 3] - anchor.x();
        double highY = box[at + 4] - anchor.y();
        double highZ = box[at + 5] - anchor.z();
        // Twice the height of the centre, against twice the height that the box spans to each side of it.
        double centre = nx * (lowX + highX) + ny * (lowY + highY) + nz * (lowZ + highZ);
        double span = Math.abs(nx) * (highX - lowX) + Math.abs(ny) * (highY - lowY) + Math.abs(nz) * (highZ - lowZ);
        double reach =
                Math.abs(lowX) + Math.abs(highX) + Math.abs(lowY) + Math.abs(highY) + Math.abs(lowZ) + Math.abs(highZ);
        return !(Math.abs(centre) > (span + 4 * normalError * reach + 2 * normalSize * anchor.error()) * SLACK);
    }

    /** 1 if the two are one plane, -1 if one is the other flipped, and 0 otherwise. */
    public int coincidence(Plane other) {
        if (equals(other)) {
            return 1;
        }
        if (possibleCoincidence(other) == 0) {
            return 0;
        }
        return exact().equals(other.exact()) ? 1 : exact().equals(other.exact().negate()) ? -1 : 0;
    }

    /** The {@link #coincidence} as far as the doubles tell. Only 0 is certain. */
    public int possibleCoincidence(Plane other) {
        double bound = (normalError * other.normalSize + other.normalError * normalSize) * SLACK;
        if (Math.abs(ny * other.nz - nz * other.ny) > bound
                || Math.abs(nz * other.nx - nx * other.nz) > bound
                || Math.abs(nx * other.ny - ny * other.nx) > bound
                || Math.abs(height(other.anchor)) > heightError(other.anchor)) {
            return 0;
        }
        return nx * other.nx + ny * other.ny + nz * other.nz > 0 ? 1 : -1;
    }

    /** Encloses a number that depends only on the plane's points, so planes whose fingerprints are apart differ. */
    public Interval fingerprint() {
        Direction normal = Direction.normalOf(this);
        Interval offset = normal.dotBounds(Direction.positionOf(anchor));
        return normal.keyBounds()
                .plus(offset.times(Interval.of(PointOrder.BETA)))
                .abs()
                .over(normal.sizeBounds());
    }

    /** The side that a point on the plane reaches by an infinitely small step forward in the order of space. */
    public int perturbationSign() {
        double key = PointOrder.key(nx, ny, nz);
        if (Math.abs(key) > 3 * normalError) {
            return key > 0 ? 1 : -1;
        }
        return PointOrder.sign(exact());
    }

    /** The axis along which the normal is longest; the true normal is never zero along it. */
    public int steepestAxis() {
        double x = Math.abs(nx);
        double y = Math.abs(ny);
        double z = Math.abs(nz);
        return z >= x && z >= y ? 2 : x >= y ? 0 : 1;
    }

    /** For three points of the plane, seen from above it: 1 if they turn left, -1 if right, 0 if in line. */
    public int turn(Point a, Point b, Point c) {
        int axis = steepestAxis();
        int turn = Point.turn(axis, a, b, c);
        return normal(axis) > 0 ? turn : -turn;
    }
}
