package org.hsms.gateway.shell;

import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.hsms.core.model.Limits;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.JsonReader;
import org.jspecify.annotations.Nullable;

/** A signed-in WebSocket that carries one call at a time. */
final class ShellSocket implements WebSocket.Listener {
    /** The JDK's client can miss an end of stream that comes right behind a message. A failed ping then shows it. */
    private static final long PROBE_SECONDS = 2;

    private static final String LOST =
            "the connection was lost before the answer; `history` shows whether a change was made";

    private final Shell.Watcher watcher;
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;
    private volatile CompletableFuture<JsonNode> answer = CompletableFuture.completedFuture(JsonNode.root(Map.of()));
    private volatile long lastId;
    private volatile boolean isLost;

    ShellSocket(HttpClient http, URI server, Shell.Watcher watcher) throws IOException {
        this.watcher = watcher;
        URI endpoint = URI.create(server.resolve("/api/v1/ws").toString().replaceFirst("http", "ws"));
        try {
            socket = http.newWebSocketBuilder().buildAsync(endpoint, this).join();
        } catch (CompletionException failure) {
            throw new IOException(
                    failure.getCause() instanceof WebSocketHandshakeException refused
                            ? server.resolve("/") + " refused a WebSocket with the status "
                                    + refused.getResponse().statusCode()
                            : "no server answers at " + server.resolve("/") + "; `hsms serve` starts one",
                    failure);
        }
    }

    boolean isLost() {
        return isLost;
    }

    /** Gives the whole response. */
    JsonNode call(String method, Map<String, Object> params) throws IOException {
        CompletableFuture<JsonNode> awaited = new CompletableFuture<>();
        synchronized (this) {
            answer = awaited;
            lastId++;
            send(Json.object("jsonrpc", "2.0", "id", lastId, "method", method, "params", params));
        }
        try {
            while (!isLost
                    && !awaited.handle((value, failure) -> true)
                            .completeOnTimeout(false, PROBE_SECONDS, TimeUnit.SECONDS)
                            .join()) {
                orLose(socket.sendPing(ByteBuffer.allocate(0)));
            }
            awaited.completeExceptionally(new EOFException());
            return awaited.join();
        } catch (CompletionException failure) {
            throw new IOException(LOST, failure);
        } finally {
            watcher.onAnswer();
        }
    }

    /** Waits for an HTTP request under a call's id, so that it shows progress and can be cancelled. */
    <T> T beside(LongFunction<CompletableFuture<T>> request) throws IOException {
        CompletableFuture<JsonNode> awaited = new CompletableFuture<>();
        CompletableFuture<T> result;
        synchronized (this) {
            answer = awaited;
            result = request.apply(++lastId);
        }
        try {
            return result.join();
        } catch (CompletionException failure) {
            throw new IOException(LOST, failure);
        } finally {
            awaited.complete(JsonNode.root(Map.of()));
            watcher.onAnswer();
        }
    }

    /** Cancels the running call, if any, from any thread. The result completes once that call is answered. */
    synchronized CompletableFuture<?> cancel() {
        if (!answer.isDone()) {
            send(Json.object("jsonrpc", "2.0", "method", "cancel", "params", Json.object("id", lastId)));
        }
        return answer.handle((value, failure) -> true);
    }

    void close() {
        socket.abort();
        lose();
    }

    private void send(Object message) {
        orLose(socket.sendText(Json.write(message), true));
    }

    private void orLose(CompletableFuture<WebSocket> sending) {
        if (sending.handle((sent, failure) -> failure != null).join()) {
            lose();
        }
    }

    private void lose() {
        isLost = true;
        answer.completeExceptionally(new EOFException());
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            JsonNode message = JsonReader.parse(partial.toString(), Limits.DEFAULT);
            partial.setLength(0);
            if (!message.has("method")) {
                // The server closes the socket behind the refusal of a message that it did not read.
                answer.complete(message);
                if (message.optional("id").filter(JsonNode::isNumber).isEmpty()) {
                    lose();
                }
            } else if (message.get("method").text().equals("progress")) {
                JsonNode params = message.get("params");
                watcher.onProgress(
                        params.get("stage").text(), params.optional("done").map(JsonNode::real));
            }
        }
        from.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        lose();
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        lose();
    }
}
