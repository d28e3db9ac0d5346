package org.hsms.core.run;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The shared pools. Their threads are daemons that end when idle, so nobody has to shut them down. */
public final class Threads {
    /** Shapes are walked by recursion, as deep as the limit on nesting allows. */
    private static final long STACK_BYTES = 64L << 20;

    /** For work that may wait on a disk or a lock. */
    public static final Executor WAITING = Executors.newCachedThreadPool(task -> thread("hsms-work", task));

    /** For computing. It has spare threads, so that a few slow queries do not hold up all the others. */
    public static final Executor COMPUTING = bounded(4 * Runtime.getRuntime().availableProcessors());

    private Threads() {}

    private static Executor bounded(int size) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                size, size, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), task -> thread("hsms-query", task));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    private static Thread thread(String name, Runnable task) {
        Thread thread = new Thread(null, task, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }
}
