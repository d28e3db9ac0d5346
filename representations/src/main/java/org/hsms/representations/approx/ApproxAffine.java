package org.hsms.representations.approx;

import java.util.function.IntFunction;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;

/** An affine map: three rows and a shift. */
public record ApproxAffine(V3 rowX, V3 rowY, V3 rowZ, V3 shift) {
    public static ApproxAffine of(Affine affine) {
        double[] m = affine.toDoubles();
        return new ApproxAffine(
                new V3(m[0], m[1], m[2]),
                new V3(m[4], m[5], m[6]),
                new V3(m[8], m[9], m[10]),
                new V3(m[3], m[7], m[11]));
    }

    public V3 row(int axis) {
        return axis == 0 ? rowX : axis == 1 ? rowY : rowZ;
    }

    public V3 apply(V3 point) {
        return linear(point).plus(shift);
    }

    public V3 linear(V3 vector) {
        return new V3(rowX.dot(vector), rowY.dot(vector), rowZ.dot(vector));
    }

    /** Carries a gradient from after the map to before it. */
    public V3 transposed(V3 gradient) {
        return rowX.times(gradient.x()).plus(rowY.times(gradient.y())).plus(rowZ.times(gradient.z()));
    }

    /** A box around the image of a box. */
    public Bounds apply(Bounds box) {
        V3 half = V3.halfOf(box);
        return apply(V3.centreOf(box)).around(new V3(rowX.spanOver(half), rowY.spanOver(half), rowZ.spanOver(half)));
    }

    /** This map, and then the next. */
    public ApproxAffine then(ApproxAffine next) {
        return new ApproxAffine(transposed(next.rowX), transposed(next.rowY), transposed(next.rowZ), next.apply(shift));
    }

    /** The inverse of a map that does not flatten. */
    public ApproxAffine inverse() {
        double scale = 1 / determinant();
        V3 x = rowY.cross(rowZ).times(scale);
        V3 y = rowZ.cross(rowX).times(scale);
        V3 z = rowX.cross(rowY).times(scale);
        IntFunction<V3> row = axis -> new V3(x.get(axis), y.get(axis), z.get(axis));
        V3 back = x.times(-shift.x()).minus(y.times(shift.y())).minus(z.times(shift.z()));
        return new ApproxAffine(row.apply(0), row.apply(1), row.apply(2), back);
    }

    public double determinant() {
        return rowX.cross(rowY).dot(rowZ);
    }
}
