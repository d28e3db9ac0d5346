package org.hsms.core.model;

import java.math.BigDecimal;

/** A number, or a formula that gives one from the model's parameters. */
public sealed interface Quantity {
    static Quantity of(double number) {
        return new Literal(BigDecimal.valueOf(number));
    }

    static Quantity of(String formula) {
        return new Formula(formula);
    }

    /** A number as it was given. */
    record Literal(BigDecimal number) implements Quantity {}

    /** As in {@code 2 * (wall + 0.5)}. */
    record Formula(String text) implements Quantity {}
}
