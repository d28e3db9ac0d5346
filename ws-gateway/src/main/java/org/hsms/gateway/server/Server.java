package org.hsms.gateway.server;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.hsms.core.run.Alarm;
import org.hsms.gateway.auth.TokenGate;
import org.hsms.gateway.cluster.Cluster;
import org.hsms.gateway.cluster.Membership;
import org.hsms.journal.ServerEntry;
import org.hsms.journal.live.ModelRegistry;

/** A running server. It does not own the registry of models, and leaves that open. */
public final class Server implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Server.class.getName());
    private static final Duration TOKEN_CHECK_PERIOD = Duration.ofMillis(250);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private final Vertx vertx;
    private final Services services;
    private final String url;
    private final Alarm tokenCheck = new Alarm(TOKEN_CHECK_PERIOD, this::checkTokens);
    private boolean hasWarned;

    private Server(Vertx vertx, Services services, String url) {
        this.vertx = vertx;
        this.services = services;
        this.url = url;
    }

    /** Returns once the server is listening. */
    public static Server start(ModelRegistry models, TokenGate gate, Optional<Membership> membership, Settings settings)
            throws IOException {
        HttpServerOptions options = options(settings);
        // Netty's own resolver would hold a UDP socket on every address.
        System.setProperty("vertx.disableDnsResolver", "true");
        VertxOptions plain = new VertxOptions()
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false));
        Optional<Cluster> cluster = membership.isEmpty()
                ? Optional.empty()
                : Optional.of(Cluster.join(membership.get(), plain, settings.limits()));
        Vertx vertx = cluster.map(Cluster::vertx).orElseGet(() -> Vertx.vertx(plain));
        Services services = Services.of(ServerEntry.workspaceOf(models), gate, cluster, settings);
        services.meters().gauge("hsms.models.loaded", models, ModelRegistry::loaded);
        HttpServer http = vertx.createHttpServer(options).requestHandler(new Routes(services).router(vertx));
        cluster.ifPresent(joined -> {
            joined.watch(() -> models.own(joined::owns));
            joined.open(services.presence());
        });
        try {
            join(http.listen(settings.port(), settings.host()));
        } catch (CompletionException failure) {
            join(vertx.close());
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new IOException(
                    "cannot listen on " + settings.host() + ", port " + settings.port()
                            + (settings.tls().isPresent() ? ", with TLS: " : ": ") + cause.getMessage(),
                    cause);
        }
        String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
        Server server = new Server(
                vertx,
                services,
                (settings.tls().isPresent() ? "https://" : "http://") + host + ":" + http.actualPort());
        server.tokenCheck.set();
        return server;
    }

    private static HttpServerOptions options(Settings settings) throws IOException {
        HttpServerOptions options = new HttpServerOptions()
                .setMaxWebSocketFrameSize(settings.messageBytes())
                .setMaxWebSocketMessageSize(settings.messageBytes())
                .setPerFrameWebSocketCompressionSupported(false)
                .setPerMessageWebSocketCompressionSupported(false)
                .setHttp2ClearTextEnabled(false)
                .setMaxInitialLineLength(Routes.LONGEST_REQUEST_LINE)
                .setHandle100ContinueAutomatically(true);
        if (settings.tls().isPresent()) {
            Settings.Tls tls = settings.tls().get();
            options.setSsl(true)
                    .setKeyCertOptions(new PemKeyCertOptions()
                            .setCertValue(Buffer.buffer(Files.readAllBytes(tls.certificate())))
                            .setKeyValue(Buffer.buffer(Files.readAllBytes(tls.key()))));
        }
        return options;
    }

    public String url() {
        return url;
    }

    /** Ends the sockets whose tokens no longer hold. */
    private void checkTokens() {
        try {
            services.gate().refresh();
            hasWarned = false;
        } catch (UncheckedIOException failure) {
            LOG.log(
                    hasWarned ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                    () -> "new revocations cannot be read: "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage());
            hasWarned = true;
        }
        services.connections().forEach(Connection::checkToken);
        if (!services.callCounter().isDraining()) {
            tokenCheck.set();
        }
    }

    /** Answers the calls under way, refuses new ones, and then says goodbye to each socket. */
    @Override
    public void close() {
        services.callCounter()
                .drain()
                .completeOnTimeout(false, services.settings().limits().time().toSeconds(), TimeUnit.SECONDS)
                .join();
        CompletableFuture.allOf(services.connections().stream()
                        .map(Connection::sayGoodbye)
                        .toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, CLOSE_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .join();
        join(vertx.close());
    }

    private static void join(Future<?> future) {
        future.toCompletionStage().toCompletableFuture().join();
    }
}
