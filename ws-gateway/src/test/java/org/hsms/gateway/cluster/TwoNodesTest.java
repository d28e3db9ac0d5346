package org.hsms.gateway.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.LongCalls;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes in this process, on the loopback address. The tests module has nodes that fail, on a real database. */
class TwoNodesTest {
    /** A logger keeps its level only while someone holds it. */
    private static final Logger HAZELCAST = Logger.getLogger("com.hazelcast");

    @BeforeAll
    static void silenceHazelcast() {
        HAZELCAST.setLevel(Level.SEVERE);
    }

    private static InetSocketAddress freeAddress() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return new InetSocketAddress(socket.getInetAddress(), socket.getLocalPort());
        }
    }

    /** Only the owner takes a model into memory. */
    private static String createAt(LocalServer node) {
        for (int n = 0; ; n++) {
            long before = node.loaded();
            node.create("m" + n).call("model.get", "");
            if (node.loaded() > before) {
                return "m" + n;
            }
        }
    }

    @Test
    void aModelIsServedAlikeByTheNodeThatDoesNotOwnIt(@TempDir Path shared, @TempDir Path one, @TempDir Path two)
            throws IOException {
        InetSocketAddress seed = freeAddress();
        try (LocalServer owner = new LocalServer(shared, one, new Membership(seed, 0, List.of(), "secret"));
                LocalServer other =
                        new LocalServer(shared, two, new Membership(freeAddress(), 0, List.of(seed), "secret"))) {
            LongCalls.eventually(() -> Stream.of(owner, other)
                    .allMatch(node -> node.get("/metrics").contains("hsms_nodes 2")));
            String model = createAt(owner);
            Client near = owner.connect(model, "ana");
            Client far = other.connect(model, "ben");
            near.call("subscribe", "");
            far.call("subscribe", "'with': ['mesh']");
            far.edit(LongCalls.CUBE);
            LongCalls.eventually(() ->
                    far.heard("revision").size() == 1 && !near.heard("presence").isEmpty());
            assertEquals(near.call("model.get", ""), far.call("model.get", ""));
            assertEquals(
                    near.refused("not_found", "restore", "'revision': 'v9'"),
                    far.refused("not_found", "restore", "'revision': 'v9'"));

            LongCalls calls = new LongCalls(far, model);
            calls.start("long", "query", LongCalls.MESHING);
            calls.awaitWorking("long");
            calls.cancel("long");
            far.call("unsubscribe", "");
            assertEquals(1000, far.volume());

            String path = "/api/v1/models/" + model;
            HttpRequest.BodyPublisher file = HttpRequest.BodyPublishers.ofFile(Path.of("../examples/spacers.step"));
            assertEquals(
                    200,
                    other.send(other.request(path + "/solids/spacers.step").PUT(file))
                            .statusCode());
            assertTrue(other.get(path + ".step").contains("PRODUCT('spacer'"));
        }
    }
}
