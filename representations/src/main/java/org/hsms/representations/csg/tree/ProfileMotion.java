package org.hsms.representations.csg.tree;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/**
 * How a profile moves through space to make a solid. It takes each point of space back to the profile's plane, in
 * homogeneous coordinates: a vector (a, b, w) stands for the point (a / w, b / w). A covector k stands for the line
 * k · (a, b, w) = 0.
 */
public abstract sealed class ProfileMotion permits ProfileMotion.Rising, ProfileMotion.Turning {
    final RevolutionAxis axis;

    private ProfileMotion(Affine placement) {
        axis = RevolutionAxis.of(placement);
    }

    /** Up the z axis, scaled about the origin by a factor that goes from 1 to {@code scale} over the height. */
    public static ProfileMotion rising(Affine placement, BigDecimal height, BigDecimal scale) {
        return new Rising(placement, height, scale);
    }

    /** All the way round the z axis. What lies at negative x plays no part. */
    public static ProfileMotion turning(Affine placement) {
        return new Turning(placement);
    }

    /**
     * Over a box, the homogeneous coordinates are linear functions. The first may be up to {@code excess} more.
     *
     * @param gradients its rows are those of the three functions
     */
    record Local(V3 atCentre, ApproxAffine gradients, double excess, V3 half) {
        V3 gradient(V3 covector) {
            return gradients.transposed(covector);
        }

        double least(V3 covector) {
            return covector.dot(atCentre) - gradient(covector).spanOver(half) + Math.min(0, covector.x() * excess);
        }

        double most(V3 covector) {
            return -least(covector.times(-1));
        }
    }

    abstract V3 at(V3 point);

    abstract Local over(Bounds box);

    /** The exact point of the plane, or two between which it lies. There is none beyond the tip of a cone. */
    abstract List<Point> images(Point point);

    /** The plane that a line of the profile sweeps, if it sweeps one. */
    abstract Optional<Plane> swept(Vec4 line);

    /** The normal at a point of the surface whose profile has this tangent there. */
    abstract Vec4 normal(Point point, Vec4 line);

    /** How far the solid reaches along a row of the placement, given the profile's support function. */
    abstract double reach(V3 row, ToDoubleFunction<V3> support);

    /** Whether a function that is convex in the profile's plane may have several turning points along a ray. */
    abstract boolean isRound();

    final Bounds around(ToDoubleFunction<V3> support) {
        ApproxAffine map = axis.forward();
        IntToDoubleFunction low = k -> map.shift().get(k) - reach(map.row(k).times(-1), support);
        IntToDoubleFunction high = k -> map.shift().get(k) + reach(map.row(k), support);
        Bounds box = new Bounds(
                low.applyAsDouble(0),
                low.applyAsDouble(1),
                low.applyAsDouble(2),
                high.applyAsDouble(0),
                high.applyAsDouble(1),
                high.applyAsDouble(2));
        return box.grown(RoundingMargin.RELATIVE * (box.reach() + map.shift().length()));
    }

    final Plane placed(Vec4 ownPlane) {
        return new Mapping(axis.exactInverse().inverse()).apply(Plane.of(ownPlane));
    }

    static final class Rising extends ProfileMotion {
        private final double height;
        private final double scale;
        private final ApproxAffine map;

        /** The factor at a height is (z · its z + its w) / its w. */
        private final Vec4 factor;

        Rising(Affine placement, BigDecimal height, BigDecimal scale) {
            super(placement);
            this.height = height.doubleValue();
            this.scale = scale.doubleValue();
            factor = Vec4.of(BigDecimal.ZERO, BigDecimal.ZERO, scale.subtract(BigDecimal.ONE), height);
            V3 growth = V3.along(2).times((this.scale - 1) / this.height);
            map = axis.inverse().then(new ApproxAffine(V3.along(0), V3.along(1), growth, V3.along(2)));
        }

        @Override
        V3 at(V3 point) {
            return map.apply(point);
        }

        @Override
        Local over(Bounds box) {
            return new Local(at(V3.centreOf(box)), map, 0, V3.halfOf(box));
        }

        @Override
        List<Point> images(Point point) {
            Vec4 own = axis.exactInverse().applyToPoint(point.exact());
            BigInteger w = factor.dot(own);
            return w.signum() <= 0
                    ? List.of()
                    : List.of(Point.of(
                            new Vec4(own.x().multiply(factor.w()), own.y().multiply(factor.w()), BigInteger.ZERO, w)));
        }

        private Vec4 ownPlane(Vec4 line) {
            return new Vec4(line.x(), line.y(), BigInteger.ZERO, BigInteger.ZERO)
                    .times(factor.w())
                    .plus(factor.times(line.w()));
        }

        @Override
        Optional<Plane> swept(Vec4 line) {
            return Optional.of(placed(ownPlane(line)));
        }

        @Override
        Vec4 normal(Point point, Vec4 line) {
            return axis.exactInverse().transposed(ownPlane(line));
        }

        @Override
        double reach(V3 row, ToDoubleFunction<V3> support) {
            double atBottom = support.applyAsDouble(new V3(row.x(), row.y(), 0));
            return Math.max(atBottom, scale * atBottom + height * row.z());
        }

        @Override
        boolean isRound() {
            return false;
        }
    }

    static final class Turning extends ProfileMotion {
        Turning(Affine placement) {
            super(placement);
        }

        @Override
        V3 at(V3 point) {
            V3 own = axis.inverse().apply(point);
            return new V3(RevolutionAxis.radius(own), own.z(), 1);
        }

        @Override
        Local over(Bounds box) {
            RevolutionAxis.Local local = axis.over(box);
            return new Local(
                    new V3(local.radius(), local.own().z(), 1),
                    new ApproxAffine(local.gradient(), axis.inverse().rowZ(), V3.ZERO, V3.ZERO),
                    local.excess(),
                    V3.halfOf(box));
        }

        /** A radius that is irrational is rounded both ways. So is one of 0, to tell what lies around the axis. */
        @Override
        List<Point> images(Point point) {
            Vec4 own = axis.exactInverse().applyToPoint(point.exact());
            Vec4 low = RevolutionAxis.meridian(own);
            BigInteger square = own.x().pow(2).add(own.y().pow(2));
            boolean isExact = square.signum() > 0
                    && low.x()
                            .multiply(own.w())
                            .pow(2)
                            .equals(square.multiply(low.w().pow(2)));
            return isExact ? List.of(Point.of(low)) : List.of(Point.of(low.plus(Plane.unit(0))), Point.of(low));
        }

        @Override
        Optional<Plane> swept(Vec4 line) {
            return line.x().signum() != 0
                    ? Optional.empty()
                    : Optional.of(placed(new Vec4(BigInteger.ZERO, BigInteger.ZERO, line.y(), line.w())));
        }

        @Override
        Vec4 normal(Point point, Vec4 line) {
            return axis.normal(axis.exactInverse().applyToPoint(point.exact()), line.x(), line.y());
        }

        @Override
        double reach(V3 row, ToDoubleFunction<V3> support) {
            return support.applyAsDouble(new V3(RevolutionAxis.radius(row), row.z(), 0));
        }

        @Override
        boolean isRound() {
            return true;
        }
    }
}
