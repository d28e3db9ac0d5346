package org.hsms.core.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.model.Placement;

/** An exact affine map: three rows of four integers over one positive denominator. */
public final class Affine {
    public static final Affine IDENTITY = of(Placement.IDENTITY.entries());

    private final Vec4[] rows;
    private final BigInteger denominator;

    private Affine(Vec4[] rows, BigInteger denominator) {
        this.rows = rows;
        this.denominator = denominator;
    }

    /** From three rows of four, row after row. */
    public static Affine of(List<BigDecimal> entries) {
        int scale = 0;
        for (BigDecimal entry : entries) {
            scale = Math.max(scale, entry.scale());
        }
        BigInteger[] whole = new BigInteger[12];
        for (int i = 0; i < 12; i++) {
            whole[i] = entries.get(i).setScale(scale).unscaledValue();
        }
        Vec4[] rows = new Vec4[3];
        Arrays.setAll(rows, r -> new Vec4(whole[4 * r], whole[4 * r + 1], whole[4 * r + 2], whole[4 * r + 3]));
        return new Affine(rows, BigInteger.TEN.pow(scale));
    }

    /** From the images of the three unit vectors and of the origin, each over its own w. */
    public static Affine ofColumns(List<Vec4> columns) {
        BigInteger common = columns.stream()
                .map(Vec4::w)
                .reduce(
                        BigInteger.ONE,
                        (one, other) -> one.divide(one.gcd(other)).multiply(other));
        List<Vec4> whole = columns.stream()
                .map(column -> column.times(common.divide(column.w())))
                .toList();
        Vec4[] rows = new Vec4[3];
        Arrays.setAll(
                rows,
                r -> new Vec4(
                        whole.get(0).get(r),
                        whole.get(1).get(r),
                        whole.get(2).get(r),
                        whole.get(3).get(r)));
        return new Affine(rows, common);
    }

    /** As {@link #ofColumns} takes it, in lowest terms. */
    Vec4 column(int index) {
        Vec4 column = new Vec4(numerator(0, index), numerator(1, index), numerator(2, index), denominator);
        return (denominator.signum() < 0 ? column.negate() : column).reduced();
    }

    /** The shift of the origin to a point. */
    public static Affine shift(Vec4 to) {
        Vec4[] rows = new Vec4[3];
        Arrays.setAll(
                rows,
                r -> Plane.unit(r)
                        .times(to.w())
                        .plus(new Vec4(BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, to.get(r))));
        return new Affine(rows, to.w());
    }

    /** This map, and then another. */
    public Affine then(Affine next) {
        if (isIdentity() || next.isIdentity()) {
            return isIdentity() ? next : this;
        }
        Vec4[] product = new Vec4[3];
        for (int r = 0; r < 3; r++) {
            Vec4 row = next.rows[r];
            Vec4 sum = rows[0].times(row.x()).plus(rows[1].times(row.y())).plus(rows[2].times(row.z()));
            product[r] = new Vec4(sum.x(), sum.y(), sum.z(), sum.w().add(row.w().multiply(denominator)));
        }
        return new Affine(product, denominator.multiply(next.denominator));
    }

    /** The inverse of a map that does not flatten. */
    public Affine inverse() {
        Vec4[] c = cofactors();
        Vec4 shift = new Vec4(rows[0].w(), rows[1].w(), rows[2].w(), BigInteger.ZERO);
        Vec4[] inverse = new Vec4[3];
        for (int r = 0; r < 3; r++) {
            Vec4 row = new Vec4(c[0].get(r), c[1].get(r), c[2].get(r), BigInteger.ZERO);
            Vec4 scaled = row.times(denominator);
            inverse[r] =
                    new Vec4(scaled.x(), scaled.y(), scaled.z(), row.dot3(shift).negate());
        }
        return new Affine(inverse, c[0].dot3(rows[0]));
    }

    public boolean isIdentity() {
        for (int r = 0; r < 3; r++) {
            for (int c = 0; c < 4; c++) {
                if (!numerator(r, c).equals(r == c ? denominator : BigInteger.ZERO)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The map that this one makes of the plane z = 0, seen along z. It leaves z alone. */
    public Affine inPlane() {
        BigInteger zero = BigInteger.ZERO;
        Vec4[] flat = {
            new Vec4(rows[0].x(), rows[0].y(), zero, rows[0].w()),
            new Vec4(rows[1].x(), rows[1].y(), zero, rows[1].w()),
            new Vec4(zero, zero, denominator, zero)
        };
        return new Affine(flat, denominator);
    }

    /** 1 if the map keeps handedness, -1 if it mirrors, 0 if it flattens. */
    public int handedness() {
        return rows[0].cross(rows[1]).dot3(rows[2]).signum();
    }

    public int bitLength() {
        return Math.max(
                Math.max(denominator.bitLength(), rows[0].bitLength()),
                Math.max(rows[1].bitLength(), rows[2].bitLength()));
    }

    private BigInteger numerator(int row, int column) {
        return column == 3 ? rows[row].w() : rows[row].get(column);
    }

    /** The nearest doubles, row after row. */
    public double[] toDoubles() {
        double[] entries = new double[12];
        Arrays.setAll(entries, i -> Rounding.nearest(numerator(i / 4, i % 4), denominator));
        return entries;
    }

    /** Exact, for a map that was made from decimals with no inverse. */
    BigDecimal entry(int row, int column) {
        return new BigDecimal(numerator(row, column)).divide(new BigDecimal(denominator));
    }

    /** How much the map can lengthen a vector: exact for turns and for scaling along the axes, else a little more. */
    public double stretch() {
        double[] m = toDoubles();
        double most = 0;
        for (int i = 0; i < 3; i++) {
            double sum = 0;
            for (int j = 0; j < 3; j++) {
                sum += Math.abs(m[i] * m[j] + m[4 + i] * m[4 + j] + m[8 + i] * m[8 + j]);
            }
            most = Math.max(most, sum);
        }
        return Math.sqrt(most);
    }

    public Vec4 applyToPoint(Vec4 p) {
        return new Vec4(rows[0].dot(p), rows[1].dot(p), rows[2].dot(p), denominator.multiply(p.w()));
    }

    /** Carries a normal from after the map to before it, up to a positive factor. */
    public Vec4 transposed(Vec4 normal) {
        Vec4 sum = rows[0].times(normal.x()).plus(rows[1].times(normal.y())).plus(rows[2].times(normal.z()));
        return new Vec4(sum.x(), sum.y(), sum.z(), BigInteger.ZERO);
    }

    /** Rows that carry normals: the inverse transpose, up to a positive factor. */
    Vec4[] cofactors() {
        Vec4[] cofactors = {rows[1].cross(rows[2]), rows[2].cross(rows[0]), rows[0].cross(rows[1])};
        if (cofactors[0].dot3(rows[0]).signum() < 0) {
            Arrays.setAll(cofactors, r -> cofactors[r].negate());
        }
        return cofactors;
    }
}
