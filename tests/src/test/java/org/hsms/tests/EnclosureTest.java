package org.hsms.tests;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnclosureTest {
    private static final double CORNER = 6;
    private static final double BOSS = 3.5;

    @Test
    void theExampleFollowsItsParameters(@TempDir Path data) throws IOException {
        try (ServerProcess server = new ServerProcess(data)) {
            Client ana = server.create("enclosure");
            Cli run = Cli.run("shell", "enclosure", "../examples/enclosure.txt", "--url", server.url(), "--data", data);
            assertEquals(0, run.status(), run.err());
            assertFits(ana, 80, 50, 25, 2);
            resize(ana, 120, 70, 40, 3);
            resize(ana, 45, 32, 14, 1.5);
        }
        Cli verified = Cli.run("verify", "enclosure", "--data", data);
        assertEquals(0, verified.status(), verified.out());
    }

    private static void resize(Client user, double length, double width, double height, double wall) {
        user.edit(param("length", length), param("width", width), param("height", height), param("wall", wall));
        assertFits(user, length, width, height, wall);
    }

    private static String param(String name, double value) {
        return "{'op': 'param', 'name': '" + name + "', 'value': " + value + "}";
    }

    private static double rounded(double length, double width, double radius) {
        return length * width - (4 - PI) * radius * radius;
    }

    private static void assertFits(Client user, double length, double width, double height, double wall) {
        assertFalse(user.call("model.get", "").encode().contains("\"broken\""));

        double hollow = rounded(length - 2 * wall, width - 2 * wall, CORNER - wall) * (height - wall);
        double foot = 2 * PI * (BOSS * (1 - PI / 4) + 5.0 / 6 - PI / 4);
        double post = PI * (BOSS * BOSS * (height - wall) - 1.25 * 1.25 * 8) + foot;
        assertEquals(
                rounded(length, width, CORNER) * height - hollow + 4 * post,
                ask(user, "case", "volume").getDouble("value"),
                1e-4);

        List<JsonObject> faces = ask(user, "cover", "faces").getJsonObject("value").getJsonArray("items").stream()
                .map(JsonObject.class::cast)
                .toList();
        assertEquals(
                4,
                faces.stream()
                        .filter(face -> face.getString("name").endsWith("wall:countersink"))
                        .count());
        assertEquals(
                4,
                faces.stream()
                        .filter(face -> face.getString("name").startsWith("label/bottom"))
                        .count());

        JsonArray corners = ask(user, "lid", "bounds").getJsonArray("value");
        double[] expected = {-length / 2, -width / 2, height, length / 2, width / 2, height + wall + 1};
        for (int k = 0; k < expected.length; k++) {
            assertEquals(expected[k], corners.getJsonArray(k / 3).getDouble(k % 3), 0.02);
        }
    }

    private static JsonObject ask(Client user, String solid, String ask) {
        return user.call("query", "'solid': '" + solid + "', 'ask': '" + ask + "'");
    }
}
