package org.hsms.core.run;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs a short task once a while has passed since it was last set. Setting it often is cheap. */
public final class Alarm {
    private final long delay;
    private final Runnable task;
    private long due;
    private boolean isSet;

    public Alarm(Duration delay, Runnable task) {
        this.delay = delay.toNanos();
        this.task = task;
    }

    public synchronized void set() {
        due = System.nanoTime() + delay;
        if (!isSet) {
            isSet = true;
            wakeIn(delay);
        }
    }

    public synchronized boolean isSet() {
        return isSet;
    }

    private void wakeIn(long nanos) {
        CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS, Threads.WAITING)
                .execute(() -> {
                    if (isDue()) {
                        task.run();
                    }
                });
    }

    private synchronized boolean isDue() {
        long left = due - System.nanoTime();
        isSet = left > 0;
        if (isSet) {
            wakeIn(left);
        }
        return !isSet;
    }
}
