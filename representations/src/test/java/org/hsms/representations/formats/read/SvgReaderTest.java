package org.hsms.representations.formats.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hsms.representations.formats.read.DrawingSamples.area;
import static org.hsms.representations.formats.read.DrawingSamples.assertRefused;
import static org.hsms.representations.formats.read.DrawingSamples.assertWarns;
import static org.hsms.representations.formats.read.DrawingSamples.box;
import static org.hsms.representations.formats.read.DrawingSamples.json;
import static org.hsms.representations.formats.read.DrawingSamples.page;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Profile;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.profile.OperandPath;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.profile.RingCurves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvgReaderTest {
    private static final String SQUARE = "<rect width='10' height='10'/>";

    private static ImportedProfile read(String file) {
        return DrawingSamples.read(file.getBytes(UTF_8), DrawingOptions.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <circle cx='10' cy='20' r='5'/>
            <ellipse cx='10' cy='20' rx='5'/>
            <rect x='5' y='15' width='10' height='10' rx='9'/>
            <path d='M15 20A5 5 0 0 0 5 20a1 1 0 0010 0z'/>
            <path d='M15 20c0 2.7614-2.2386 5-5 5S5 22.7614 5 20s2.2386-5 5-5 5 2.2386 5 5z'/>
            <circle r='1' transform='translate(10,20) rotate(90) scale(-5 5)'/>
            """)
    void aCircleIsTrueHoweverItIsDrawn(String shape) {
        Profile.Curved circle = (Profile.Curved) read(page(shape)).profile();
        for (ProfileCurve arc : RingCurves.of(circle, OperandPath.ROOT, Budget.unlimited())) {
            assertEquals(new V3(10, 80, 0), arc.centre());
            assertEquals(5, arc.radius());
        }
        assertEquals(25 * Math.PI, area(circle), 0.03);
    }

    @Test
    void numbersComeOutAsTheyWereWritten() {
        assertEquals(
                "[[[0.1,100],[0.3,100],{via:[1.3,99]},[0.3,98],[0.1,98]]]",
                json(read(page("<path fill-rule='evenodd' d='m.1 0h.2a1 1 0 0 1 0 2H1e-1z'/>"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            40      | <path d='M0 0Q3 10 6 0T12 0'/>
            60      | <path d='M0 0C0 10 10 10 10 0'/>
            62.832  | <ellipse rx='10' ry='2' transform='rotate(20)'/>
            31.416  | <path d='M0 0A2 10 30 0 1 -10 17.320508z'/>
            47.124  | <path d='M10 0A10 2 0 1 0 0 2L0 0z'/>
            47.124  | <path d='M2 0A2 2 0 1 0 0 2L0 0z' transform='scale(5 1)'/>
            94.85   | <rect width='10' height='10' rx='3' ry='2'/>
            100     | <path d='M0 0h10v10h-10zM2 2h6v6h-6z'/>
            64      | <path d='M0 0h10v10h-10zM2 2v6h6v-6z'/>
            64      | <g fill-rule='evenodd'><path d='M0 0h10v10h-10zM2 2h6v6h-6z'/></g>
            175     | <path d='M0 0h10v10h-10zm5 5h10v10h-10z'/>
            200     | <path d='M0 0h10v10h-10zm10 0h10v10h-10zM0 0h10v10h-10z'/>
            50      | <polygon points='0,0 10,10 10,0 0,10'/>
            175     | <rect id='a' width='10' height='10'/><use xlink:href='#a' x='5' y='5'/>
            36    | <symbol id='s' viewBox='0 0 1 1'><circle r='2'/></symbol><use href='#s' height='6' width='6'/>
            78.54   | <clipPath id='c'><circle r='10'/></clipPath><rect clip-path='url(#c)' width='20%' height='20'/>
            100     | <switch><foreignObject/><rect width='10' height='10'/><circle r='50'/></switch>
            """)
    void theAreaIsWhatABrowserFills(double area, String content) {
        assertEquals(area, area(read(page(content)).profile()), 0.08);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [[0,15.24],[2.54,17.78]]  | width='96' height='67.2'      | 9.6
            [[0,25.4],[25.4,50.8]]    | width='2in' viewBox='0 0 2 2' | 1
            [[0,0],[25.4,25.4]]       | width='100%' viewBox='0,0,96,96' | 96
            [[15,5],[20,10]]          | width='3cm' height='1cm' viewBox='-1 0 2 2' | 1
            [[0,5],[5,10]]      | width='3cm' height='1cm' viewBox='0 0 2 2' preserveAspectRatio='xMinYMin' | 1
            [[0,5],[15,10]]           | width='3cm' height='1cm' viewBox='0 0 2 2' preserveAspectRatio='none' | 1
            [[0,0],[25.4,25.4]]       | data-name='Layer 1' viewBox='0 0 72 72' | 72
            [[0,0],[25.4,25.4]]       | inkscape:version='0.48.4 r9939' height='90' | 90
            [[0,-2],[2,0]]            | width='9mm' viewBox='-3 -4 9 9' data-origin='model' | 2
            """)
    void thePageGivesTheSizeAndTheOrigin(String box, String root, String side) {
        assertEquals(box, box(read("<svg " + root + "><rect width='" + side + "' height='" + side + "'/></svg>")));
    }

    @Test
    void aHairlineThatGrazesItselfIsStillFilled() {
        String path = "<path d='M0 0c0 2.7614-2.2386 5-5 5S1e3 2.7614-10 0s2.2386-5 5-5 5 2.2386 5 5z'/>";
        double evenOdd =
                area(read(page("<g fill-rule='evenodd'>" + path + "</g>")).profile());
        assertEquals(evenOdd, area(read(page(path)).profile()), 0.02 * evenOdd);
    }

    @Test
    void aSpikeThatRetracesItselfBoundsNothing() {
        assertEquals(read(page("<path d='M1 1H9V9z'/>")), read(page("<path d='M1 1C1 0 1 1 1 1H9V9z'/>")));
    }

    @Test
    void aCurveThatIsTooLargeForTheToleranceIsRefused() {
        assertRefused("too large to fit within 0.005 mm", () -> read(page("<ellipse rx='1e9' ry='2e9'/>")));
    }

    @Test
    void theCallersUnitOverridesTheFiles() {
        ImportedProfile read =
                DrawingSamples.read(page(SQUARE).getBytes(UTF_8), DrawingOptions.DEFAULT.withUnits("cm"));
        assertEquals("[[0,900],[100,1000]]", box(read));
    }

    @Test
    void theCascadeDecidesWhatIsShown() {
        ImportedProfile read = read(page("""
                <style><![CDATA[ /* } */ rect{display:none} .st0,g>#b{display:inline}
                g .c{fill:none!important} ]]></style>
                <rect class='x st0' width='1' height='1'/>
                <g visibility='hidden'><rect id='b' style='visibility:visible' x='2' width='1' height='2'/></g>
                <rect display='inline' x='4' width='1' height='4'/>
                <g><a><circle class='c' style='fill:red' r='8'/></a></g>"""));
        assertEquals(3, area(read.profile()), 1e-9);
        assertWarns(read, "hidden is left out: line 6, <rect>", "paints nothing is left out: line 7, <circle>");
    }

    @Test
    void whiteIsPaperUnlessAllIsWhite() {
        ImportedProfile read = read(page("<rect width='100' height='100' fill='white'/>" + SQUARE
                + "<rect width='4' height='4' fill='#FFF'/><rect width='1' height='1'/>"));
        assertEquals(85, area(read.profile()), 1e-9);
        assertWarns(read, "covers nothing", "is cut from what it covers");
        assertEquals(
                100,
                area(read(page("<g fill='rgb(255, 255, 255)'>" + SQUARE + "</g>"))
                        .profile()),
                1e-9);
    }

    @Test
    void aFrameThatClipsNothingLeavesThePlainRings() {
        String figma = "<g clip-path='url(#f)'>" + SQUARE
                + "</g><defs><clipPath id='f'><rect width='100' height='100' fill='white'/></clipPath></defs>";
        assertEquals(read(page(SQUARE)), read(page(figma)));
    }

    @Test
    void strokesAloneAreLinesToCutAlong() {
        ImportedProfile read = read(page("<g fill='none' stroke='red'><polyline points='0 0 10 0 10 10'/>"
                + "<path d='M0 0V10H10'/><rect x='1' y='1' width='2' height='2'/><line x1='20' x2='30'/></g>"));
        assertEquals(96, area(read.profile()), 1e-9);
        assertWarns(read, "lines to cut along", "open chain is left out: line 2, <line> from [20, 100] to [30, 100]");
    }

    @Test
    void whatIsLeftOutIsNamed() {
        ImportedProfile read = read(page(SQUARE + """
                <text id='t'>A</text>
                <image/><use href='other.svg#a'/>
                <path d='M0 0H9' stroke='red'/><circle r='2' stroke='red' mask='url(#m)'/>"""));
        assertWarns(
                read,
                "`text` profile: line 2, <text id=\"t\">",
                "line 3, <image>",
                "not in this file",
                "a mask is not applied",
                "a stroke with no fill",
                "without its stroke");
        assertRefused("no closed outline. text is left out", () -> read(page("<text>A</text>")));
    }

    @Test
    void layersAreChosenByLabel() {
        byte[] file = page(SQUARE + "<g inkscape:label='Cut' style='display:none'><rect width='2' height='3'/></g>")
                .getBytes(UTF_8);
        assertEquals(
                "[[0,97],[2,100]]", box(DrawingSamples.read(file, DrawingOptions.DEFAULT.withLayers(List.of("cut")))));
        assertRefused(
                "no layer \"x\"; it has \"Cut\"",
                () -> DrawingSamples.read(file, DrawingOptions.DEFAULT.withLayers(List.of("x"))));
    }

    @Test
    void itReadsHoweverItWasSaved() throws IOException {
        ImportedProfile plain = read(page(SQUARE));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(page(SQUARE).getBytes(UTF_16));
        }
        assertEquals(plain, DrawingSamples.read(packed.toByteArray(), DrawingOptions.DEFAULT));
        assertEquals(plain, read(page(SQUARE).replaceAll("<(/?)", "<$1ns0:")));
        assertEquals(
                plain,
                read("\uFEFF\n<?xml version='1.0' encoding='UTF-16'?><!DOCTYPE svg PUBLIC 'svg' 'absent.dtd'"
                        + " [<!ENTITY ten '10'>]>" + page("<rect width='&ten;' height='10'/>")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            line 2, <path>: d ends at character 9, where a number | <path d='M0 0 L10'/>
            where a command should be  | <path d='M0 0h1v1z 3'/>
            must not be negative       | <circle r='-1'/>
            one of px, mm              | <circle r='1ft'/>
            no transform               | <g transform='rotate(1 2)'/>
            refers to itself           | <g id='a'><use href='#a'/></g>
            line 2: bad XML            | <g>
            limit of 1e15              | <circle r='1e14' transform='scale(1e14)'/>
            """)
    void aFaultIsRefusedAtItsPlace(String reason, String content) {
        assertRefused(reason, () -> read(page(content)));
    }

    @Test
    void aFileThatIsCutWithinItsDoctypeIsRefused() {
        assertRefused("ends before its <svg>", () -> read("<!DOCTYPE svg [<!ENTITY a 'b"));
    }

    @Test
    void nothingOutsideTheFileIsRead() {
        assertRefused(
                "the entity \"x\" lies outside the file",
                () -> read("<!DOCTYPE svg [<!ENTITY x SYSTEM 'absent.txt'>]>" + page("&x;")));
    }

    @Test
    void aFileThatMultipliesItselfIsRefused() {
        StringBuilder entities = new StringBuilder("<!ENTITY e0 'ha'>");
        StringBuilder groups = new StringBuilder("<path id='g0' d='M0 0" + "l1 1 1-1".repeat(500) + "'/>");
        for (int i = 1; i < 12; i++) {
            entities.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
            groups.append("<g id='g" + i + "'>" + ("<use href='#g" + (i - 1) + "'/>").repeat(10) + "</g>");
        }
        assertRefused("bad XML", () -> read("<!DOCTYPE svg [" + entities + "]>" + page("&e11;")));
        assertRefused("limit of 200000 lines and arcs", () -> read(page(groups.toString())));
        assertRefused("levels of nesting", () -> read(page("<g>".repeat(600))));
    }
}
