package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Rule.POSITIVE;
import static org.hsms.core.model.Checks.require;

import java.math.BigDecimal;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/**
 * Lettering, which is sized, spaced and aligned as in OpenSCAD.
 *
 * @param text a line feed in it begins a new line
 * @param size about the height of a capital letter
 * @param font {@link #REGULAR} or {@link #BOLD}
 * @param spacing a factor on the step from each letter to the next
 */
@Word(name = "text", help = "Lettering in Liberation Sans, regular or bold, whose capitals are about size high.")
public record Text(
        String text,
        @Field(rule = POSITIVE) BigDecimal size,
        @Field(otherwise = REGULAR, rule = Field.Rule.TEXT) String font,
        @Field(otherwise = "left") Horizontal halign,
        @Field(otherwise = "baseline") Vertical valign,
        @Field(otherwise = "1", rule = POSITIVE) BigDecimal spacing)
        implements GeneratedProfile {
    public static final String REGULAR = "Liberation Sans";
    public static final String BOLD = "Liberation Sans:style=Bold";

    private static final int MOST_CHARACTERS = 2000;

    /** The part of each line that lies at x = 0. */
    public enum Horizontal {
        LEFT,
        CENTER,
        RIGHT
    }

    /** The part of the whole text that lies at y = 0. The baseline is the first line's. */
    public enum Vertical {
        BASELINE,
        TOP,
        CENTER,
        BOTTOM
    }

    public Text {
        size = Decimals.meant(size);
        spacing = Decimals.meant(spacing);
    }

    /** In the regular font, from the origin along +x. */
    public Text(String text, BigDecimal size) {
        this(text, size, REGULAR, Horizontal.LEFT, Vertical.BASELINE, BigDecimal.ONE);
    }

    @Check
    void check() {
        require(
                text.codePointCount(0, text.length()) <= MOST_CHARACTERS,
                "/text",
                "must have at most " + MOST_CHARACTERS + " characters");
    }

    @Override
    public <R> R generate(Generator<R> generator) {
        return generator.text(this);
    }
}
