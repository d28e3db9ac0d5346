package org.hsms.representations.spline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.api.Test;

class SplineTest {
    private static V3 point(Random random) {
        return new V3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    /** Unclamped or clamped, with some knots repeated. */
    private static Knots knots(Random random) {
        int degree = 1 + random.nextInt(5);
        double[] values = new double[2 * degree + 2 + random.nextInt(5)];
        boolean isClamped = random.nextBoolean();
        for (int i = 1; i < values.length; i++) {
            boolean isOuter = i <= degree || i >= values.length - degree;
            boolean repeats = isOuter ? isClamped : degree > 2 && i == degree + 2 && i < values.length - degree - 1;
            values[i] = values[i - 1] + (repeats ? 0 : 0.5 + random.nextDouble());
        }
        return new Knots(degree, values);
    }

    private static NurbsCurve curve(Random random) {
        Knots knots = knots(random);
        return new NurbsCurve(
                knots,
                Stream.generate(() -> point(random)).limit(knots.count()).toList(),
                random.doubles(knots.count(), 0.5, 2).toArray());
    }

    /** A bumpy sheet that does not fold. */
    private static NurbsSurface surface(Random random) {
        Knots u = knots(random);
        Knots v = knots(random);
        List<V3> net = IntStream.range(0, u.count() * v.count())
                .mapToObj(k -> new V3(Math.floorDiv(k, v.count()), k % v.count(), 0)
                        .plus(point(random).times(0.1)))
                .toList();
        return new NurbsSurface(u, v, net, random.doubles(net.size(), 0.8, 1.25).toArray());
    }

    private static double within(Knots knots, Random random) {
        return knots.start() + knots.length() * random.nextDouble();
    }

    private static void assertSlope(V3 slope, DoubleFunction<V3> function, double t) {
        double step = 1e-6;
        V3 difference = function.apply(t + step).minus(function.apply(t - step)).times(0.5 / step);
        assertEquals(0, difference.distance(slope), 1e-6 * (1 + slope.length()));
    }

    @Property(tries = 200, seed = "16")
    void derivativesAgreeWithDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        NurbsCurve curve = curve(random);
        double t = within(curve.knots(), random);
        assertSlope(curve.jet(t).first(), curve::at, t);
        assertSlope(curve.jet(t).second(), s -> curve.jet(s).first(), t);
        NurbsSurface surface = surface(random);
        double u = within(surface.u(), random);
        double v = within(surface.v(), random);
        NurbsSurface.Jet jet = surface.jet(u, v, 2);
        assertSlope(jet.du(), s -> surface.at(s, v), u);
        assertSlope(jet.dv(), surface.curveAtU(u)::at, v);
        assertSlope(jet.duu(), s -> surface.jet(s, v, 1).du(), u);
        assertSlope(jet.duv(), s -> surface.jet(u, s, 1).du(), v);
        assertSlope(jet.dvv(), s -> surface.transposed().jet(s, u, 1).du(), v);
    }

    @Property(tries = 200, seed = "16")
    void aPieceOrAReversedCurveHasTheSamePoints(@ForAll long seed) {
        Random random = new Random(seed);
        NurbsCurve curve = curve(random);
        double[] t = DoubleStream.generate(() -> within(curve.knots(), random))
                .limit(3)
                .sorted()
                .toArray();
        assertEquals(0, curve.between(t[0], t[2]).at(t[1]).distance(curve.at(t[1])), 1e-10);
        assertEquals(0, curve.reversed().at(curve.start() + curve.end() - t[1]).distance(curve.at(t[1])), 1e-10);
    }

    @Property(tries = 300, seed = "16")
    void aPointOfASplineIsFoundAgain(@ForAll long seed) {
        Random random = new Random(seed);
        NurbsCurve curve = curve(random);
        V3 onCurve = curve.at(within(curve.knots(), random));
        assertEquals(0, curve.at(curve.nearest(onCurve)).distance(onCurve), 1e-9);
        NurbsSurface surface = surface(random);
        Uv place = new Uv(within(surface.u(), random), within(surface.v(), random));
        V3 beside = surface.at(place).plus(surface.normal(place.u(), place.v()).times(1e-3));
        assertTrue(surface.at(surface.nearest(beside)).distance(beside) <= 1e-3 + 1e-10);
    }

    @Property(tries = 200, seed = "16")
    void aRevolvedArcIsASphereUpToItsPoles(@ForAll long seed) {
        Random random = new Random(seed);
        NurbsCurve meridian = NurbsCurve.arc(V3.ZERO, V3.along(0), V3.along(2), -Math.PI / 2, Math.PI / 2);
        NurbsSurface sphere = NurbsSurface.revolved(meridian, V3.ZERO, V3.along(2));
        assertTrue(sphere.closedU() && !sphere.closedV());
        V3 way = point(random)
                .plus(V3.along(2).times(Math.pow(10, random.nextInt(9) - 2)))
                .unit();
        Uv found = sphere.nearest(way.times(0.9 + 0.2 * random.nextDouble()));
        assertEquals(0, sphere.at(found).distance(way), 1e-7);
        assertEquals(0, sphere.normal(found.u(), found.v()).distance(way), 1e-6);
    }

    @Test
    void aPieceOfAClosedCurveMayCrossItsSeam() {
        NurbsCurve circle = NurbsCurve.arc(V3.ZERO, V3.along(0), V3.along(1), 0, 2 * Math.PI);
        NurbsCurve piece = circle.between(5, 8);
        for (double t : piece.knots().samples(3, 1)) {
            assertEquals(0, piece.at(t).distance(circle.at(t)), 1e-12);
        }
    }

    @Property(tries = 50, seed = "16")
    void anInterpolantPassesThroughItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        double[] us = IntStream.range(0, 2 + random.nextInt(9))
                .mapToDouble(i -> i + random.nextDouble() / 2)
                .toArray();
        double[] vs = {0, 1, 3, 4, 6};
        List<V3> grid = Stream.generate(() -> point(random))
                .limit((long) us.length * vs.length)
                .toList();
        NurbsSurface surface = Interpolation.surface(grid, us, vs, 1 + random.nextInt(5), 3);
        for (int k = 0; k < grid.size(); k++) {
            assertEquals(0, surface.at(us[k / vs.length], vs[k % vs.length]).distance(grid.get(k)), 1e-9);
        }
    }

    @Test
    void invalidDataIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> new Knots(1, 0, 1, 0, 1));
        assertThrows(IllegalArgumentException.class, () -> new Knots(1, 0, 0, 0, 0));
        Knots knots = new Knots(1, 0, 0, 1, 1);
        assertThrows(IllegalArgumentException.class, () -> new NurbsCurve(knots, List.of(V3.ZERO), null));
        assertThrows(
                IllegalArgumentException.class,
                () -> new NurbsCurve(knots, List.of(V3.ZERO, V3.along(0)), new double[] {1, 0}));
    }
}
