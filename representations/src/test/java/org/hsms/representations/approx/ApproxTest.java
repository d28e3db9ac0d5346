package org.hsms.representations.approx;

import static java.util.Objects.requireNonNull;
import static org.hsms.representations.faceting.SampleShapes.bulgingPatch;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.patch;
import static org.hsms.representations.faceting.SampleShapes.points;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Vec3;
import org.hsms.representations.faceting.PatchFacets;
import org.junit.jupiter.api.Test;

class ApproxTest {
    private static final Bounds UNIT = new Bounds(0, 0, 0, 1, 1, 1);

    @Property(seed = "1")
    void quadratureIsExactToItsDegree(@ForAll @IntRange(max = 25) int degree) {
        double[] sum = {0};
        GaussLegendre.exactTo(degree).overCube((u, v, w, weight) -> sum[0] += weight * Math.pow(u * v * w, degree));
        assertEquals(1, sum[0] * Math.pow(degree + 1, 3), 1e-12);
    }

    @Test
    void theHalvesOfAPolytopeAddUpToIt() {
        Polynomial density = new Polynomial(List.of(new Monomial(num(12), 1, 2, 0)));
        for (V3 through : points(UNIT, 30)) {
            V3 normal = through.minus(new V3(0.4, 0.5, 0.6)).unit();
            ApproxPlane plane = new ApproxPlane(normal, normal.dot(through));
            Polytope.Halves halves = Polytope.of(UNIT).split(plane, 1e-12, null);
            Polytope below = requireNonNull(halves.below());
            Polytope above = requireNonNull(halves.above());
            assertEquals(1, below.volume() + above.volume(), 1e-12);
            assertEquals(plane.offset(), above.least(normal), 1e-12);
            assertTrue(below.holds(below.middle()) && !above.holds(below.middle()));
            MomentSums sums = new MomentSums(density, UNIT, false);
            sums.addPolytope(below, false);
            sums.addPolytope(above, false);
            assertEquals(2, sums.total(0), sums.error());
        }
    }

    @Test
    void aPolytopesNearestPointIsOnAWallAnEdgeOrACorner() {
        assertEquals(2, Polytope.of(UNIT).distance(new V3(0.5, 0.5, 3)), 1e-15);
        assertEquals(5, Polytope.of(UNIT).distance(new V3(0.5, 4, 5)), 1e-15);
        assertEquals(3, Polytope.of(UNIT).distance(new V3(-1, -2, -2)), 1e-15);
    }

    @Test
    void aCellInDoubtCountsHalf() {
        MomentSums sums = new MomentSums(Polynomial.ONE, UNIT, true);
        sums.addBox(UNIT, true);
        assertEquals(0.5, sums.total(0), 1e-15);
        assertEquals(0.5 / 12, sums.total(4), 1e-15);
        assertEquals(0.5, sums.error(), 1e-12);
    }

    @Test
    void invertingAPatchFindsItsParameters() {
        Bezier patch = PatchFacets.bezier(bulgingPatch());
        for (V3 parameters : points(UNIT, 30)) {
            V3 at = patch.jet(parameters).at();
            assertFalse(patch.excludes(at, 1e-12));
            assertEquals(0, patch.invert(at, 1e-12).orElseThrow().distance(parameters), 1e-10);
        }
        assertTrue(patch.invertThoroughly(new V3(1.5, 1.5, 3.6), 1e-12).isEmpty());
        assertEquals(-29.25, patch.reversed().volume(), 1e-12);
    }

    @Test
    void tricubicControlsReproduceACubicAndAStraightPatch() {
        ToDoubleFunction<V3> cubic = at -> at.x() * at.x() * at.x() * at.y() - 2 * at.z() * at.z();
        double[] controls = Bezier.through(cubic);
        Bezier straight = Bezier.of(new Bounds(1, 2, 3, 2, 4, 6));
        Bezier raised = new Bezier(straight.tricubic());
        for (V3 at : points(UNIT, 10)) {
            assertEquals(cubic.applyAsDouble(at), Bezier.valueAt(controls, at), 1e-13);
            assertEquals(0, raised.jet(at).at().distance(straight.jet(at).at()), 1e-13);
        }
    }

    /** With its second control past 4, x runs backward near u = 2/3. */
    @Test
    void aFoldIsFoundHoweverNarrow() {
        DoubleFunction<Bezier> withSecond =
                x -> PatchFacets.bezier(patch(at -> new V3(at.x() == 1 ? x : at.x(), at.y(), at.z())));
        assertTrue(JacobianSign.find(withSecond.apply(3.99)).isEmpty());
        assertTrue(JacobianSign.find(withSecond.apply(4.01)).isPresent());
    }

    @Test
    void aRootIsFoundOnlyWithinReach() {
        ImplicitSurface sphere = at -> at.length() - 5;
        assertEquals(0.5, sphere.rootAlong(new V3(3, 3.5, 0), V3.along(1), 1).orElseThrow(), 1e-7);
        assertTrue(sphere.rootAlong(new V3(3, 3.5, 0), V3.along(1), 0.25).isEmpty());
    }

    @Test
    void aRaysPointsStayExactlyOnItsLine() {
        Point start = Point.of(Vec3.of(0.1, 0.2, 0.3));
        Point through = Point.of(Vec3.of(0.7, 0.11, 0.13));
        ExactRay ray = new ExactRay(start, through);
        assertTrue(Point.collinear(start, through, ray.pointAt(Math.PI)));
        assertEquals(Math.PI, V3.of(Point.of(ray.pointAt(Math.PI).exact())).distance(ray.from()), 1e-14);
        assertNull(ray.within(new V3(-2, 0, 0).around(1), 0));
    }
}
