package org.hsms.representations.push;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/** The half plane through the axis of a round surface. A place in it has its radius as x and its height as y. */
record AxialPlane(V3 origin, V3 axis) {
    /** The entries of a frame are rounded to so many decimals, so that a plain one is exact. */
    private static final int DECIMALS = 15;

    /** A computed coordinate has so many good digits. */
    private static final int DIGITS = 14;

    /** A cone's heights count from its apex, and a cylinder's from the point of its axis that is nearest the origin. */
    static AxialPlane of(Surface surface) {
        if (surface instanceof Cylindrical cylinder) {
            return new AxialPlane(cylinder.centreAt(V3.ZERO), cylinder.axis());
        } else if (surface instanceof Conical cone) {
            return new AxialPlane(cone.apex(), cone.axis());
        } else if (surface instanceof Toroidal torus) {
            return new AxialPlane(torus.centre(), torus.axis());
        }
        return new AxialPlane(((Spherical) surface).centre(), V3.along(2));
    }

    V3 placeOf(V3 point) {
        V3 arm = point.minus(origin);
        return new V3(Axes.across(arm, axis).length(), arm.dot(axis), 0);
    }

    /** The point at a place, in the half plane toward a unit vector. */
    V3 pointAt(V3 place, V3 outward) {
        return origin.plus(axis.times(place.y())).plus(outward.times(place.x()));
    }

    /** The least and the greatest radius and height of some points, as x and y. */
    Bounds rangeOf(Stream<V3> points) {
        return points.map(point -> placeOf(point).around(0)).reduce(Bounds.EMPTY, Bounds::union);
    }

    Bounds rangeOf(Bounds box) {
        return rangeOf(IntStream.range(0, 8).mapToObj(corner -> V3.cornerOf(box, corner)));
    }

    /** Whether a torus turns about this axis. */
    boolean isAxisOf(Toroidal torus) {
        return SurfaceTolerances.areParallel(axis, torus.axis())
                && SurfaceTolerances.isNothing(
                        placeOf(torus.centre()).x(), torus.centre().length() + origin.length() + torus.major());
    }

    /** The placement that takes z to the axis, and x as near as it can to a heading. */
    Affine frame(V3 heading) {
        V3 x = Axes.across(heading, axis).length() > heading.length() / 2
                ? Axes.outward(heading, axis)
                : Axes.squareTo(axis);
        V3 y = axis.cross(x);
        IntFunction<V3> row = k -> new V3(x.get(k), y.get(k), axis.get(k));
        return rounded(new ApproxAffine(row.apply(0), row.apply(1), row.apply(2), origin));
    }

    /** The exact map with the shortest decimals that are within rounding of a map in doubles. */
    static Affine rounded(ApproxAffine map) {
        List<BigDecimal> entries = new ArrayList<>();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                entries.add(BigDecimal.valueOf(map.row(row).get(column))
                        .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros());
            }
            entries.add(rounded(map.shift().get(row), map.shift().length()));
        }
        entries.replaceAll(entry -> entry.setScale(Math.max(0, entry.scale()), RoundingMode.UNNECESSARY));
        return Affine.of(entries);
    }

    /** A number without the noise of computing it among others as large as {@code size}. */
    static BigDecimal rounded(double value, double size) {
        BigDecimal largest = BigDecimal.valueOf(size);
        int decimals = DIGITS - (largest.precision() - largest.scale());
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }
}
