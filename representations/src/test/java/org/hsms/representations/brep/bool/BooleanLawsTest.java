package org.hsms.representations.brep.bool;

import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.hsms.representations.fixtures.Shapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.fixtures.Shapes;

class BooleanLawsTest {
    private static final int TRIES = 60;

    private static Boundary valid(Shape shape) {
        Boundary boundary = Shapes.evaluate(shape);
        assertEquals(Optional.empty(), Validator.defect(boundary, Budget.unlimited()));
        return boundary;
    }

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
}
