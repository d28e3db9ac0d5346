package org.hsms.representations.sides;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.junit.jupiter.api.Test;

class NameMatchingTest {
    private static final Faceting FACETING = new Faceting(0.05);
    private static final Budget BUDGET = Budget.unlimited();
    private static final double[] RECTANGLE = {0, 0, 30, 0, 30, 20, 0, 20};

    /** A feature through its changes. */
    private record Version(NamedShape named) {
        static Version of(Shape shape) {
            return new Version(new NamedShape(shape, true, SideKeys.NONE));
        }

        Version set(Shape next) {
            SideKeys keys = NameMatching.keys(named, of(next).named, FACETING, BUDGET);
            return new Version(new NamedShape(next, true, keys));
        }

        private Body body(Budget budget) {
            return Evaluator.evaluate(named.shape(), FACETING, budget);
        }

        private FeatureSides sides() {
            FeatureSides.Role role = new FeatureSides.Role("a", 1, Feature.Op.ADD);
            Body body = body(BUDGET);
            return new FeatureSides(role, named, FACETING, budget -> body, budget -> body.bounds());
        }

        /** Of the side that is nearest to a point. */
        String at(double x, double y, double z) {
            V3 point = new V3(x, y, z);
            Face face = Collections.min(
                    body(BUDGET).faces(), Comparator.comparingDouble(one -> Nearest.toFace(one, point, 1000)));
            return Origins.of(List.of(sides()), BUDGET).of(face).get(0).picked().name();
        }

        boolean has(String name) {
            return !sides().find(name, BUDGET).isEmpty();
        }
    }

    private static List<Vec2> ring(double... xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(k -> new Vec2(BigDecimal.valueOf(xy[2 * k]), BigDecimal.valueOf(xy[2 * k + 1])))
                .toList();
    }

    private static Shape extruded(List<List<Vec2>> rings) {
        return new Shape.Extrude(
                new Profile.Rings(rings), BigDecimal.TEN, ring(1, 1).get(0), 1);
    }

    private static Shape prism(double... xy) {
        return extruded(List.of(ring(xy)));
    }

    private static Shape lathed(double... rz) {
        return new Shape.Revolve(new Profile.Rings(List.of(ring(rz))), BigDecimal.valueOf(360), 0);
    }

    private static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    private static Shape rod(double radius, double x) {
        return new Shape.Cylinder(BigDecimal.valueOf(radius), BigDecimal.TEN, false, 0)
                .place(new Step.Translate(Vec3.of(x, 0, 0)));
    }

    private static Shape union(Shape... operands) {
        return new Shape.Combined(Combiner.UNION, List.of(operands));
    }

    @Property(tries = 60, seed = "15")
    void aRingKeepsItsNamesHoweverItIsListedAndSized(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 3 + random.nextInt(8);
        double[] before = new double[2 * count];
        double[] after = new double[2 * count];
        double stretch = random.nextBoolean() ? 1 : 0.5 + 2 * random.nextDouble();
        for (int k = 0; k < count; k++) {
            double angle = 2 * Math.PI * (k + 0.4 * random.nextDouble()) / count;
            double radius = 10 + 5 * random.nextDouble();
            before[2 * k] = Math.rint(100 * radius * Math.cos(angle)) / 100;
            before[2 * k + 1] = Math.rint(100 * radius * Math.sin(angle)) / 100;
            after[2 * k] = before[2 * k] * stretch + 7;
            after[2 * k + 1] = before[2 * k + 1];
        }
        List<Vec2> relisted = new ArrayList<>(ring(after));
        Collections.rotate(relisted, random.nextInt(count));
        if (random.nextBoolean()) {
            Collections.reverse(relisted);
        }
        Version first = Version.of(prism(before));
        Version second = first.set(extruded(List.of(relisted)));
        for (int k = 0; k < 2 * count; k += 2) {
            int next = (k + 2) % (2 * count);
            double y = (before[k + 1] + before[next + 1]) / 2;
            assertEquals(first.at((before[k] + before[next]) / 2, y, 5), second.at((after[k] + after[next]) / 2, y, 5));
        }
    }

    @Test
    void anInsertedCornerOrRingLeavesTheOtherWalls() {
        Version first = Version.of(prism(RECTANGLE));
        Version second = first.set(
                extruded(List.of(ring(5, 5, 10, 5, 10, 10, 5, 10), ring(0, 25, 34, 25, 40, 19, 40, 0, 0, 0))));
        assertEquals(first.at(15, 0, 5), second.at(15, 0, 5));
        assertEquals(first.at(30, 10, 5), second.at(40, 10, 5));
        assertEquals(first.at(15, 20, 5), second.at(15, 25, 5));
        assertEquals(first.at(0, 10, 5), second.at(0, 10, 5));
        assertFalse(first.has(second.at(37, 22, 5)));
    }

    @Test
    void aWallThatIsSplitIsGoneUntilItComesBack() {
        Version first = Version.of(prism(RECTANGLE));
        String front = first.at(15, 0, 5);
        for (Shape split : List.of(
                prism(0, 0, 24, -3, 30, 0, 30, 20, 0, 20),
                prism(0, 0, 10, 0, 10, -2, 20, -2, 20, 0, 30, 0, 30, 20, 0, 20),
                extruded(List.of(ring(0, 0, 15, -3, 30, 0, 30, 20, 0, 20), ring(5, 1, 25, 1, 25, 3, 5, 3))))) {
            assertFalse(first.set(split).has(front));
            assertEquals(front, first.set(split).set(prism(RECTANGLE)).at(15, 0, 5));
        }
    }

    @Test
    void aBoxMayBecomeAnExtrusionAlongAnyAxis() {
        Version box = Version.of(box(30, 20, 10));
        Shape sideways = new Shape.Extrude(
                        new Profile.Rings(List.of(ring(0, 0, 30, 0, 30, 10, 0, 10))),
                        BigDecimal.valueOf(20),
                        ring(1, 1).get(0),
                        1)
                .place(new Step.Rotate(Vec3.of(90, 0, 0)), new Step.Translate(Vec3.of(0, 20, 0)));
        for (Version same : List.of(box.set(prism(RECTANGLE)), box.set(sideways))) {
            assertEquals(
                    List.of("front", "right", "top"), List.of(same.at(15, 0, 5), same.at(30, 9, 5), same.at(9, 9, 10)));
        }
    }

    @Test
    void sidesFollowTheirPrimitiveWhenItIsTurned() {
        Version first = Version.of(prism(0, 0, 10, 0, 10, 10, 0, 10));
        Shape turned = prism(10, 10, 10, 0, 0, 0, 0, 10).place(new Step.Rotate(Vec3.of(0, 0, 90)));
        assertEquals(first.at(5, 0, 5), first.set(turned).at(0, 5, 5));
    }

    @Test
    void aLathedWallMayLeanAndACylinderMayBecomeOne() {
        Version first = Version.of(rod(10, 0));
        Version second = first.set(lathed(0, 8, 12, 8, 14, 0, 0, 0));
        assertEquals(
                List.of("wall", "top", "bottom"), List.of(second.at(13, 0, 4), second.at(1, 1, 8), second.at(1, 1, 0)));
    }

    @Test
    void operandsKeepTheirNamesInAnyOrder() {
        Version first = Version.of(union(rod(2, 10), rod(3, 20), rod(2, 30)));
        for (Shape next : List.of(
                union(rod(2, 30), rod(2, 10), rod(3, 20)),
                union(rod(4, 30), rod(1, 20), rod(3, 10)),
                union(rod(1, 50), union(rod(2.5, 29), rod(2.5, 11)), rod(3.5, 21)))) {
            for (int x = 10; x <= 30; x += 10) {
                assertEquals(first.at(x, 5, 5), first.set(next).at(x, 5, 5));
            }
        }
    }

    @Test
    void anOperandThatIsGoneLeavesItsNameToNoOther() {
        Version first = Version.of(union(rod(2, 10), rod(2, 20)));
        Version second = first.set(union(rod(2, 20)));
        Version third = second.set(union(rod(2, 40), rod(2, 20)));
        assertNotEquals(first.at(12, 0, 5), third.at(42, 0, 5));
        assertEquals(
                first.at(12, 0, 5),
                third.set(union(rod(2, 40), rod(2, 20), rod(2, 10))).at(12, 0, 5));
    }

    @Test
    void aShapeKeepsItsNamesInsideABooleanOrAPattern() {
        Version first = Version.of(box(30, 20, 10));
        assertEquals(
                "top",
                first.set(new Shape.Combined(Combiner.DIFFERENCE, List.of(box(30, 20, 10), rod(2, 5))))
                        .at(20, 9, 10));
        Version row = Version.of(union(rod(1, 0), rod(1, 8), rod(1, 16)));
        assertEquals(
                row.at(17, 0, 5),
                row.set(union(rod(1, 0), rod(1, 16), rod(1, 32))).at(33, 0, 5));
    }

    @Test
    void ringsThatChangePlacesInTheListKeepTheirNames() {
        Version frame = Version.of(extruded(List.of(ring(RECTANGLE), ring(1, 1, 29, 1, 29, 19, 1, 19))));
        Version wider =
                frame.set(extruded(List.of(ring(3, 3, 41, 3, 41, 21, 3, 21), ring(2, 2, 42, 2, 42, 22, 2, 22))));
        assertEquals(List.of(frame.at(15, 0, 5), frame.at(15, 1, 5)), List.of(wider.at(15, 2, 5), wider.at(15, 3, 5)));
    }

    @Test
    void aChangeOfSizeStoresNothing() {
        assertEquals(
                SideKeys.NONE, Version.of(box(1, 2, 3)).set(box(4, 5, 6)).named.keys());
        assertEquals(
                SideKeys.NONE,
                Version.of(prism(RECTANGLE))
                        .set(prism(0, 0, 9, 0, 8, 20, 0, 20))
                        .named
                        .keys());
    }
}
