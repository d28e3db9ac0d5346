package org.hsms.core.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets one thread at a time make a value. Unlike with a monitor, a thread that waits still ends with its job. */
abstract class Exclusive {
    private static final long POLL_MILLIS = 50;

    private @Nullable Thread holder;

    final <T> T exclusively(Supplier<T> work) {
        if (!enter()) {
            return work.get();
        }
        try {
            return work.get();
        } finally {
            leave();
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
