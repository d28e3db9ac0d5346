package org.hsms.representations.lettering;

import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** One line of glyphs, each at its place in the font's units. */
final class TextLine {
    private static final Pattern CLUSTER = Pattern.compile("(?s).\\p{Mn}*+");

    /** Soft hyphens, joiners, marks of direction and variation selectors, some of which the font would draw. */
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u00AD\\u034F\\u200B-\\u200F\\u202A-\\u202E" + "\\u2060-\\u206F\\uFE00-\\uFE0F\\uFEFF]");

    /** Each of a pair stands for the other in text that runs from right to left. */
    private static final String MIRRORED = "()[]{}<>«»‹›";

    private final Font font;
    private final double stepFactor;
    private final String path;
    private final List<Placed> glyphs = new ArrayList<>();
    private @Nullable Placed letter;

    record Placed(Font.Glyph glyph, V3 at) {}

    /** @param path points to the text, for the refusal of a character that the font lacks */
    TextLine(String text, Font font, double stepFactor, String path) {
        this.font = font;
        this.stepFactor = stepFactor;
        this.path = path;
        for (String cluster : leftToRight(Normalizer.normalize(text, Normalizer.Form.NFC))) {
            // The font may have the parts of a letter that it has not whole.
            String drawn =
                    font.has(cluster.codePointAt(0)) ? cluster : Normalizer.normalize(cluster, Normalizer.Form.NFD);
            if (!drawn.codePoints().allMatch(font::has)) {
                throw missing(cluster);
            }
            addLetter(font.glyph(drawn.codePointAt(0)));
            drawn.codePoints().skip(1).forEach(mark -> addMark(font.glyph(mark)));
        }
    }

    List<Placed> glyphs() {
        return glyphs;
    }

    /** To where a next letter would start. */
    double width() {
        return letter == null ? 0 : letter.at.x() + stepFactor * letter.glyph.advance();
    }

    /** Each letter with its accents, in the order in which they are seen. */
    private static List<String> leftToRight(String text) {
        Bidi bidi = new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
        List<MatchResult> found = CLUSTER.matcher(text).results().toList();
        byte[] levels = new byte[found.size()];
        String[] clusters = new String[found.size()];
        for (int i = 0; i < clusters.length; i++) {
            levels[i] = (byte) bidi.getLevelAt(found.get(i).start());
            String cluster = INVISIBLE.matcher(found.get(i).group()).replaceAll("");
            int paired = cluster.length() == 1 && levels[i] % 2 == 1 ? MIRRORED.indexOf(cluster) : -1;
            clusters[i] = paired < 0 ? cluster : String.valueOf(MIRRORED.charAt(paired ^ 1));
        }
        if (clusters.length > 0) {
            Bidi.reorderVisually(levels, 0, clusters, 0, clusters.length);
        }
        return Stream.of(clusters).filter(cluster -> !cluster.isEmpty()).toList();
    }

    private HsmsException missing(String cluster) {
        int lacking =
                cluster.codePoints().filter(one -> !font.has(one)).findFirst().orElseThrow();
        String name = Objects.requireNonNullElse(Character.getName(lacking), "an unassigned character");
        boolean isShown = Character.toString(lacking).matches("[\\p{L}\\p{N}\\p{P}\\p{S}]");
        return HsmsException.invalid(
                path,
                String.format(
                        Locale.ROOT,
                        "Liberation Sans has no glyph for %sU+%04X %s",
                        isShown ? "\"" + Character.toString(lacking) + "\", " : "",
                        lacking,
                        name));
    }

    private void addLetter(Font.Glyph glyph) {
        double x = width() + (letter == null ? 0 : stepFactor * font.kerning(letter.glyph, glyph));
        letter = new Placed(glyph, new V3(x, 0, 0));
        glyphs.add(letter);
    }

    /** A mark goes on the accent before it or on the letter. With no anchor, it is drawn from the letter's end. */
    private void addMark(Font.Glyph mark) {
        Placed base = Objects.requireNonNull(letter);
        V3 at = Stream.of(glyphs.get(glyphs.size() - 1), base)
                .flatMap(under -> font.anchors().offset(under.glyph.id(), mark.id()).map(under.at::plus).stream())
                .findFirst()
                .orElse(base.at.plus(new V3(base.glyph.advance(), 0, 0)));
        glyphs.add(new Placed(mark, at));
    }
}
