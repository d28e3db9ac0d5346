package org.hsms.gateway.rpc;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.cluster.Nodes;
import org.hsms.gateway.cluster.OwnerTask;

/** Counts the calls that are under way, and those that are done. */
public final class CallCounter {
    private final MeterRegistry meters;
    private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
    private final AtomicInteger running = new AtomicInteger();
    private volatile boolean draining;

    public CallCounter(MeterRegistry meters) {
        this.meters = meters;
        meters.gauge("hsms.messages.running", running);
    }

    /** The message counts as under way until its future completes. */
    <T> CompletableFuture<T> message(Supplier<CompletableFuture<T>> handling) {
        running.incrementAndGet();
        return CompletableFuture.completedFuture(handling)
                .thenCompose(Supplier::get)
                .whenComplete((done, failure) -> {
                    if (running.decrementAndGet() == 0 && draining) {
                        drained.complete(true);
                    }
                });
    }

    /** Work for another node counts as under way too, and is refused once this one stops. */
    public Nodes counting(Nodes nodes) {
        return new Nodes() {
            @Override
            public boolean owns(String model) {
                return nodes.owns(model);
            }

            @Override
            public OwnerTask atOwner(String name, OwnerTask work) {
                return nodes.atOwner(
                        name,
                        (model, request) -> message(() -> {
                            requireRunning();
                            return work.run(model, request);
                        }));
            }
        };
    }

    void requireRunning() {
        if (draining) {
            throw new HsmsException(HsmsException.Kind.UNAVAILABLE, "the server is stopping");
        }
    }

    void record(String method, String outcome, long startNanos) {
        meters.timer("hsms.calls", "method", method, "outcome", outcome)
                .record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
    }

    public boolean isDraining() {
        return draining;
    }

    /** From now on calls are refused. The result completes once the earlier ones are answered. */
    public CompletableFuture<Boolean> drain() {
        draining = true;
        if (running.get() == 0) {
            drained.complete(true);
        }
        return drained;
    }
}
