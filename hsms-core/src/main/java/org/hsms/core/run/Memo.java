package org.hsms.core.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that one thread at a time may make. Unlike with a monitor, a thread that waits still ends with its job. */
abstract class Memo<T> {
    private static final long POLL_MILLIS = 50;

    private @Nullable Thread holder;

    abstract @Nullable T known();

    abstract void keep(T made);

    /** The value, which is made now unless it is known. A failed attempt is not kept. */
    public T get(Supplier<T> maker) {
        T value = known();
        return value != null ? value : make(maker);
    }

    private T make(Supplier<T> maker) {
        boolean isOutermost = enter();
        try {
            T value = known();
            if (value == null) {
                value = maker.get();
                keep(value);
            }
            return value;
        } finally {
            if (isOutermost) {
                leave();
            }
        }
    }

    /** False if this thread is inside already. */
    private synchronized boolean enter() {
        if (Thread.currentThread().equals(holder)) {
            return false;
        }
        boolean wasInterrupted = false;
        try {
            while (holder != null) {
                Job.checkCurrent();
                try {
                    wait(POLL_MILLIS);
                } catch (InterruptedException interrupt) {
                    wasInterrupted = true;
                }
            }
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
        holder = Thread.currentThread();
        return true;
    }

    private synchronized void leave() {
        holder = null;
        notifyAll();
    }
}
