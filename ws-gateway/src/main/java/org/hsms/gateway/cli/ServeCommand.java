package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.auth.TokenGate;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.cluster.Membership;
import org.hsms.gateway.server.Server;
import org.hsms.gateway.server.Settings;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.log.DurableFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Start the server.", sortOptions = false)
final class ServeCommand extends Subcommand {

    static final int HIGHEST_PORT = 65535;

    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one (default: ${DEFAULT-VALUE}).")
    int port = 7470;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    String host = "127.0.0.1";

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A further host name by which clients reach the server.")
    List<String> names = new ArrayList<>();

    @Option(names = "--tls-cert", paramLabel = "PEM", description = "Serve HTTPS with this chain of certificates.")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "PEM", description = "The certificate's private key.")
    @Nullable
    Path key;

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Option(
            names = "--max-message",
            paramLabel = "MiB",
            converter = Positive.class,
            description = "One message (default: ${DEFAULT-VALUE}).")
    int messageMib = 16;

    @Option(
            names = "--max-unanswered",
            paramLabel = "N",
            converter = Positive.class,
            description = "Calls of one connection that may be under way (default: ${DEFAULT-VALUE}).")
    int unanswered = 256;

    @Option(
            names = "--max-unsent",
            paramLabel = "MiB",
            converter = Positive.class,
            description = "Data for one client before it is dropped (default: ${DEFAULT-VALUE}).")
    int unsentMib = 32;

    @Option(
            names = "--hello-seconds",
            paramLabel = "N",
            converter = Positive.class,
            description = "Time to say hello (default: ${DEFAULT-VALUE}).")
    int helloSeconds = 10;

    @Option(
            names = "--heartbeat-seconds",
            paramLabel = "N",
            converter = Positive.class,
            description = "Time between pings; a socket that misses three is closed (default: ${DEFAULT-VALUE}).")
    int heartbeatSeconds = 30;

    @Option(
            names = "--max-file",
            paramLabel = "MiB",
            converter = Positive.class,
            description = "An upload, also once unzipped (default: ${DEFAULT-VALUE}).")
    int fileMib = 256;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > HIGHEST_PORT) {
            throw badUsage("--port must be from 0 to " + HIGHEST_PORT);
        }
        int messageBytes = (int) Math.min(Integer.MAX_VALUE, messageMib * MIB);
        if ((certificate == null) != (key == null)) {
            throw badUsage("--tls-cert and --tls-key go together");
        }
        Optional<Settings.Tls> tls =
                certificate == null || key == null ? Optional.empty() : Optional.of(new Settings.Tls(certificate, key));
        Settings settings = new Settings(
                host,
                port,
                names,
                tls,
                limits.limits(),
                messageBytes,
                fileMib * MIB,
                unanswered,
                Duration.ofSeconds(helloSeconds),
                Duration.ofSeconds(heartbeatSeconds),
                unsentMib * MIB);
        Optional<Membership> membership = cluster.membership(this, data);
        OneLineLog.install();
        Tokens tokens = new Tokens(Secret.of(data.folder));
        if (data.database == null) {
            DurableFiles.createFolders(data.folder.resolve("journal"));
        }
        MaintenanceSchedule schedule =
                membership.isPresent() ? MaintenanceSchedule.OF_A_NODE : MaintenanceSchedule.USUAL;
        ModelRegistry models = new ModelRegistry(data.folder, data.store(), settings.limits(), schedule);
        Server server = Server.start(models, new TokenGate(tokens, models.store()), membership, settings);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(models, server)));
        out().println("listening on " + server.url());
        out().println("sign in as the owner: " + server.url() + "/#token="
                + tokens.issue(Claims.granted("owner", Role.OWNER, null, Optional.empty())));
        new CountDownLatch(1).await();
        return 0;
    }

    /** A stop that was asked for and went well has the status 0, which the JVM would not give it. */
    private void stop(ModelRegistry models, Server server) {
        try (models) {
            server.close();
        } catch (IOException failure) {
            err().println("hsms: " + Main.describe(failure));
            Runtime.getRuntime().halt(Main.FAILED);
        }
        Runtime.getRuntime().halt(0);
    }
}
