package org.hsms.gateway.auth;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.SampleEdits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tokens that make tokens, and models that come and go beneath them. */
class TokensTest {
    private static LocalServer server;
    private static Path data;
    private Client root;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        data = folder;
        server = new LocalServer(data);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @BeforeEach
    void signIn() {
        root = server.connect(null, "root", "--role", "owner");
    }

    /** With no model, the token is for all. */
    private static Client invite(Client maker, String name, String role, String model) {
        Client guest = server.open(model);
        guest.hello(maker.about(model)
                .call("token.create", "'name': '" + name + "', 'role': '" + role + "'")
                .getString("token"));
        return guest;
    }

    @Test
    void revokingSomeoneEndsTheWholeChainBelowThem() {
        server.create("chain");
        Client contractor = invite(root, "contractor", "owner", null);
        Client helper = invite(contractor, "helper", "owner", "chain");
        Client guest = invite(helper, "guest", "viewer", "chain");
        Client namesake = invite(root, "guest", "viewer", "chain");
        root.about(null).call("token.revoke", "'name': 'contractor'");
        assertEquals(List.of(1008, 1008), List.of(helper.awaitClose(), guest.awaitClose()));
        assertEquals(0, namesake.call("model.get", "").getInteger("revision"));
    }

    @Test
    void revokingForOneModelLeavesTheOthers() {
        server.create("here");
        server.create("there");
        Client here = invite(root, "cy", "editor", "here");
        Client there = invite(root, "cy", "editor", "there");
        Client everywhere = invite(root, "cy", "editor", null).about("here");
        everywhere.call("subscribe", "");
        root.about("here").call("token.revoke", "'name': 'cy'");
        assertEquals(1008, here.awaitClose());
        there.call("model.get", "");
        everywhere.refused("forbidden", "model.get", "");
        everywhere.refused("forbidden", "model.fork", "'as': 'copy'");
        await().until(() -> everywhere.heard("unsubscribed").size() == 1);
        everywhere.about("there").refused("forbidden", "diff", "'from': 0, 'other': 'here', 'to': 'v'");
        everywhere.call("model.get", "");

        assertEquals(
                0, Cli.run("revoke", "cy", "--model", "there", "--data", data).status());
        assertEquals(1008, there.awaitClose());
    }

    @Test
    void theOwnerOfOneModelCannotShutOutAnOwnerOfAll() {
        server.create("small");
        invite(root, "olga", "owner", "small").call("token.revoke", "'name': 'root'");
        assertEquals(0, root.call("model.get", "").getInteger("revision"));
    }

    @Test
    void aTokenStaysWithItsModelAndNotWithTheName() {
        server.create("job").edit(SampleEdits.BLOCK);
        Client customer = invite(root, "customer", "owner", "job");
        Client fromTheKey = server.connect("job", "old", "--model", "job");
        customer.call("model.delete", "");
        customer.call("model.undelete", "");
        assertEquals(2, fromTheKey.call("model.get", "").getInteger("revision"));

        root.call("model.delete", "");
        root.call("model.create", "");
        for (Client stale : List.of(customer, fromTheKey)) {
            stale.refused("not_found", "model.get", "");
            assertEquals(0, stale.call("model.list", "").getJsonArray("models").size());
        }
        customer.refused("not_found", "token.create", "'name': 'friend'");
        assertEquals(
                0, invite(root, "next", "viewer", "job").call("model.get", "").getInteger("revision"));

        root.call("model.undelete", "'as': 'old job'");
        customer.refused("forbidden", "model.get", "");
        assertEquals(3, customer.about("old job").call("model.get", "").getInteger("revision"));
    }

    @Test
    void historyShowsWhoInvitedAnAuthor() {
        server.create("audit").edit(SampleEdits.BLOCK);
        Client impostor = invite(invite(root, "temp", "owner", "audit"), "ana", "editor", "audit");
        impostor.call("undo", "");
        JsonArray entries = impostor.call("history", "").getJsonArray("entries");
        assertFalse(entries.getJsonObject(0).containsKey("invitedBy"));
        assertEquals("temp", entries.getJsonObject(1).getString("invitedBy"));
        assertTrue(Cli.run("history", "audit", "--data", data).out().contains("ana (invited by temp): undo"));
    }

    @Test
    void aVersionIsLookedForInItsOwnModel() {
        Client ana = server.create("trunk");
        ana.call("version.name", "'name': 'release'");
        ana.call("model.fork", "'as': 'twig'");
        ana.about("twig").edit(SampleEdits.BLOCK);
        ana.call("version.name", "'name': 'release'");
        assertEquals(
                Set.of("s"),
                ana.about("trunk")
                        .call("diff", "'from': 'release', 'other': 'twig', 'to': 'release'")
                        .getJsonObject("solids")
                        .fieldNames());
    }
}
