package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hsms.gateway.fixtures.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line's part in reading and writing files. The readers and writers have tests of their own. */
class FilesTest {
    private static final String OPEN_CORNER = "v 0 0 0\nv 6 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\n";

    @TempDir
    Path folder;

    private Cli eval(String name, String text, Object... flags) throws IOException {
        return Cli.run(Stream.concat(
                        Stream.of("eval", "--json", "--validate", Files.writeString(folder.resolve(name), text)),
                        Stream.of(flags))
                .toArray());
    }

    private static double volume(Cli run) {
        assertEquals(0, run.status(), run.out() + run.err());
        return run.jsonLines().get(0).getDouble("volume");
    }

    @Test
    void flagsGiveTheUnitAndAllowRepair() throws IOException {
        assertTrue(eval("open.obj", OPEN_CORNER).out().contains("3 open edges, near ["));
        Cli repaired = eval("open.obj", OPEN_CORNER, "--repair", "--units", "cm");
        assertEquals(1000, volume(repaired));
        assertTrue(repaired.err().contains("1 hole is closed"), repaired.err());
    }

    @Test
    void aFlagMakesCirclesRound() throws IOException {
        String rod = "cylinder($fn = 12, r = 1, h = 1);";
        assertEquals(Math.PI, volume(eval("rod.csg", rod, "--round", "12", "--tolerance", "0.0001")), 0.001);
        assertTrue(eval("rod.csg", rod, "--round", "2").err().contains("--round must be a number of segments"));
    }

    @Test
    void aFileImportsOneBesideItAndAProgramIsExplained() throws IOException {
        Files.writeString(folder.resolve("part.obj"), OPEN_CORNER + "f 1 4 3\n");
        assertEquals(1, volume(eval("a.csg", "import(\"part.obj\");")));
        assertTrue(eval("a.scad", "w = 3;\ncube(w);").out().contains("openscad -o"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stl", "obj", "off", "3mf", "csg"})
    void anExportReadsBackUnderAnyName(String format) throws IOException {
        Path out = folder.resolve("out." + format);
        double volume = volume(eval(
                "a.csg",
                "difference() { sphere(5); cube(2); rotate(17) translate([3, 0, 0]) cylinder(r = 1, h = 9); }",
                "-o",
                out));
        assertEquals(volume, volume(Cli.run("eval", "--json", Files.move(out, folder.resolve("out.dat")))), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "step, BREP_WITH_VOIDS",
        "svg, 'viewBox=\"-1 -4 5 5\"'",
        "dxf, POLYLINE",
        "glb, '\"count\":72'",
        "png, IHDR"
    })
    void theOtherFormatsHoldTheSolid(String format, String mark) throws IOException {
        Path out = folder.resolve("out." + format);
        assertEquals(
                26,
                volume(eval(
                        "a.csg", "difference() { cube(3); translate([1, 1, 1]) cube(1); }", "-o", out, "--width", 40)));
        assertTrue(Files.readString(out, StandardCharsets.ISO_8859_1).contains(mark));
    }

    @Test
    void theLimitOnAFileAlsoHoldsForWhatItUnzipsTo() throws IOException {
        Path file = folder.resolve("a.3mf");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("_rels/.rels"));
            zip.write(new byte[2 << 20]);
        }
        assertTrue(Cli.run("eval", "--json", file, "--max-file", 1).out().contains("unzipped, passes the limit"));
    }
}
