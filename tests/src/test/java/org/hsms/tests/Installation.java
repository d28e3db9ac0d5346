package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.gateway.fixtures.Client;

/** Real nodes in processes of their own, on a real PostgreSQL that syncs. All of it is on 127.0.0.1. */
public final class Installation implements AutoCloseable {
    static final String PASSWORD = "a password that no log may hold";

    private static final String SECRET = "the nodes' secret";

    private final Path folder;
    private final int databasePort = freePort();
    private final List<Integer> ports;
    private final List<ServerProcess> nodes = new ArrayList<>();
    private EmbeddedPostgres database;

    public Installation(Path folder, int size, String jvmFlag) throws IOException {
        this.folder = folder;
        ports = Stream.generate(Installation::freePort).distinct().limit(size).toList();

        startDatabase();
        try {
            for (int port : ports) {
                Path data = Files.createDirectories(folder.resolve("node" + nodes.size()));
                // A token command that is given the node's folder signs with this.
                Files.writeString(data.resolve("token.key"), SECRET);
                nodes.add(new ServerProcess(
                        jvmFlag,
                        Map.of("HSMS_SECRET", SECRET, "PGPASSWORD", PASSWORD),
                        data,
                        "--postgres",
                        url(),
                        "--cluster",
                        "127.0.0.1:" + port,
                        "--join",
                        ports.stream().map(other -> "127.0.0.1:" + other).collect(Collectors.joining(","))));
            }
            awaitWhole();
        } catch (IOException | RuntimeException | AssertionError failure) {
            close();
            throw failure;
        }
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public String url() {
        return "postgresql://postgres@127.0.0.1:" + databasePort + "/postgres";
    }

    public void startDatabase() throws IOException {
        database = EmbeddedPostgres.builder()
                .setPort(databasePort)
                .setDataDirectory(folder.resolve("postgres"))
                .setCleanDataDirectory(false)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .start();
    }

    /** On the database's disk, with the index. */
    public long journalBytes() throws SQLException {
        try (Connection connection = database.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement();
                ResultSet size = statement.executeQuery("SELECT pg_total_relation_size('hsms_frames')")) {
            size.next();
            return size.getLong(1);
        }
    }

    /** Flips one bit of a stored revision. */
    void damage(String model, long revision) throws SQLException {
        try (Connection connection = database.getPostgresDatabase().getConnection();
                PreparedStatement flip = connection.prepareStatement(
                        "UPDATE hsms_frames SET payload = set_bit(payload, 0, 1 - get_bit(payload, 0))"
                                + " WHERE revision = ? AND model = (SELECT id FROM hsms_models WHERE name = ?)")) {
            flip.setLong(1, revision);
            flip.setString(2, model);
            flip.executeUpdate();
        }
    }

    public void stopDatabase() throws IOException {
        database.close();
    }

    public ServerProcess node(int index) {
        return nodes.get(index);
    }

    /** How many nodes one of them knows of. */
    public int seenBy(int index) {
        return (int) metric(index, "hsms_nodes");
    }

    private double metric(int index, String name) {
        String text =
                new String(node(index).send(node(index).request("/metrics")).body(), UTF_8);
        return text.lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }

    public void awaitWhole() {
        await().atMost(Duration.ofSeconds(90))
                .until(() -> IntStream.range(0, nodes.size()).allMatch(index -> seenBy(index) == nodes.size()));
    }

    /**
     * Makes a model that this node owns while all are up, and gives its name. Only the owner takes a model into memory.
     */
    public String createAt(int index, String stem) {
        Client client = node(index).connect("", "ana");
        for (int n = 0; ; n++) {
            String name = stem + " " + n;
            double before = metric(index, "hsms_models_loaded");
            client.about(name).call("model.create", "");
            client.call("model.get", "");
            if (metric(index, "hsms_models_loaded") > before) {
                return name;
            }
        }
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(ServerProcess::kill);
        database.close();
    }
}
