package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Transaction;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Heap;
import org.hsms.core.run.Supervisor;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.JsonReader;
import org.hsms.representations.faceting.Faceting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Large work is refused before it starts, and stops when it is told to. */
class FairUseTest {
    private static final String CUBE = "{'type': 'box', 'size': [1, 1, 1]}";
    private static final Heap.Gauge EMPTY = new Heap.Gauge() {
        @Override
        public long used() {
            return 0;
        }

        @Override
        public void collect() {}
    };

    private final Model model = new Model(Faceting.DEFAULT_TOLERANCE);
    private final Counter counter = new Counter();

    /** Counts checkpoints, and cancels from one on. */
    private static final class Counter implements Supervisor {
        final AtomicInteger checkpoints = new AtomicInteger();
        final Set<String> stages = ConcurrentHashMap.newKeySet();
        volatile int last = Integer.MAX_VALUE;

        @Override
        public void checkpoint() {
            if (checkpoints.incrementAndGet() > last) {
                throw new CancellationException();
            }
        }

        @Override
        public void onStage(String stage) {
            stages.add(stage);
        }
    }

    private Budget budget(int heapMib) {
        return new Budget(Limits.DEFAULT, counter, new Heap((long) heapMib << 20, EMPTY));
    }

    private static JsonNode json(String text) {
        return JsonReader.parse(text.replace('\'', '"'), Limits.DEFAULT);
    }

    private void edit(Budget budget, String edit) {
        Transaction transaction = new Transaction(model, budget);
        try {
            transaction.apply(List.of(Vocabulary.EDIT.read(json(edit))));
            transaction.commit();
        } catch (RuntimeException refusal) {
            transaction.rollBack();
            throw refusal;
        }
    }

    private void add(Budget budget, String shape) {
        edit(budget, "{'op': 'add', 'solid': 's', 'shape': " + shape + "}");
    }

    private static String pattern(String shape, int count, String step) {
        return "{'type': 'pattern', 'count': " + count + ", 'step': [" + step + "], 'shape': " + shape + "}";
    }

    private static void assertLimit(String words, Executable work) {
        HsmsException refusal = assertThrows(HsmsException.class, work);
        assertEquals(HsmsException.Kind.LIMIT, refusal.kind(), refusal.getMessage());
        assertTrue(refusal.reason().contains(words), refusal.reason());
    }

    @Test
    void aPatternTooLargeForTheHeapIsRefusedBeforeAnythingIsBuilt() {
        assertLimit("HSMS_JAVA_OPTS=-Xmx", () -> add(budget(1024), pattern(CUBE, 100_000, "2, 0, 0")));
        assertEquals(Set.of(), counter.stages);
        add(budget(1024), pattern(CUBE, 100, "2, 0, 0"));
        assertEquals(Set.of("building shapes", "updating faces"), counter.stages);
    }

    @Test
    void aResultFarLargerThanItsOperandsIsRefused() {
        String along = pattern("{'type': 'box', 'size': [120, 1, 2]}", 60, "0, 2, 0");
        String across = pattern(
                "{'type': 'box', 'size': [1, 120, 2], 'place': [{'translate': [0.5, -0.5, 1]}]}", 60, "2, 0, 0");
        add(budget(16), along);
        assertLimit("-Xmx", () -> edit(budget(16), "{'op': 'intersect', 'solid': 's', 'shape': " + across + "}"));
    }

    @Test
    void voxelsThatLieInsideTakeLittleRoom() {
        String cells = IntStream.range(0, 8000)
                .mapToObj(k -> List.of(k % 20, k / 20 % 20, k / 400))
                .toList()
                .toString();
        add(budget(4), "{'type': 'voxels', 'size': 1, 'cells': " + cells + "}");
        assertEquals(6, model.view("s", "", 1).forms().brep().snapshot().faceCount());
    }

    @Test
    void largeQueriesAreRefused() {
        add(budget(16), "{'type': 'sphere', 'r': 1}");
        Query<Double> volume = Query.of("s", new Ask.Volume());
        for (Query<?> query : List.of(
                Query.of("s", new Ask.Tetrahedra(OptionalDouble.of(0.05), 0, 1)),
                volume.withVia(Form.SOE).withDepth(10),
                volume.withVia(Form.BREP).withTolerance(0.001),
                Query.of("s", new Ask.Occupancy(Optional.empty(), List.of(200, 200, 200))))) {
            assertLimit("-Xmx", () -> new ModelQueries(model, 1).asking(query).apply(budget(16)));
        }
    }

    @Test
    void everyForkOfACancelledEditStops() {
        for (int last : new int[] {10, 300, 1000, 3000}) {
            counter.checkpoints.set(0);
            counter.last = last;
            assertThrows(CancellationException.class, () -> add(budget(1024), pattern(CUBE, 500, "2, 0, 0")));
            // Each thread may meet one more checkpoint at each level of forks, and none once the call has ended.
            assertTrue(
                    counter.checkpoints.get() < last + 20 * Runtime.getRuntime().availableProcessors());
        }
    }

    @Test
    void familiesThatDoubleAreCountedAndNotExpanded() {
        Map<String, Object> families = new HashMap<>(Map.of(
                "f0", json("{'parameters': {'n': 1}, 'shape': " + CUBE + "}").value()));
        String part = "{'type': 'part', 'family': 'f%d', 'with': {'n': '%s'}}";
        for (int level = 1; level <= 40; level++) {
            families.put(
                    "f" + level,
                    json("{'parameters': {'n': 1}, 'shape': {'type': 'union', 'of': ["
                                    + part.formatted(level - 1, "2 * n") + ", " + part.formatted(level - 1, "2 * n + 1")
                                    + "]}}")
                            .value());
        }
        Definitions definitions =
                new Definitions(Map.of(), families, new Faceting(Faceting.DEFAULT_TOLERANCE), budget(1024));
        assertLimit(
                "faces", () -> definitions.derive(json(part.formatted(40, "1")).value(), ""));
        assertTrue(counter.checkpoints.get() < 10);
        Shape small = definitions.derive(json(part.formatted(3, "1")).value(), "");
        assertEquals(8 * 6, new Faceting(1).faces(small, Budget.unlimited()));
    }

    @Test
    void aFamilyThatIsTooLargeIsRefusedWhenItIsDefined() {
        edit(budget(1024), "{'op': 'family', 'name': 'f0', 'shape': " + CUBE + "}");
        String family = "{'op': 'family', 'name': 'f%d', 'shape': {'type': 'union', 'of': [%2$s, %2$s]}}";
        for (int level = 1; level <= 18; level++) {
            edit(budget(1024), family.formatted(level, "{'type': 'part', 'family': 'f" + (level - 1) + "'}"));
        }
        assertLimit("faces", () -> edit(budget(1024), family.formatted(19, "{'type': 'part', 'family': 'f18'}")));
        assertTrue(counter.checkpoints.get() < 5000);
    }

    @Test
    void patternsOfPatternsAreCountedAndNotExpanded() {
        String cubed = pattern(pattern(pattern(CUBE, 500, "2, 0, 0"), 500, "0, 2, 0"), 500, "0, 0, 2");
        assertLimit("750,000,000 faces", () -> add(budget(1024), cubed));
        assertTrue(counter.checkpoints.get() < 100);
    }

    @Test
    void aSharedSubtreeIsWalkedOnce() {
        Shape shape = new Shape.Box(Vec3.of(1, 1, 1), false);
        for (int level = 0; level < 40; level++) {
            shape = new Shape.Combined(
                    Combiner.UNION, List.of(shape, shape.place(new Step.Translate(Vec3.of(1, 0, 0)))));
        }
        Checker.check(Vocabulary.SHAPE, shape, "", Limits.DEFAULT);
        assertEquals(6 * 0x1p40, new Faceting(1).faces(shape, budget(1024)));
    }
}
