package org.hsms.representations.faceting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.csg.tree.Term;

/** Shapes for tests, and the short ways to their bodies and trees. */
public final class SampleShapes {
    public static final Budget BUDGET = Budget.unlimited();
    public static final Faceting FACETING = new Faceting(0.05);

    private SampleShapes() {}

    public static BigDecimal num(double value) {
        return BigDecimal.valueOf(value);
    }

    public static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    public static Shape ball(double r) {
        return new Shape.Sphere(num(r), Shape.ROUND);
    }

    public static Shape rod(double r, double h) {
        return new Shape.Cylinder(num(r), num(h), false, Shape.ROUND);
    }

    public static Shape cone(double r1, double r2, double h) {
        return new Shape.Cone(num(r1), num(r2), num(h), true, Shape.ROUND);
    }

    public static Shape torus(double major, double minor) {
        return new Shape.Torus(num(major), num(minor), Shape.ROUND);
    }

    public static Shape extruded(Profile profile, double h) {
        return new Shape.Extrude(profile, num(h), Vec2.of(1, 1), 1);
    }

    /** The image of the cube from 0 to 3 under a map of its control points. */
    public static Shape.Hyperpatch patch(UnaryOperator<V3> map) {
        List<Vec3> points = IntStream.range(0, 64)
                .mapToObj(i -> map.apply(new V3(i & 3, i >> 2 & 3, i >> 4)))
                .map(at -> Vec3.of(at.x(), at.y(), at.z()))
                .toList();
        return new Shape.Hyperpatch(points, Map.of());
    }

    /** A cube of 3 whose top has its four inner controls raised by 1. Its volume is 29.25, and its summit at 3.5625. */
    public static Shape.Hyperpatch bulgingPatch() {
        return patch(at -> at.z() == 3 && at.x() % 3 != 0 && at.y() % 3 != 0 ? at.plus(V3.along(2)) : at);
    }

    /** One ring, from x and y in turn. */
    public static Profile ring(double... xy) {
        return new Profile.Rings(List.of(IntStream.range(0, xy.length / 2)
                .mapToObj(i -> Vec2.of(xy[2 * i], xy[2 * i + 1]))
                .toList()));
    }

    public static Shape moved(Shape shape, double x, double y, double z) {
        return shape.place(new Step.Translate(Vec3.of(x, y, z)));
    }

    public static Shape turned(Shape shape, double x, double y, double z) {
        return shape.place(new Step.Rotate(Vec3.of(x, y, z)));
    }

    public static Shape combined(Combiner by, Shape... of) {
        return new Shape.Combined(by, List.of(of));
    }

    public static Shape union(Shape... of) {
        return combined(Combiner.UNION, of);
    }

    public static Shape difference(Shape... of) {
        return combined(Combiner.DIFFERENCE, of);
    }

    public static Shape intersection(Shape... of) {
        return combined(Combiner.INTERSECTION, of);
    }

    public static Body body(Shape shape) {
        return Evaluator.evaluate(shape, FACETING, BUDGET);
    }

    public static Term term(Shape shape) {
        return TreeBuilder.of("sample", shape, Affine.IDENTITY, FACETING, BUDGET);
    }

    /** The body's B-rep, which must be valid. */
    public static Boundary sewn(Body body) {
        Boundary boundary = Sewing.sew(body, BUDGET);
        assertEquals(Optional.empty(), Validator.defect(boundary, BUDGET));
        return boundary;
    }

    public static double volume(Body body) {
        return Mass.of(sewn(body), BUDGET).volume();
    }

    public static double volume(Shape shape) {
        return volume(body(shape));
    }

    /** A cube of 4 with one or two primitives added or cut, on a grid coarse enough to make faces flush. */
    public static Arbitrary<Shape> solids() {
        Arbitrary<Shape> primitives =
                Arbitraries.of(box(2, 3, 1), ball(1.5), rod(1, 3), cone(1.5, 0, 2), torus(1.5, 0.5));
        Arbitrary<Integer> place = Arbitraries.integers().between(0, 4);
        Arbitrary<Shape> tools = Combinators.combine(primitives, Arbitraries.of(0, 30, 90), place, place, place)
                .as((shape, angle, x, y, z) -> moved(turned(shape, angle, 0, 0), x, y, z));
        Arbitrary<Combiner> ops = Arbitraries.of(Combiner.UNION, Combiner.DIFFERENCE);
        return Combinators.combine(ops, tools, ops, tools)
                .as((first, one, second, other) -> combined(second, combined(first, box(4, 4, 4), one), other));
    }

    /** The same scattered points of a box each time. */
    public static List<V3> points(Bounds box, int count) {
        Random random = new Random(count);
        IntToDoubleFunction along = axis -> random.nextDouble(box.low(axis), box.high(axis));
        return Stream.generate(() -> new V3(along.applyAsDouble(0), along.applyAsDouble(1), along.applyAsDouble(2)))
                .limit(count)
                .toList();
    }
}
