package org.hsms.core.model;

/** A value whose numbers may be formulas. {@link Edit#withFormula} puts one in. */
public sealed interface Parametric<T> {
    static <T> Parametric<T> of(T value) {
        return new Fixed<>(value);
    }

    /** A value with no formula. */
    record Fixed<T>(T value) implements Parametric<T> {}

    /** The JSON of a value, in which a string that stands for a number is a formula. */
    record Written<T>(Object source) implements Parametric<T> {
        public Written {
            source = Values.of(source);
        }
    }
}
