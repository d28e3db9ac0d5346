package org.hsms.representations.blend;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Turns computed places into exact points. A number that is a short decimal but for rounding becomes that decimal, so
 * that blends of a plain part meet its faces and each other exactly.
 */
final class Grid {
    private static final int DIGITS = 15;
    private static final int SHORT_DIGITS = 11;
    private static final int CELL_DIGITS = 12;

    /** The rounding of a few steps in doubles, as a share of the largest coordinate. */
    private static final double NOISE = 0x1p-48;

    private final double reach;
    private final int decimals;
    private final double cellsInAUnit;
    private final Map<V3, Point> known = new HashMap<>();

    /** For coordinates up to about {@code reach}. */
    Grid(double reach) {
        this.reach = reach;
        decimals = DIGITS - (int) Math.ceil(StrictMath.log10(reach));
        cellsInAUnit = StrictMath.pow(10, decimals - (DIGITS - CELL_DIGITS));
    }

    double reach() {
        return reach;
    }

    /** Two places that are nearer than this were meant to be one. */
    double snap() {
        return SurfaceTolerances.SAME * reach;
    }

    /** A length of about the grid's reach, or less. */
    BigDecimal length(double value) {
        return rounded(value, decimals, reach);
    }

    /** A number of about 1. */
    static BigDecimal factor(double value) {
        double size = Math.max(1, Math.abs(value));
        return rounded(value, DIGITS - (int) Math.ceil(StrictMath.log10(size)), size);
    }

    private static BigDecimal rounded(double value, int decimals, double size) {
        int few = decimals - (DIGITS - SHORT_DIGITS);
        double unit = StrictMath.pow(10, few);
        long whole = Math.round(value * unit);
        return Math.abs(value * unit - whole) <= NOISE * size * unit
                ? BigDecimal.valueOf(whole, few).stripTrailingZeros()
                : BigDecimal.valueOf(Math.round(value * StrictMath.pow(10, decimals)), decimals);
    }

    /** A place that was computed before, if only in another way, gives the same point again. */
    Point point(V3 at) {
        V3 cell = new V3(cell(at.x()), cell(at.y()), cell(at.z()));
        return known.computeIfAbsent(cell, absent -> Point.of(length(at.x()), length(at.y()), length(at.z())));
    }

    private double cell(double coordinate) {
        return Math.rint(coordinate * cellsInAUnit) + 0.0;
    }

    /** A point exactly in a plane, beside one that nearly is. */
    Point onPlane(V3 at, Plane plane) {
        Vec4 point = point(at).exact();
        return meet(point, Plane.unit(plane.steepestAxis()), plane.exact());
    }

    /** A point exactly on the line through {@code on} along an exact direction, beside one that nearly is. */
    Point onLine(V3 at, Point on, Vec4 direction) {
        int axis = 0;
        for (int k = 1; k < 3; k++) {
            axis = direction.get(k).abs().compareTo(direction.get(axis).abs()) > 0 ? k : axis;
        }
        return meet(
                on.exact(), direction, Plane.unit(axis).planeThrough(point(at).exact()));
    }

    /** Where a line meets a plane that it is not parallel to. */
    static Point meet(Vec4 on, Vec4 direction, Vec4 plane) {
        BigInteger height = plane.dot(on);
        if (height.signum() == 0) {
            return Point.of(on);
        }
        BigInteger slope = plane.dot3(direction);
        Vec4 way = new Vec4(direction.x(), direction.y(), direction.z(), BigInteger.ZERO);
        Vec4 point = on.times(slope).plus(way.times(height.negate()));
        return Point.of((slope.signum() < 0 ? point.negate() : point).reduced());
    }

    /** The exact point {@code from + factor · vector}, where the vector is given as a point. */
    static Vec4 shifted(Point from, Vec4 vector, BigDecimal factor) {
        BigDecimal plain = factor.scale() < 0 ? factor.setScale(0) : factor;
        Vec4 start = from.exact();
        BigInteger below = vector.w().multiply(BigInteger.TEN.pow(plain.scale()));
        Vec4 sum = start.times(below).plus(vector.times(plain.unscaledValue().multiply(start.w())));
        return new Vec4(sum.x(), sum.y(), sum.z(), start.w().multiply(below));
    }
}
