package org.hsms.gateway.rpc;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hsms.core.run.Alarm;
import org.hsms.core.run.Job;
import org.hsms.core.run.Share;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.json.IfPresent;
import org.hsms.gateway.json.Json;

/** The unanswered calls of one connection. It tells of their progress, and finds them to cancel them. */
public final class Calls {
    private static final long REPORT_NANOS = Duration.ofSeconds(1).toNanos();

    /** One alarm serves all the calls, so that a quick call sets no timer. */
    private static final Duration TICK = Duration.ofMillis(200);

    /** HTTP connections cost a client nothing, so all of one user's count as one. */
    private static final String HTTP = "http";

    private final String connection;
    private final Optional<Consumer<String>> outbox;
    private final Set<Open> open = new LinkedHashSet<>();
    private final Alarm tick = new Alarm(TICK, this::report);
    private boolean isAbandoned;

    /** The params of the notification that tells how far a call has come. */
    record Progress(CallId id, String stage, @IfPresent Optional<Double> done) {}

    private static final class Open {
        final Object id;
        final Job job;
        long reportDue = System.nanoTime() + REPORT_NANOS;

        Open(Object id, Job job) {
            this.id = id;
            this.job = job;
        }

        boolean has(Object wanted) {
            return (id instanceof BigDecimal own && wanted instanceof BigDecimal other)
                    ? own.compareTo(other) == 0
                    : id.equals(wanted);
        }
    }

    private Calls(String connection, Optional<Consumer<String>> outbox) {
        this.connection = connection;
        this.outbox = outbox;
    }

    public static Calls ofSocket(String session, Consumer<String> outbox) {
        return new Calls(session, Optional.of(outbox));
    }

    public static Calls ofRequest() {
        return new Calls(HTTP, Optional.empty());
    }

    public static Share overHttp(Access access) {
        return new Share(access.name(), HTTP);
    }

    Share share(Access access) {
        return new Share(access.name(), connection);
    }

    /** The result completes after the last notification, so an answer that waits for it is never followed by one. */
    public <T> CompletableFuture<T> track(Object id, Job job, Supplier<CompletableFuture<T>> work) {
        Open call = new Open(id, job);
        if (!add(call)) {
            job.abandon();
        }
        return CompletableFuture.completedFuture(work)
                .thenCompose(Supplier::get)
                .whenComplete((value, failure) -> remove(call));
    }

    private synchronized boolean add(Open call) {
        open.add(call);
        if (outbox.isPresent() && !tick.isSet()) {
            tick.set();
        }
        return !isAbandoned;
    }

    private synchronized void remove(Open call) {
        open.remove(call);
    }

    private synchronized void report() {
        long now = System.nanoTime();
        for (Open call : open) {
            if (now - call.reportDue >= 0 && !call.id.equals(Json.NULL)) {
                call.reportDue += REPORT_NANOS * (1 + (now - call.reportDue) / REPORT_NANOS);
                Progress progress = new Progress(new CallId(call.id), call.job.stage(), call.job.done());
                outbox.orElseThrow().accept(Rpc.notification("progress", progress));
            }
        }
        if (!open.isEmpty() && !isAbandoned) {
            tick.set();
        }
    }

    private synchronized List<Job> jobs(Predicate<Open> wanted) {
        return open.stream().filter(wanted).map(call -> call.job).toList();
    }

    /** The call may just have been answered, so an unknown id is no fault. */
    void cancel(Object id) {
        jobs(call -> call.has(id)).forEach(Job::cancel);
    }

    /** Ends the calls that only read, also those that have arrived and not yet started. */
    public void abandon() {
        synchronized (this) {
            isAbandoned = true;
        }
        jobs(call -> true).forEach(Job::abandon);
    }
}
