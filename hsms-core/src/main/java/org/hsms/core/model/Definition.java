package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Rule.NAME;
import static org.hsms.core.annotation.Field.Rule.VARIABLE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** An edit that defines something for the whole model. With no content, it removes the definition. */
public sealed interface Definition extends Edit {
    @Override
    default <R> R accept(Visitor<R> visitor) {
        return visitor.definition(this);
    }

    void applyTo(Handler handler);

    @Override
    default String solid() {
        return "";
    }

    @Word(name = "param", help = "Sets a parameter to a number or a formula.")
    record Parameter(@Field(rule = VARIABLE) String name, Optional<Quantity> value) implements Definition {

        @Override
        public void applyTo(Handler handler) {
            handler.parameter(this);
        }
    }

    @Word(
            name = "family",
            help = "Defines a shape whose formulas may also use its own parameters, given with their defaults.")
    record Family(
            @Field(rule = NAME) String name,
            @Field(otherwise = "{}") Map<String, Quantity> parameters,
            Optional<Parametric<Shape>> shape)
            implements Definition {

        @Override
        public void applyTo(Handler handler) {
            handler.family(this);
        }
    }

    @Word(name = "motion", help = "Defines keyframes for solids and members, by their names.")
    record Motion(@Field(rule = NAME) String name, Optional<Parametric<Map<String, List<Keyframe>>>> tracks)
            implements Definition {

        @Override
        public void applyTo(Handler handler) {
            handler.motion(this);
        }
    }

    @Word(name = "entity", help = "Sets one entity of a complex.")
    record Constituent(
            @Field(rule = NAME) String name,
            @Field(rule = NAME) String id,
            Optional<Parametric<Entity>> shape) implements Definition {

        @Override
        public void applyTo(Handler handler) {
            handler.constituent(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Handler {
        void parameter(Parameter edit);

        void family(Family edit);

        void motion(Motion edit);

        void constituent(Constituent edit);
    }
}
