package org.hsms.gateway.rpc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Threads;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.journal.Workspace;
import org.hsms.journal.live.Failures;
import org.jspecify.annotations.Nullable;

/** One peer's subscriptions, at most one to a model. */
public final class Subscriptions {
    /** A model's subscribers are told in turn on one thread, so a revision is encoded once for all who want it alike. */
    private static final ThreadLocal<Encoded> LAST = new ThreadLocal<>();

    /** A subscriber whose drawings are further behind gets entries with no faces, and loads those itself. */
    private static final int MOST_UNDRAWN = 32;

    private final Outbox outbox;
    private final Rooms rooms;
    private final Workspace workspace;
    private final String session = UUID.randomUUID().toString();
    private final Map<String, Listener> listeners = new HashMap<>();
    private boolean closed;

    /** Where messages for the peer go. */
    public interface Outbox {
        void send(String message);

        /** Completes once all that was sent so far has left. */
        CompletionStage<?> drained();
    }

    private record Encoded(String hash, Map<EntryJson, String> messages) {}

    public Subscriptions(Outbox outbox, Rooms rooms, Workspace workspace) {
        this.workspace = workspace;
        this.outbox = outbox;
        this.rooms = rooms;
    }

    /** Tells this connection from the others of the same user. */
    String session() {
        return session;
    }

    /** Takes the place of an earlier subscription to the model. No revision is sent before {@code answered}. */
    synchronized CompletableFuture<Subscription> open(
            EntryJson json,
            String name,
            CompletableFuture<?> answered,
            Function<Subscriber, CompletableFuture<Subscription>> subscribe) {
        Listener listener = new Listener(json, answered);
        Listener earlier = listeners.put(json.model(), listener);
        if (closed) {
            listener.stop();
        }
        if (earlier != null) {
            earlier.stop();
        }
        return subscribe
                .apply(listener)
                .thenApply(listener::started)
                .whenComplete((running, failure) -> settle(listener, name, failure == null));
    }

    /** The peer is present just while its latest subscription to the model runs. */
    private synchronized void settle(Listener listener, String name, boolean isRunning) {
        String model = listener.json.model();
        if (!closed && listener.equals(listeners.get(model))) {
            if (isRunning) {
                rooms.join(model, session, name, outbox::send);
            } else {
                close(model);
            }
        }
    }

    synchronized void close(String model) {
        Optional.ofNullable(listeners.remove(model)).ifPresent(Listener::stop);
        rooms.leave(model, session);
    }

    public synchronized void closeAll() {
        closed = true;
        List.copyOf(listeners.keySet()).forEach(this::close);
    }

    private final class Listener implements Subscriber {
        private final EntryJson json;
        private final CompletableFuture<?> answered;
        private @Nullable Subscription subscription;
        private boolean stopped;
        private int undrawn;
        private CompletableFuture<?> drawing = CompletableFuture.completedFuture(true);

        Listener(EntryJson json, CompletableFuture<?> answered) {
            this.json = json;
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
        public synchronized CompletionStage<?> ready() {
            return CompletableFuture.allOf(answered, drawing).thenCompose(sent -> outbox.drained());
        }

        @Override
        public synchronized void onRevision(Entry entry) {
            if (json.withMesh()) {
                drawInTurn(entry);
                return;
            }
            Encoded last = LAST.get();
            if (last == null || !last.hash().equals(entry.hash())) {
                last = new Encoded(entry.hash(), new HashMap<>());
                LAST.set(last);
            }
            if (!stopped) {
                outbox.send(last.messages()
                        .computeIfAbsent(
                                json,
                                wanted -> Rpc.notification(
                                        "revision", wanted.notice(new EntryJson.Drawn(entry, Optional.empty())))));
            }
        }

        private void drawInTurn(Entry entry) {
            boolean isBehind = ++undrawn > MOST_UNDRAWN;
            drawing = drawing.thenCompose(before -> isBehind
                            ? CompletableFuture.completedFuture(new EntryJson.Drawn(entry, Optional.empty()))
                            : json.draw(entry, workspace))
                    .thenApplyAsync(drawn -> Rpc.notification("revision", json.notice(drawn)), Threads.COMPUTING)
                    .thenAccept(this::sendDrawn);
        }

        private synchronized void sendDrawn(String message) {
            undrawn--;
            if (!stopped) {
                outbox.send(message);
            }
        }

        @Override
        public synchronized void onStatus(String solid, Status status) {
            Map<String, Object> params = Json.object("model", json.model(), "solid", solid);
            status.forms().forEach((form, standing) -> params.put(Json.name(form), standing));
            if (!stopped) {
                outbox.send(Rpc.notification("status", params));
            }
        }

        @Override
        public void onFailure(Throwable cause) {
            settle(this, "", false);
            Object error = Rpc.error(Failures.explain(json.model(), cause));
            outbox.send(Rpc.notification("unsubscribed", Json.object("model", json.model(), "error", error)));
        }
    }
}
