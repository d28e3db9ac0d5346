package org.hsms.representations.offset;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;

/**
 * The lengths by which one skin is made.
 *
 * @param tolerance the model's
 * @param weld two corners that are no farther apart were meant to be one
 * @param grid the power of two to which free coordinates are rounded
 */
record Precision(double tolerance, double weld, double grid) {
    /** The weld's share of the tolerance, or of the smallest length that the edit asks for. */
    private static final double WELD = 1e-3;

    private static final int GRID_BITS = 36;
    /** In tolerances: how far the middle of an edge may lie from its surface. */
    private static final double WIDEST_SAG = 1.25;
    /** In sags: how far apart two facetings of one surface may be. */
    private static final double LEDGE = 3;

    static Precision of(double tolerance, double smallest, Bounds bounds) {
        double grid = Math.scalb(1.0, Math.getExponent(bounds.reach()) - GRID_BITS);
        return new Precision(tolerance, Math.max(WELD * Math.min(tolerance, smallest), 16 * grid), grid);
    }

    double sag() {
        return WIDEST_SAG * tolerance;
    }

    /** A distance that takes new facets clear of old ones with this deviation. */
    double clearance(double deviation) {
        return LEDGE * Math.max(sag(), deviation);
    }

    /** An exact point beside a place, in as many of the planes as meet there. Earlier ones come first. */
    Point snapped(V3 place, List<Plane> planes) {
        Point rounded = Point.of(round(place.x()), round(place.y()), round(place.z()));
        Point best = rounded;
        List<Plane> kept = new ArrayList<>(3);
        for (Plane plane : planes) {
            if (kept.size() < 3 && !isSpannedBy(plane, kept)) {
                kept.add(plane);
                Point met = meet(kept, rounded);
                if (V3.of(met).distance(place) <= tolerance) {
                    best = met;
                } else {
                    kept.remove(kept.size() - 1);
                }
            }
        }
        return best;
    }

    private double round(double coordinate) {
        return Math.rint(coordinate / grid) * grid + 0.0;
    }

    private static boolean isSpannedBy(Plane plane, List<Plane> others) {
        return switch (others.size()) {
            case 0 -> false;
            case 1 -> others.get(0).exact().cross(plane.exact()).isZeroDirection();
            default ->
                others.get(0)
                                .exact()
                                .cross(others.get(1).exact())
                                .dot3(plane.exact())
                                .signum()
                        == 0;
        };
    }

    /** Where independent planes meet, with the coordinates of a point on the axes that they leave free. */
    private static Point meet(List<Plane> planes, Point near) {
        List<Vec4> three = new ArrayList<>(planes.stream().map(Plane::exact).toList());
        Vec4 way = three.size() == 1 ? three.get(0) : three.get(0).cross(three.get(1));
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparing(k -> way.get(k).abs()))
                .orElseThrow();
        for (int k = three.size() == 1 ? 1 : 0; three.size() < 3; k++) {
            three.add(Plane.unit((axis + k) % 3).planeThrough(near.exact()));
        }
        Vec4 sum = IntStream.range(0, 3)
                .mapToObj(k -> three.get((k + 1) % 3)
                        .cross(three.get((k + 2) % 3))
                        .times(three.get(k).w()))
                .reduce(Vec4::plus)
                .orElseThrow();
        BigInteger determinant = three.get(0).cross(three.get(1)).dot3(three.get(2));
        Vec4 point = new Vec4(sum.x(), sum.y(), sum.z(), determinant.negate());
        return Point.of((point.w().signum() < 0 ? point.negate() : point).reduced());
    }
}
