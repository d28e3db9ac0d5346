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

/** A running server. It does not own its library. */
public final class Server implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Server.class.getName());
    private static final Duration WATCH = Duration.ofMillis(250);
    private static final Duration GOODBYE = Duration.ofSeconds(3);

    private final Vertx vertx;
    private final Services services;
    private final String url;
    private final Alarm watch = new Alarm(WATCH, this::watch);
    private boolean wasBlind;

    private Server(Vertx vertx, Services services, String url) {
        this.vertx = vertx;
        this.services = services;
        this.url = url;
    }

    /** Returns once the server is listening. */
    public static Server start(
            ModelRegistry library, TokenGate gate, Optional<Membership> membership, Settings settings)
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
        Services services = Services.of(ServerEntry.workspaceOf(library), gate, cluster, settings);
        services.meters().gauge("hsms.models.loaded", library, ModelRegistry::loaded);
        HttpServer http = vertx.createHttpServer(options).requestHandler(new Routes(services).router(vertx));
        cluster.ifPresent(joined -> {
            joined.watch(() -> library.own(joined::owns));
            joined.open(services.rooms());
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
        server.watch.set();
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
    private void watch() {
        try {
            services.gate().refresh();
            wasBlind = false;
        } catch (UncheckedIOException failure) {
            LOG.log(
                    wasBlind ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                    () -> "new revocations cannot be read: "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage());
            wasBlind = true;
        }
        services.connections().forEach(Connection::checkToken);
        if (!services.traffic().isDraining()) {
            watch.set();
        }
    }

    /** Answers the calls under way, refuses new ones, and then says goodbye to each socket. */
    @Override
    public void close() {
        services.traffic()
                .drain()
                .completeOnTimeout(false, services.settings().limits().time().toSeconds(), TimeUnit.SECONDS)
                .join();
        CompletableFuture.allOf(services.connections().stream()
                        .map(Connection::sayGoodbye)
                        .toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, GOODBYE.toSeconds(), TimeUnit.SECONDS)
                .join();
        join(vertx.close());
    }

    private static void join(Future<?> future) {
        future.toCompletionStage().toCompletableFuture().join();
    }
}
