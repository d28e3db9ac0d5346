package org.hsms.core.model;

import java.math.BigDecimal;

/** A diameter as a length, or as the metric screw that it is to suit. */
public sealed interface Diameter {

    static Diameter of(double length) {
        return new Length(BigDecimal.valueOf(length));
    }

    static Diameter of(String screw) {
        return new Screw(screw);
    }

    /** In millimetres. */
    record Length(BigDecimal value) implements Diameter {}

    /** As in {@code M8} or, with a fine pitch, {@code M8x1}. */
    record Screw(String name) implements Diameter {}
}
