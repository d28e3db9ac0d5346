package org.hsms.representations.faceting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * One of the things that a hull is stretched over: all points within {@code ball} of a circle. With either radius or
 * both 0, that is a ball, a rim or a point.
 *
 * @param axis of the circle, of unit length
 */
record HullGenerator(String name, V3 centre, V3 axis, double circle, double ball) {
    /** Those of a shape's hull, as far as they are known. Names say which operand, and which part of it. */
    static List<HullGenerator> of(Shape shape, Faceting faceting, Budget budget) {
        budget.checkTime();
        V3 up = V3.along(2);
        if (shape instanceof Shape.Placed placed) {
            Affine map = Steps.compose(placed.steps(), budget);
            return of(placed.shape(), faceting.beneath(map), budget).stream()
                    .flatMap(one -> one.placed(ApproxAffine.of(map)).stream())
                    .toList();
        } else if (shape instanceof Shape.Combined combined
                && combined.by() != Combiner.DIFFERENCE
                && combined.by() != Combiner.INTERSECTION) {
            return ofOperands(combined, faceting.within(combined), budget);
        } else if (!Faceting.hasRoundPart(shape)) {
            List<Point> points = Evaluator.evaluate(shape, faceting, budget).points();
            return IntStream.range(0, points.size())
                    .mapToObj(i -> new HullGenerator("corner" + (i + 1), V3.of(points.get(i)), up, 0, 0))
                    .toList();
        } else if (shape instanceof Shape.Sphere sphere) {
            return List.of(new HullGenerator("ball", V3.ZERO, up, 0, sphere.r().doubleValue()));
        } else if (shape instanceof Shape.Torus torus) {
            return List.of(new HullGenerator(
                    "tube",
                    V3.ZERO,
                    up,
                    torus.major().doubleValue(),
                    torus.minor().doubleValue()));
        }
        Shape plain = shape instanceof Shape.Cylinder cylinder ? Faceting.asCone(cylinder) : shape;
        if (!(plain instanceof Shape.Cone cone)) {
            return List.of();
        }
        V3 height = up.times(cone.h().doubleValue());
        V3 foot = height.times(cone.center() ? -0.5 : 0);
        return List.of(
                new HullGenerator("bottom", foot, up, cone.r1().doubleValue(), 0),
                new HullGenerator("top", foot.plus(height), up, cone.r2().doubleValue(), 0));
    }

    private static List<HullGenerator> ofOperands(Shape.Combined combined, Faceting faceting, Budget budget) {
        List<HullGenerator> all = new ArrayList<>();
        for (int i = 0; i < combined.of().size(); i++) {
            String operand = (i + 1) + ".";
            List<HullGenerator> own = of(combined.of().get(i), faceting, budget).stream()
                    .map(one -> new HullGenerator(operand + one.name, one.centre, one.axis, one.circle, one.ball))
                    .toList();
            if (combined.by() == Combiner.MINKOWSKI && i > 0) {
                budget.checkFaces((double) all.size() * own.size());
                all = all.stream()
                        .flatMap(one -> own.stream().flatMap(other -> one.plus(other).stream()))
                        .toList();
            } else {
                all.addAll(own);
            }
        }
        return all;
    }

    /** None if the map does not keep it round. */
    private Optional<HullGenerator> placed(ApproxAffine map) {
        V3 u = map.linear(Axes.squareTo(axis));
        V3 v = map.linear(axis.cross(Axes.squareTo(axis)));
        boolean staysRound = ball > 0
                ? Axes.evenScale(map).isPresent()
                : circle == 0
                        || SurfaceTolerances.isNothing(
                                Math.abs(u.length() - v.length()) + Math.abs(u.dot(v.unit())), u.length());
        return Optional.of(new HullGenerator(
                        name, map.apply(centre), u.cross(v).unit(), circle * u.length(), ball * u.length()))
                .filter(any -> staysRound);
    }

    /** None for two circles that are not parallel. */
    private Optional<HullGenerator> plus(HullGenerator other) {
        return Optional.of(new HullGenerator(
                        name + "+" + other.name,
                        centre.plus(other.centre),
                        circle > 0 ? axis : other.axis,
                        circle + other.circle,
                        ball + other.ball))
                .filter(any -> circle == 0 || other.circle == 0 || SurfaceTolerances.areParallel(axis, other.axis));
    }

    /** How far a point is from its surface, on either side. */
    double distance(V3 point) {
        return Math.abs(point.distance(onCircle(point.minus(centre))) - ball);
    }

    private V3 onCircle(V3 way) {
        return circle == 0 ? centre : centre.plus(Axes.outward(way, axis).times(circle));
    }

    /** Its farthest point in a unit direction. */
    V3 support(V3 way) {
        return onCircle(way).plus(way.times(ball));
    }

    /** Whether it lies flat against a plane with this normal, or touches such a plane whatever its own turn. */
    boolean isLevelWith(V3 normal) {
        return circle == 0 || SurfaceTolerances.areParallel(axis, normal);
    }

    Rail rim(V3 about) {
        V3 u = Axes.squareTo(about).times(circle);
        return circle == 0 ? new Rail.Line(centre, centre) : new Rail.Arc(centre, u, about.cross(u), 2 * Math.PI);
    }
}
