package org.hsms.gateway.cluster;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.hsms.core.model.HsmsException;

/** The way to one other member. All its methods run on one context, which keeps the order of what is sent. */
final class NodeLink {
    private static final long GREETING_MILLIS = 2000;
    private static final long PAUSE_MILLIS = 100;

    /** A member that is still starting is waited for, but not for long. */
    private static final long STARTUP_MILLIS = 8000;

    private final Vertx vertx;
    private final String node;
    private final Duration longestCall;
    private final IdentityHashMap<CompletableFuture<Buffer>, Boolean> unanswered = new IdentityHashMap<>();
    private final Queue<Runnable> held = new ArrayDeque<>();
    private boolean isUp;
    private boolean isCut;

    NodeLink(Vertx vertx, String node, Duration longestCall) {
        this.vertx = vertx;
        this.node = node;
        this.longestCall = longestCall;
    }

    String node() {
        return node;
    }

    /** Hazelcast lists a member before that member listens, so it is asked until it answers. */
    void greet(Consumer<NodeMessage> onAnswer) {
        vertx.eventBus()
                .<Buffer>request(node, Buffer.buffer(), options(Cluster.GREETING, "", GREETING_MILLIS))
                .onComplete(reply -> {
                    if (isCut) {
                        return;
                    }
                    if (reply.succeeded()) {
                        isUp = true;
                        onAnswer.accept(NodeMessage.decode(reply.result().body()));
                        held.forEach(Runnable::run);
                        held.clear();
                    } else {
                        vertx.setTimer(PAUSE_MILLIS, fired -> greet(onAnswer));
                    }
                });
    }

    private static DeliveryOptions options(String task, String about, long millis) {
        return new DeliveryOptions()
                .addHeader(Cluster.TASK, task)
                .addHeader(Cluster.ABOUT, about)
                .setSendTimeout(millis);
    }

    void ask(String task, String model, Buffer request, CompletableFuture<Buffer> answer) {
        unanswered.put(answer, true);
        Runnable send = () -> {
            if (!answer.isDone()) {
                vertx.eventBus()
                        .<Buffer>request(node, request, options(task, model, longestCall.toMillis()))
                        .onComplete(reply -> {
                            if (reply.succeeded()) {
                                unanswered.remove(answer);
                                answer.complete(reply.result().body());
                            } else {
                                fail(answer, "did not answer");
                            }
                        });
            }
        };
        if (isUp) {
            send.run();
        } else {
            held.add(send);
            vertx.setTimer(STARTUP_MILLIS, fired -> {
                if (held.remove(send)) {
                    fail(answer, "cannot be reached");
                }
            });
        }
    }

    /** Sends news that needs no answer. A member that does not listen yet loses nothing: its greeting fetches all. */
    void tell(String task, String from, Buffer news) {
        vertx.eventBus().send(node, news, options(task, from, GREETING_MILLIS));
    }

    void cut() {
        isCut = true;
        held.clear();
        List.copyOf(unanswered.keySet()).forEach(answer -> fail(answer, "has left"));
    }

    private void fail(CompletableFuture<Buffer> answer, String how) {
        unanswered.remove(answer);
        answer.completeExceptionally(
                new HsmsException(HsmsException.Kind.UNAVAILABLE, "the node that owns the model " + how));
    }
}
