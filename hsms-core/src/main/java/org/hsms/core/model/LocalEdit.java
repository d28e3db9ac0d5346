package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Notation.ONE_FOR_ALL;
import static org.hsms.core.annotation.Field.Rule.COLOUR;
import static org.hsms.core.annotation.Field.Rule.NAME;
import static org.hsms.core.annotation.Field.Rule.POSITIVE;
import static org.hsms.core.annotation.Field.Rule.TEXT;
import static org.hsms.core.model.Checks.require;

import java.util.List;
import java.util.Optional;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** An edit of a solid's faces, edges or vertices. Most become features, which follow what they stand on. */
public sealed interface LocalEdit extends Edit {
    @Override
    default <R> R accept(Visitor<R> visitor) {
        return visitor.local(this);
    }

    <R> R applyTo(Handler<R> handler);

    @Word(name = "push", help = "Shifts a face outward, with its blends, and meets it with its neighbours again.")
    record Push(
            @Field(rule = NAME) String solid,
            Pick face,
            Quantity distance,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.push(this);
        }
    }

    @Word(name = "chamfer", help = "Bevels edges and, with chain, those that are tangent to them.")
    record Chamfer(
            @Field(rule = NAME) String solid,

            @Field(name = "edge", least = 1, notation = ONE_FOR_ALL)
            List<Pick> edges,

            @Field(rule = POSITIVE) Quantity distance,
            @Field(otherwise = "false") boolean chain,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.chamfer(this);
        }
    }

    @Word(name = "fillet", help = "Rounds edges and, with chain, those that are tangent to them.")
    record Fillet(
            @Field(rule = NAME) String solid,

            @Field(name = "edge", least = 1, notation = ONE_FOR_ALL)
            List<Pick> edges,

            @Field(rule = POSITIVE) Quantity radius,
            @Field(otherwise = "false") boolean chain,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.fillet(this);
        }
    }

    /** With no open face, it leaves a closed void. */
    @Word(name = "shell", help = "Hollows the solid inward to walls of a thickness, with none on the open faces.")
    record Shell(
            @Field(rule = NAME) String solid,
            @Field(rule = POSITIVE) Quantity thickness,
            @Field(otherwise = "[]", notation = ONE_FOR_ALL) List<Pick> open,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {
        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.shell(this);
        }
    }

    /** The angle is in degrees from the neutral face's normal. A negative one leans the faces outward. */
    @Word(name = "draft", help = "Leans faces, and those tangent to them, inward as they leave a neutral face's plane.")
    record Draft(
            @Field(rule = NAME) String solid,

            @Field(name = "face", least = 1, notation = ONE_FOR_ALL)
            List<Pick> faces,

            Pick neutral,
            Quantity angle,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {
        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.draft(this);
        }
    }

    @Word(name = "tweak", help = "Moves a vertex. In each face, the triangle at that corner follows.")
    record Tweak(
            @Field(rule = NAME) String solid,
            Pick vertex,
            List<Quantity> to,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {

        @Check
        void check() {
            require(to.size() == 3, "/to", "must be an array of 3 numbers");
        }

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.tweak(this);
        }
    }

    @Word(name = "mirror", help = "Repeats features across the plane normal · p = offset, and follows them.")
    record Mirror(
            @Field(rule = NAME) String solid,
            @Field(least = 1, rule = NAME) List<String> of,
            List<Quantity> normal,
            Optional<Quantity> offset,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {
        @Check
        void check() {
            require(normal.size() == 3, "/normal", "must be an array of 3 numbers");
        }

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.mirror(this);
        }
    }

    /** The count includes the features themselves. */
    @Word(name = "repeat", help = "Repeats features a step apart, or else about z over an angle, and follows them.")
    record Repeat(
            @Field(rule = NAME) String solid,
            @Field(least = 1, rule = NAME) List<String> of,
            Quantity count,
            Optional<List<Quantity>> step,
            Optional<Quantity> angle,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {
        @Check
        void check() {
            require(step.isEmpty() || angle.isEmpty(), "/angle", "a repeat has a step or an angle, but not both");
            require(step.isEmpty() || step.get().size() == 3, "/step", "must be an array of 3 numbers");
        }

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.repeat(this);
        }
    }

    @Word(name = "euler", help = "Runs Euler operators, which must leave a valid solid. It may make a new one.")
    record Euler(
            @Field(rule = NAME) String solid,
            List<EulerOp> ops,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements LocalEdit {

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.euler(this);
        }
    }

    @Word(name = "tidy", help = "Removes edges that only split a flat face, and vertices that only split an edge.")
    record Tidy(@Field(rule = NAME) String solid) implements LocalEdit {

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.tidy(this);
        }
    }

    @Word(name = "paint", help = "Paints a solid or a face. With no colour and no material, it clears the paint.")
    record Paint(
            @Field(rule = NAME) String solid,
            Optional<Pick> face,
            @Field(rule = COLOUR) Optional<String> colour,
            @Field(rule = NAME) Optional<String> material)
            implements LocalEdit {

        @Override
        public <R> R applyTo(Handler<R> handler) {
            return handler.paint(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Handler<R> {
        R push(Push edit);

        R chamfer(Chamfer edit);

        R fillet(Fillet edit);

        R shell(Shell edit);

        R draft(Draft edit);

        R tweak(Tweak edit);

        R mirror(Mirror edit);

        R repeat(Repeat edit);

        R euler(Euler edit);

        R tidy(Tidy edit);

        R paint(Paint edit);
    }
}
