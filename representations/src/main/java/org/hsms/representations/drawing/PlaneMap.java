package org.hsms.representations.drawing;

import org.hsms.representations.approx.V3;

/** The affine map that takes (x, y) to (a·x + c·y + e, b·x + d·y + f), as SVG's {@code matrix} lists it. */
public record PlaneMap(double a, double b, double c, double d, double e, double f) {
    public static final PlaneMap IDENTITY = scale(1, 1);

    /** Files write a turn's matrix with about six digits, so a map this near to a similarity is meant as one. */
    private static final double SIMILAR = 1e-6;

    public static PlaneMap shift(double x, double y) {
        return new PlaneMap(1, 0, 0, 1, x, y);
    }

    public static PlaneMap scale(double x, double y) {
        return new PlaneMap(x, 0, 0, y, 0, 0);
    }

    public static PlaneMap turn(double degrees) {
        V3 way = direction(degrees);
        return new PlaneMap(way.x(), way.y(), -way.y(), way.x(), 0, 0);
    }

    /** The unit vector at an angle from +x. It is exact at the quarter turns. */
    public static V3 direction(double degrees) {
        double quarters = Math.rint(degrees / 90);
        double rest = Math.toRadians(degrees - 90 * quarters);
        V3 way = new V3(StrictMath.cos(rest), StrictMath.sin(rest), 0);
        for (int i = Math.floorMod((long) quarters, 4); i > 0; i--) {
            way = PathSegment.leftOf(way);
        }
        return way;
    }

    public PlaneMap then(PlaneMap next) {
        V3 x = next.vector(new V3(a, b, 0));
        V3 y = next.vector(new V3(c, d, 0));
        V3 origin = next.point(new V3(e, f, 0));
        return new PlaneMap(x.x(), x.y(), y.x(), y.y(), origin.x(), origin.y());
    }

    public V3 point(V3 point) {
        return new V3(a * point.x() + c * point.y() + e, b * point.x() + d * point.y() + f, 0);
    }

    private V3 vector(V3 vector) {
        return new V3(a * vector.x() + c * vector.y(), b * vector.x() + d * vector.y(), 0);
    }

    /** The factor on areas, which is negative if the map mirrors. */
    public double determinant() {
        return a * d - b * c;
    }

    /** Whether it takes a circle to a circle. */
    boolean isSimilarity() {
        double sense = Math.signum(determinant());
        return Math.abs(a - sense * d) + Math.abs(b + sense * c) <= SIMILAR * (Math.abs(a) + Math.abs(b));
    }
}
