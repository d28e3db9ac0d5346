package org.hsms.representations.csg.tree;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;

/** A circle turned all the way round: a torus or, with its centre on the axis, a sphere. */
public final class RevolvedCircle extends SolidOfRevolution implements SurfacePiece {
    private final Vec4 exactRadii;
    private final double major;
    private final double minor;

    private RevolvedCircle(LeafSource source, RevolutionAxis axis, Point radii) {
        super(source, axis, around(axis, List.of(new V3(radii.x(), 0, 0)), radii.y()));
        exactRadii = radii.exact();
        major = radii.x();
        minor = radii.y();
    }

    public static RevolvedCircle of(LeafSource source, BigDecimal major, BigDecimal minor) {
        return new RevolvedCircle(
                source, RevolutionAxis.of(source.placement()), Point.of(major, minor, BigDecimal.ZERO));
    }

    @Override
    Term within(Bounds box, Rectangle shadow) {
        Interval distances = shadow.distances(major, 0);
        return distances.hi() < minor ? FULL : distances.lo() > minor ? EMPTY : this;
    }

    @Override
    public double value(V3 point) {
        V3 own = axis.inverse().apply(point);
        double out = RevolutionAxis.radius(own) - major;
        return Math.sqrt(out * out + own.z() * own.z()) - minor;
    }

    @Override
    public Slab slab(Bounds box) {
        RevolutionAxis.Local local = axis.over(box);
        V3 half = V3.halfOf(box);
        V3 away = new V3(local.radius() - major, local.own().z(), 0);
        V3 unit = away.length() == 0 ? V3.along(0) : away.unit();
        V3 upward = axis.inverse().rowZ();
        V3 gradient = local.gradient().times(unit.x()).plus(upward.times(unit.y()));
        double least = Math.min(0, unit.x() * local.excess());
        double sideways =
                upward.times(unit.x()).minus(local.gradient().times(unit.y())).spanOver(half)
                        + Math.abs(unit.y()) * local.excess();
        double most = Math.max(0, unit.x() * local.excess())
                + RevolutionAxis.excess(away.length() - gradient.spanOver(half) + least, sideways);
        return RevolutionAxis.slab(box, away.length() - minor, gradient, least, most);
    }

    @Override
    public int side(Point point) {
        Bounds box = Bounds.around(point);
        int certain = within(box, axis.shadow(box)).verdict();
        if (certain != 0) {
            return certain;
        }
        // Inside is r² + z² + R² − ρ² < 2Rr, which is squared here where both sides are positive.
        Vec4 own = axis.exactInverse().applyToPoint(point.exact());
        Vec4 p = own.times(exactRadii.w());
        Vec4 radii = exactRadii.times(own.w());
        BigInteger left = p.dot3(p).add(radii.x().pow(2)).subtract(radii.y().pow(2));
        BigInteger right = radii.x().pow(2).shiftLeft(2).multiply(p.x().pow(2).add(p.y().pow(2)));
        return left.signum() < 0 ? 1 : right.compareTo(left.pow(2));
    }

    @Override
    public List<Vec4> normalsAt(Point point) {
        Vec4 own = axis.exactInverse().applyToPoint(point.exact());
        if (major == 0) {
            return List.of(axis.exactInverse().transposed(own));
        }
        Vec4 away = new Vec4(exactRadii.x(), BigInteger.ZERO, BigInteger.ZERO, exactRadii.w())
                .towards(RevolutionAxis.meridian(own));
        return List.of(axis.normal(own, away.x(), away.y()));
    }

    @Override
    public int surfaceCount() {
        return 1;
    }

    @Override
    public List<SurfacePiece> surfaces() {
        return List.of(this);
    }

    @Override
    public boolean isOneSided() {
        return true;
    }

    /** The turning points are those of the quartic, written about the ray's nearest approach to the centre. */
    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        V3 direction = axis.inverse().linear(ray.direction());
        double speed = direction.length();
        V3 d = direction.unit();
        V3 origin = axis.inverse().apply(ray.from());
        double nearest = -origin.dot(d);
        V3 o = origin.plus(d.times(nearest));
        double linear = o.dot(o) + major * major - minor * minor - 2 * major * major * (1 - d.z() * d.z());
        DoubleUnaryOperator slope = t -> t * t * t + linear * t + 2 * major * major * o.z() * d.z();
        double bend = Math.sqrt(Math.max(0, -linear / 3));
        double far = 2 * (major + minor) + bend;
        double[] turningPoints = major == 0 ? new double[] {0} : SurfaceCast.zeros(slope, -far, -bend, bend, far);
        double[] distances =
                Arrays.stream(turningPoints).map(t -> (nearest + t) / speed).toArray();
        new SurfaceCast(this, ray, margin, axis.slack(bounds()), visitor).cross(this, distances, at -> true);
    }

    @Override
    public double ownVolume() {
        return major == 0 ? 4 * Math.PI / 3 * minor * minor * minor : ownArea() * minor / 2;
    }

    @Override
    public double ownArea() {
        return 4 * Math.PI * minor * (major == 0 ? minor : Math.PI * major);
    }
}
