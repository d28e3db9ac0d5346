package org.hsms.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One call, from its arrival to its answer: whose it is, how far it has come, and whether it is still wanted. The Java
 * API has no parameter for it, so it is bound to the thread that makes the call. Any thread may use it.
 */
public final class Job implements Supervisor {
    private static final ThreadLocal<@Nullable Job> BOUND = new ThreadLocal<>();

    private final Share share;
    private final boolean onlyReads;
    private final List<Runnable> onCancel = new ArrayList<>();
    private volatile String stage = "waiting";
    private volatile double done = Double.NaN;
    private volatile @Nullable Budget budget;
    private volatile boolean isCancelled;
    private volatile boolean isChanging;

    public Job(Share share, boolean onlyReads) {
        this.share = share;
        this.onlyReads = onlyReads;
    }

    /** The job that is bound to this thread, or else a new one. */
    public static Job current() {
        Job bound = BOUND.get();
        return bound != null ? bound : new Job(Share.LOCAL, false);
    }

    /** Throws if this thread's job is cancelled or out of time. */
    public static void checkCurrent() {
        Job bound = BOUND.get();
        if (bound != null) {
            bound.checkpoint();
            Optional.ofNullable(bound.budget).ifPresent(Budget::checkTime);
        }
    }

    public static HsmsException cancelled() {
        return new HsmsException(HsmsException.Kind.CANCELLED, "the call was cancelled");
    }

    /** Binds the job to this thread for the work. */
    public <T> T within(Supplier<T> work) {
        Job outer = BOUND.get();
        BOUND.set(this);
        try {
            return work.get();
        } finally {
            BOUND.set(outer);
        }
    }

    /** Does the work on this thread under the job's budget, which is made now unless the job holds one. */
    public <T> T spend(Limits limits, Function<Budget, T> work) {
        checkpoint();
        onStage("computing");
        Budget held = budget;
        if (held != null) {
            return work.apply(held);
        }
        Budget made = new Budget(limits, this);
        budget = made;
        try {
            return work.apply(made);
        } finally {
            release(made);
        }
    }

    /** The same for work in several steps: the job holds its budget until the last has ended. */
    public <T> CompletableFuture<T> spendInSteps(Limits limits, Function<Budget, CompletableFuture<T>> steps) {
        Budget made = new Budget(limits, this);
        budget = made;
        return CompletableFuture.completedFuture(made)
                .thenCompose(steps)
                .whenComplete((value, failure) -> release(made));
    }

    private void release(Budget made) {
        budget = null;
        made.release();
    }

    /** Spends a budget on the shared workers, in the job's turn. */
    public <T> CompletableFuture<T> compute(Limits limits, Function<Budget, T> work) {
        return Threads.COMPUTING.submit(this, () -> spend(limits, work));
    }

    /** From here on the work may leave a trace, so only its own outcome can say whether it was cancelled. */
    public synchronized void beginChange() {
        checkpoint();
        isChanging = true;
    }

    /** The work's outcome, or else a refusal the moment that the job is cancelled with no change begun. */
    public <T> CompletableFuture<T> unlessCancelled(CompletableFuture<T> work) {
        CompletableFuture<T> outcome = work.copy();
        onCancel(() -> {
            if (!isChanging) {
                outcome.completeExceptionally(cancelled());
            }
        });
        return outcome;
    }

    /** Holds a value for a queued step. A cancel lets go of it, so cancelled calls cannot fill memory from a queue. */
    public <T> Supplier<T> untilCancelled(T value) {
        AtomicReference<@Nullable T> held = new AtomicReference<>(value);
        onCancel(() -> held.set(null));
        return () -> Optional.ofNullable(held.get()).orElseThrow(Job::cancelled);
    }

    /** The action runs at once if the job is cancelled already. It must not block. */
    public void onCancel(Runnable action) {
        synchronized (this) {
            if (!isCancelled) {
                onCancel.add(action);
                return;
            }
        }
        action.run();
    }

    public void cancel() {
        List<Runnable> actions;
        synchronized (this) {
            isCancelled = true;
            actions = List.copyOf(onCancel);
            onCancel.clear();
        }
        actions.forEach(Runnable::run);
    }

    /** For when nobody is left to hear the answer. A change that was asked for is still made. */
    public void abandon() {
        if (onlyReads) {
            cancel();
        }
    }

    @Override
    public void checkpoint() {
        if (isCancelled) {
            throw cancelled();
        }
    }

    @Override
    public void onStage(String entered) {
        done = Double.NaN;
        stage = entered;
    }

    @Override
    public void onProgress(double part) {
        done = part;
    }

    public String stage() {
        return stage;
    }

    /** The part of the stage that is done, if the work has told it. */
    public Optional<Double> done() {
        return Optional.of(done).filter(Double::isFinite);
    }

    public Share share() {
        return share;
    }

    public boolean onlyReads() {
        return onlyReads;
    }
}
