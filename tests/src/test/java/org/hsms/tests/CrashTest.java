package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.SampleEdits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashTest {
    private static String keyed(int n) {
        return "'key': 'k" + n + "', 'edits': [" + SampleEdits.pit(n) + "]";
    }

    @Test
    void aKilledServerLosesNoAcknowledgedEditAndDoublesNone(@TempDir Path data) throws IOException {
        try (ServerProcess server = new ServerProcess(data)) {
            Client ana = server.create("m");
            ana.edit(SampleEdits.BLOCK);
            List<CompletableFuture<JsonObject>> calls = IntStream.range(0, 45)
                    .mapToObj(n -> ana.send("edit", keyed(n)))
                    .toList();
            calls.get(10).join();
            server.kill();
            long acknowledged = calls.stream()
                    .filter(call ->
                            call.handle((response, failure) -> failure == null).join())
                    .count();

            server.start();
            Client again = server.connect("m", "ana");
            assertTrue(again.call("model.get", "").getLong("revision") > acknowledged);
            IntStream.range(0, 45)
                    .forEach(n ->
                            assertEquals(n + 2, again.call("edit", keyed(n)).getInteger("revision")));
            assertEquals(1000 - 45, again.volume());
        }
        assertEquals(0, Cli.run("verify", "--data", data).status());
    }
}
