package org.hsms.core.run;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.junit.jupiter.api.Test;

class SharingTest {
    @Test
    void aLazyValueIsMadeOnceAndAFailureIsNotKept() {
        Lazy<Integer> lazy = new Lazy<>();
        assertThrows(
                KernelFault.class,
                () -> lazy.get(() -> {
                    throw new KernelFault("first try");
                }));
        assertFalse(lazy.isKnown());
        AtomicInteger made = new AtomicInteger();
        assertEquals(
                Collections.nCopies(99, 1),
                Forks.map(99, index -> lazy.get(made::incrementAndGet), Budget.unlimited()));
    }

    @Test
    void aSoftValueIsMadeAgainOnceItIsForgotten() {
        Supplier<Integer> value = SoftLazy.of(new AtomicInteger()::incrementAndGet);
        assertEquals(List.of(1, 1), List.of(value.get(), value.get()));
        SoftLazy.forgetAll();
        assertEquals(2, value.get());
    }

    @Test
    void aFailedForkFailsTheCallAndLeavesTheBudgetUsable() {
        Budget budget = Budget.unlimited();
        assertThrows(
                KernelFault.class, () -> Forks.each(999, index -> KernelFault.require(index != 500, "half"), budget));
        assertEquals(List.of(1, 2, 3), Forks.map(List.of("a", "bb", "ccc"), String::length, budget));
    }

    @Test
    void serialTasksRunInOrder() {
        SerialExecutor serial = new SerialExecutor();
        List<Integer> run = Collections.synchronizedList(new ArrayList<>());
        IntStream.range(0, 200).forEach(task -> serial.execute(() -> run.add(task)));
        await().until(() -> run.size() == 200);
        assertEquals(IntStream.range(0, 200).boxed().toList(), run);
    }

    @Test
    void anAlarmRingsNoEarlierThanItsDelay() {
        Duration delay = Duration.ofMillis(20);
        CompletableFuture<Long> rang = new CompletableFuture<>();
        Alarm alarm = new Alarm(delay, () -> rang.complete(System.nanoTime()));
        long start = System.nanoTime();
        alarm.set();
        await().until(rang::isDone);
        assertTrue(rang.join() - start >= delay.toNanos());
        assertFalse(alarm.isSet());
    }

    @Test
    void aCancelEndsAWaitUnlessAChangeHasBegun() {
        Job waiting = new Job(Share.LOCAL, true);
        Supplier<String> held = waiting.untilCancelled("input");
        CompletableFuture<String> refused = waiting.unlessCancelled(new CompletableFuture<>());
        waiting.abandon();
        assertTrue(refused.isCompletedExceptionally());
        assertThrows(HsmsException.class, held::get);

        Job changing = new Job(Share.LOCAL, false);
        CompletableFuture<String> outcome = changing.unlessCancelled(new CompletableFuture<>());
        changing.beginChange();
        changing.cancel();
        assertFalse(outcome.isDone());
    }

    @Test
    void theStepsOfAJobShareOneBudget() {
        Job job = new Job(Share.LOCAL, true);
        CompletableFuture<Boolean> isShared = job.spendInSteps(
                Limits.DEFAULT,
                first -> job.compute(Limits.DEFAULT, second -> {
                    second.stage("meshing");
                    second.progress(1, 4);
                    return second.equals(first);
                }));
        assertTrue(isShared.join());
        assertEquals(List.of("meshing", 0.25), List.of(job.stage(), job.done().orElseThrow()));
    }
}
