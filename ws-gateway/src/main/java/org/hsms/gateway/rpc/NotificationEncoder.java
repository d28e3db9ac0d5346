package org.hsms.gateway.rpc;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.run.SoftLazy;
import org.hsms.core.run.Threads;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.journal.Workspace;

/** Turns what a subscriber hears into notifications. */
final class NotificationEncoder implements Subscriber {
    /** A model's subscribers are told in turn on one thread, so those with equal options share one encoding. */
    private static final ThreadLocal<Encoded> LAST = new ThreadLocal<>();

    /** Drawings are encoded on any thread, and those who wait for the same one share that too. */
    private static final AtomicReference<SharedDrawing> LAST_DRAWN = new AtomicReference<>();

    /** A subscriber whose drawings are further behind gets entries with no faces, and loads those itself. */
    private static final int MOST_UNDRAWN = 32;

    private final EntryJson json;
    private final Workspace workspace;
    private final NotificationSource.Sink sink;
    private final AtomicInteger undrawn = new AtomicInteger();
    private CompletableFuture<?> drawing = CompletableFuture.completedFuture(true);

    private record Encoded(String hash, Map<EntryJson, String> messages) {}

    private record SharedDrawing(String hash, EntryJson json, SoftLazy<String> message) {}

    NotificationEncoder(EntryJson json, Workspace workspace, NotificationSource.Sink sink) {
        this.json = json;
        this.workspace = workspace;
        this.sink = sink;
    }

    @Override
    public synchronized CompletionStage<?> ready() {
        return drawing.thenCompose(drawn -> sink.ready());
    }

    @Override
    public void onRevision(Entry entry) {
        if (json.withMesh()) {
            drawInTurn(entry);
            return;
        }
        Encoded last = LAST.get();
        if (last == null || !last.hash().equals(entry.hash())) {
            last = new Encoded(entry.hash(), new HashMap<>());
            LAST.set(last);
        }
        sink.onRevision(
                entry.revision(),
                entry.hash(),
                last.messages().computeIfAbsent(json, wanted -> encode(new EntryJson.Drawn(entry))));
    }

    private String encode(EntryJson.Drawn entry) {
        return Rpc.notification("revision", json.notice(entry));
    }

    private String encodeOnce(EntryJson.Drawn drawn) {
        if (drawn.mesh().isEmpty()) {
            return encode(drawn);
        }
        String hash = drawn.entry().hash();
        SharedDrawing shared =
                LAST_DRAWN.updateAndGet(last -> last != null && last.hash.equals(hash) && last.json.equals(json)
                        ? last
                        : new SharedDrawing(hash, json, new SoftLazy<>()));
        return requireNonNull(shared).message.get(() -> encode(drawn));
    }

    private synchronized void drawInTurn(Entry entry) {
        boolean isBehind = undrawn.incrementAndGet() > MOST_UNDRAWN;
        drawing = drawing.thenCompose(before -> isBehind
                        ? CompletableFuture.completedFuture(new EntryJson.Drawn(entry))
                        : json.draw(entry, workspace))
                .thenApplyAsync(this::encodeOnce, Threads.COMPUTING)
                .thenAccept(message -> {
                    undrawn.decrementAndGet();
                    sink.onRevision(entry.revision(), entry.hash(), message);
                });
    }

    @Override
    public void onStatus(String solid, Status status) {
        Map<String, Object> params = Json.object("model", json.model(), "solid", solid);
        status.forms().forEach((form, standing) -> params.put(Json.name(form), standing));
        sink.onStatus(Rpc.notification("status", params));
    }

    @Override
    public void onFailure(Throwable cause) {
        sink.onFailure(cause);
    }
}
