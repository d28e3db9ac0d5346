package org.hsms.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Request;
import org.hsms.gateway.fixtures.Client;
import org.hsms.journal.Workspace;
import org.hsms.journal.log.FileStore;
import org.hsms.tests.ServerProcess;

/** Many editors on one model, and opening a long history. */
final class TeamBench {
    private static final int EDITORS = 200;
    private static final long MINUTE_NANOS = 60_000_000_000L;

    private TeamBench() {}

    /** Each editor hears every revision, and resizes a pocket of its own as soon as its last edit is answered. */
    static void editors() throws IOException {
        Path data = Measure.folder();
        List<Double> times = Collections.synchronizedList(new ArrayList<>());
        try (ServerProcess server = ServerProcess.tuned(data)) {
            server.create("m").edit("{'op': 'add', 'solid': 's', 'shape': {'type': 'box', 'size': [200, 100, 5]}}");
            List<Wire> editors = IntStream.range(0, EDITORS)
                    .mapToObj(n -> new Wire(server.url(), server.token("editor" + n)))
                    .toList();
            editors.forEach(editor -> editor.call("subscribe", "").join());
            long end = System.nanoTime() + MINUTE_NANOS;
            IntStream.range(0, EDITORS)
                    .mapToObj(n -> editUntil(end, editors.get(n), n, 0, times))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
        double sync = Measure.syncMillis(data);
        Measure.head("Editors", "Edits a second", "Median, ms", "p99, ms", "Bare syncs a second", "Edits / syncs");
        Measure.row(
                EDITORS,
                times.size() / 60.0,
                Measure.quantile(times, 0.5),
                Measure.quantile(times, 0.99),
                1000 / sync,
                times.size() / 60.0 * sync / 1000);
    }

    private static CompletableFuture<Boolean> editUntil(long end, Wire editor, int n, int round, List<Double> times) {
        long start = System.nanoTime();
        return start > end
                ? CompletableFuture.completedFuture(true)
                : editor.call(
                                "edit",
                                "'edits': [{'op': '" + (round == 0 ? "cut" : "set") + "', 'solid': 's', 'id': 'p" + n
                                        + "', 'shape': {'type': 'box', 'size': [" + (2 + round % 5)
                                        + ", 4, 2], 'place': [{'translate': [" + (n % 20 * 10 + 1) + ", "
                                        + (n / 20 * 10 + 1) + ", 3]}]}}]")
                        .thenCompose(done -> {
                            times.add((System.nanoTime() - start) / 1e6);
                            return editUntil(end, editor, n, round + 1, times);
                        });
    }

    /** From a new process's first call to its first answer about the solid. */
    static void opening() throws IOException {
        Measure.head("Revisions", "Journal, MiB", "Open, ms", "Ratio");
        double first = 0;
        for (int revisions : new int[] {10_000, 100_000}) {
            Path data = Measure.folder();
            try (Workspace workspace = Workspace.open(data)) {
                workspace.create("m", "ana").join();
                workspace
                        .edit("m", Request.by("ana"), List.of(Parts.plate(4, 8)))
                        .join();
                for (int from = 1; from < revisions; from += 1000) {
                    IntStream.range(from, Math.min(revisions, from + 1000))
                            .mapToObj(n -> workspace.edit(
                                    "m",
                                    Request.by("ana").withKey("k" + n),
                                    List.of(new Edit.SetShape("s", "h0", Parts.hole(0, 4, 2 + n % 2, 8)))))
                            .toList()
                            .forEach(CompletableFuture::join);
                }
            }
            List<Double> times = new ArrayList<>();
            for (int run = 0; run < 5; run++) {
                try (ServerProcess server = ServerProcess.tuned(data)) {
                    Client ana = server.connect("m", "ana");
                    times.add(Measure.millis(ana::volume));
                }
            }
            double time = Measure.quantile(times, 0.5);
            first = first == 0 ? time : first;
            Measure.row(revisions, Files.size(new FileStore(data).fileOf("m")) / 1048576.0, time, time / first);
        }
    }
}
