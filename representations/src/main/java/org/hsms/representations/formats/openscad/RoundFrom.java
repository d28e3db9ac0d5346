package org.hsms.representations.formats.openscad;

import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;

/** From how many sides up a circle of a {@code .csg} file is read as truly round. */
public record RoundFrom(int sides) {
    /** Every circle is the polygon that OpenSCAD makes of it. */
    public static final RoundFrom NEVER = new RoundFrom(0);

    private static final int FEWEST_SIDES = 3;

    /** The option as a user gives it. */
    public static RoundFrom parse(String text) {
        if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) < FEWEST_SIDES) {
            throw HsmsException.invalid("/round", "must be a number of segments, from " + FEWEST_SIDES + " up");
        }
        return new RoundFrom(Integer.parseInt(text));
    }

    /** The {@code segments} of a shape to which OpenSCAD gives so many sides. */
    int segments(int given) {
        return sides > 0 && given >= sides ? Shape.ROUND : given;
    }
}
