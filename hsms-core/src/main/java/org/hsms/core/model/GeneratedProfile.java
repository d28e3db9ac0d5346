package org.hsms.core.model;

/** A profile that stands for a plain one. A feature keeps it as it was given, beside the shape that was derived. */
public sealed interface GeneratedProfile extends Profile permits Sketch, Text {
    @Override
    default <R> R accept(Visitor<R> visitor) {
        return visitor.unexpanded(this);
    }

    <R> R generate(Generator<R> generator);

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Generator<R> {
        R sketch(Sketch profile);

        R text(Text profile);
    }
}
