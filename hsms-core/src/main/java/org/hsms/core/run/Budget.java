package org.hsms.core.run;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.jspecify.annotations.Nullable;

/** The limits of one running edit or query. Long loops ask it whether to go on; any thread may. */
public final class Budget {
    /** One less than a power of two, so that it is a mask. */
    private static final int STEPS_BETWEEN_CHECKS = 255;

    private static final long CELLS_FOR_A_FACE = 16;
    private static final double OUTWARD_ROUNDING = 0x1p-40;

    static final long POLL_NANOS = Duration.ofMillis(50).toNanos();

    private final Limits limits;
    private final Supervisor supervisor;
    private final @Nullable Heap heap;
    private final long start = System.nanoTime();
    private final AtomicLong kept = new AtomicLong();
    private volatile @Nullable Throwable forkFailure;
    private int failedLoops;
    private volatile double reserved;
    private volatile boolean isBooked;
    private volatile long roomChecked = start;
    private boolean isReleased;

    public Budget(Limits limits) {
        this(limits, Supervisor.NONE);
    }

    /** The clock starts now. Whoever gives a supervisor must also {@link #release} the budget. */
    public Budget(Limits limits, Supervisor supervisor) {
        this(limits, supervisor, Heap.JAVA);
    }

    /** With no heap, memory is not limited. */
    public Budget(Limits limits, Supervisor supervisor, @Nullable Heap heap) {
        this.limits = limits;
        this.supervisor = supervisor;
        this.heap = heap;
    }

    /** For work that must finish whatever it costs, such as checking what is already stored. */
    public static Budget unlimited() {
        return new Budget(
                Limits.DEFAULT
                        .withFaces(Integer.MAX_VALUE)
                        .withNesting(Integer.MAX_VALUE)
                        .withNumberBits(Integer.MAX_VALUE)
                        .withTime(Duration.ofDays(3650)),
                Supervisor.NONE,
                null);
    }

    public Limits limits() {
        return limits;
    }

    public void stage(String stage) {
        supervisor.onStage(stage);
    }

    /** Reports the progress of the current stage. */
    public void progress(long done, long total) {
        supervisor.onProgress(Math.min(1, (double) done / Math.max(1, total)));
    }

    /**
     * Makes room for the next step, or refuses the work. The step's memory is taken to be free again after it. Only a
     * supervised budget is sure to be released, so any other books nothing and is only held against the heap's size.
     */
    public void reserve(double bytes) {
        double total = kept.get() + bytes;
        if (heap != null && !heap.covers(reserved, total)) {
            raise(heap, total);
        }
    }

    /** Makes room for what stays until the work ends. */
    public void keep(double bytes) {
        reserve(bytes);
        kept.addAndGet((long) bytes);
    }

    private synchronized void raise(Heap from, double total) {
        if (supervisor.equals(Supervisor.NONE) || isReleased) {
            from.checkSize(total);
        } else {
            from.book(this, total, this::checkClock);
            isBooked = true;
        }
        reserved = Math.max(reserved, total);
    }

    /** The most bytes that were reserved at once, or 0 while that is little. */
    public double reserved() {
        return reserved;
    }

    /** Ends the work, and gives back what it had reserved. */
    public synchronized void release() {
        isReleased = true;
        if (isBooked && heap != null) {
            isBooked = false;
            heap.release(this);
        }
    }

    public void checkTime() {
        long now = checkClock();
        if (isBooked && heap != null && now - roomChecked > POLL_NANOS) {
            roomChecked = now;
            heap.checkRoom(this, this::checkClock);
        }
    }

    /** Returns the time. */
    private long checkClock() {
        supervisor.checkpoint();
        Throwable failure = forkFailure;
        if (failure != null) {
            Forks.rethrow(failure);
        }
        long now = System.nanoTime();
        if (now - start > limits.time().toNanos()) {
            throw exceeded("the work passed the time limit of " + limits.time().toSeconds() + " s");
        }
        return now;
    }

    /** Checks now and then, for a loop whose steps take less time than reading the clock. */
    public void checkTime(int step) {
        if ((step & STEPS_BETWEEN_CHECKS) == STEPS_BETWEEN_CHECKS) {
            checkTime();
        }
    }

    /** Also reports progress, for a loop that is most of its stage. */
    public void advance(int step, int steps) {
        if ((step & STEPS_BETWEEN_CHECKS) == STEPS_BETWEEN_CHECKS) {
            checkTime();
            progress(step, steps);
        }
    }

    /** Does work under a lock. The limits hold while it waits for another call to give the lock up. */
    public <T> T holding(Lock lock, Supplier<T> work) {
        try {
            while (!lock.tryLock(POLL_NANOS, TimeUnit.NANOSECONDS)) {
                checkTime();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new HsmsException(HsmsException.Kind.UNAVAILABLE, "the work was interrupted");
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Until {@link #forksStopped}, every fork of this work ends at its next check, with the same failure. */
    synchronized void stopForks(Throwable failure) {
        if (failedLoops++ == 0) {
            forkFailure = failure;
        }
    }

    synchronized void forksStopped() {
        if (--failedLoops == 0) {
            forkFailure = null;
        }
    }

    public void checkFaces(double count) {
        if (count > limits.faces()) {
            throw exceeded(String.format(
                    Locale.ROOT, "about %,.0f faces would pass the limit of %,d faces", count, limits.faces()));
        }
    }

    /** Checks the cells of an octree. */
    public void checkCells(long count) {
        if (count > mostCells()) {
            throw exceeded("the octree would pass the limit of " + mostCells() + " cells");
        }
    }

    public long mostCells() {
        return CELLS_FOR_A_FACE * limits.faces();
    }

    public void checkBits(int bits) {
        if (bits > limits.numberBits()) {
            throw exceeded("an exact number of " + bits + " bits would pass the limit of " + limits.numberBits());
        }
    }

    /** Checks the largest coordinate of a box, which was rounded outward. */
    public void checkReach(double reach) {
        if (reach > Numbers.LARGEST * (1 + OUTWARD_ROUNDING)) {
            throw exceeded(String.format(Locale.ROOT, "a coordinate of %.3g would pass the limit of 1e15", reach));
        }
    }

    private static HsmsException exceeded(String reason) {
        return new HsmsException(HsmsException.Kind.LIMIT, reason);
    }
}
