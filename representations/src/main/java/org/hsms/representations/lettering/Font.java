package org.hsms.representations.lettering;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyfDescript;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.GlyphDescription;
import org.apache.fontbox.ttf.KerningSubtable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.hsms.core.check.KernelFault;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.CurveCount;
import org.hsms.representations.drawing.PathSegment;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.drawing.RingProfiles;

/**
 * One of the fonts in the jar, read when it is first used. Lengths are in the font's own units. FontBox reads glyphs
 * through one position in the file, so every use of it is under this object's lock.
 */
final class Font {
    static final int UNITS_PER_EM = 2048;

    /** How far the arcs lie from the font's curves at most: under a thousandth of a text's size. */
    static final double FIT = 1.4;

    private static final Lazy<Font> REGULAR = new Lazy<>();
    private static final Lazy<Font> BOLD = new Lazy<>();

    private final TrueTypeFont file;
    private final CmapLookup characters;
    private final KerningSubtable kerning;
    private final MarkAnchors anchors;
    private final int lineHeight;
    private final Map<Integer, Glyph> glyphs = new HashMap<>();

    /** @param rings none for a space */
    record Glyph(int id, int advance, List<List<PathSegment>> rings, int top, int bottom) {}

    private Font(String resource) {
        try (InputStream in = Objects.requireNonNull(Font.class.getResourceAsStream(resource), resource)) {
            file = new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
            characters = file.getUnicodeCmapLookup();
            kerning = file.getKerning().getHorizontalKerningSubtable();
            anchors = new MarkAnchors(file.getTableBytes(file.getTableMap().get("GPOS")));
            lineHeight = file.getHorizontalHeader().getAscender()
                    - file.getHorizontalHeader().getDescender()
                    + file.getHorizontalHeader().getLineGap();
        } catch (IOException damage) {
            throw new UncheckedIOException(damage);
        }
    }

    /** By the name that OpenSCAD has for it, or by its style alone. Case and blanks do not count. */
    static Optional<Font> named(String name) {
        String style = name.toLowerCase(Locale.ROOT)
                .replaceAll("[\\s-]", "")
                .replaceFirst("^(liberationsans)?(:(style=)?)?", "");
        return switch (style) {
            case "", "regular" -> Optional.of(REGULAR.get(() -> new Font("LiberationSans-Regular.ttf")));
            case "bold" -> Optional.of(BOLD.get(() -> new Font("LiberationSans-Bold.ttf")));
            default -> Optional.empty();
        };
    }

    int lineHeight() {
        return lineHeight;
    }

    MarkAnchors anchors() {
        return anchors;
    }

    /** What is added to the step between two glyphs. */
    synchronized int kerning(Glyph left, Glyph right) {
        return kerning.getKerning(left.id, right.id);
    }

    synchronized boolean has(int codePoint) {
        return characters.getGlyphId(codePoint) != 0;
    }

    synchronized Glyph glyph(int codePoint) {
        return glyphs.computeIfAbsent(characters.getGlyphId(codePoint), this::read);
    }

    private Glyph read(int id) {
        try {
            GlyphData data = file.getGlyph().getGlyph(id);
            return new Glyph(
                    id, file.getAdvanceWidth(id), rings(data.getDescription()), data.getYMaximum(), data.getYMinimum());
        } catch (IOException damage) {
            throw new UncheckedIOException(damage);
        }
    }

    /** The contours of one glyph may overlap, as a cedilla does its letter. */
    private static List<List<PathSegment>> rings(GlyphDescription points) {
        Budget budget = Budget.unlimited();
        Pen pen = new Pen(PlaneMap.IDENTITY, FIT, new CurveCount(budget));
        for (int i = 0; i < points.getContourCount(); i++) {
            draw(points, i == 0 ? 0 : points.getEndPtOfContours(i - 1) + 1, points.getEndPtOfContours(i) + 1, pen);
        }
        List<List<PathSegment>> rings = RingProfiles.closed(pen.paths());
        return rings.isEmpty()
                ? rings
                : RingProfiles.nonZero(rings, budget)
                        .orElseThrow(() -> new KernelFault("a glyph's outline does not close"));
    }

    /** Halfway between two control points, TrueType implies a point of the curve. */
    private static void draw(GlyphDescription points, int first, int end, Pen pen) {
        IntUnaryOperator index = i -> first + Math.floorMod(i, end - first);
        IntPredicate isOn = i -> (points.getFlags(index.applyAsInt(i)) & GlyfDescript.ON_CURVE) != 0;
        IntFunction<V3> at =
                i -> new V3(points.getXCoordinate(index.applyAsInt(i)), points.getYCoordinate(index.applyAsInt(i)), 0);
        IntFunction<V3> before = i -> isOn.test(i - 1)
                ? at.apply(i - 1)
                : isOn.test(i) ? at.apply(i) : at.apply(i - 1).toward(at.apply(i), 0.5);
        pen.moveTo(isOn.test(0) ? at.apply(0) : before.apply(0));
        for (int i = 0; i < end - first; i++) {
            if (!isOn.test(i)) {
                pen.bezier(before.apply(i), at.apply(i), before.apply(i + 1));
            } else if (isOn.test(i + 1)) {
                pen.lineTo(at.apply(i + 1));
            }
        }
        pen.close();
    }
}
