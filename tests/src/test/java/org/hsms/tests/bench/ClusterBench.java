package org.hsms.tests.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.Request;
import org.hsms.gateway.fixtures.Client;
import org.hsms.journal.Workspace;
import org.hsms.tests.Installation;
import org.hsms.tests.ServerProcess;

/** What forwarding costs, how long a model is away when its owner fails, and what a model weighs. */
final class ClusterBench {
    private static final int WARM_UP = 6000;
    private static final int EDITS = 2000;
    private static final int LONG_HISTORY = 100_000;
    private static final int MODELS = 200;

    private ClusterBench() {}

    /** It resizes one of a plate's 16 holes. */
    private static String resize(int n) {
        return "'key': 'k" + n + "', 'edits': [" + hole("set", 0, 2 + n % 2) + "]";
    }

    private static String hole(String op, int n, int radius) {
        return "{'op': '" + op + "', 'solid': 's', 'id': 'h" + n + "', 'shape': {'type': 'cylinder', 'r': " + radius
                + ", 'h': 5, 'segments': 16, 'place': [{'translate': [" + (5 + n % 4 * 10) + ", " + (5 + n / 4 * 10)
                + ", 0]}]}}";
    }

    private static String plateAt(Installation cluster, int node, String stem) {
        String model = cluster.createAt(node, stem);
        Client client = cluster.node(node).connect(model, "ana");
        client.edit("{'op': 'add', 'solid': 's', 'shape': {'type': 'box', 'size': [40, 40, 5]}}");
        client.edit(IntStream.range(0, 16).mapToObj(n -> hole("cut", n, 3)).toArray(String[]::new));
        return model;
    }

    static void run() throws IOException, SQLException {
        try (Installation cluster = new Installation(Measure.folder().toAbsolutePath(), 3, ServerProcess.TUNED)) {
            forwarding(cluster);
            System.out.println();
            failover(cluster);
            System.out.println();
            takeover(cluster);
        }
        System.out.println();
        weight();
    }

    private static void forwarding(Installation cluster) throws SQLException {
        String model = plateAt(cluster, 0, "plate");
        List<Wire> wires = Stream.of(cluster.node(0), cluster.node(1))
                .map(node -> new Wire(node.url(), node.token("ana"), model))
                .toList();
        IntStream.range(0, WARM_UP)
                .forEach(n -> wires.get(n % 2).call("edit", resize(n)).join());
        List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
        double ownerBefore = cpuMillis(cluster.node(0));
        double forwarderBefore = cpuMillis(cluster.node(1));
        // They take turns in pairs, so that each way has both sizes of the hole.
        for (int n = WARM_UP; n < WARM_UP + EDITS; n++) {
            Wire wire = wires.get(n / 2 % 2);
            String edit = resize(n);
            times.get(n / 2 % 2)
                    .add(Measure.millis(() -> wire.call("edit", edit).join()));
        }
        double direct = Measure.quantile(times.get(0), 0.5);
        double forwarded = Measure.quantile(times.get(1), 0.5);
        Measure.head(
                "Edit at the owner, ms",
                "Forwarded, ms",
                "Ratio",
                "CPU at the owner, ms",
                "At the forwarder, ms",
                "Database, bytes a revision");
        Measure.row(
                direct,
                forwarded,
                forwarded / direct,
                (cpuMillis(cluster.node(0)) - ownerBefore) / EDITS,
                2 * (cpuMillis(cluster.node(1)) - forwarderBefore) / EDITS,
                (double) cluster.journalBytes() / (WARM_UP + EDITS));
    }

    private static double cpuMillis(ServerProcess node) {
        return ProcessHandle.of(node.pid())
                        .orElseThrow()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .toNanos()
                / 1e6;
    }

    private static void failover(Installation cluster) throws IOException {
        Measure.head("The owner gets", "Seconds to the next edit");
        for (String signal : List.of("STOP", "KILL", "TERM")) {
            Client client = cluster.node(1).connect(plateAt(cluster, 0, signal), "ana");
            client.call("edit", resize(0));
            cluster.node(0).signal(signal);
            Measure.row("SIG" + signal, secondsToEdit(client, 1));
            cluster.node(0).kill();
            cluster.node(0).start();
            cluster.awaitWhole();
        }
    }

    /** The new owner has never seen the model. */
    private static void takeover(Installation cluster) {
        Measure.head("Revisions", "Seconds to the next edit, after SIGKILL");
        Client client = cluster.node(1).connect(plateAt(cluster, 0, "long"), "ana");
        for (int from = 0; from < LONG_HISTORY; from += 100) {
            IntStream.range(from, from + 100)
                    .mapToObj(n -> client.send("edit", resize(n)))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
        cluster.node(0).kill();
        Measure.row(LONG_HISTORY, secondsToEdit(client, LONG_HISTORY));
    }

    private static double secondsToEdit(Client client, int n) {
        return Measure.millis(() -> await().pollInterval(Duration.ofMillis(20))
                        .atMost(Duration.ofMinutes(2))
                        .until(() -> client.send("edit", resize(n)).join().containsKey("result")))
                / 1000;
    }

    private static void weight() throws IOException {
        try (Workspace workspace = Workspace.open(Measure.folder())) {
            long before = 0;
            // The first one also loads the classes and opens the cache.
            for (int n = 0; n <= MODELS; n++) {
                workspace.create("m" + n, "ana").join();
                workspace
                        .edit("m" + n, Request.by("ana"), List.of(Parts.plate(4, 16)))
                        .join();
                workspace.check("m" + n, "s").join();
                before = n == 0 ? Measure.heap() : before;
            }
            Measure.head("Models of 262 faces", "Heap with all four forms, MiB each");
            Measure.row(MODELS, (Measure.heap() - before) / 1048576.0 / MODELS);
        }
    }
}
