package org.hsms.tests;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs a server or a program in a process of its own. */
class ProcessTest {
    @Test
    void theExampleInJavaScriptRunsAndItsTokenIsNeverLogged(@TempDir Path folder) throws IOException {
        assumeTrue(Programs.find("node").isPresent(), "node is not on the PATH");
        try (ServerProcess server = new ServerProcess(folder)) {
            String token = server.token("ana");
            assertTrue(Programs.run("node", "../examples/client.mjs", server.url(), token)
                    .contains("volume 3500"));
            assertEquals(0, Cli.run("revoke", "ana", "--data", folder).status());
            await().until(() -> server.open("any").hello(token).containsKey("error"));
            assertFalse(server.output().contains(token));
        }
    }

    @Test
    void theExampleInJavaRuns(@TempDir Path folder) throws IOException {
        assertTrue(Programs.run(
                        Programs.jdk("java"),
                        "@../examples/jvm.options",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "../examples/Drill.java",
                        folder)
                .contains("volume 3500"));
    }

    @Test
    void aStopAnswersWhatWasAskedAndSaysGoodbye(@TempDir Path folder) throws IOException {
        ServerProcess stopping = new ServerProcess(folder);
        Client ana = stopping.create("m");
        CompletableFuture<JsonObject> slow = ana.send(
                "edit", "'edits': [{'op': 'add', 'solid': 's', 'shape': {'type': 'sphere', 'r': 1, 'segments': 150}}]");
        ana.call("ping", "");
        stopping.close();
        assertEquals(1, slow.join().getJsonObject("result").getInteger("revision"));
        assertEquals(1001, ana.awaitClose());
    }
}
