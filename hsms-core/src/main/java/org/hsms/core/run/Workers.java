package org.hsms.core.run;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares threads fairly. A connection and a user each hold a bounded number of them, and a connection's tasks start in
 * order. A free thread goes to the user who holds the fewest, and among those to the one who has had the least time.
 */
public final class Workers implements Executor {
    private static final Comparator<Task<?>> LEAST_SERVED_FIRST = Comparator.<Task<?>>comparingInt(
                    task -> task.user.running)
            .thenComparingLong(task -> task.user.servedNanos)
            .thenComparingInt(task -> task.lane.running)
            .thenComparingLong(task -> task.lane.servedNanos);

    private final int perConnection;
    private final int perUser;
    private final int usual;
    private final int most;
    private final Map<String, User> users = new LinkedHashMap<>();
    private int running;

    /** The tasks of one user, kept only while there are any. */
    private static final class User {
        final Map<String, Lane> lanes = new LinkedHashMap<>();
        int running;
        long servedNanos;
    }

    /** The tasks of one connection. */
    private static final class Lane {
        final Set<Task<?>> waiting = new LinkedHashSet<>();
        int running;
        long servedNanos;
    }

    private record Task<T>(Job job, User user, Lane lane, Supplier<T> work, CompletableFuture<T> result) {
        /** Gives what completes the result. That runs the caller's next steps, which are no part of this turn. */
        Runnable run() {
            try {
                job.checkpoint();
                job.onStage("computing");
                T value = job.within(work);
                return () -> result.complete(value);
            } catch (RuntimeException | Error failure) {
                return () -> result.completeExceptionally(failure);
            }
        }
    }

    private record Begun<T>(CompletableFuture<T> rest) {}

    /** Past {@code usual} threads in all, and up to {@code most}, only a user who holds none gets one. */
    public Workers(int perConnection, int perUser, int usual, int most) {
        this.perConnection = perConnection;
        this.perUser = perUser;
        this.usual = usual;
        this.most = most;
    }

    /** For tasks that share something which is not safe for two threads. */
    public static Workers oneAtATime() {
        return new Workers(1, 1, 1, 1);
    }

    /** Runs a task of the server's own. */
    @Override
    public void execute(Runnable task) {
        var unused = submit(new Job(Share.LOCAL, false), () -> {
                    task.run();
                    return true;
                })
                .exceptionally(failure -> {
                    Thread.currentThread()
                            .getUncaughtExceptionHandler()
                            .uncaughtException(Thread.currentThread(), failure);
                    return false;
                });
    }

    /** The work runs with its job bound. If the job is cancelled first, the work leaves the queue and fails at once. */
    public <T> CompletableFuture<T> submit(Job job, Supplier<T> work) {
        job.onStage("waiting");
        Task<T> task = enqueue(job, work);
        job.onCancel(() -> {
            if (withdraw(task)) {
                task.result.completeExceptionally(Job.cancelled());
            }
        });
        startNext();
        return task.result;
    }

    /** The same for work that goes on elsewhere. Only its first step holds a worker. */
    public <T> CompletableFuture<T> begin(Job job, Supplier<CompletableFuture<T>> work) {
        return submit(job, () -> new Begun<>(work.get())).thenCompose(Begun::rest);
    }

    private synchronized <T> Task<T> enqueue(Job job, Supplier<T> work) {
        User user = users.computeIfAbsent(job.share().user(), absent -> new User());
        Lane lane = user.lanes.computeIfAbsent(job.share().connection(), absent -> new Lane());
        Task<T> task = new Task<>(job, user, lane, work, new CompletableFuture<>());
        lane.waiting.add(task);
        return task;
    }

    private synchronized boolean withdraw(Task<?> task) {
        boolean wasWaiting = task.lane.waiting.remove(task);
        if (wasWaiting) {
            forgetIfIdle(task);
        }
        return wasWaiting;
    }

    private void startNext() {
        for (Task<?> next = take(); next != null; next = take()) {
            Task<?> task = next;
            Threads.WAITING.execute(() -> {
                long start = System.nanoTime();
                Runnable completion = task.run();
                finish(task, System.nanoTime() - start);
                startNext();
                completion.run();
            });
        }
    }

    private synchronized @Nullable Task<?> take() {
        Task<?> best = null;
        for (User user : users.values()) {
            if (running < (user.running == 0 ? most : usual)) {
                for (Lane lane : user.lanes.values()) {
                    Task<?> first = lane.waiting.isEmpty()
                            ? null
                            : lane.waiting.iterator().next();
                    if (first != null
                            && hasRoom(first)
                            && (best == null || LEAST_SERVED_FIRST.compare(first, best) < 0)) {
                        best = first;
                    }
                }
            }
        }
        if (best != null) {
            best.lane.waiting.remove(best);
            best.lane.running++;
            best.user.running++;
            running++;
        }
        return best;
    }

    private boolean hasRoom(Task<?> task) {
        return task.job.share().equals(Share.LOCAL)
                || (task.lane.running < perConnection && task.user.running < perUser);
    }

    private synchronized void finish(Task<?> task, long nanos) {
        running--;
        task.user.running--;
        task.lane.running--;
        task.user.servedNanos += nanos;
        task.lane.servedNanos += nanos;
        forgetIfIdle(task);
    }

    private void forgetIfIdle(Task<?> task) {
        if (task.lane.running == 0 && task.lane.waiting.isEmpty()) {
            task.user.lanes.remove(task.job.share().connection());
        }
        if (task.user.lanes.isEmpty()) {
            users.remove(task.job.share().user());
        }
    }
}
