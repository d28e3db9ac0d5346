package org.hsms.core.run;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** The shared pools. Their threads are daemons that end when idle, so nobody has to shut them down. */
public final class Threads {
    /** Shapes are walked by recursion, as deep as the limit on nesting allows. */
    private static final long STACK_BYTES = 64L << 20;

    /** For work that may wait on a disk or a lock. */
    public static final Executor WAITING = Executors.newCachedThreadPool(task -> thread("hsms-work", task));

    /** The workers that one connection may hold. With two, a long call leaves room for its sender's short ones. */
    private static final int SHARE = Math.max(2, Runtime.getRuntime().availableProcessors());

    /** For computing. It has spare threads, so that slow queries do not hold up other people's. */
    public static final Workers COMPUTING = new Workers(SHARE, 2 * SHARE, 4 * SHARE, 16 * SHARE);

    private Threads() {}

    private static Thread thread(String name, Runnable task) {
        Thread thread = new Thread(null, task, name, STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }
}
