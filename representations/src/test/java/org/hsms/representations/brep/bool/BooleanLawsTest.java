package org.hsms.representations.brep.bool;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.body;
import static org.hsms.representations.fixtures.Bodies.box;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.hsms.representations.fixtures.Shapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BooleanLawsTest {
    private static final int TRIES = 60;

    @Property(tries = TRIES, seed = "1", shrinking = ShrinkingMode.OFF)
    void volumesAddUp(@ForAll long seed, @ForAll boolean turned) {
        FlushShapes shapes = new FlushShapes(seed);
        Shape a = turned ? shapes.tree(2).place(FlushShapes.ASKEW) : shapes.tree(2);
        Shape b = turned ? shapes.tree(2).place(FlushShapes.ASKEW) : shapes.tree(2);
        double both = volume(valid(combine(Combiner.INTERSECTION, a, b)));
        assertEquals(volume(valid(a)) + volume(valid(b)), volume(valid(combine(Combiner.UNION, a, b))) + both, 1e-11);
        assertEquals(volume(valid(a)), volume(valid(combine(Combiner.DIFFERENCE, a, b))) + both, 1e-11);
    }

    @Property(tries = TRIES, seed = "2", shrinking = ShrinkingMode.OFF)
    void thePointsAloneDecideTheBoundary(@ForAll long seed) {
        FlushShapes shapes = new FlushShapes(seed);
        Shape a = shapes.tree(2);
        Shape b = shapes.tree(1);
        Boundary whole = valid(a);
        Boundary rejoined = valid(
                combine(Combiner.UNION, combine(Combiner.INTERSECTION, b, a), combine(Combiner.DIFFERENCE, a, b)));
        assertEquals(digest(whole), digest(rejoined));
        assertEquals(whole.topology(), rejoined.topology());
        assertEquals(0, valid(combine(Combiner.DIFFERENCE, a, a)).faceCount());
    }

    @Property(tries = TRIES, seed = "3", shrinking = ShrinkingMode.OFF)
    void turningTheOperandsTurnsTheResult(@ForAll long seed) {
        FlushShapes shapes = new FlushShapes(seed);
        Shape a = shapes.tree(2);
        Shape b = shapes.tree(1);
        Boundary turned = valid(combine(Combiner.DIFFERENCE, a.place(FlushShapes.ASKEW), b.place(FlushShapes.ASKEW)));
        assertEquals(valid(combine(Combiner.DIFFERENCE, a, b)).topology(), turned.topology());
        assertEquals(digest(valid(combine(Combiner.DIFFERENCE, a, b).place(FlushShapes.ASKEW))), digest(turned));
    }

    @Property(tries = TRIES, seed = "4", shrinking = ShrinkingMode.OFF)
    void aHullHoldsItsOperands(@ForAll long seed) {
        Shape parts = new FlushShapes(seed).tree(1);
        assertEquals(
                0,
                valid(combine(Combiner.DIFFERENCE, parts, combine(Combiner.HULL, parts)))
                        .faceCount());
    }

    @Property(tries = TRIES, seed = "5", shrinking = ShrinkingMode.OFF)
    void twoSidesOfAPlaneMakeTheWhole(@ForAll long seed) {
        FlushShapes shapes = new FlushShapes(seed);
        Shape a = shapes.tree(1);
        Random random = shapes.random();
        Shape half =
                new Shape.Halfspace(Vec3.of(1, random.nextInt(3) - 1, random.nextInt(2)), Shapes.mm(random.nextInt(5)));
        assertEquals(
                digest(valid(a)),
                digest(valid(combine(
                        Combiner.UNION,
                        combine(Combiner.INTERSECTION, half, a),
                        combine(Combiner.DIFFERENCE, a, half)))));
    }

    @Property(tries = TRIES, seed = "6", shrinking = ShrinkingMode.OFF)
    void aPointIsInTheResultAsItIsInTheOperands(@ForAll long seed) {
        Random random = new Random(seed);
        Body a = body(new FlushShapes(random).tree(1));
        Body b = body(new FlushShapes(random).tree(1));
        Body rest = Booleans.difference(a, b, UNLIMITED);
        Locator locator = new Locator(rest, new Bounds(-1, -1, -1, 6, 6, 6));
        for (int k = 0; k < 30; k++) {
            Point at = Point.of(random.nextDouble(5), random.nextDouble(5), random.nextDouble(5));
            boolean isInside = Locator.side(a, at) > 0 && Locator.side(b, at) < 0;
            assertEquals(isInside ? 1 : 0, locator.winding(at, 1));
        }
        rest.points().forEach(vertex -> assertEquals(0, Locator.side(rest, vertex)));
    }

    @Test
    void aTieIsReportedAsNotGeneric() {
        Body cube = box(0, 0, 0, 2, 2, 2);
        assertEquals(Optional.empty(), Booleans.intersectionIfGeneric(cube, box(1, 1, 0, 3, 3, 3), UNLIMITED));
        Body corner = Booleans.intersectionIfGeneric(cube, box(1, 0.5, 1.5, 3, 3, 3), UNLIMITED)
                .orElseThrow();
        assertEquals(0.75, volume(valid(corner)));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 1", "1, 1", "1.5, 2", "3, 2", "4, 0"})
    void aSectionHoldsWhatIsJustAboveOrBelowItsPlane(double z, int loops) {
        Body cup = Booleans.difference(box(0, 0, 0, 3, 3, 3), box(1, 1, 1, 2, 2, 3), UNLIMITED);
        List<List<Point>> section = CrossSection.of(cup, Plane.across(2, Point.of(0, 0, z)), UNLIMITED);
        assertEquals(
                Collections.nCopies(loops, 4), section.stream().map(List::size).toList());
    }
}
