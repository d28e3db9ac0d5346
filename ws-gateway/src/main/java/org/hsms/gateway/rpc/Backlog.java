package org.hsms.gateway.rpc;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.hsms.core.run.Job;
import org.hsms.core.run.Share;
import org.hsms.gateway.json.JsonReader;

/**
 * Starts the messages of one socket in order, with a bounded number unanswered. The rest are held unparsed, rather than
 * left unread, so that a {@code cancel} behind them is seen.
 */
public final class Backlog {
    /** A longer message is not looked at to see whether it is a cancel. */
    private static final int LARGEST_CANCEL = 4096;

    private final Rpc rpc;
    private final Peer peer;
    private final int mostStarted;
    private final Executor reader;
    private final AtomicInteger started = new AtomicInteger();
    private final Queue<Held> held = new ConcurrentLinkedQueue<>();

    private record Held(String message, Consumer<Optional<String>> reply, CompletableFuture<Boolean> left) {}

    /** The reader runs one task at a time. */
    public Backlog(Rpc rpc, Peer peer, int mostStarted, Executor reader) {
        this.rpc = rpc;
        this.peer = peer;
        this.mostStarted = mostStarted;
        this.reader = reader;
    }

    /** Starts or holds a message. It must be called on the reader. */
    public void take(String message, Consumer<Optional<String>> reply) {
        if ((held.isEmpty() && started.get() < mostStarted) || isCancel(message)) {
            start(message, reply);
        } else {
            hold(new Held(message, reply, new CompletableFuture<>()));
            startHeld();
        }
    }

    private static boolean isCancel(String message) {
        return message.length() <= LARGEST_CANCEL
                && JsonReader.scalarField(message, "method")
                        .map(MethodType.ALL::get)
                        .filter(method -> method.is(SessionMethod.Cancel.class))
                        .isPresent();
    }

    private void hold(Held call) {
        Object id = Rpc.idIn(call.message);
        Job job = new Job(Share.LOCAL, false);
        held.add(call);
        var unused = peer.calls().track(id, job, () -> call.left);
        job.onCancel(() -> {
            if (held.remove(call)) {
                call.left.complete(true);
                call.reply.accept(Optional.of(Rpc.refusal(id, Job.cancelled())));
            }
        });
    }

    private void startHeld() {
        while (started.get() < mostStarted) {
            Held next = held.poll();
            if (next == null) {
                return;
            }
            next.left.complete(true);
            start(next.message, next.reply);
        }
    }

    private void start(String message, Consumer<Optional<String>> reply) {
        started.incrementAndGet();
        var unused = rpc.handle(message, peer, answer -> {
            reply.accept(answer);
            started.decrementAndGet();
            if (!held.isEmpty()) {
                reader.execute(this::startHeld);
            }
        });
    }
}
