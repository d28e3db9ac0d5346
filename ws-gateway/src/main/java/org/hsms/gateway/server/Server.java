package org.hsms.gateway.server;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.rpc.Methods;
import org.hsms.gateway.rpc.Rpc;
import org.hsms.journal.Workspace;

/** A running server. It does not own its workspace. */
public final class Server implements AutoCloseable {

    private final Vertx vertx;
    private final String url;

    private Server(Vertx vertx, String url) {
        this.vertx = vertx;
        this.url = url;
    }

    /** Returns once the server is listening. */
    public static Server start(Workspace workspace, Tokens tokens, Settings settings) throws IOException {
        Vertx vertx = Vertx.vertx(new VertxOptions()
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        Rpc rpc = new Rpc(
                new Methods(workspace, tokens, settings.messageBytes()), settings.limits(), settings.unanswered());
        HttpServerOptions options = new HttpServerOptions()
                .setMaxWebSocketFrameSize(settings.messageBytes())
                .setMaxWebSocketMessageSize(settings.messageBytes())
                .setPerFrameWebSocketCompressionSupported(false)
                .setPerMessageWebSocketCompressionSupported(false)
                .setHttp2ClearTextEnabled(false)
                .setMaxInitialLineLength(Routes.LONGEST_REQUEST_LINE)
                .setHandle100ContinueAutomatically(true);
        HttpServer http = vertx.createHttpServer(options)
                .requestHandler(new Routes(workspace, tokens, rpc, settings).router(vertx));
        try {
            join(http.listen(settings.port(), settings.host()));
        } catch (CompletionException failure) {
            join(vertx.close());
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new IOException(
                    "cannot listen on " + settings.host() + ", port " + settings.port() + ": " + cause.getMessage(),
                    cause);
        }
        String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
        return new Server(vertx, "http://" + host + ":" + http.actualPort());
    }

    public String url() {
        return url;
    }

    @Override
    public void close() {
        join(vertx.close());
    }

    private static void join(Future<?> future) {
        future.toCompletionStage().toCompletableFuture().join();
    }
}
