package org.hsms.representations.csg.tree;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.profile.ExactCircle;
import org.hsms.representations.profile.ProfileCurve;

/** What one line or arc of a profile sweeps. Its value is positive right of a line, and outside a circle. */
final class SweptWall implements SurfacePiece {
    private final ProfileCurve curve;
    private final SweptRegion.Frame frame;
    private final V3 start;
    private final V3 end;
    private final Bounds box;

    /** Of an arc. */
    private final V3 centre;

    // Covectors in the profile's plane: for a line, that line; for an arc, the two parts of the way from its centre.
    private final V3 first;
    private final V3 second;

    private final Lazy<Optional<Plane>> plane = new Lazy<>();

    SweptWall(ProfileCurve curve, SweptRegion.Frame frame) {
        this.curve = curve;
        this.frame = frame;
        start = curve.start();
        end = curve.end();
        box = curve.bounds();
        centre = curve.isArc() ? curve.centre() : V3.ZERO;
        V3 right = curve.isArc() ? V3.along(0) : curve.tangent(0).cross(V3.along(2));
        first = frame.covector(right, curve.isArc() ? centre : start);
        second = frame.covector(V3.along(1), centre);
    }

    ProfileCurve curve() {
        return curve;
    }

    /** Whether the curve may meet a rectangle of its own plane. */
    boolean meets(Rectangle shadow) {
        if (!curve.isArc()) {
            return shadow.meets(start.x(), start.y(), end.x(), end.y());
        }
        Interval distances = shadow.distances(centre.x(), centre.y());
        return box.meets(shadow.bounds())
                && distances.lo() <= curve.radius()
                && distances.hi() >= curve.radius()
                && (isWholeCircle()
                        || !isWithinSector(shadow, end, start, ProfileCurve.TURN - Math.abs(curve.sweep())));
    }

    /** Whether a rectangle that the curve meets holds nothing else of its line or circle. */
    boolean passesThrough(Rectangle shadow) {
        if (curve.isArc()) {
            return isWholeCircle() || isWithinSector(shadow, start, end, Math.abs(curve.sweep()));
        }
        return !shadow.bounds().meets(start.around(0)) && !shadow.bounds().meets(end.around(0));
    }

    private boolean isWholeCircle() {
        return Math.abs(curve.sweep()) >= ProfileCurve.TURN;
    }

    /** Whether a rectangle surely lies between the directions of two points, going round as the arc does. */
    private boolean isWithinSector(Rectangle shadow, V3 from, V3 to, double angle) {
        double sense = Math.signum(curve.sweep());
        boolean isPastFirst = shadow.isLeftOf(centre, from.minus(centre).times(sense));
        boolean isShortOfLast = shadow.isLeftOf(centre, centre.minus(to).times(sense));
        return angle <= Math.PI
                ? isPastFirst && isShortOfLast
                : isPastFirst
                        || isShortOfLast
                        || shadow.isLeftOf(from, from.minus(to).times(sense));
    }

    @Override
    public double value(V3 point) {
        V3 at = frame.motion().at(point);
        return curve.isArc() ? away(at).length() - curve.radius() * at.z() : first.dot(at);
    }

    private V3 away(V3 at) {
        return new V3(first.dot(at), second.dot(at), 0);
    }

    @Override
    public Slab slab(Bounds box) {
        ProfileMotion.Local local = frame.motion().over(box);
        V3 tangent = first;
        double bend = 0;
        if (curve.isArc()) {
            V3 away = away(local.atCentre());
            V3 unit = away.length() == 0 ? V3.along(0) : away.unit();
            V3 outward = first.times(unit.x()).plus(second.times(unit.y()));
            V3 across = second.times(unit.x()).minus(first.times(unit.y()));
            tangent = outward.minus(V3.along(2).times(curve.radius()));
            bend = RevolutionAxis.excess(local.least(outward), Math.max(local.most(across), -local.least(across)));
        }
        double excess = tangent.x() * local.excess();
        return RevolutionAxis.slab(
                box,
                tangent.dot(local.atCentre()),
                local.gradient(tangent),
                Math.min(0, excess),
                Math.max(0, excess) + bend);
    }

    /** The plane that it is, if it is one, positive where the value is. */
    Optional<Plane> plane() {
        return plane.get(() -> curve.isArc() ? Optional.empty() : frame.motion().swept(tangentAt(curve.from())));
    }

    /** The exact tangent at a point of the curve's own plane, as a line of the profile's plane. */
    Vec4 tangentAt(Point own) {
        ExactCircle circle = curve.circle();
        Vec4 normal = circle == null
                ? curve.from().exact().towards(curve.to().exact()).cross(Plane.unit(2))
                : circle.centre().exact().towards(own.exact());
        Vec4 through = (circle == null ? curve.from() : own).exact();
        return frame.exactInverse().transposed(normal).planeThrough(frame.map().applyToPoint(through));
    }

    /** The distances along a ray, within a stretch, at which the value turns. */
    double[] turningPoints(ExactRay ray, Interval stretch) {
        DoubleUnaryOperator slope =
                distance -> slab(ray.at(distance).around(0)).normal().dot(ray.direction());
        if (!curve.isArc() && plane().isPresent()) {
            return new double[0];
        } else if (!curve.isArc() || !frame.motion().isRound()) {
            return SurfaceCast.zeros(slope, stretch.lo(), stretch.hi());
        }
        double middle = (stretch.lo() + stretch.hi()) / 2;
        double[] stops = slopeQuartic(ray.at(middle), ray.direction())
                .monotoneStops(stretch.lo() - middle, stretch.hi() - middle);
        return SurfaceCast.zeros(
                slope, Arrays.stream(stops).map(stop -> stop + middle).toArray());
    }

    /**
     * Along a ray, the squared distance from a turned arc's centre is A + B√Q, with A and Q quadratic and B linear. Its
     * slope can be zero only where A'²Q − (B'Q + BQ'/2)² is.
     */
    private Univariate slopeQuartic(V3 from, V3 direction) {
        ApproxAffine inverse = frame.motion().axis.inverse();
        V3 origin = inverse.apply(from);
        V3 way = inverse.linear(direction);
        IntFunction<Univariate> along = k -> Univariate.linear(origin.get(k), way.get(k));
        Univariate q = along.apply(0).squared().plus(along.apply(1).squared());
        Univariate a = Univariate.linear(0, 0);
        Univariate b = a;
        for (V3 part : List.of(first, second)) {
            Univariate level = Univariate.linear(part.y() * origin.z() + part.z(), part.y() * way.z());
            a = a.plus(q.times(part.x() * part.x())).plus(level.squared());
            b = b.plus(level.times(2 * part.x()));
        }
        Univariate ofRoot = b.derivative().times(q).plus(b.times(q.derivative()).times(0.5));
        return a.derivative().squared().times(q).plus(ofRoot.squared().times(-1));
    }
}
