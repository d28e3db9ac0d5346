package org.hsms.core.run;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs its tasks one at a time, in the order given. It holds a thread only while it has tasks. */
public final class SerialExecutor implements Executor {
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private boolean running;

    @Override
    public synchronized void execute(Runnable task) {
        tasks.add(task);
        if (!running) {
            Threads.WAITING.execute(this::drain);
            running = true;
        }
    }

    private synchronized @Nullable Runnable next() {
        running = !tasks.isEmpty();
        return tasks.poll();
    }

    private void drain() {
        for (Runnable task = next(); task != null; task = next()) {
            try {
                task.run();
            } catch (RuntimeException | Error failure) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
            }
        }
    }
}
