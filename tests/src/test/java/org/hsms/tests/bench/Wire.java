package org.hsms.tests.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.Vertx;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.net.URI;
import java.util.concurrent.CompletableFuture;

/** A client of one model that parses no notification, so that a benchmark measures the server. */
final class Wire {
    private static final WebSocketClient SOCKETS =
            Vertx.vertx().createWebSocketClient(new WebSocketClientOptions().setMaxConnections(1000));

    private final String model;
    private final WebSocket socket;
    private volatile CompletableFuture<String> answer = new CompletableFuture<>();

    Wire(String url, String token) {
        this(url, token, "m");
    }

    Wire(String url, String token, String model) {
        this.model = model;
        socket = SOCKETS.connect(URI.create(url).getPort(), "127.0.0.1", "/api/v1/ws")
                .await();
        socket.textMessageHandler(text -> {
            if (text.startsWith("{\"jsonrpc\":\"2.0\",\"id\"")) {
                answer.complete(text);
            }
        });
        send("hello", "'token': '" + token + "'").join();
    }

    /** One call at a time. */
    CompletableFuture<String> call(String method, String params) {
        return send(method, "'model': '" + model + "'" + (params.isEmpty() ? "" : ", " + params));
    }

    private CompletableFuture<String> send(String method, String params) {
        CompletableFuture<String> next = new CompletableFuture<>();
        answer = next;
        socket.writeTextMessage(("{'jsonrpc': '2.0', 'id': 1, 'method': '" + method + "', 'params': {" + params + "}}")
                .replace('\'', '"'));
        return next.thenApply(text -> {
            assertTrue(text.contains("\"result\""), text);
            return text;
        });
    }
}
