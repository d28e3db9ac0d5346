package org.hsms.core.exact;

import static java.util.Objects.requireNonNull;
import static org.hsms.core.exact.Rounding.ERROR;
import static org.hsms.core.exact.Rounding.SLACK;
import static org.hsms.core.exact.Rounding.UNDERFLOW;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * An exact point. Each of its doubles is within {@link #error} of the true coordinate. {@code equals} is identity;
 * {@link #compare} tells whether two objects are the same place.
 */
public final class Point {
    private static final int LARGEST_EXACT_POWER_OF_TEN = 22;

    /** Six products of so many bits add up within a long. */
    private static final int SMALL_DETERMINANT_BITS = 59;

    /** Larger values are brought to lowest terms, so that points made from points do not keep growing. */
    private static final int BITS_BEFORE_REDUCING = 768;

    private final double x;
    private final double y;
    private final double z;
    private final double error;
    private final double key;
    private final @Nullable Supplier<Vec4> recipe;

    /** Threads may race to fill this in: every value that they store is immutable and means the same point. */
    private @Nullable Vec4 exact;

    private Point(double x, double y, double z, double error, @Nullable Supplier<Vec4> recipe) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.key = PointOrder.key(x, y, z);
        // The margin also covers the rounding of the key and of a box around the point.
        this.error = (error + ERROR * Rounding.largest(x, y, z)) * SLACK + UNDERFLOW;
        this.recipe = recipe;
    }

    /** The point whose doubles are the nearest ones. */
    public static Point of(Vec4 exact) {
        Point point = new Point(
                Rounding.nearest(exact.x(), exact.w()),
                Rounding.nearest(exact.y(), exact.w()),
                Rounding.nearest(exact.z(), exact.w()),
                0,
                null);
        point.exact = exact;
        return point;
    }

    public static Point of(BigDecimal x, BigDecimal y, BigDecimal z) {
        return of(Vec4.of(x, y, z, BigDecimal.ONE));
    }

    public static Point of(Vec3 point) {
        return of(point.x(), point.y(), point.z());
    }

    /** The same, for points that will seldom need their exact values. */
    public static Point near(Vec3 point) {
        return new Point(
                quick(point.x()),
                quick(point.y()),
                quick(point.z()),
                0,
                () -> Vec4.of(point.x(), point.y(), point.z(), BigDecimal.ONE));
    }

    /** Within two roundings. The JDK's own conversion goes through text for most scales. */
    private static double quick(BigDecimal value) {
        return value.scale() >= 0 && value.scale() <= LARGEST_EXACT_POWER_OF_TEN
                ? value.doubleValue()
                : value.unscaledValue().doubleValue() * Math.pow(10, -value.scale());
    }

    public static Point of(ExactPoint point) {
        return of(new Vec4(point.x(), point.y(), point.z(), point.w()));
    }

    /** For a point that is kept for long. It unpacks its exact value anew each time. */
    public static Point packed(ExactPoint at) {
        return new Point(
                Rounding.nearest(at.x(), at.w()),
                Rounding.nearest(at.y(), at.w()),
                Rounding.nearest(at.z(), at.w()),
                0,
                new PackedPoint(at));
    }

    /** The point at exactly these doubles. */
    public static Point of(double x, double y, double z) {
        return new Point(x, y, z, 0, () -> Vec4.of(x, y, z));
    }

    /** A point known to be within {@code error} of the doubles on each axis, computed exactly only on demand. */
    public static Point lazy(double x, double y, double z, double error, Supplier<Vec4> recipe) {
        if (error <= Rounding.BLURRED * Rounding.largest(x, y, z)) {
            return new Point(x, y, z, error, recipe);
        }
        return of(compact(recipe.get()));
    }

    /** Where a plane crosses the stretch of {@code line} from a to b, which lie strictly on its two sides. */
    public static Point crossing(Point a, Point b, Line line, Plane plane) {
        double heightA = Math.abs(plane.height(a));
        double rise = heightA + Math.abs(plane.height(b));
        double along = heightA / rise;
        double dx = b.x - a.x;
        double dy = b.y - a.y;
        double dz = b.z - a.z;
        double alongError = Math.max(plane.heightError(a), plane.heightError(b)) / rise + ERROR;
        double error = Math.max(a.error, b.error) + alongError * Rounding.largest(dx, dy, dz);
        return lazy(a.x + along * dx, a.y + along * dy, a.z + along * dz, error, new LineCrossing(line, plane));
    }

    public Point plus(Point other) {
        return lazy(x + other.x, y + other.y, z + other.z, error + other.error, () -> {
            Vec4 a = exact();
            Vec4 b = other.exact();
            Vec4 sum = a.times(b.w()).plus(b.times(a.w()));
            return new Vec4(sum.x(), sum.y(), sum.z(), a.w().multiply(b.w()));
        });
    }

    public Point minus(Point other) {
        Vec4 b = other.exact();
        return plus(of(new Vec4(b.x().negate(), b.y().negate(), b.z().negate(), b.w())));
    }

    /** The mean of the first three points. */
    public static Point centroid(List<Point> corners) {
        Vec4 a = corners.get(0).exact();
        Vec4 b = corners.get(1).exact();
        Vec4 c = corners.get(2).exact();
        return of(a.times(b.w().multiply(c.w()))
                .plus(b.times(a.w().multiply(c.w())))
                .plus(c.times(a.w().multiply(b.w()))));
    }

    private record LineCrossing(Line line, Plane plane) implements Supplier<Vec4> {
        @Override
        public Vec4 get() {
            return line.meet(plane.exact());
        }
    }

    private static Vec4 compact(Vec4 value) {
        return value.w().bitLength() > BITS_BEFORE_REDUCING ? value.reduced() : value;
    }

    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    public double z() {
        return z;
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public double error() {
        return error;
    }

    /** The leading term of the order of space, within {@link #keyError}. */
    public double key() {
        return key;
    }

    public double keyError() {
        return 3 * error;
    }

    public Vec4 exact() {
        Vec4 known = exact;
        if (known == null && recipe instanceof PackedPoint packed) {
            return packed.get();
        } else if (known == null) {
            known = compact(requireNonNull(recipe).get());
            exact = known;
        }
        return known;
    }

    /** The exact value in lowest terms, which equal points share. */
    public ExactPoint canonical() {
        return exact().reduced().toPoint();
    }

    /** Whether the point was made from this plane, and so lies on it without any arithmetic. */
    boolean wasMadeOn(Plane plane) {
        return exact == null
                && recipe instanceof LineCrossing crossing
                && (crossing.plane.coincidence(plane) != 0 || crossing.line.wasMadeOn(plane));
    }

    /** The order of space; 0 exactly when the two are the same place. */
    @SuppressWarnings("ReferenceEquality") // Identity is the fast path; values are compared after it.
    public static int compare(Point a, Point b) {
        if (a == b) {
            return 0;
        }
        double gap = a.key - b.key;
        if (Math.abs(gap) > a.keyError() + b.keyError()) {
            return gap > 0 ? 1 : -1;
        }
        Vec4 first = a.exact();
        Vec4 second = b.exact();
        int sign = first == second || first.equals(second) ? 0 : PointOrder.sign(second.towards(first));
        if (sign == 0 && !(b.recipe instanceof PackedPoint)) {
            b.exact = first;
        }
        return sign;
    }

    /** The sign of a's coordinate minus b's. */
    public static int compareOn(int axis, Point a, Point b) {
        double gap = a.get(axis) - b.get(axis);
        if (Math.abs(gap) > a.error + b.error) {
            return gap > 0 ? 1 : -1;
        }
        Vec4 first = a.exact();
        Vec4 second = b.exact();
        return Vec4.signOfMinor(first.get(axis), first.w(), second.get(axis), second.w());
    }

    /** Seen from the positive end of an axis: 1 if a, b, c turn left, -1 if right, 0 if they are in line. */
    public static int turn(int axis, Point a, Point b, Point c) {
        double certain = certainTurn(axis, a, b, c);
        if (certain != 0) {
            return certain > 0 ? 1 : -1;
        }
        if (a.equals(c) || b.equals(c) || a.equals(b)) {
            return 0;
        }
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        Vec4 p = a.exact();
        Vec4 q = b.exact();
        Vec4 r = c.exact();
        if (p.bitLength() + q.bitLength() + r.bitLength() <= SMALL_DETERMINANT_BITS) {
            return Long.signum(p.w().longValue() * smallMinor(q, r, u, v)
                    + q.w().longValue() * smallMinor(r, p, u, v)
                    + r.w().longValue() * smallMinor(p, q, u, v));
        }
        return p.w().multiply(Vec4.minor(q.get(u), q.get(v), r.get(u), r.get(v)))
                .add(q.w().multiply(Vec4.minor(r.get(u), r.get(v), p.get(u), p.get(v))))
                .add(r.w().multiply(Vec4.minor(p.get(u), p.get(v), q.get(u), q.get(v))))
                .signum();
    }

    private static long smallMinor(Vec4 p, Vec4 q, int u, int v) {
        return p.get(u).longValue() * q.get(v).longValue()
                - p.get(v).longValue() * q.get(u).longValue();
    }

    /** Twice the signed area seen along the axis, shrunk to nothing when its error bound covers it. */
    private static double certainTurn(int axis, Point a, Point b, Point c) {
        int u = axis == 2 ? 0 : axis + 1;
        int v = axis == 0 ? 2 : axis - 1;
        double bu = b.get(u) - a.get(u);
        double bv = b.get(v) - a.get(v);
        double cu = c.get(u) - a.get(u);
        double cv = c.get(v) - a.get(v);
        double errorB = a.error + b.error;
        double errorC = a.error + c.error;
        double bound = errorB * (Math.abs(cu) + Math.abs(cv) + 2 * errorC)
                + errorC * (Math.abs(bu) + Math.abs(bv))
                + ERROR * (Math.abs(bu * cv) + Math.abs(bv * cu));
        double area = bu * cv - bv * cu;
        return Math.abs(area) > bound * SLACK + UNDERFLOW ? area : 0;
    }

    /** Whether this lies on the segment, and is neither of its ends. */
    public boolean isBetween(Point from, Point to) {
        return compare(from, this) * compare(to, this) < 0 && collinear(from, to, this);
    }

    /** Whether the three lie on one line. */
    public static boolean collinear(Point a, Point b, Point c) {
        for (int axis = 0; axis < 3; axis++) {
            if (certainTurn(axis, a, b, c) != 0) {
                return false;
            }
        }
        return a.exact().towards(b.exact()).cross(a.exact().towards(c.exact())).isZeroDirection();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Cheaper than an identity hash, and the same in every run. */
    @Override
    public int hashCode() {
        return Double.hashCode(key);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "[%.6g, %.6g, %.6g]", x, y, z);
    }
}
