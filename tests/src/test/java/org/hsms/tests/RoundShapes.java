package org.hsms.tests;

import static org.hsms.tests.Shapes.at;
import static org.hsms.tests.Shapes.ball;
import static org.hsms.tests.Shapes.combine;
import static org.hsms.tests.Shapes.mm;
import static org.hsms.tests.Shapes.turn;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;

/** Random truly round shapes, each with a signed distance that shares no code with the product. */
record RoundShapes(Random random) {
    /** The field is negative inside, and no steeper than a distance. */
    record Known(Shape shape, ToDoubleFunction<V3> field, ToDoubleFunction<V3> toOperands) {
        boolean holds(V3 point) {
            return field.applyAsDouble(point) < 0;
        }
    }

    RoundShapes(long seed) {
        this(new Random(seed));
    }

    double between(double low, double high) {
        return Math.rint(1000 * random.nextDouble(low, high)) / 1000;
    }

    V3 point(double reach) {
        return new V3(between(-reach, reach), between(-reach, reach), between(-reach, reach));
    }

    static Vec3 exact(V3 point) {
        return Vec3.of(point.x(), point.y(), point.z());
    }

    Known primitive() {
        double r = between(2, 5);
        double h = between(3, 9);
        double minor = between(0.5, 1.9);
        return placed(
                switch (random.nextInt(5)) {
                    case 0 -> known(ball(r), p -> p.length() - r);
                    case 1 ->
                        known(
                                new Shape.Torus(mm(r), mm(minor), Shape.ROUND),
                                p -> Math.hypot(radius(p) - r, p.z()) - minor);
                    case 2 ->
                        known(
                                new Shape.Cylinder(mm(r), mm(h), true, Shape.ROUND),
                                p -> Math.max(radius(p) - r, Math.abs(p.z()) - h / 2));
                    case 3 ->
                        known(
                                new Shape.Cone(mm(r), mm(0), mm(h), false, Shape.ROUND),
                                p -> Math.max(-p.z(), (radius(p) * h + (p.z() - h) * r) / Math.hypot(r, h)));
                    default ->
                        known(
                                new Shape.Box(Vec3.of(r, h, h), true),
                                p -> Math.max(
                                        Math.abs(p.x()) - r / 2, Math.max(Math.abs(p.y()), Math.abs(p.z())) - h / 2));
                });
    }

    private static double radius(V3 point) {
        return Math.hypot(point.x(), point.y());
    }

    private static Known known(Shape shape, ToDoubleFunction<V3> field) {
        return new Known(shape, field, point -> Math.abs(field.applyAsDouble(point)));
    }

    private Known placed(Known own) {
        double degrees = random.nextBoolean() ? 0 : between(0, 180);
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        V3 by = point(2);
        return known(own.shape.place(turn(degrees, 0, 0), at(by.x(), by.y(), by.z())), point -> {
            V3 p = point.minus(by);
            return own.field.applyAsDouble(new V3(p.x(), cos * p.y() + sin * p.z(), cos * p.z() - sin * p.y()));
        });
    }

    Known tree(int operands) {
        if (operands == 1) {
            return primitive();
        }
        Known a = tree(operands - 1);
        Known b = primitive();
        Combiner by = List.of(Combiner.UNION, Combiner.DIFFERENCE, Combiner.INTERSECTION)
                .get(random.nextInt(3));
        return new Known(
                combine(by, a.shape, b.shape),
                p -> {
                    double first = a.field.applyAsDouble(p);
                    double second = b.field.applyAsDouble(p);
                    return by == Combiner.UNION
                            ? Math.min(first, second)
                            : Math.max(first, by == Combiner.DIFFERENCE ? -second : second);
                },
                p -> Math.min(a.toOperands.applyAsDouble(p), b.toOperands.applyAsDouble(p)));
    }
}
