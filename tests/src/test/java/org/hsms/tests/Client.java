package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A user of one model over a WebSocket. Params are the fields of a JSON object, with ' for ". */
public final class Client implements WebSocket.Listener {
    private volatile String model;
    private final WebSocket socket;
    private final Map<Integer, CompletableFuture<JsonObject>> pending = new ConcurrentHashMap<>();
    private final List<JsonObject> notifications = new CopyOnWriteArrayList<>();
    private final StringBuilder partial = new StringBuilder();
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private volatile boolean reading = true;
    private int lastId;

    public Client(HttpClient http, String url, String model) {
        this.model = model;
        socket = http.newWebSocketBuilder()
                .buildAsync(URI.create(url.replace("http", "ws") + "/api/v1/ws"), this)
                .join();
        probe();
    }

    /** The JDK's client can miss an end of stream that comes right behind a message. A failed ping then shows it. */
    private void probe() {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> {
            if (reading && !closed.isDone()) {
                var unused = socket.sendPing(ByteBuffer.allocate(0)).whenComplete((sent, failure) -> {
                    if (failure != null
                            && !(failure instanceof IllegalStateException
                                    || failure.getCause() instanceof IllegalStateException)) {
                        onError(socket, failure);
                    }
                });
            }
            if (!closed.isDone()) {
                probe();
            }
        });
    }

    /** Later calls are about another model. */
    public Client about(String other) {
        model = other;
        return this;
    }

    public JsonObject hello(String token) {
        return start("hello", "{\"token\": \"" + token + "\"}").join();
    }

    /** The whole response. It fails if the socket closes first. */
    public CompletableFuture<JsonObject> send(String method, String params) {
        String named = new JsonObject().put("model", model).encode();
        return start(
                method, params.isEmpty() ? named : named.replaceFirst("}$", ",") + params.replace('\'', '"') + "}");
    }

    private synchronized CompletableFuture<JsonObject> start(String method, String params) {
        CompletableFuture<JsonObject> response = new CompletableFuture<>();
        pending.put(++lastId, response);
        sendText("{\"jsonrpc\": \"2.0\", \"id\": " + lastId + ", \"method\": \"" + method + "\", \"params\": " + params
                + "}");
        return response.orTimeout(2, TimeUnit.MINUTES);
    }

    public void sendText(String text) {
        if (closed.isDone()
                || socket.sendText(text, true)
                        .handle((sent, failure) -> failure != null)
                        .join()) {
            failPending();
        }
    }

    /** The start of a message, with no end. */
    public void sendPart(String text) {
        var unused = socket.sendText(text, false);
    }

    public JsonObject call(String method, String params) {
        JsonObject response = send(method, params).join();
        assertNull(response.getValue("error"));
        return response.getJsonObject("result");
    }

    public JsonObject edit(String... edits) {
        return call("edit", "'edits': [" + String.join(",", edits) + "]");
    }

    public JsonObject query(String ask, String more) {
        return call("query", "'solid': 's', 'ask': '" + ask + "'" + (more.isEmpty() ? "" : ", " + more));
    }

    public double volume() {
        return query("volume", "").getDouble("value");
    }

    /** The error of a call that must fail with this kind. */
    public JsonObject refused(String kind, String method, String params) {
        JsonObject response = send(method, params).join();
        assertNotNull(response.getValue("error"), response.encode());
        assertEquals(kind, response.getJsonObject("error").getJsonObject("data").getString("kind"), response.encode());
        return response.getJsonObject("error");
    }

    /** The params of the notifications of one method so far. */
    public List<JsonObject> heard(String method) {
        return notifications.stream()
                .filter(message -> method.equals(message.getString("method")))
                .map(message -> message.getJsonObject("params"))
                .toList();
    }

    /** All that came with no call's id. */
    public List<JsonObject> unasked() {
        return List.copyOf(notifications);
    }

    public void setReading(boolean on) {
        reading = on;
        if (on) {
            socket.request(1);
        }
    }

    /** The status with which the socket closes. */
    public int awaitClose() {
        return closed.orTimeout(1, TimeUnit.MINUTES).join();
    }

    public void drop() {
        socket.abort();
        failPending();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            JsonObject message = new JsonObject(partial.toString());
            partial.setLength(0);
            if (message.getValue("id") instanceof Integer id) {
                pending.remove(id).complete(message);
            } else {
                notifications.add(message);
            }
        }
        if (reading) {
            from.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onPing(WebSocket from, ByteBuffer message) {
        setReading(reading);
        return null;
    }

    @Override
    public CompletionStage<?> onPong(WebSocket from, ByteBuffer message) {
        return onPing(from, message);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        closed.complete(status);
        failPending();
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        closed.complete(-1);
        failPending();
    }

    private void failPending() {
        pending.values().forEach(response -> response.completeExceptionally(new IOException("the socket closed")));
    }
}
