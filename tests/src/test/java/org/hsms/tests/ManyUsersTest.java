package org.hsms.tests;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Threads;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.SampleEdits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyUsersTest {
    private static final int USERS = 6;
    private static final int STEPS = 60;

    /** A user who keeps every entry that reaches it, across dropped connections. */
    private static final class User {
        private final ServerProcess server;
        private final String name;
        private final List<JsonObject> entries = new ArrayList<>();
        private Client client;

        User(ServerProcess server, String name) {
            this.server = server;
            this.name = name;
            connect();
        }

        private void connect() {
            client = server.connect("m", name);
            client.call(
                    "subscribe",
                    "'with': ['euler'], 'after': " + entries.size()
                            + (entries.isEmpty()
                                    ? ""
                                    : ", 'hash': '"
                                            + entries.get(entries.size() - 1).getString("hash") + "'"));
        }

        void act(Random random) {
            for (int step = 0; step < STEPS; step++) {
                String feature = "'solid': 's', 'id': 'f" + random.nextInt(12) + "'";
                String shape = "'shape': {'type': 'box', 'size': [3, 3, 1], 'place': [{'translate': ["
                        + random.nextInt(12) + ", " + random.nextInt(9) + ", 0]}]}";
                int choice = random.nextInt(10);
                String method = choice < 6 ? "edit" : choice < 8 ? "undo" : "redo";
                String params = "'key': 'k" + step + "', "
                        + (choice >= 6
                                ? "'skip': true"
                                : "'edits': [{" + feature + ", "
                                        + List.of(
                                                        "'op': 'cut', " + shape,
                                                        "'op': 'add', " + shape,
                                                        "'op': 'set', " + shape,
                                                        "'op': 'remove'")
                                                .get(choice % 4)
                                        + "}]");
                if (random.nextInt(8) == 0) {
                    var unused = client.send(method, params);
                    client.drop();
                    entries.addAll(client.heard("revision"));
                    connect();
                }
                JsonObject error = client.send(method, params).join().getJsonObject("error");
                assertTrue(
                        error == null
                                || Set.of("conflict", "not_found")
                                        .contains(error.getJsonObject("data").getString("kind")),
                        String.valueOf(error));
            }
        }

        List<JsonObject> all() {
            return Stream.concat(entries.stream(), client.heard("revision").stream())
                    .toList();
        }
    }

    @Test
    void everyoneEndsWithOneHistoryAndUndoingThenRedoingChangesNothing(@TempDir Path data) throws IOException {
        try (ServerProcess server = new ServerProcess(data)) {
            Client ana = server.create("m");
            ana.edit(SampleEdits.BLOCK);
            List<User> users = IntStream.range(0, USERS)
                    .mapToObj(n -> new User(server, "user" + n))
                    .toList();
            IntStream.range(0, USERS)
                    .mapToObj(n -> CompletableFuture.runAsync(() -> users.get(n).act(new Random(n)), Threads.WAITING))
                    .toList()
                    .forEach(CompletableFuture::join);
            int last = ana.call("model.get", "").getInteger("revision");
            String digest = ana.query("digest", "").getString("value");
            assertTrue(last > USERS * STEPS / 4);
            for (User user : users) {
                await().until(() -> user.all().size() == last);
                assertEquals(users.get(0).all(), user.all());
                assertEquals(
                        digest,
                        user.client
                                .query("digest", "'revision': " + user.all().size())
                                .getString("value"));
            }

            IntStream.range(0, 8).forEach(n -> ana.edit(SampleEdits.pit(n)));
            String drilled = ana.query("digest", "").getString("value");
            IntStream.range(0, 8).forEach(n -> ana.call("undo", ""));
            assertEquals(digest, ana.query("digest", "").getString("value"));
            IntStream.range(0, 8).forEach(n -> ana.call("redo", ""));
            assertEquals(drilled, ana.query("digest", "").getString("value"));
        }
        assertEquals(0, Cli.run("verify", "--every", "--data", data).status());
    }
}
