package org.hsms.representations.trimmed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;

/**
 * Makes exact points and planes of approximate ones. Both are rounded to decimals, so that a face at 10.3 meets a
 * user's box there. A point is put exactly into the planes of its flat faces, so that each can stay one polygon.
 */
final class ExactCorners {
    private static final int DECIMALS = 9;
    /** Digits that a double holds well beyond its rounding. */
    private static final int SURE_DIGITS = 14;

    private static final long NORMAL_UNIT = 1_000_000_000_000L;
    /** A normal's component that is this near to a whole thousandth of the largest one was meant to be that. */
    private static final double MEANT = 1e-9;

    private static final double THOUSAND = 1000;
    /** To lie in several planes, a point may move this many times as far as it is from the farthest, or a few steps. */
    private static final double FARTHEST_MOVE = 20;

    private static final double FEW_STEPS = 1000;
    /** Planes whose normals span less than this do not fix a point. */
    private static final double INDEPENDENT = 1e-7;

    /** An exact plane, with its unit normal and its distance from the origin in doubles. */
    record Level(Plane plane, V3 normal, double offset) {
        double height(V3 point) {
            return normal.dot(point) - offset;
        }

        boolean isSquare() {
            return Math.abs(normal.x()) + Math.abs(normal.y()) + Math.abs(normal.z()) == 1;
        }
    }

    private final double steps;
    private final BigInteger unit;
    private final double allowance;

    /** No coordinate is much larger than {@code reach}, and {@code allowance} is the most that a point may move. */
    ExactCorners(double reach, double allowance) {
        int decimals = (int) Math.max(0, Math.min(DECIMALS, SURE_DIGITS - Math.ceil(Math.log10(reach))));
        unit = BigInteger.TEN.pow(decimals);
        steps = unit.doubleValue();
        this.allowance = allowance;
    }

    /** The distance between neighbouring points. */
    double step() {
        return 1 / steps;
    }

    /** The plane with a normal, through a point of the face on it. */
    Level level(V3 point, V3 normal) {
        double largest = Math.max(Math.abs(normal.x()), Math.max(Math.abs(normal.y()), Math.abs(normal.z())));
        BigInteger[] parts = new BigInteger[3];
        Arrays.setAll(parts, axis -> {
            double part = normal.get(axis) / largest;
            double meant = Math.rint(part * THOUSAND) / THOUSAND;
            return BigInteger.valueOf(Math.round(NORMAL_UNIT * (Math.abs(part - meant) < MEANT ? meant : part)));
        });
        V3 rounded = new V3(parts[0].doubleValue(), parts[1].doubleValue(), parts[2].doubleValue());
        // The offset is rounded too, and not the point, so that faces of one plane get one equation.
        BigInteger offset =
                whole(rounded.times(1.0 / NORMAL_UNIT).dot(point)).multiply(BigInteger.valueOf(NORMAL_UNIT));
        Vec4 equation =
                new Vec4(parts[0].multiply(unit), parts[1].multiply(unit), parts[2].multiply(unit), offset.negate());
        return new Level(
                Plane.of(equation.reduced()),
                rounded.times(1.0 / NORMAL_UNIT).unit(),
                offset.doubleValue() / steps / rounded.length());
    }

    private BigInteger whole(double coordinate) {
        return BigInteger.valueOf(Math.round(coordinate * steps));
    }

    Point point(V3 near) {
        return Point.of(new Vec4(whole(near.x()), whole(near.y()), whole(near.z()), unit));
    }

    /** A point in as many of the planes as is possible near it; earlier ones come first. */
    Point point(V3 near, List<Level> levels) {
        List<Level> kept = new ArrayList<>(3);
        List<V3> basis = new ArrayList<>(3);
        V3 at = near;
        double farthest = 0;
        for (Level level : levels) {
            V3 way = level.normal;
            for (V3 earlier : basis) {
                way = Axes.across(way, earlier);
            }
            farthest = Math.max(farthest, Math.abs(level.height(near)));
            V3 moved = at.minus(way.times(level.height(at) / way.dot(way)));
            double most = Math.min(allowance + farthest, FARTHEST_MOVE * farthest + FEW_STEPS * step());
            if (kept.size() < 3
                    && way.length() > INDEPENDENT
                    && farthest <= allowance
                    && moved.distance(near) <= most) {
                kept.add(level);
                basis.add(way.unit());
                at = moved;
            }
        }
        return kept.stream().allMatch(Level::isSquare) ? point(at) : meet(at, kept);
    }

    /** Where the planes meet those through the rounded point that are square to the axes which they leave free. */
    private Point meet(V3 at, List<Level> levels) {
        List<Vec4> planes = new ArrayList<>();
        levels.forEach(level -> planes.add(level.plane.exact()));
        Vec4 rounded = point(at).exact();
        V3 normal = levels.get(0).normal;
        int axis = largestAxis(levels.size() == 1 ? normal : normal.cross(levels.get(1).normal));
        for (int k = levels.size() == 1 ? 1 : 0; planes.size() < 3; k++) {
            planes.add(Plane.unit((axis + k) % 3).planeThrough(rounded));
        }
        Vec4 sum = new Vec4(BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO);
        for (int k = 0; k < 3; k++) {
            sum = sum.plus(planes.get((k + 1) % 3)
                    .cross(planes.get((k + 2) % 3))
                    .times(planes.get(k).w()));
        }
        BigInteger determinant = planes.get(0).cross(planes.get(1)).dot3(planes.get(2));
        Vec4 point = new Vec4(sum.x(), sum.y(), sum.z(), determinant.negate());
        return Point.of((point.w().signum() < 0 ? point.negate() : point).reduced());
    }

    private static int largestAxis(V3 way) {
        double x = Math.abs(way.x());
        double y = Math.abs(way.y());
        return Math.abs(way.z()) >= Math.max(x, y) ? 2 : x >= y ? 0 : 1;
    }
}
