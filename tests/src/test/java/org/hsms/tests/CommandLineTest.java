package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void evalGoesOnPastABadFile() throws IOException {
        Cli run = Cli.run(
                "eval",
                "--json",
                file("bad.csg", "\ncube(1;"),
                folder.resolve("absent.csg"),
                file("a.csg", "cube([1, 2, 3]);"),
                file("a.json", "{\"type\": \"box\", \"size\": [1, 2, 3.0000000000000004]}"));
        List<JsonObject> lines = run.jsonLines();
        assertEquals(1, run.status());
        assertTrue(lines.get(0).getString("error").startsWith("line 2"));
        assertEquals("no such file or folder", lines.get(1).getString("error"));
        assertEquals(6, lines.get(2).getDouble("volume"));
        assertEquals(lines.get(2).getString("digest"), lines.get(3).getString("digest"));
    }

    @Test
    void badUsageHasItsOwnStatus() throws IOException {
        assertEquals(2, Cli.run().status());
        assertEquals(
                2, Cli.run("eval", "--repeat", "0", file("a.csg", "cube(1);")).status());
        assertEquals(2, Cli.run("token", "ana", "--role", "king").status());
    }

    @Test
    void everyExampleIsAValidSolid() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            List<Path> shapes = files.filter(file -> file.toString().matches(".*\\.(csg|json)"))
                    .toList();
            assertFalse(shapes.isEmpty());
            for (Path shape : shapes) {
                Cli run = Cli.run("eval", "--validate", shape, "-o", folder.resolve("out.stl"));
                assertEquals(List.of(0, ""), List.of(run.status(), run.err()));
            }
        }
    }
}
