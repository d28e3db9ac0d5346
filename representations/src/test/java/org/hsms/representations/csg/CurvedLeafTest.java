package org.hsms.representations.csg;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.csg.query.BranchAndBound;
import org.hsms.representations.csg.query.Classifier;
import org.hsms.representations.csg.query.RayCast;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.BentSides;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.RoundShapes;
import org.hsms.representations.fixtures.Shapes;
import org.hsms.representations.fixtures.TrueSolids;
import org.hsms.representations.skin.Sweeps;
import org.junit.jupiter.api.Test;

/** Stored bodies with true sides answer as the same solids do when they are written as primitives. */
class CurvedLeafTest {
    private static final Budget BUDGET = Budget.unlimited();

    /** Arcs that run on tangentially, both convex and concave, with sharp corners of both kinds, and a hole. */
    private static final String OUTLINE = """
            [[[0,0],{'at':[8,0],'round':2},[8,3],{'at':[4,3],'round':1},[4,6],{'via':[2,7]},[1,6],[1,4],[0,4]],
             [[2,1],{'via':[3,2]},[2,3],{'via':[1.5,2]}]]""";

    /** The prism of the outline, as a stored sweep. */
    private static final Shape STORED = Sweeps.of(
            (GeneratedShape.Sweep) Bodies.shape("{'type':'sweep','path':[[0,0,0],[0,0,3]],'profile':" + OUTLINE + "}"),
            TrueSolids.FACETING,
            "",
            BUDGET);

    private static final Shape PRISM = Bodies.shape("{'type':'extrude','h':3,'profile':" + OUTLINE + "}");

    /** A box with all its edges rounded: planes, cylinders and spheres that only touch. */
    private static final Shape ROUNDED = CurvedBody.of(
            BentSides.of(
                    Bodies.shape("{'type':'minkowski','of':[{'type':'box','size':[4,4,4],'center':true},"
                            + "{'type':'sphere','r':1}]}"),
                    TrueSolids.FACETING,
                    BUDGET),
            BUDGET);

    private static double roundedField(V3 point) {
        return point.distance(point.clampedTo(V3.ZERO.around(2))) - 1;
    }

    /** Points within a few deviations of the facets, half of them beside a corner. */
    private static List<V3> nearFacets(Shape shape, Random random, int count) {
        List<Face> faces =
                Evaluator.evaluate(shape, TrueSolids.FACETING, BUDGET).faces();
        return Stream.generate(() -> {
                    Edges edges = faces.get(random.nextInt(faces.size())).edges();
                    int edge = random.nextInt(edges.size());
                    V3 step = new V3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
                    return V3.of(edges.from(edge))
                            .toward(V3.of(edges.to(edge)), Math.max(0, random.nextDouble(-1, 1)))
                            .plus(step.times(Math.pow(10, random.nextDouble(-5, -1))));
                })
                .limit(count)
                .toList();
    }

    @Property(tries = 4, seed = "1", shrinking = ShrinkingMode.OFF)
    void pointsAndBoxesGetTheirTrueVerdicts(@ForAll long seed) {
        Random random = new Random(seed);
        Step[] steps = {
            new Step.Scale(Vec3.of(random.nextBoolean() ? 1 : -1, random.nextBoolean() ? 1 : 1.5, 1)),
            Shapes.turn(random.nextInt(90), random.nextInt(90), 0)
        };
        Term stored = TrueSolids.term(STORED.place(steps));
        Term truth = TrueSolids.term(PRISM.place(steps));
        for (V3 point : nearFacets(STORED.place(steps), random, 800)) {
            int side = Classifier.side(truth, point.toPoint());
            assertEquals(side, Classifier.side(stored, point.toPoint()), point.toString());
            V3 half = new V3(random.nextDouble(0.05), random.nextDouble(0.05), random.nextDouble(0.05));
            assertNotEquals(
                    -side,
                    stored.prune(point.plus(half).around(half.times(1.01))).verdict());
        }
    }

    /** A slanted facet's shadow may meet a box that the facet is far from, though its plane is not. */
    @Property(tries = 6, seed = "1", shrinking = ShrinkingMode.OFF)
    void aFaceDoesNotReachPastItsRim(@ForAll long seed) {
        Random random = new Random(seed);
        Step turn = Shapes.turn(random.nextInt(90), random.nextInt(90), random.nextInt(90));
        Term stored = TrueSolids.term(STORED.place(turn));
        Term truth = TrueSolids.term(PRISM.place(turn));
        for (V3 near : nearFacets(STORED.place(turn), random, 600)) {
            V3 point = near.plus(new V3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
            V3 half = new V3(random.nextDouble(2), random.nextDouble(2), random.nextDouble(2));
            Term pruned = stored.prune(point.around(half));
            for (int corner = 0; corner < 8; corner++) {
                Point within =
                        V3.cornerOf(point.around(half.times(0.9)), corner).toPoint();
                assertEquals(Classifier.side(truth, within), Classifier.side(pruned, within), within.toString());
            }
        }
    }

    @Test
    void tangentSurfacesTakeOverFromEachOtherWhereTheyTouch() {
        Term term = TrueSolids.term(ROUNDED);
        for (V3 point : nearFacets(ROUNDED, new Random(2), 4000)) {
            assertEquals(-Math.signum(roundedField(point)), Classifier.side(term, point.toPoint()), point.toString());
        }
        TrueSolids.assertVolume(64 + 96 + 12 * Math.PI + 4 * Math.PI / 3, ROUNDED);
    }

    @Test
    void raysAndDistancesReachTheTrueSurface() {
        Term term = TrueSolids.term(ROUNDED);
        RoundShapes random = new RoundShapes(3);
        for (int i = 0; i < 300; i++) {
            ExactRay ray =
                    new ExactRay(random.point(6).toPoint(), random.point(2.5).toPoint());
            RayCast.Outcome outcome = RayCast.of(term, term.bounds(), ray);
            assertEquals(0, roundedField(ray.at(requireNonNull(outcome.hit()).distance())), 1e-9);
            assertTrue(outcome.error() < 1e-8);
        }
        V3 point = new V3(3, 3.5, 4);
        Interval range = new BranchAndBound(term, term.bounds(), 1e-6, 100_000, BUDGET).distance(point, 1);
        assertTrue(range.lo() <= roundedField(point)
                && roundedField(point) <= range.hi()
                && range.hi() - range.lo() < 2e-6);
    }

    @Test
    void aFlatSideIsExactForOperandsThatAreFlushWithIt() {
        Term term = TrueSolids.term(
                Shapes.combine(Combiner.UNION, STORED, Shapes.box(8, 8, 1).place(Shapes.at(0, 0, 3))));
        assertEquals(1, Classifier.side(term, Point.of(5, 1, 3)));
        assertEquals(1, term.prune(new V3(5, 1, 3).around(0.25)).verdict());
        assertEquals(0, Classifier.side(term, Point.of(5, 0, 1)));
    }

    @Test
    void onlyCurvedSidesHaveASkinAndNoFinerFacetingShrinksIt() {
        LeafSource.Accuracy accuracy = TrueSolids.accuracy(TrueSolids.term(STORED));
        double curvedArea = 3 * 15;
        assertTrue(accuracy.skin() < 1.5 * curvedArea * TrueSolids.FACETING.tolerance(), "skin " + accuracy.skin());
        assertEquals(0, accuracy.boxes());
        assertFalse(accuracy.mayShrinkBy(1.5));
    }
}
