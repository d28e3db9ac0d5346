package org.hsms.representations.lettering;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Step;
import org.hsms.core.model.Text;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.RingProfiles;

/**
 * Text as outlines. Each glyph is fitted with arcs once, in the font's units, so that its faces and their names are the
 * same at every size and tolerance. Stored features are verified against this layout and that fit.
 */
public final class Lettering {
    /** OpenSCAD takes the size for points at 100 dots to the inch, so an em is this many sizes. */
    private static final double EM = 100.0 / 72;

    /** OpenSCAD 2021.01 draws its outlines at 1000 units where it measures steps and heights at 1024. */
    private static final double MEASURED = 1000.0 / 1024;

    /** The share of the size that one of the font's units is. */
    private static final double UNIT = EM / Font.UNITS_PER_EM;

    /** A glyph is moved by a short decimal, which keeps the exact numbers of its facets short. */
    private static final int PLACE_DIGITS = 7;

    private Lettering() {}

    /** The union of its glyphs, each an operand. The path points to it in the call. */
    public static Profile profile(Text given, String path, Budget budget) {
        Font font = Font.named(given.font())
                .orElseThrow(() -> HsmsException.invalid(
                        path + "/font",
                        "there is no font \"" + given.font() + "\"; the fonts are \"" + Text.REGULAR + "\" and \""
                                + Text.BOLD + "\", or \"regular\" and \"bold\" for short"));
        List<TextLine.Placed> glyphs = laidOut(given, font, path + "/text", budget);
        if (glyphs.isEmpty()) {
            throw HsmsException.invalid(path + "/text", "has nothing to draw");
        }
        double scale = given.size().doubleValue() * UNIT;
        int decimals = PLACE_DIGITS - given.size().precision() + given.size().scale();
        Map<Integer, Profile> outlines = new HashMap<>();
        List<Profile> placed = new ArrayList<>();
        for (TextLine.Placed one : glyphs) {
            budget.checkTime();
            V3 at = one.at().times(scale);
            budget.checkReach(at.length());
            Vec3 shift = new Vec3(rounded(at.x(), decimals), rounded(at.y(), decimals), BigDecimal.ZERO);
            placed.add(new Profile.Placed(
                    outlines.computeIfAbsent(
                            one.glyph().id(),
                            id -> RingProfiles.profile(one.glyph().rings(), scale)),
                    List.of(new Step.Translate(shift))));
        }
        return new Profile.Combined(Combiner.UNION, placed);
    }

    private static BigDecimal rounded(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }

    /** The glyphs that draw something, each at its place. */
    private static List<TextLine.Placed> laidOut(Text given, Font font, String path, Budget budget) {
        double before = switch (given.halign()) {
            case LEFT -> 0;
            case CENTER -> 0.5;
            case RIGHT -> 1;
        };
        List<TextLine> lines = new ArrayList<>();
        for (String text : given.text().replaceAll("\\R", "\n").lines().toList()) {
            budget.checkTime();
            lines.add(new TextLine(text, font, MEASURED * given.spacing().doubleValue(), path));
        }
        double baseline = lines.isEmpty() ? 0 : firstBaseline(given.valign(), lines, font);
        List<TextLine.Placed> glyphs = new ArrayList<>();
        for (TextLine line : lines) {
            V3 start = new V3(-before * line.width(), baseline, 0);
            line.glyphs().stream()
                    .filter(one -> !one.glyph().rings().isEmpty())
                    .forEach(one -> glyphs.add(new TextLine.Placed(one.glyph(), start.plus(one.at()))));
            baseline -= font.lineHeight();
        }
        return glyphs;
    }

    private static double firstBaseline(Text.Vertical valign, List<TextLine> lines, Font font) {
        double above = measured(lines.get(0), one -> one.at().y() + one.glyph().top());
        double below = (lines.size() - 1.0) * font.lineHeight()
                + measured(
                        lines.get(lines.size() - 1),
                        one -> -one.at().y() - one.glyph().bottom());
        return switch (valign) {
            case BASELINE -> 0;
            case TOP -> -above;
            case CENTER -> (below - above) / 2;
            case BOTTOM -> below;
        };
    }

    /** How far a line reaches from its baseline on one side, as OpenSCAD measures it. */
    private static double measured(TextLine line, ToDoubleFunction<TextLine.Placed> reach) {
        return MEASURED * line.glyphs().stream().mapToDouble(reach).reduce(0, Math::max);
    }
}
