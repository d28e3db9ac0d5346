package org.hsms.core.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;

/** A filter may change the cost of an answer, never the answer. The inputs are as near to degenerate as can be. */
class FilterLawsTest {
    private static Point point(Random random, Mapping mapping) {
        return mapping.apply(Point.of(Vec3.of(
                random.nextInt(4) / 10.0,
                random.nextInt(4) / 10.0,
                random.nextInt(4) / 10.0 + (random.nextInt(9) == 0 ? 1e-15 : 0))));
    }

    private static Mapping anywhere(Random random) {
        double far = Math.pow(10, random.nextInt(10));
        return new Mapping(Steps.compose(
                List.of(
                        new Step.Rotate(Vec3.of(random.nextInt(360), random.nextInt(360), 0)),
                        new Step.Translate(Vec3.of(far, -far, 0.1))),
                Budget.unlimited()));
    }

    @Property(tries = 2000, seed = "1")
    void sideAgreesWithTheExactHeight(@ForAll long seed) {
        Random random = new Random(seed);
        Mapping mapping = anywhere(random);
        Point[] p = Stream.generate(() -> point(random, mapping)).limit(6).toArray(Point[]::new);
        if (!Point.collinear(p[0], p[1], p[2])) {
            Plane plane = Plane.through(p[0], p[1], p[2]);
            int side = plane.side(p[3]);
            assertEquals(plane.exact().dot(p[3].exact()).signum(), side);
            assertEquals(-side, plane.flipped().side(p[3]));
            if (plane.side(p[4]) * plane.side(p[5]) < 0) {
                Point crossing = Point.crossing(p[4], p[5], Line.through(p[4], p[5]), plane);
                Point nearest = Point.of(crossing.exact());
                assertEquals(0, plane.exact().dot(crossing.exact()).signum());
                for (int axis = 0; axis < 3; axis++) {
                    assertTrue(Math.abs(crossing.get(axis) - nearest.get(axis)) <= crossing.error());
                }
            }
        }
    }

    @Property(tries = 2000, seed = "2")
    void incidenceAgreesWithExactValues(@ForAll long seed) {
        Random random = new Random(seed);
        Mapping mapping = anywhere(random);
        Point a = point(random, mapping);
        Point b = point(random, mapping);
        Point c = point(random, mapping);
        int order = Point.compare(a, b);
        boolean collinear = Point.collinear(a, b, c);
        int turn = Point.turn(2, a, b, c);
        Vec4 normal = a.exact().towards(b.exact()).cross(a.exact().towards(c.exact()));
        assertEquals(a.canonical().equals(b.canonical()), order == 0);
        assertEquals(-order, Point.compare(b, a));
        assertEquals(normal.isZeroDirection(), collinear);
        assertEquals(normal.z().signum(), turn);
    }

    @Property(tries = 500, seed = "3")
    void intervalsEncloseExactResults(@ForAll double a, @ForAll double b) {
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        assertEncloses(Interval.of(a).plus(Interval.of(b)), x.add(y));
        assertEncloses(Interval.of(a).minus(Interval.of(b)), x.subtract(y));
        assertEncloses(Interval.of(a).times(Interval.of(b)), x.multiply(y));
    }

    private static void assertEncloses(Interval range, BigDecimal exact) {
        assertTrue(range.lo() == Double.NEGATIVE_INFINITY || new BigDecimal(range.lo()).compareTo(exact) <= 0);
        assertTrue(range.hi() == Double.POSITIVE_INFINITY || new BigDecimal(range.hi()).compareTo(exact) >= 0);
    }

    @Property(tries = 300, seed = "4")
    void gcdAndRoundingAgreeWithTheJdk(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger common = new BigInteger(random.nextInt(200), random).add(BigInteger.ONE);
        BigInteger a =
                new BigInteger(random.nextInt(400), random).multiply(common).negate();
        BigInteger b =
                new BigInteger(random.nextInt(400), random).add(BigInteger.ONE).multiply(common);
        assertEquals(a.gcd(b), Gcd.of(a, b));
        assertEquals(
                Double.parseDouble(new BigDecimal(a)
                        .divide(new BigDecimal(b), new MathContext(400))
                        .toString()),
                Rounding.nearest(a, b),
                0);
    }
}
