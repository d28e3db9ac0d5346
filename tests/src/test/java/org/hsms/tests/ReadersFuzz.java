package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.hsms.consistency.edit.Model;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Budget;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.Revision;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.formats.read.DrawingSamples;
import org.hsms.representations.formats.read.DrawingSolid;
import org.hsms.representations.formats.read.ReadOptions;
import org.hsms.representations.formats.step.StepFuzzing;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes must read, or be refused with a reason. The name keeps these out of the quick run. */
class ReadersFuzz {
    private static final Limits SMALL =
            Limits.DEFAULT.withFaces(2000).withNesting(40).withTime(Duration.ofSeconds(2));
    private static final ReadOptions USUAL = new ReadOptions(Unit.MM, true, 1 << 20, file -> new byte[0]);
    private static final String SEED =
            "difference() { cube(3); translate([1, 1, 1]) cylinder(h = 4, r = 1, $fn = 3); }";

    static Stream<byte[]> samples() {
        Design design = read("a.csg", SEED.getBytes(UTF_8));
        Budget budget = Budget.unlimited();
        ExportedSolid subject = new ExportedSolid(
                "s",
                design.evaluate(new Faceting(1), budget),
                Affine.IDENTITY,
                Optional.of(design.shape()),
                new Faceting(1),
                () -> Term.EMPTY);
        return Stream.concat(
                Stream.of("stl", "obj", "off", "3mf", "csg", "step")
                        .map(format -> subject.write(Export.as(Export.Format.of("." + format)), budget)
                                .bytes()),
                Stream.of(
                                Json.write(design.shape()),
                                "solid\nfacet normal 0 0 1\nouter loop\n"
                                        + "vertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet",
                                "linear_extrude(2, twist = 9) offset(1) minkowski() {"
                                        + " resize([2, 1]) circle(1); projection() mirror([1, 1, 0]) sphere(1); }")
                        .map(text -> text.getBytes(UTF_8)));
    }

    private static Design read(String name, byte[] bytes) {
        return ShapeFile.read(name, bytes, USUAL, SMALL);
    }

    private static void readsOrIsRefused(String name, byte[] bytes) {
        readsOrIsRefused(name, bytes, USUAL);
    }

    private static void readsOrIsRefused(String name, byte[] bytes, ReadOptions options) {
        try {
            Optional<String> defect = Validator.defect(
                    ShapeFile.read(name, bytes, options, SMALL).evaluate(new Faceting(1), new Budget(SMALL)),
                    new Budget(SMALL));
            assertEquals(Optional.empty(), defect);
        } catch (HsmsException refusal) {
            assertFalse(refusal.reason().isBlank());
        }
    }

    /** The content picks the reader, so the samples reach the STL, OBJ, OFF, STEP, OpenSCAD and JSON parsers. */
    @MethodSource("samples")
    @FuzzTest(maxDuration = "40s")
    void anyFile(byte[] bytes) {
        readsOrIsRefused("a", bytes);
    }

    static Stream<byte[]> stepFiles() {
        return StepFuzzing.samples();
    }

    @MethodSource("stepFiles")
    @FuzzTest(maxDuration = "60s")
    void stepBytes(byte[] bytes) {
        readsOrIsRefused("a.step", bytes);
    }

    /** Most changed bytes stop in the parser. Here they put other numbers and references into a sample. */
    @FuzzTest(maxDuration = "60s")
    void stepValues(byte[] choices) {
        if (choices.length > 0) {
            readsOrIsRefused("a.step", StepFuzzing.changedSample(choices));
        }
    }

    private static void drawsOrIsRefused(String name, byte[] bytes) {
        DrawingSolid solid = new DrawingSolid(DrawingOptions.DEFAULT, Optional.of(BigDecimal.ONE));
        readsOrIsRefused(
                name,
                bytes,
                new ReadOptions(
                        Unit.MM, true, RoundFrom.NEVER, new Faceting(0.1), 1 << 20, file -> new byte[0], solid));
    }

    static Stream<byte[]> svgFiles() {
        return DrawingSamples.svgFiles();
    }

    @MethodSource("svgFiles")
    @FuzzTest(maxDuration = "40s")
    void svg(byte[] bytes) {
        drawsOrIsRefused("a.svg", bytes);
    }

    static Stream<byte[]> dxfFiles() {
        return DrawingSamples.dxfFiles();
    }

    @MethodSource("dxfFiles")
    @FuzzTest(maxDuration = "40s")
    void dxf(byte[] bytes) {
        drawsOrIsRefused("a.dxf", bytes);
    }

    static Stream<byte[]> models() throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(new ByteArrayInputStream(samples().toList().get(3)))) {
            while (!zip.getNextEntry().getName().endsWith(".model")) {
                zip.closeEntry();
            }
            return Stream.of(zip.readAllBytes());
        }
    }

    /** Changed bytes of a zip file fail to inflate, so the XML is changed before it is zipped. */
    @MethodSource("models")
    @FuzzTest(maxDuration = "20s")
    void threeMf(byte[] model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("_rels/.rels"));
            zip.write("<a Type='/3dmodel' Target='m'/>".getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("m"));
            zip.write(model);
        }
        readsOrIsRefused("a.3mf", bytes.toByteArray());
    }

    static Stream<byte[]> records() throws IOException {
        List<byte[]> payloads = new ArrayList<>();
        try (Log log = new FileLog(FileDisk.forReading(Path.of("../journal/src/test/resources/format-1.journal")))) {
            log.scan((number, frame) -> payloads.add(frame.payload()));
        }
        return payloads.stream().filter(payload -> payload.length < 8000);
    }

    /** The same for the journal, whose hashes would stop every changed record before its decoder. */
    @MethodSource("records")
    @FuzzTest(maxDuration = "20s")
    void journal(byte[] payload) {
        try {
            Revision revision = Revision.decode(payload.length == 0 ? 1 : payload[0] >> 1, payload);
            revision.replay(new Model(1));
            assertEquals(revision.edits().size(), revision.toEntry("").edits().size());
        } catch (Damage damage) {
            assertTrue(damage.getMessage().startsWith("revision"));
        }
    }
}
