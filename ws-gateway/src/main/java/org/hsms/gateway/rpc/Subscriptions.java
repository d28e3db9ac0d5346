package org.hsms.gateway.rpc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Subscription;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.Json;
import org.hsms.journal.live.Failures;
import org.jspecify.annotations.Nullable;

/** One peer's subscriptions, at most one to a model. */
public final class Subscriptions {
    private final Outbox outbox;
    private final Presence presence;
    private final NotificationSource notifications;
    private final String session = UUID.randomUUID().toString();
    private final Map<String, Listener> listeners = new HashMap<>();
    private boolean closed;

    /** Where messages for the peer go. */
    public interface Outbox {
        void send(String message);

        /** Completes once all that was sent so far has left. */
        CompletionStage<?> drained();
    }

    public Subscriptions(Outbox outbox, Presence presence, NotificationSource notifications) {
        this.notifications = notifications;
        this.outbox = outbox;
        this.presence = presence;
    }

    /** Tells this connection from the others of the same user. */
    public String session() {
        return session;
    }

    /** Takes the place of an earlier subscription to the model. No revision is sent before {@code answered}. */
    synchronized CompletableFuture<Subscription> open(
            NotificationSource.Options options, String name, CompletableFuture<?> answered) {
        Listener listener = new Listener(options.json().model(), answered);
        Listener earlier = listeners.put(listener.model, listener);
        if (closed) {
            listener.stop();
        }
        if (earlier != null) {
            earlier.stop();
        }
        return notifications
                .open(options, listener)
                .thenApply(listener::started)
                .whenComplete((running, failure) -> settle(listener, name, failure == null));
    }

    /** The peer is present just while its latest subscription to the model runs. */
    private synchronized void settle(Listener listener, String name, boolean isRunning) {
        String model = listener.model;
        if (!closed && listener.equals(listeners.get(model))) {
            if (isRunning) {
                presence.join(model, session, name, outbox::send);
            } else {
                close(model);
            }
        }
    }

    synchronized void close(String model) {
        Optional.ofNullable(listeners.remove(model)).ifPresent(Listener::stop);
        presence.leave(model, session);
    }

    /** For a token that still holds, but perhaps not for all that it did. */
    public synchronized void endUnlessCovered(Access access) {
        for (Listener listener : List.copyOf(listeners.values())) {
            try {
                access.require(Role.VIEWER, listener.model);
            } catch (HsmsException refusal) {
                listener.onFailure(refusal);
            }
        }
    }

    public synchronized void closeAll() {
        closed = true;
        List.copyOf(listeners.keySet()).forEach(this::close);
    }

    private final class Listener implements NotificationSource.Sink {
        private final String model;
        private final CompletableFuture<?> answered;
        private @Nullable Subscription subscription;
        private boolean stopped;

        Listener(String model, CompletableFuture<?> answered) {
            this.model = model;
            this.answered = answered;
        }

        synchronized Subscription started(Subscription running) {
            subscription = running;
            if (stopped) {
                running.close();
            }
            return running;
        }

        synchronized void stop() {
            stopped = true;
            if (subscription != null) {
                subscription.close();
            }
        }

        @Override
        public CompletionStage<?> ready() {
            return answered.thenCompose(sent -> outbox.drained());
        }

        @Override
        public void onRevision(long revision, String hash, String message) {
            onStatus(message);
        }

        @Override
        public synchronized void onStatus(String message) {
            if (!stopped) {
                outbox.send(message);
            }
        }

        @Override
        public void onFailure(Throwable cause) {
            settle(this, "", false);
            Object error = Rpc.error(Failures.explain(model, cause));
            outbox.send(Rpc.notification("unsubscribed", Json.object("model", model, "error", error)));
        }
    }
}
