package org.hsms.core.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares one call's work among the cores. The caller does whatever no idle core has begun, so it never waits behind
 * another call's tasks in the common pool, as a parallel stream may. A failure of one fork ends the others.
 */
public final class Forks {
    private static final int CORES = ForkJoinPool.getCommonPoolParallelism() + 1;
    private static final int BATCHES_FOR_A_CORE = 16;
    private static final int LARGEST_BATCH = 256;

    private Forks() {}

    /** The result for each item, in order. */
    public static <A, T> List<T> map(List<A> items, Function<A, T> work, Budget budget) {
        return map(items.size(), index -> work.apply(items.get(index)), budget);
    }

    /** The result for each index below a count, in order. */
    public static <T> List<T> map(int count, IntFunction<T> work, Budget budget) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        each(count, index -> results.set(index, work.apply(index)), budget);
        return results;
    }

    /** Does the work for each index below a count, and returns once no thread is at it any more. */
    public static void each(int count, IntConsumer work, Budget budget) {
        SharedLoop loop = new SharedLoop(count, work, budget);
        // An offer that is not taken may stay queued for long, and must not keep the loop's data alive.
        Deque<Offer> offers = new ArrayDeque<>();
        for (int helper = 1; helper < Math.min(CORES, count); helper++) {
            offers.push(new Offer(loop));
        }
        loop.run();
        offers.forEach(Offer::withdrawOrAwait);
        loop.finish();
    }

    /** A task in the pool, which helps with a loop unless it was withdrawn first. */
    private static final class Offer {
        private final AtomicReference<@Nullable SharedLoop> open;
        private final ForkJoinTask<?> task;

        Offer(SharedLoop loop) {
            open = new AtomicReference<>(loop);
            task = ForkJoinTask.adapt(this::help).fork();
        }

        private void help() {
            SharedLoop loop = open.getAndSet(null);
            if (loop != null) {
                loop.run();
            }
        }

        void withdrawOrAwait() {
            if (open.getAndSet(null) == null) {
                task.quietlyJoin();
            } else {
                task.tryUnfork();
            }
        }
    }

    private static final class SharedLoop {
        private final int count;
        private final int batch;
        private final IntConsumer work;
        private final Budget budget;
        private final AtomicLong next = new AtomicLong();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        SharedLoop(int count, IntConsumer work, Budget budget) {
            this.count = count;
            this.work = work;
            this.budget = budget;
            batch = Math.max(1, Math.min(LARGEST_BATCH, count / CORES / BATCHES_FOR_A_CORE));
        }

        void run() {
            try {
                for (long from = next.getAndAdd(batch); from < count; from = next.getAndAdd(batch)) {
                    budget.checkTime();
                    for (int index = (int) from; index < Math.min(count, from + batch); index++) {
                        work.accept(index);
                    }
                }
            } catch (RuntimeException | Error thrown) {
                if (failure.compareAndSet(null, thrown)) {
                    budget.stopForks(thrown);
                }
            }
        }

        void finish() {
            Throwable thrown = failure.get();
            if (thrown != null) {
                budget.forksStopped();
                rethrow(thrown);
            }
        }
    }

    static void rethrow(Throwable unchecked) {
        if (unchecked instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) unchecked;
    }
}
