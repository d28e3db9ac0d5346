package org.hsms.representations.formats.step;

import static org.hsms.representations.formats.step.StepText.volumeOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.step.StepSamples.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StepGeometryTest {

    static Stream<Sample> samples() {
        return Stream.concat(StepSamples.CURVES.stream(), StepSamples.SOLIDS.stream());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void eachKindHasItsVolume(Sample sample) {
        Design design = sample.file().read();
        assertEquals(sample.volume(), volumeOf(design), 0.004 * sample.volume());
        assertEquals(List.of(), design.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        CYLINDRICAL_SURFACE('',@,0.)         | expected a length above 0
        CONICAL_SURFACE('',@,2.,45.)         | the file's unit of angle may be wrong
        FANCY_SURFACE('',@)                  | no surface of a kind that can be read
        CYLINDRICAL_SURFACE('',#999,2.)      | it refers to #999, which is not in the file
        OFFSET_SURFACE('',#6,1.,.F.)         | it is defined by itself
        BEZIER_SURFACE('',999,1,((#4,#4),(#4,#4)),$,$,$,$) | a spline of degree 999 passes the limit of 32
        BEZIER_SURFACE('',1,1,((#4,#4),(#4)),$,$,$,$)      | has 1 items, not 2
        B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#4,#4),(#4,#4)),$,$,$,$,(2,2),(2,2),(1.,0.),(0.,1.),$) | must not decrease
        B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#4,#4),(#4,#4)),$,$,$,$,(2,999999),(2,2),(0.,1.),(0.,1.),$) | multiplicity
        """)
    void aBadFaceIsRefusedByItsNumberAndCause(String surface, String cause) {
        StepText text = new StepText();
        text.product("p", text.drum(text.add(surface.replace("@", text.frame(0, 0, 0))), true, 2, 2, 1));
        String reason = text.refusal();
        assertTrue(
                reason.matches("face #\\d+ cannot be read: #6 \\(\\w+, line 10\\): .*") && reason.contains(cause),
                reason);
    }

    @Test
    void aSolidThatLacksAFaceIsRefused() {
        StepText text = new StepText();
        text.product("p", text.solid(text.cubeFaces(0, 1).subList(0, 5).toArray(String[]::new)));
        assertTrue(text.refusal().matches("face #\\d+ .*the shell is open.*"), text.refusal());
    }

    @Test
    void surfacesAloneAreRefusedAndBesideASolidAreNamed() {
        StepText text = new StepText();
        String shell = text.shell("OPEN_SHELL", text.cubeFaces(0, 1).subList(0, 2));
        text.product("sheet", text.add("SHELL_BASED_SURFACE_MODEL('',(%s))", shell));
        assertTrue(text.refusal().contains("only surfaces"), text.refusal());
        text.product("block", text.cube(2));
        assertEquals(8, volumeOf(text.read()));
        assertTrue(text.read().warnings().get(0).contains("left out: " + shell + " (OPEN_SHELL"));
    }

    @Test
    void aTessellationBesideAnExactSolidIsNoSecondPart() {
        StepText text = new StepText();
        text.product("p", text.cube(2), StepSamples.tetrahedron(text));
        assertEquals(8, volumeOf(text.read()));
    }

    @Test
    void coloursGoToSolidsAndFaces() {
        StepText text = new StepText();
        List<String> faces = text.cubeFaces(0, 1);
        String solid = text.solid(faces.toArray(String[]::new));
        text.product("p", solid);
        text.paint(solid, "COLOUR_RGB('',1.,0.5,0.)");
        text.paint(faces.get(1), "DRAUGHTING_PRE_DEFINED_COLOUR('blue')");
        text.paint(faces.get(2), "COLOUR_RGB('',1.)");
        Design design = text.read();
        ImportedPart part = design.parts().orElseThrow().parts().get(0).content();
        assertEquals(Optional.of("#ff8000"), part.colour());
        assertEquals(Map.of("face2", "#0000ff"), part.sideColours());
        assertTrue(design.warnings().get(0).startsWith("colours that cannot be read"));
    }

    @Test
    void theColourOfOneOccurrenceDoesNotReplaceItsParts() {
        StepText text = new StepText();
        String solid = text.cube(1);
        text.product("p", solid);
        text.paint(solid, "DRAUGHTING_PRE_DEFINED_COLOUR('red')");
        String blue = text.add("SURFACE_STYLE_RENDERING($,%s)", text.add("DRAUGHTING_PRE_DEFINED_COLOUR('blue')"));
        text.add("STYLED_ITEM('',(%s),%s)", text.add("PRESENTATION_STYLE_BY_CONTEXT((%s),$)", blue), solid);
        Design design = text.read();
        assertEquals(
                Optional.of("#ff0000"),
                design.parts().orElseThrow().parts().get(0).content().colour());
        assertTrue(design.warnings().get(0).contains("single occurrences"));
    }

    @Test
    void aCompressedFileReadsTheSame() throws IOException {
        StepText text = new StepText();
        text.product("p", text.cube(2));
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip)) {
            out.write(text.bytes());
        }
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.putNextEntry(new ZipEntry("p.STP"));
            out.write(text.bytes());
        }
        assertEquals(8, volumeOf(StepText.read(gzip.toByteArray(), Map.of())));
        assertEquals(8, volumeOf(StepText.read(zip.toByteArray(), Map.of())));
        byte[] cut = Arrays.copyOf(gzip.toByteArray(), gzip.size() / 2);
        assertTrue(assertThrows(HsmsException.class, () -> StepText.read(cut, Map.of()))
                .reason()
                .contains("cut off"));
    }

    @Test
    void anOpenScadFileMayImportOne() {
        StepText text = new StepText();
        text.product("p", text.cube(2));
        byte[] csg = "import(file = \"p.step\");".getBytes(StandardCharsets.UTF_8);
        assertEquals(8, volumeOf(StepText.read(csg, Map.of("p.step", text.bytes()))));
    }
}
