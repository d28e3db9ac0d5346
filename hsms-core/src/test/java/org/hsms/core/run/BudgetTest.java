package org.hsms.core.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BudgetTest {
    private static final long MIB = 1 << 20;

    private long live;
    private long garbage;
    private int collections;
    private final Heap heap = new Heap(1024 * MIB, new Heap.Gauge() {
        @Override
        public long used() {
            return live + garbage;
        }

        @Override
        public void collect() {
            garbage = 0;
            collections++;
        }
    });

    private Budget call() {
        return new Budget(Limits.DEFAULT, new Supervisor() {}, heap);
    }

    private static String refusal(Executable work) {
        HsmsException refusal = assertThrows(HsmsException.class, work);
        assertEquals(HsmsException.Kind.LIMIT, refusal.kind());
        return refusal.reason();
    }

    @Test
    void aRefusalNamesAHeapThatAdmitsTheWork() {
        String reason = refusal(() -> call().reserve(1500 * MIB));
        assertTrue(reason.contains("1,500 MiB") && reason.contains("HSMS_JAVA_OPTS=-Xmx2304m"), reason);
        assertEquals(0, collections);
        Budget larger = new Budget(Limits.DEFAULT, Supervisor.NONE, new Heap(2304 * MIB * 8 / 9, new HeapGauge()));
        larger.reserve(1500 * MIB);
        assertEquals(1500 * MIB, larger.reserved());
    }

    @Test
    void runningCallsShareTheHeapUntilTheyAreReleased() {
        Budget first = call();
        first.reserve(500 * MIB);
        live = 400 * MIB;
        refusal(() -> call().reserve(500 * MIB));
        // What the first call has built lies within its booking.
        Budget second = call();
        second.reserve(250 * MIB);
        second.release();
        first.release();
        refusal(() -> call().reserve(500 * MIB));
        live = 0;
        call().reserve(700 * MIB);
    }

    @Test
    void smallCallsPassInAHeapThatIsAllBooked() {
        call().reserve(768 * MIB);
        refusal(() -> call().reserve(10 * MIB));
        call().reserve(MIB);
    }

    @Test
    void garbageIsCollectedBeforeARefusalButNotForEach() {
        live = 300 * MIB;
        garbage = 400 * MIB;
        for (int attempt = 0; attempt < 3; attempt++) {
            refusal(() -> call().reserve(500 * MIB));
        }
        call().reserve(400 * MIB);
        assertEquals(1, collections);
    }

    @Test
    void whatIsKeptAddsUpAndWhatIsReservedDoesNot() {
        Budget budget = call();
        budget.reserve(500 * MIB);
        budget.reserve(500 * MIB);
        budget.keep(500 * MIB);
        refusal(() -> budget.reserve(500 * MIB));
    }

    @Test
    void budgetsThatNobodyWillReleaseBookNothing() {
        new Budget(Limits.DEFAULT, Supervisor.NONE, heap).reserve(700 * MIB);
        Budget ended = call();
        ended.release();
        ended.reserve(700 * MIB);
        Budget.unlimited().reserve(1e18);
        call().reserve(700 * MIB);
        refusal(() -> new Budget(Limits.DEFAULT, Supervisor.NONE, heap).reserve(800 * MIB));
    }

    @Test
    void theLargestCallGivesWayInAFullHeap() {
        Budget large = call();
        Budget lesser = call();
        large.reserve(300 * MIB);
        lesser.reserve(100 * MIB);
        live = 1000 * MIB;
        heap.checkRoom(lesser, () -> {});
        refusal(() -> heap.checkRoom(large, () -> {}));
    }

    @Test
    void aFailedForkEndsTheOthers() {
        Budget budget = Budget.unlimited();
        IllegalStateException failure = new IllegalStateException();
        Thread caller = Thread.currentThread();
        assertSame(
                failure,
                assertThrows(
                        IllegalStateException.class,
                        () -> Forks.each(
                                2,
                                index -> {
                                    while (!Thread.currentThread().equals(caller)) {
                                        budget.checkTime();
                                    }
                                    throw failure;
                                },
                                budget)));
        assertEquals(List.of(0, 2, 4), Forks.map(3, index -> 2 * index, budget));
    }

    @Test
    void forksDoNotWaitForABusyPool() {
        Semaphore gate = new Semaphore(0);
        int tasks = 2 * ForkJoinPool.getCommonPoolParallelism();
        try {
            IntStream.range(0, tasks).forEach(task -> ForkJoinPool.commonPool().execute(gate::acquireUninterruptibly));
            assertEquals(
                    999, Forks.map(1000, index -> index, Budget.unlimited()).get(999));
        } finally {
            gate.release(tasks);
        }
    }
}
