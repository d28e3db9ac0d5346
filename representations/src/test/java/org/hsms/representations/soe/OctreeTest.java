package org.hsms.representations.soe;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.ball;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.difference;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.points;
import static org.hsms.representations.faceting.SampleShapes.solids;
import static org.hsms.representations.faceting.SampleShapes.term;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.query.Classifier;
import org.hsms.representations.csg.tree.Term;
import org.junit.jupiter.api.Test;

class OctreeTest {
    private static final Lattice LATTICE = Lattice.around(new Bounds(-3, -3, -3, 7, 7, 7), 4);

    private static Octree octree(Shape shape) {
        return Octree.derive(term(shape), LATTICE, BUDGET);
    }

    private static List<Map.Entry<Bounds, Boolean>> cells(Octree octree, long from, long to) {
        List<Map.Entry<Bounds, Boolean>> cells = new ArrayList<>();
        octree.visit(from, to, (cell, isFull) -> cells.add(Map.entry(cell, isFull)));
        return cells;
    }

    private static List<Map.Entry<Bounds, Boolean>> cells(Octree octree) {
        return cells(octree, 0, octree.root().cells());
    }

    @Provide
    Arbitrary<Shape> shapes() {
        return solids();
    }

    @Property(tries = 15, seed = "1")
    void aRefreshedOctreeEqualsAFreshOne(@ForAll("shapes") Shape after) {
        List<Shape> parts = ((Shape.Combined) after).of();
        Octree refreshed = octree(parts.get(0))
                .refreshed(term(after), List.of(term(parts.get(1)).bounds()), BUDGET);
        assertEquals(cells(octree(after)), cells(refreshed));
    }

    @Test
    void manyDirtyBoxesAreRefreshedTogether() {
        List<Shape> dents = points(new Bounds(0, 0, 0, 4, 4, 4), 20).stream()
                .map(at -> moved(ball(0.4), at.x(), at.y(), at.z()))
                .toList();
        Shape after = difference(box(4, 4, 4), new Shape.Combined(Combiner.UNION, dents));
        List<Bounds> dirty = dents.stream().map(dent -> term(dent).bounds()).toList();
        assertEquals(cells(octree(after)), cells(octree(box(4, 4, 4)).refreshed(term(after), dirty, BUDGET)));
    }

    @Property(tries = 15, seed = "2")
    void fullAndEmptyCellsAgreeWithClassification(@ForAll("shapes") Shape shape) {
        Term term = term(shape);
        Octree octree = octree(shape);
        for (V3 at : points(term.bounds().grown(1), 200)) {
            int side = Classifier.side(term, at.toPoint());
            assertNotEquals(-side, octree.side(at.toPoint()), at.toString());
            assertNotEquals(-side, octree.side(at.around(0.3)), at.toString());
        }
    }

    @Test
    void aBoxIsFullOrEmptyOnlyIfAllItsCellsAre() {
        Octree octree = octree(ball(3));
        assertEquals(1, octree.side(V3.ZERO.around(1)));
        assertEquals(-1, octree.side(new V3(5, 5, 5).around(1)));
        assertEquals(-1, octree.side(new V3(500, 0, 0).around(1)));
        assertEquals(0, octree.side(new V3(3, 0, 0).around(1)));
        assertEquals(0, octree.side(V3.ZERO.around(500)));
        assertEquals(-1, octree.side(Point.of(-500, 0, 0)));
    }

    @Test
    void theVolumeBracketsTheTrueOneMoreTightlyWithDepth() {
        Term ball = term(ball(3));
        double before = Double.POSITIVE_INFINITY;
        for (int depth = 2; depth <= 4; depth++) {
            Octree octree = Octree.derive(ball, Lattice.around(ball.bounds(), depth), BUDGET);
            for (boolean withMoments : List.of(false, true)) {
                MomentSums sums = octree.integrate(new MomentSums(Polynomial.ONE, ball.bounds(), withMoments), BUDGET);
                assertEquals(36 * Math.PI, sums.total(0), sums.error());
                assertEquals(octree.doubt(), sums.error(), 1e-9);
            }
            assertTrue(octree.doubt() < 0.7 * before);
            before = octree.doubt();
        }
    }

    @Test
    void cellsAreListedInPages() {
        Octree octree = octree(ball(2));
        assertEquals(octree.root().cells(), cells(octree).size());
        assertEquals(cells(octree).subList(17, 90), cells(octree, 17, 90));
    }

    @Test
    void aLatticeHoldsItsBoundsAndOutlastsASmallChange() {
        Bounds bounds = new Bounds(-7, 1, 100, 3, 2, 105);
        assertTrue(Lattice.around(bounds, 5).root().holds(bounds));
        assertEquals(Lattice.around(bounds, 5), Lattice.around(bounds.grown(0.1), 5));
        assertEquals(0.25, Lattice.around(bounds, 5).cellSize());
    }
}
