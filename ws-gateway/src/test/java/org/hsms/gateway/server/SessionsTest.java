package org.hsms.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.SampleEdits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionsTest {
    private static LocalServer server;
    private static Path data;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        data = folder;
        server = new LocalServer(data, Duration.ofSeconds(1));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    /** The status line that answers a request with these headers. */
    private static String statusWith(String headers) throws IOException {
        try (java.net.Socket socket = new java.net.Socket(
                java.net.InetAddress.getLoopbackAddress(),
                URI.create(server.url()).getPort())) {
            socket.getOutputStream().write(("GET /healthz HTTP/1.1\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    @Test
    void presenceIsToldToTheOthersAndNeverStored() {
        Client ana = server.create("room");
        Client ben = server.connect("room", "ben", "--role", "viewer");
        ana.call("subscribe", "");
        ben.call("subscribe", "");
        assertEquals(
                2,
                ben.call("presence", "'selection': {'solid': 's'}")
                        .getJsonArray("present")
                        .size());
        ben.drop();
        await().until(() -> ana.heard("presence").size() == 3);
        assertEquals(
                "s", ana.heard("presence").get(1).getJsonObject("selection").getString("solid"));
        assertTrue(ana.heard("presence").get(2).getBoolean("gone"));
        assertEquals(0, ana.call("model.get", "").getInteger("revision"));
    }

    @Test
    void aClientOfAnotherHistoryIsToldSo() {
        Client ana = server.create("resumed");
        ana.edit(SampleEdits.BLOCK);
        String hash =
                ana.call("history", "").getJsonArray("entries").getJsonObject(0).getString("hash");
        ana.refused("conflict", "subscribe", "'after': 1, 'hash': '" + "0".repeat(64) + "'");
        assertEquals(
                1, ana.call("subscribe", "'after': 1, 'hash': '" + hash + "'").getInteger("revision"));
        assertEquals(
                0,
                Cli.run("verify", "resumed", "--data", data, "--expect", "1:" + hash)
                        .status());
        assertEquals(
                1,
                Cli.run("verify", "resumed", "--data", data, "--expect", "1:" + "0".repeat(64))
                        .status());
    }

    @Test
    void aSilentSocketIsDropped() {
        server.connect("any", "quiet").setReading(false);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> server.get("/metrics").contains("hsms_sockets_dropped_total{reason=\"silent\"}"));
    }

    @Test
    void aRevokedOrExpiredTokenEndsItsSockets() {
        String token = server.token("eve");
        Client eve = server.open("any");
        eve.hello(token);
        Client brief = server.connect("any", "brief", "--expires", "2s");
        assertEquals(0, Cli.run("revoke", "eve", "--data", data).status());
        assertEquals(List.of(1008, 1008), List.of(eve.awaitClose(), brief.awaitClose()));
        assertNotNull(server.open("any").hello(token).getValue("error"));
    }

    @Test
    void aTokenForOneModelReachesNoOther() {
        server.create("mine");
        server.create("theirs");
        Client owner = server.connect("mine", "olga", "--role", "owner", "--model", "mine");
        owner.refused("forbidden", "model.merge", "'source': 'theirs'");
        owner.refused("forbidden", "diff", "'from': 0, 'other': 'theirs'");
        owner.refused("forbidden", "model.fork", "'as': 'new'");
        server.connect("mine", "ed").refused("forbidden", "token.create", "'name': 'x'");
        Client guest = server.open("theirs");
        guest.hello(owner.call("token.create", "'name': 'guest'").getString("token"));
        guest.refused("forbidden", "model.get", "");
    }

    @Test
    void onlyItsOwnNamesAndPagesAreServed() throws IOException {
        assertTrue(statusWith("Host: cad.example").contains("200"));
        assertTrue(statusWith("Host: other.example").contains("403"));
        assertTrue(statusWith("Host: localhost\r\nOrigin: http://other.example").contains("403"));
    }

    @Test
    void theAuditCommandsRunBesideTheServer(@TempDir Path other) {
        Client ana = server.create("audited");
        ana.edit(SampleEdits.BLOCK);
        ana.edit(SampleEdits.pit(0));
        assertTrue(Cli.run("history", "audited", "--data", data).out().contains("ana: cut s/p0"));
        assertEquals(
                1000,
                Cli.run("replay", "audited", "--to", 1, "--json", "--data", data)
                        .jsonLines()
                        .get(0)
                        .getDouble("volume"));
        Cli.run("archive", "audited", "-o", other.resolve("a.hsms"), "--data", data);
        Cli.run("unarchive", other.resolve("a.hsms"), "--data", other);
        assertEquals(Cli.run("verify", "audited", "--data", data), Cli.run("verify", "--data", other));
    }
}
