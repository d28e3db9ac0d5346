package org.hsms.gateway.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.server.Server;
import org.hsms.gateway.server.Settings;
import org.hsms.journal.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Start the server.", sortOptions = false)
final class ServeCommand extends Subcommand {
    private static final int MIB = 1 << 20;
    private static final int HIGHEST_PORT = 65535;

    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one (default: ${DEFAULT-VALUE}).")
    int port = 7470;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    String host = "127.0.0.1";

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
            description = "Calls of one connection before its reading pauses (default: ${DEFAULT-VALUE}).")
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

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > HIGHEST_PORT) {
            throw badUsage("--port must be from 0 to " + HIGHEST_PORT);
        }
        int messageBytes = (int) Math.min(Integer.MAX_VALUE, (long) messageMib * MIB);
        Settings settings = new Settings(
                host,
                port,
                limits.limits(),
                messageBytes,
                unanswered,
                Duration.ofSeconds(helloSeconds),
                (long) unsentMib * MIB);
        Tokens tokens = new Tokens(Secret.of(data.folder));
        Workspace workspace = Workspace.open(data.folder, settings.limits());
        Server server = Server.start(workspace, tokens, settings);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(workspace, server)));
        out().println("listening on " + server.url());
        out().println("sign in as the owner: " + server.url() + "/#token="
                + tokens.issue(new Access("owner", Role.OWNER, null)));
        new CountDownLatch(1).await();
        return 0;
    }

    /** The workspace closes first, so that the changes under way are still answered. */
    private void stop(Workspace workspace, Server server) {
        try (server) {
            workspace.close();
        } catch (IOException failure) {
            err().println("hsms: " + Main.describe(failure));
        }
    }
}
