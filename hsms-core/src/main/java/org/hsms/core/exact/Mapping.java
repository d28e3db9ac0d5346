package org.hsms.core.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Applies an affine map that does not flatten to points and planes, leaving their exact values for later. */
public final class Mapping {
    private final Affine affine;
    private final double[] entries;
    private final double entriesNorm;
    private final Vec4[] cofactors;
    private final double[] normals = new double[9];
    private final double normalsNorm;

    public Mapping(Affine affine) {
        this.affine = affine;
        entries = affine.toDoubles();
        entriesNorm = largestRowSum(entries, 4);
        cofactors = affine.cofactors();
        int bits = Math.max(cofactors[0].bitLength(), Math.max(cofactors[1].bitLength(), cofactors[2].bitLength()));
        BigInteger unit = BigInteger.ONE.shiftLeft(bits);
        Arrays.setAll(normals, i -> Rounding.nearest(cofactors[i / 3].get(i % 3), unit));
        normalsNorm = largestRowSum(normals, 3);
    }

    private static double largestRowSum(double[] m, int stride) {
        double most = 0;
        for (int at = 0; at < m.length; at += stride) {
            most = Math.max(most, Math.abs(m[at]) + Math.abs(m[at + 1]) + Math.abs(m[at + 2]));
        }
        return most;
    }

    public Point apply(Point p) {
        double[] m = entries;
        double terms = entriesNorm * Rounding.largest(p.x(), p.y(), p.z()) + Rounding.largest(m[3], m[7], m[11]);
        Affine exact = affine;
        return Point.lazy(
                m[0] * p.x() + m[1] * p.y() + m[2] * p.z() + m[3],
                m[4] * p.x() + m[5] * p.y() + m[6] * p.z() + m[7],
                m[8] * p.x() + m[9] * p.y() + m[10] * p.z() + m[11],
                entriesNorm * p.error() + Rounding.ERROR * terms,
                () -> exact.applyToPoint(p.exact()));
    }

    /** Maps points so that one object has one image. */
    public UnaryOperator<Point> remembering() {
        Map<Point, Point> images = new HashMap<>();
        Function<Point, Point> map = this::apply;
        return point -> images.computeIfAbsent(point, map);
    }

    /** The image of a plane, with the image of its positive side positive. */
    public Plane apply(Plane plane) {
        return apply(plane, this::apply);
    }

    /** The same, for a caller that already holds the images of points. */
    public Plane apply(Plane plane, UnaryOperator<Point> images) {
        double[] m = normals;
        double x = plane.normal(0);
        double y = plane.normal(1);
        double z = plane.normal(2);
        Point anchor = images.apply(plane.anchor());
        return Plane.lazy(
                m[0] * x + m[1] * y + m[2] * z,
                m[3] * x + m[4] * y + m[5] * z,
                m[6] * x + m[7] * y + m[8] * z,
                normalsNorm * (plane.normalError() + Rounding.ERROR * Rounding.largest(x, y, z)),
                anchor,
                () -> {
                    Vec4 n = plane.exact();
                    return new Vec4(cofactors[0].dot3(n), cofactors[1].dot3(n), cofactors[2].dot3(n), BigInteger.ZERO)
                            .planeThrough(anchor.exact());
                });
    }
}
