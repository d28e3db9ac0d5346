package org.hsms.core.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Points on a grid of tenths, which doubles cannot hold, and maps that turn, mirror and shift them. */
class GeometryLawsTest {
    private static Vec3 tenths(Random random) {
        return Vec3.of(random.nextInt(-4, 5) / 10.0, random.nextInt(-4, 5) / 10.0, random.nextInt(-4, 5) / 10.0);
    }

    private static Point anyPoint(Random random) {
        return Point.near(tenths(random));
    }

    private static Affine anyMap(Random random) {
        List<Step> steps = List.of(
                new Step.Rotate(Vec3.of(random.nextInt(360), random.nextInt(360), 0)),
                new Step.Scale(Vec3.of(random.nextBoolean() ? 2 : -2, 1, 0.5)),
                new Step.Translate(tenths(random)));
        return Steps.compose(steps, Budget.unlimited());
    }

    private static List<Point> anyTriangle(Random random) {
        return Stream.generate(() -> List.of(anyPoint(random), anyPoint(random), anyPoint(random)))
                .filter(at -> !Point.collinear(at.get(0), at.get(1), at.get(2)))
                .findFirst()
                .orElseThrow();
    }

    private static Plane through(List<Point> at) {
        return Plane.through(at.get(0), at.get(1), at.get(2));
    }

    @Property(tries = 200, seed = "1")
    void aMapAndItsInverseCancelExactly(@ForAll long seed) {
        Random random = new Random(seed);
        Affine map = anyMap(random);
        Point point = anyPoint(random);
        assertTrue(map.then(map.inverse()).isIdentity());
        assertEquals(0, Point.compare(point, new Mapping(map.inverse()).apply(new Mapping(map).apply(point))));
        assertEquals(Placement.IDENTITY, Moves.rounded(map.inverse().then(map)));
        assertTrue(map.stretch() >= 2 - 1e-12);
    }

    @Property(tries = 200, seed = "2")
    void aMapKeepsSidesAndAMirrorReversesTurns(@ForAll long seed) {
        Random random = new Random(seed);
        Affine map = anyMap(random);
        Mapping mapping = new Mapping(map);
        List<Point> triangle = anyTriangle(random);
        Plane image = mapping.apply(through(triangle));
        Point point = anyPoint(random);
        assertEquals(through(triangle).side(point), image.side(mapping.apply(point)));
        List<Point> mapped = triangle.stream().map(mapping.remembering()).toList();
        assertEquals(map.handedness(), image.turn(mapped.get(0), mapped.get(1), mapped.get(2)));
        assertEquals(map.handedness(), image.coincidence(through(mapped)));
        assertEquals(0, image.side(Point.centroid(mapped)));
    }

    @Property(tries = 200, seed = "3")
    void aPlaneIsTheSameHoweverItWasMade(@ForAll long seed) {
        List<Point> at = anyTriangle(new Random(seed));
        Plane plane = through(at);
        Plane other = Plane.of(plane.exact()).flipped().sharpened();
        assertEquals(-1, plane.coincidence(other));
        assertEquals(-plane.perturbationSign(), other.perturbationSign());
        assertEquals(plane.perturbationSign(), Direction.normalOf(plane).perturbationSign());
        assertFalse(plane.fingerprint().minus(other.fingerprint()).excludesZero());
        Plane wall = plane.wallAlong(at.get(0), at.get(1));
        assertTrue(wall.contains(at.get(0), at.get(1)) && wall.side(at.get(2)) != 0);
    }

    @Property(tries = 300, seed = "4")
    void aBoxIsOnASideOfAPlaneAsItsCornersAre(@ForAll long seed) {
        Random random = new Random(seed);
        Plane plane = through(anyTriangle(random));
        double[] box = random.ints(6, -2, 2).mapToDouble(k -> k / 4.0).toArray();
        IntStream.range(0, 3).forEach(axis -> box[3 + axis] = box[axis] + 0.25);
        List<Integer> sides = IntStream.range(0, 8)
                .mapToObj(k -> plane.side(Point.of(box[3 * (k & 1)], box[1 + 3 * (k >> 1 & 1)], box[2 + 3 * (k >> 2)])))
                .toList();
        int expected = !sides.contains(-1) ? 1 : !sides.contains(1) ? -1 : 0;
        assertEquals(expected, plane.side(new Bounds(box[0], box[1], box[2], box[3], box[4], box[5])));
        assertTrue(plane.mayCross(box, 0) || (expected != 0 && !sides.contains(0)));
    }

    @Property(tries = 200, seed = "5")
    void theOrderOfSpaceFollowsDirectionsAndShifts(@ForAll long seed) {
        Random random = new Random(seed);
        Point a = anyPoint(random);
        Point b = anyPoint(random);
        Point shift = anyPoint(random);
        assertEquals(Point.compare(a, b), Direction.between(a, b).negate().perturbationSign());
        assertEquals(Point.compare(a, b), Point.compare(a.plus(shift), b.plus(shift)));
        assertEquals(
                Point.compareOn(1, b, a),
                Direction.between(a, b).dot(Direction.along(2).cross(Direction.along(0))));
        assertEquals(
                a.canonical(),
                new Mapping(Affine.shift(shift.exact())).apply(a).minus(shift).canonical());
        assertTrue(Bounds.around(a, b).mayHold(Point.centroid(List.of(a, a, b))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 253, 254, 255, 600})
    void aPackedPointKeepsNumbersOfAnyLength(int bytes) {
        BigInteger large = BigInteger.ONE.shiftLeft(8 * bytes);
        ExactPoint at = new ExactPoint(large.negate(), BigInteger.ZERO, BigInteger.ONE, large.add(BigInteger.ONE));
        assertEquals(at, Point.packed(at).exact().toPoint());
        assertEquals(0, Point.compare(Point.of(at), Point.packed(at)));
    }

    @Test
    void aDistanceIsAsSharpForATinyOne() {
        Plane slanted = Plane.through(Point.of(0, 0, 0), Point.of(1, 0, 0), Point.of(0, 4, 3));
        assertEquals(0.8e-200, slanted.distance(Point.of(7, 0, 1e-200)), 1e-214);
    }

    @Test
    void boxesAreClosedAndTheEmptyOneIsNeutral() {
        Bounds box = new Bounds(0, 0, 0, 1, 4, 2);
        assertEquals(box, box.union(Bounds.EMPTY));
        assertEquals(box, Bounds.of(box.span().orElseThrow()));
        assertEquals(box, box.half(1, 0).union(box.half(1, 1)));
        assertEquals(new Bounds(0, 2, 0, 1, 2, 2), box.half(1, 0).intersection(box.half(1, 1)));
        assertEquals(Bounds.EMPTY, box.intersection(box.with(2, 3, 4)));
        assertTrue(box.upward().meets(box.with(2, 3, 4)) && box.grown(1).holds(box) && !box.holds(box.grown(1)));
        assertEquals(List.of(28.0, 4.0, 1), List.of(box.area(), box.reach(), box.longestAxis()));
    }

    @Test
    void thePlainestNumberOfARangeHasFewestDigits() {
        assertEquals(0.3, Interval.around(0.1 + 0.2, 1e-9).plainest());
        assertEquals(0, Interval.around(1e-12, 1e-9).plainest());
    }
}
