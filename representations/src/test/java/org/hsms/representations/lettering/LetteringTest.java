package org.hsms.representations.lettering;

import static org.hsms.representations.formats.read.DrawingSamples.area;
import static org.hsms.representations.formats.read.DrawingSamples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Text;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LetteringTest {
    private static Profile drawn(String text) {
        return Lettering.profile(new Text(text, BigDecimal.TEN), "", Budget.unlimited());
    }

    private static Profile drawn(String text, String font, Text.Horizontal halign, Text.Vertical valign) {
        return Lettering.profile(
                new Text(text, BigDecimal.TEN, font, halign, valign, BigDecimal.ONE), "", Budget.unlimited());
    }

    private static Bounds box(Profile profile) {
        return Profiles.outline(profile, new Faceting(0.001), Budget.unlimited())
                .edges()
                .bounds();
    }

    /** The figures are those of OpenSCAD 2021.01, with $fn = 64. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Rev B8 åß   | LEFT   | BASELINE | 1.1393   | -0.1356  | 63.7036 | 11.1958 | 200.47
            AV          | LEFT   | BASELINE | 0.0271   | 0        | 17.2422 | 9.5548  | 51.24
            'Hg '       | CENTER | BASELINE | -9.4140  | -2.882   | 6.0704  | 9.5548  | 61.43
            Hg          | LEFT   | TOP      | 1.1393   | -12.2132 | 16.6237 | 0.2235  | 61.43
            Hg          | LEFT   | BOTTOM   | 1.1393   | -0.0632  | 16.6237 | 12.3735 | 61.43
            -           | LEFT   | CENTER   | 0.6171   | 1.0778   | 4.0077  | 2.1628  | 3.68
            ГА Тест ΤΑΥ | RIGHT  | CENTER   | -74.0621 | -4.7356  | -0.0887 | 4.9616  | 184.71
            """)
    void itIsSizedKernedAndAlignedAsInOpenScad(
            String text,
            Text.Horizontal halign,
            Text.Vertical valign,
            double left,
            double bottom,
            double right,
            double top,
            double area) {
        Profile profile = drawn(text, Text.REGULAR, halign, valign);
        Bounds box = box(profile);
        assertEquals(left, box.lowX(), 0.007);
        assertEquals(bottom, box.lowY(), 0.007);
        assertEquals(right, box.highX(), 0.007);
        assertEquals(top, box.highY(), 0.007);
        assertEquals(area, area(profile), 0.002 * area);
    }

    @Test
    void boldIsSpacedAsInOpenScad() {
        Text text = new Text(
                "AVATAR 42",
                new BigDecimal(6),
                Text.BOLD,
                Text.Horizontal.CENTER,
                Text.Vertical.CENTER,
                new BigDecimal("1.1"));
        Profile profile = Lettering.profile(text, "", Budget.unlimited());
        assertEquals(-23.3348, box(profile).lowX(), 0.003);
        assertEquals(22.8644, box(profile).highX(), 0.003);
        assertEquals(107.42, area(profile), 0.1);
    }

    @Test
    void linesAreAlignedEachAloneAndUpAndDownTogether() {
        Bounds one = box(drawn("HH", "", Text.Horizontal.RIGHT, Text.Vertical.BASELINE));
        Bounds three = box(drawn("H\r\n\nHH\n", "", Text.Horizontal.RIGHT, Text.Vertical.BOTTOM));
        assertEquals(one.lowX(), three.lowX(), 1e-5);
        assertEquals(one.highX(), three.highX(), 1e-5);
        assertEquals(0, three.lowY(), 1e-5);
        assertEquals(one.highY() + 2 * 15.971, three.highY(), 0.001);
    }

    @Test
    void anAccentIsTheSameComposedOrNotAndSitsOnAnyLetter() {
        assertEquals(drawn("éÅ"), drawn("e\u0301A\u030A"));
        Bounds letter = box(drawn("Q"));
        Bounds marked = box(drawn("Q\u0308"));
        assertEquals(letter.highX(), marked.highX());
        assertTrue(marked.highY() > letter.highY() + 1);
        assertTrue(box(drawn("Q\u0308\u0301")).highY() > marked.highY() + 1);
    }

    @Test
    void overlapsAreFilled() {
        assertEquals(
                area(drawn("l")),
                area(Lettering.profile(
                        new Text(
                                "ll",
                                BigDecimal.TEN,
                                "",
                                Text.Horizontal.LEFT,
                                Text.Vertical.BASELINE,
                                new BigDecimal("1e-9")),
                        "",
                        Budget.unlimited())),
                1e-4);
        // The ogonek is a contour of its own that runs into the letter, and leaves just the letter's one hole.
        Profile.Placed glyph =
                (Profile.Placed) ((Profile.Combined) drawn("ǫ")).of().get(0);
        assertEquals(2, ((Profile.Curved) glyph.profile()).rings().size());
    }

    @Test
    void hebrewRunsFromTheRightAndInvisibleCharactersDrawNothing() {
        assertEquals(drawn("\u202D(בא)"), drawn("(אב)"));
        assertNotEquals(drawn("בא"), drawn("אב"));
        assertEquals(drawn("AV"), drawn("A\u200D\u00ADV\uFE0F"));
    }

    @Test
    void whatCannotBeDrawnIsRefusedByName() {
        assertRefused("/text: Liberation Sans has no glyph for \"☃\", U+2603 SNOWMAN", () -> drawn("a☃"));
        assertRefused("U+1F600 GRINNING FACE", () -> drawn("😀"));
        assertRefused("for U+0009 CHARACTER TABULATION", () -> drawn("a\tb"));
        assertRefused("/text: has nothing to draw", () -> drawn(" \n"));
        assertRefused(
                "/font: there is no font \"Arial\"; the fonts are \"Liberation Sans\" and",
                () -> drawn("a", "Arial", Text.Horizontal.LEFT, Text.Vertical.TOP));
    }

    /** A stored text is verified by deriving it again, so no change of the fit or the layout may go unnoticed. */
    @Test
    void theOutlinesNeverChange() {
        String ascii = IntStream.range(32, 127).mapToObj(Character::toString).collect(Collectors.joining());
        List<Profile> both = List.of(drawn(ascii), drawn(ascii, "bold", Text.Horizontal.CENTER, Text.Vertical.CENTER));
        assertEquals(
                358211886,
                both.stream().map(Vocabulary.PROFILE::write).toList().toString().hashCode());
    }
}
