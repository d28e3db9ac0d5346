package org.hsms.gateway.server;

import io.netty.channel.Channel;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.SerialExecutor;
import org.hsms.core.run.Threads;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.rpc.Backlog;
import org.hsms.gateway.rpc.Calls;
import org.hsms.gateway.rpc.Peer;
import org.hsms.gateway.rpc.Rpc;
import org.hsms.gateway.rpc.Subscriptions;
import org.jspecify.annotations.Nullable;

/** One WebSocket. Its calls start in the order in which they came; its counters belong to its event loop. */
final class Connection implements Peer, Subscriptions.Outbox {
    private static final int MOST_MISSED_BEATS = 3;
    private static final short GOING_AWAY = 1001;
    private static final short POLICY_VIOLATION = 1008;
    private static final short TOO_BIG = 1009;

    /** Before a hello, a larger message is not even parsed. */
    private static final int LARGEST_HELLO = 1 << 16;

    /** Before a hello, a socket that sends more than this is cut, so that nothing large is gathered. */
    private static final int MOST_BYTES_BEFORE_HELLO = 4 * LARGEST_HELLO;

    /** Reading pauses while the unanswered calls are together this many times the largest message. */
    private static final int LARGEST_MESSAGES_HELD = 4;

    /** Reading also pauses at this many times the calls that may be under way. Until then a cancel is heard. */
    private static final int CALLS_HELD = 16;

    private final Vertx vertx;
    private final Context loop;
    private final ServerWebSocket socket;
    private final Channel channel;
    private final SocketWriter writer;
    private final Services services;
    private final Settings settings;
    private final SerialExecutor reader = new SerialExecutor();
    private final Subscriptions subscriptions;
    private final Calls calls;
    private final Backlog backlog;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile @Nullable Access access;
    private int unanswered;
    private long unansweredBytes;

    private int missedBeats;
    private boolean paused;

    Connection(Vertx vertx, ServerWebSocket socket, Channel channel, Services services) {
        this.vertx = vertx;
        this.socket = socket;
        this.channel = channel;
        this.services = services;
        settings = services.settings();
        writer = new SocketWriter(channel, settings.unsentBytes(), () -> drop("slow"));
        subscriptions = new Subscriptions(this, services.presence(), services.notifications());
        calls = Calls.ofSocket(subscriptions.session(), this::send);
        backlog = new Backlog(services.rpc(), this, settings.unanswered(), reader);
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
        channel.pipeline().addFirst(new ByteCounter(this::checkBytesBeforeHello));
        socket.textMessageHandler(this::receive);
        socket.binaryMessageHandler(bytes -> receive(bytes.toString(StandardCharsets.UTF_8)));
        socket.exceptionHandler(this::onFailure);
        socket.pongHandler(pong -> missedBeats = 0);
        long heartbeat = vertx.setPeriodic(settings.heartbeat().toMillis(), fired -> beat());
        services.connections().add(this);
        socket.closeHandler(gone -> {
            vertx.cancelTimer(timer);
            vertx.cancelTimer(heartbeat);
            services.connections().remove(this);
            subscriptions.closeAll();
            Threads.WAITING.execute(calls::abandon);
            closed.complete(true);
        });
    }

    /** A client may send on before its hello is answered. */
    private void checkBytesBeforeHello(long bytes) {
        if (access == null && bytes > MOST_BYTES_BEFORE_HELLO) {
            loop.runOnContext(now -> {
                if (access == null && unanswered == 0 && channel.isActive()) {
                    drop("stranger");
                }
            });
        }
    }

    /** While reading pauses, no answer to a ping could be heard. */
    private void beat() {
        if (!paused && missedBeats++ >= MOST_MISSED_BEATS) {
            drop("silent");
        } else if (!socket.isClosed()) {
            socket.writePing(Buffer.buffer());
        }
    }

    private void drop(String reason) {
        services.meters().counter("hsms.sockets.dropped", "reason", reason).increment();
        writer.cut();
    }

    /** Ends what the token no longer allows, from any thread. */
    void checkToken() {
        Access known = access;
        try {
            if (known != null) {
                subscriptions.endUnlessCovered(services.gate().check(known));
            }
        } catch (HsmsException refusal) {
            loop.runOnContext(now -> {
                subscriptions.closeAll();
                socket.close(POLICY_VIOLATION, refusal.reason());
            });
        }
    }

    /** Whether it is this session, and signed in under the same name and for the same models. */
    boolean is(String session, Access caller) {
        Access known = access;
        return subscriptions.session().equals(session)
                && known != null
                && known.name().equals(caller.name())
                && known.only().equals(caller.only());
    }

    /** Closes behind all that has been sent. */
    CompletableFuture<Boolean> sayGoodbye() {
        loop.runOnContext(now -> socket.close(GOING_AWAY, "the server is stopping"));
        return closed;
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
        missedBeats = 0;
        count(1, size);
        reader.execute(() -> {
            if (access == null && size > LARGEST_HELLO) {
                loop.runOnContext(now -> socket.close(POLICY_VIOLATION, "the first call must be hello, with a token"));
                return;
            }
            backlog.take(message, reply -> {
                reply.ifPresent(writer::send);
                loop.runOnContext(now -> count(-1, -size));
            });
        });
    }

    private void count(int messages, int bytes) {
        unanswered += messages;
        unansweredBytes += bytes;
        boolean full = unanswered >= (long) CALLS_HELD * settings.unanswered()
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
        Access known = access;
        if (known != null && services.gate().holds(known)) {
            writer.send(message);
        }
    }

    @Override
    public CompletionStage<?> drained() {
        return writer.drained();
    }

    @Override
    public Access access() {
        Access known = access;
        if (known == null) {
            throw new HsmsException(HsmsException.Kind.UNAUTHORIZED, "the first call must be hello, with a token");
        }
        return services.gate().check(known);
    }

    @Override
    public void signIn(Access shown) {
        Access known = access;
        if (known != null
                && !(known.name().equals(shown.name())
                        && services.gate().modelOf(known.claims()).equals(shown.only()))) {
            throw HsmsException.invalid("/token", "this connection has the token of another name or model already");
        }
        access = shown;
    }

    @Override
    public Optional<Subscriptions> subscriptions() {
        return Optional.of(subscriptions);
    }

    @Override
    public Calls calls() {
        return calls;
    }
}
