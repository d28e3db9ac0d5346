package org.hsms.gateway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.stream.Stream;
import org.hsms.gateway.fixtures.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        serve --port 70000             | --port must be
        serve --tls-key k.pem          | go together
        serve --join 127.0.0.1:5701    | need --cluster
        serve --cluster 127.0.0.1:5701 | needs --postgres
        serve --cluster nowhere        | is not a host and a port
        token ana --expires soon       | is not a time
        verify --expect 1:ab           | --expect takes
        shell m --url ftp:x            | --url must be
        migrate                        | needs --postgres
        """)
    void badUsageNamesTheFlag(String command, String reason) {
        Cli run = Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of("--data", folder))
                .toArray());
        assertEquals(2, run.status());
        assertTrue(run.err().contains(reason), run.err());
    }

    @Test
    void theLogHasOneLineForAnEventAndNoToken() {
        LogRecord event = new LogRecord(
                Level.WARNING,
                "two\nlines, " + Cli.run("token", "ana", "--data", folder).out());
        event.setThrown(new IOException("why"));
        String line = new OneLineLog().format(event);
        assertEquals(1, line.lines().count());
        assertTrue(line.contains("two lines, [token]") && line.contains("IOException: why"), line);
    }
}
