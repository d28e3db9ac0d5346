package org.hsms.core.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkersTest {
    private final Workers workers = new Workers(2, 3, 4, 5);
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

    private static Job job(String user, String connection) {
        return new Job(new Share(user, connection), true);
    }

    private void occupy(String user, String connection, int tasks) {
        for (int i = 0; i < tasks; i++) {
            var unused = workers.submit(job(user, connection), gate::join);
        }
    }

    /** Whether a task gets a worker now. One that is still queued fails within the call that cancels it. */
    private boolean startsAtOnce(String user, String connection) {
        Job job = job(user, connection);
        CompletableFuture<Boolean> held = new CompletableFuture<>();
        CompletableFuture<Boolean> result = workers.submit(job, held::join);
        AtomicReference<Thread> ender = new AtomicReference<>();
        CompletableFuture<Boolean> ended =
                result.handle((value, failure) -> ender.compareAndSet(null, Thread.currentThread()));
        job.cancel();
        boolean wasQueued = Thread.currentThread().equals(ender.get());
        held.complete(true);
        ended.join();
        return !wasQueued;
    }

    private static HsmsException.Kind kindOf(CompletableFuture<?> failed) {
        return assertInstanceOf(
                        HsmsException.class,
                        assertThrows(CompletionException.class, failed::join).getCause())
                .kind();
    }

    @AfterEach
    void open() {
        gate.complete(true);
    }

    @Test
    void aConnectionAUserAndEveryoneHaveTheirBounds() {
        occupy("ana", "1", 8);
        assertFalse(startsAtOnce("ana", "1"));
        assertTrue(startsAtOnce("ana", "2"));
        occupy("ana", "2", 8);
        assertFalse(startsAtOnce("ana", "3"));
        occupy("ben", "1", 8);
        assertFalse(startsAtOnce("ben", "2"));
        assertTrue(startsAtOnce("cy", "1"));
        occupy("cy", "1", 1);
        assertFalse(startsAtOnce("di", "1"));
    }

    @Test
    void aNewcomerOvertakesAQueueAndEachKeepsTheirOrder() {
        Workers lane = Workers.oneAtATime();
        List<String> order = new CopyOnWriteArrayList<>();
        var unused = lane.submit(job("ana", ""), gate::join);
        List<CompletableFuture<Boolean>> all = Stream.of("ana 1", "ana 2", "ben 1")
                .map(name -> lane.submit(job(name.substring(0, 3), ""), () -> order.add(name)))
                .toList();
        gate.complete(true);
        all.forEach(CompletableFuture::join);
        assertEquals(List.of("ben 1", "ana 1", "ana 2"), order);
    }

    @Test
    void aJobThatWaitsForAnothersValueEndsAlone() {
        Lazy<Boolean> value = new Lazy<>();
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<Boolean> maker =
                workers.submit(job("ana", ""), () -> value.get(() -> begun.complete(true) && gate.join()));
        begun.join();
        Job waiter = job("ben", "");
        assertEquals(HsmsException.Kind.CANCELLED, kindOf(workers.submit(waiter, () -> {
            waiter.cancel();
            return value.get(() -> false);
        })));
        Limits brief = Limits.DEFAULT.withTime(Duration.ofMillis(1));
        assertEquals(HsmsException.Kind.LIMIT, kindOf(job("cy", "").compute(brief, budget -> value.get(() -> false))));
        gate.complete(true);
        assertTrue(maker.join());
    }

    @Test
    void aCancelledMakerLeavesTheValueToWhoeverWaits() {
        SoftLazy<String> value = new SoftLazy<>();
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        Job first = job("ana", "");
        CompletableFuture<String> maker = workers.submit(
                first,
                () -> value.get(() -> {
                    begun.complete(true);
                    gate.join();
                    first.checkpoint();
                    return "ana's";
                }));
        begun.join();
        CompletableFuture<String> waiter = workers.submit(job("ben", ""), () -> value.get(() -> "ben's"));
        first.cancel();
        gate.complete(true);
        assertEquals(HsmsException.Kind.CANCELLED, kindOf(maker));
        assertEquals("ben's", waiter.join());
    }

    @Test
    void aChangeThatHasBegunIsAnsweredByItsOwnOutcome() {
        Job begun = new Job(Share.LOCAL, false);
        Job queued = new Job(Share.LOCAL, false);
        CompletableFuture<Boolean> made = begun.unlessCancelled(gate);
        CompletableFuture<Boolean> dropped = queued.unlessCancelled(gate);
        begun.beginChange();
        begun.cancel();
        queued.cancel();
        gate.complete(true);
        assertTrue(made.join());
        assertEquals(HsmsException.Kind.CANCELLED, kindOf(dropped));
        assertThrows(HsmsException.class, queued::beginChange);
    }
}
