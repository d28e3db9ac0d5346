package org.hsms.core.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What the type of a record's component does not say. An {@code Optional} one may be left out in any case. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Field {
    /** Its name in the protocol, if not the component's. */
    String name() default "";

    /** What it is when left out, and then it is not written: a number, true, false, a word, [], {} or null. */
    String otherwise() default "";

    /** It holds for every number or text within the field. */
    Rule rule() default Rule.ANY;

    /** The least whole number, or the fewest items of a list. The value of {@link #otherwise} need not meet it. */
    int least() default Integer.MIN_VALUE;

    /** How it is written in JSON. */
    Notation notation() default Notation.PLAIN;

    /** What a value must be. Every number must also lie within the limit on coordinates. */
    enum Rule {
        ANY,
        POSITIVE,
        NOT_NEGATIVE,
        NOT_ZERO,
        /** A vector that is not zero. */
        DIRECTION,
        /** The name of a solid, a feature or the like. */
        NAME,
        /** A name that a formula can use. */
        VARIABLE,
        /** Up to 200 characters of any kind. */
        TEXT,
        COLOUR
    }

    /** A departure from the JSON that the type alone would have. */
    enum Notation {
        PLAIN,
        /** A list of one may be given as its item, and a vector as the one number that all its parts are. */
        ONE_FOR_ALL,
        /** The fields of the record within lie among those of the record around it. */
        INLINE,
        /** A shape with formulas is kept as it was described, to be derived again when a parameter changes. */
        FOLLOWS_PARAMETERS,
        /** A profile may also be one ring of one point. */
        OR_POINT,
        /** A null is refused, where it would count as left out. */
        NEVER_NULL,
        /** The value of {@link #otherwise} is also the most that the protocol gives. */
        CAPPED
    }
}
