package org.hsms.representations.brep.patch;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.body;
import static org.hsms.representations.fixtures.Bodies.box;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Topology;
import org.hsms.core.model.Vec3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.brep.store.Picking;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.fixtures.FlushShapes;
import org.junit.jupiter.api.Test;

class PatchLawsTest {
    private static final int EDITS = 6;

    /** A stored B-rep that is edited locally, beside the body that the same Booleans give afresh. */
    private static final class Edited {
        final Brep brep = new Brep();
        final List<EulerOp> applied = new ArrayList<>();
        final OperatorLog log = new OperatorLog(brep, applied);
        Body fresh = Body.EMPTY;

        void edit(Body tool, boolean adds) {
            UnaryOperator<Body> change =
                    body -> adds ? Booleans.union(body, tool, UNLIMITED) : Booleans.difference(body, tool, UNLIMITED);
            Splits splits = new Splits(log, UNLIMITED);
            Patch patch = Patch.open(log, tool.bounds(), splits, UNLIMITED);
            patch.close(change.apply(patch.before()));
            splits.restore();
            fresh = change.apply(fresh);
        }

        void editAtRandom(Random random) {
            edit(body(new FlushShapes(random).primitive()), brep.isEmpty() || random.nextBoolean());
        }

        Boundary checked() {
            Boundary stored = brep.snapshot().boundary();
            assertEquals(Optional.empty(), Validator.defect(stored, UNLIMITED));
            assertEquals(digest(Sewing.sew(fresh, UNLIMITED)), digest(stored));
            return stored;
        }

        /** Draws a diagonal on the top face, and puts a vertex on one of its edges. */
        void splitTopOfBox() {
            FaceView top = Picking.face(brep.snapshot(), new Pick.Near(Vec3.of(2, 2, 9)), "");
            LoopView loop = top.loops().get(0);
            IntFunction<EulerOp.Corner> corner =
                    k -> new EulerOp.Corner(loop.vertex(k).id(), loop.half(k));
            log.run(new EulerOp.SplitFace(true, brep.newEdgeId(), corner.apply(0), corner.apply(2), brep.newFaceId()));
            Point onEdge = Point.centroid(List.of(
                    loop.points().get(0), loop.points().get(0), loop.points().get(1)));
            log.run(new EulerOp.SplitEdge(
                    true, loop.half(0), brep.newEdgeId(), brep.newVertexId(), onEdge.canonical()));
        }
    }

    /** Each half-edge that misses a box, with its id and the ids and places of its ends. */
    private static Map<Integer, List<Object>> halvesOutside(Bounds box, Brep brep) {
        Map<Integer, List<Object>> halves = new TreeMap<>();
        for (int edge : brep.edgeIds()) {
            for (HalfEdge half : List.of(brep.half(edge), brep.half(-edge))) {
                if (!half.bounds().meets(box)) {
                    halves.put(
                            half.id(), List.of(half.origin().id(), half.origin().at()));
                }
            }
        }
        return halves;
    }

    private static List<Object> structure(Brep brep) {
        Stream<HalfEdge> halves = Arrays.stream(brep.edgeIds())
                .boxed()
                .flatMap(id -> Stream.of(id, -id))
                .map(brep::half);
        return List.of(
                halvesOutside(Bounds.EMPTY, brep),
                halves.map(half -> List.of(half.next().id(), half.loop().face().id()))
                        .toList(),
                brep.faceCount());
    }

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void aLocalResultIsTheFreshOne(@ForAll long seed) {
        Random random = new Random(seed);
        Edited solid = new Edited();
        for (int k = 0; k < EDITS; k++) {
            solid.editAtRandom(random);
            assertEquals(
                    Sewing.sew(solid.fresh, UNLIMITED).topology(),
                    solid.checked().topology());
        }
    }

    @Property(tries = 30, seed = "2", shrinking = ShrinkingMode.OFF)
    void untouchedEdgesAndVerticesKeepTheirIds(@ForAll long seed) {
        Random random = new Random(seed);
        Edited solid = new Edited();
        solid.edit(body(new FlushShapes(random).primitive()), true);
        for (int k = 0; k < EDITS; k++) {
            Body tool = body(new FlushShapes(random).primitive());
            Map<Integer, List<Object>> before = halvesOutside(tool.bounds(), solid.brep);
            solid.edit(tool, random.nextBoolean());
            Map<Integer, List<Object>> after = halvesOutside(Bounds.EMPTY, solid.brep);
            before.forEach((id, origin) -> assertEquals(origin, after.get(id), "half-edge " + id));
        }
    }

    @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
    void theLogReplaysAndItsInverseRestores(@ForAll long seed) {
        Random random = new Random(seed);
        Edited solid = new Edited();
        Deque<List<Object>> states = new ArrayDeque<>();
        Deque<Integer> lengths = new ArrayDeque<>();
        for (int k = 0; k < EDITS; k++) {
            states.push(structure(solid.brep));
            lengths.push(solid.applied.size());
            solid.editAtRandom(random);
        }
        Brep replayed = new Brep();
        solid.applied.forEach(replayed::apply);
        assertEquals(structure(solid.brep), structure(replayed));
        Brep loaded = new Brep();
        loaded.restore(solid.brep.snapshot(), Placement.IDENTITY);
        assertEquals(structure(solid.brep), structure(loaded));
        for (int length : lengths) {
            while (solid.applied.size() > length) {
                solid.brep.apply(solid.applied.remove(solid.applied.size() - 1).inverse());
            }
            assertEquals(states.pop(), structure(solid.brep));
        }
        assertEquals(0, solid.brep.operatorSum());
    }

    @Property(tries = 30, seed = "4", shrinking = ShrinkingMode.OFF)
    void splitsChangeNoPointAndTidyingRemovesThem(@ForAll long seed) {
        Random random = new Random(seed);
        Edited solid = new Edited();
        solid.edit(box(0, 0, 0, 5, 5, 3), true);
        solid.splitTopOfBox();
        for (int k = 0; k < 3; k++) {
            solid.editAtRandom(random);
            solid.checked();
        }
        Tidying.tidy(solid.log, UNLIMITED);
        assertEquals(
                Sewing.sew(solid.fresh, UNLIMITED).topology(), solid.checked().topology());
    }

    @Test
    void aSplitIsDrawnAgainOnWhatIsLeftOfItsFace() {
        Edited solid = new Edited();
        solid.edit(box(0, 0, 0, 5, 5, 3), true);
        solid.splitTopOfBox();
        solid.edit(box(2, 2, 2, 3, 3, 4), false);
        assertEquals(new Topology(17, 27, 12, 0, 1, 0), solid.checked().topology());
    }

    @Test
    void aHoleAmongManyTakesFewOperatorsAndChangesFewFaces() {
        Edited plate = new Edited();
        plate.edit(box(0, 0, 0, 61, 3, 1), true);
        Set<Integer> costs = new HashSet<>();
        for (int x = 1; x < 60; x += 2) {
            Snapshot before = plate.brep.snapshot();
            plate.applied.clear();
            plate.edit(box(x, 1, 0, x + 1, 2, 1), false);
            costs.add(plate.applied.size());
            assertEquals(4 + 2, plate.brep.snapshot().missingFrom(before).size());
        }
        assertTrue(Collections.max(costs) <= 24, costs.toString());
        plate.edit(box(30.25, -1, -1, 30.75, 4, 2), false);
        assertEquals(new Topology(256, 384, 132, 60, 2, 30), plate.checked().topology());
        Patch.clear(plate.log, UNLIMITED);
        assertTrue(plate.brep.isEmpty());
    }
}
