package org.hsms.representations.profile;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/**
 * A straight line or a circular arc in the plane z = 0. Its ends are exact. Those of an arc may miss its circle by
 * their rounding.
 *
 * @param name says where it stands in the profile as that was given
 * @param circle none for a line
 * @param sweep the angle of an arc, positive if it runs counter-clockwise
 */
public record ProfileCurve(
        String name, Point from, Point to, @Nullable ExactCircle circle, double sweep) {
    public static final double TURN = 2 * Math.PI;

    public static ProfileCurve line(String name, Point from, Point to) {
        return new ProfileCurve(name, from, to, null, 0);
    }

    /** The arc that runs counter-clockwise if {@code sense} is 1, and clockwise if it is -1. */
    static ProfileCurve arc(String name, Point from, Point to, ExactCircle circle, double sense) {
        V3 centre = V3.of(circle.centre());
        double angle = sense * angle(V3.of(from).minus(centre), V3.of(to).minus(centre));
        return new ProfileCurve(name, from, to, circle, sense * (angle > 0 ? angle : angle + TURN));
    }

    /** A whole circle, from +x. */
    public static ProfileCurve around(String name, ExactCircle circle) {
        Point start = circle.at(Sine.ofTurn(0, 1));
        return new ProfileCurve(name, start, start, circle, TURN);
    }

    /** The angle from one direction to another, from -π to π. */
    static double angle(V3 from, V3 to) {
        return StrictMath.atan2(from.cross(to).z(), from.dot(to));
    }

    static V3 leftOf(V3 direction) {
        return new V3(-direction.y(), direction.x(), 0);
    }

    public boolean isArc() {
        return circle != null;
    }

    public V3 start() {
        return V3.of(from);
    }

    public V3 end() {
        return V3.of(to);
    }

    /** Of an arc. */
    public V3 centre() {
        return V3.of(requireNonNull(circle).centre());
    }

    /** Of an arc. */
    public double radius() {
        return requireNonNull(circle).r();
    }

    public double length() {
        return isArc() ? radius() * Math.abs(sweep) : start().distance(end());
    }

    /** The point at a share of the way. The curve runs on past its ends. */
    public V3 at(double share) {
        return isArc() ? centre().plus(outward(share).times(radius())) : start().toward(end(), share);
    }

    /** The unit direction at a share of the way. */
    public V3 tangent(double share) {
        return isArc()
                ? leftOf(outward(share)).times(Math.signum(sweep))
                : end().minus(start()).unit();
    }

    private V3 outward(double share) {
        V3 first = start().minus(centre()).unit();
        return first.times(StrictMath.cos(share * sweep)).plus(leftOf(first).times(StrictMath.sin(share * sweep)));
    }

    /** The share of the way at which the curve passes a point. It lies outside 0 to 1 beyond the nearer end. */
    public double shareOf(V3 point) {
        if (isArc()) {
            return 0.5 + angle(outward(0.5), point.minus(centre())) / sweep;
        }
        V3 run = end().minus(start());
        return point.minus(start()).dot(run) / run.dot(run);
    }

    public double distance(V3 point) {
        return at(Math.max(0, Math.min(1, shareOf(point)))).distance(point);
    }

    /** The greatest dot product of its points with a vector. */
    public double support(V3 way) {
        double atEnds = Math.max(start().dot(way), end().dot(way));
        return isArc() && Math.abs(angle(outward(0.5), way)) <= Math.abs(sweep) / 2
                ? Math.max(atEnds, centre().dot(way) + radius() * way.length())
                : atEnds;
    }

    public Bounds bounds() {
        V3 x = V3.along(0);
        V3 y = V3.along(1);
        Bounds box = new Bounds(-support(x.times(-1)), -support(y.times(-1)), 0, support(x), support(y), 0);
        return box.grown(RoundingMargin.RELATIVE * (box.reach() + (isArc() ? radius() : 0)));
    }

    /** The part between two of its points, which lie so large a share of its length apart. It may run backward. */
    ProfileCurve between(Point first, Point last, double share) {
        return new ProfileCurve(name, first, last, circle, sweep * share);
    }

    /** The image under a map of the plane. There is none if the map would make an ellipse of an arc. */
    Optional<ProfileCurve> placed(Affine map) {
        if (map.isIdentity()) {
            return Optional.of(this);
        }
        UnaryOperator<Point> image = point -> Point.of(map.applyToPoint(point.exact()));
        if (circle == null) {
            return Optional.of(line(name, image.apply(from), image.apply(to)));
        }
        ApproxAffine approx = ApproxAffine.of(map);
        V3 row = approx.rowX();
        if (leftOf(row).times(map.handedness()).distance(approx.rowY()) > SurfaceTolerances.SIMILAR * row.length()) {
            return Optional.empty();
        }
        double r = row.length() * circle.r();
        ExactCircle placed = ExactCircle.of(image.apply(circle.centre()), new ProfilePrecision(r).decimal(r));
        return Optional.of(
                new ProfileCurve(name, image.apply(from), image.apply(to), placed, sweep * map.handedness()));
    }
}
