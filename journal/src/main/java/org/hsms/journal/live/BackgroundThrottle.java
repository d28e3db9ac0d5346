package org.hsms.journal.live;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Slows background work to a tenth while edits are coming in, so that it takes no core from them. */
final class BackgroundThrottle {
    private static final long BUSY_NANOS = 50_000_000;
    private static final long WORK_NANOS = 2_000_000;
    private static final long REST_NANOS = 9 * WORK_NANOS;

    private volatile long lastEdit = System.nanoTime() - BUSY_NANOS;
    private volatile long restUntil = System.nanoTime();

    void edited() {
        lastEdit = System.nanoTime();
    }

    /** Background threads call it often, and rest together. Work that a query waits for does not rest. */
    void giveWay(BooleanSupplier isAwaited) {
        long now = System.nanoTime();
        if (now - lastEdit < BUSY_NANOS && !isAwaited.getAsBoolean()) {
            if (now - restUntil > WORK_NANOS) {
                restUntil = now + REST_NANOS;
            }
            LockSupport.parkNanos(restUntil - now);
        }
    }
}
