package org.hsms.consistency.query;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.hsms.core.model.Form;

/**
 * What a form expects to give.
 *
 * @param micros the cost, with that of refreshing the form
 * @param refined whether it works toward a tolerance, and so is no answer to a plain question if another has a bound
 */
record Bid(Form via, double bound, double micros, boolean refined, Supplier<Reading> work) {
    static final double UNPROVED = Double.POSITIVE_INFINITY;

    /** A value, and the bound that holds for it. */
    record Reading(Object value, double error) {}

    Bid(Form via, double bound, double micros, Supplier<Reading> work) {
        this(via, bound, micros, false, work);
    }

    /** For a form whose bound is known beforehand. */
    static Bid of(Form via, double bound, double micros, Supplier<Object> value) {
        return new Bid(via, bound, micros, () -> new Reading(value.get(), bound));
    }

    static OptionalDouble proved(double bound) {
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }
}
