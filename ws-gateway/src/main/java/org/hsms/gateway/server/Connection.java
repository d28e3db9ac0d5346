package org.hsms.gateway.server;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.ServerWebSocket;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Serial;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.rpc.Peer;
import org.hsms.gateway.rpc.Rpc;
import org.hsms.gateway.rpc.Subscriptions;
import org.jspecify.annotations.Nullable;

/** One WebSocket. Its calls start in the order in which they came; its counters belong to its event loop. */
final class Connection implements Peer, Subscriptions.Outbox {
    private static final short POLICY_VIOLATION = 1008;
    private static final short TOO_BIG = 1009;

    /** Reading also pauses while the unanswered calls are together this many times the largest message. */
    private static final int LARGEST_MESSAGES_HELD = 4;

    private final Vertx vertx;
    private final Context loop;
    private final ServerWebSocket socket;
    private final Runnable cut;
    private final Rpc rpc;
    private final Settings settings;
    private final Serial reader = new Serial();
    private final Subscriptions subscriptions = new Subscriptions(this);
    private volatile @Nullable Access access;
    private int unanswered;
    private long unansweredBytes;
    private long unsentBytes;
    private boolean paused;
    private boolean dropped;
    private Future<Void> lastWrite = Future.succeededFuture();

    Connection(Vertx vertx, ServerWebSocket socket, Runnable cut, Rpc rpc, Settings settings) {
        this.cut = cut;
        this.vertx = vertx;
        this.socket = socket;
        this.rpc = rpc;
        this.settings = settings;
        loop = vertx.getOrCreateContext();
    }

    void start() {
        long timer = vertx.setTimer(settings.hello().toMillis(), fired -> {
            if (access == null) {
                socket.close(
                        POLICY_VIOLATION,
                        "no hello with a valid token within " + settings.hello().toSeconds() + " s");
            }
        });
        socket.textMessageHandler(this::receive);
        socket.binaryMessageHandler(bytes -> receive(bytes.toString(StandardCharsets.UTF_8)));
        socket.exceptionHandler(this::onFailure);
        socket.closeHandler(closed -> {
            vertx.cancelTimer(timer);
            subscriptions.closeAll();
        });
    }

    /** Vert.x drops a message that is too large and would leave its sender waiting. */
    private void onFailure(Throwable failure) {
        if (!socket.isClosed() && !(failure instanceof IOException)) {
            socket.writeTextMessage(Rpc.refusal(settings.messageTooLarge()));
            socket.close(TOO_BIG, settings.messageTooLarge().getMessage());
        }
    }

    private void receive(String message) {
        int size = message.length();
        count(1, size);
        reader.execute(() -> {
            var unused = rpc.handle(
                    message,
                    this,
                    reply -> loop.runOnContext(now -> {
                        reply.ifPresent(this::write);
                        count(-1, -size);
                    }));
        });
    }

    private void count(int calls, int bytes) {
        unanswered += calls;
        unansweredBytes += bytes;
        boolean full = unanswered >= settings.unanswered()
                || unansweredBytes >= (long) LARGEST_MESSAGES_HELD * settings.messageBytes();
        if (full != paused) {
            paused = full;
            if (full) {
                socket.pause();
            } else {
                socket.resume();
            }
        }
    }

    @Override
    public void send(String message) {
        loop.runOnContext(now -> write(message));
    }

    private void write(String message) {
        if (dropped || socket.isClosed()) {
            return;
        }
        if (unsentBytes > settings.unsentBytes()) {
            dropped = true;
            cut.run();
            return;
        }
        int size = message.length();
        unsentBytes += size;
        lastWrite = socket.writeTextMessage(message).andThen(written -> unsentBytes -= size);
    }

    @Override
    public CompletionStage<?> drained() {
        CompletableFuture<Boolean> drained = new CompletableFuture<>();
        loop.runOnContext(now -> lastWrite.onComplete(written -> drained.complete(true)));
        return drained;
    }

    @Override
    public Access access() {
        Access known = access;
        if (known == null) {
            throw new HsmsException(HsmsException.Kind.UNAUTHORIZED, "the first call must be hello, with a token");
        }
        return known;
    }

    @Override
    public void signIn(Access shown) {
        if (access != null && !shown.equals(access)) {
            throw HsmsException.invalid("/token", "this connection has another token already");
        }
        access = shown;
    }

    @Override
    public Optional<Subscriptions> subscriptions() {
        return Optional.of(subscriptions);
    }
}
