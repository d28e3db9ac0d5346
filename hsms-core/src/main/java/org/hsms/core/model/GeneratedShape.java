package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Notation.ONE_FOR_ALL;
import static org.hsms.core.annotation.Field.Rule.NOT_NEGATIVE;
import static org.hsms.core.annotation.Field.Rule.POSITIVE;
import static org.hsms.core.model.Checks.require;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** A shape that stands for plain ones. A feature keeps it as it was given, beside the shape that was derived. */
public sealed interface GeneratedShape extends Shape {
    @Override
    default <R> R accept(Visitor<R> visitor) {
        return visitor.unexpanded(this);
    }

    <R> R generate(Generator<R> generator);

    @Word(name = "part", help = "A member of one of the model's families, or of l_block, hex_nut, washer or spur_gear.")
    record Part(String family, @Field(otherwise = "{}") Map<String, BigDecimal> with) implements GeneratedShape {

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.part(this);
        }
    }

    @Word(
            name = "pattern",
            help = "Copies in a row, a step apart, or else about z over an angle, which is 360 unless given.")
    record Pattern(Shape shape, @Field(least = 1) int count, Optional<Vec3> step, Optional<BigDecimal> angle)
            implements GeneratedShape {

        @Check
        void check() {
            require(step.isEmpty() || angle.isEmpty(), "/angle", "a pattern has a step or an angle, but not both");
        }

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.pattern(this);
        }
    }

    /** The scale is the last factor, or one for each point of the path. */
    @Word(name = "sweep", help = "A profile along straight runs, mitred at the corners. The path may be closed.")
    record Sweep(
            Profile profile,
            @Field(least = 2) List<Vec3> path,

            @Field(otherwise = "1", rule = NOT_NEGATIVE, notation = ONE_FOR_ALL)
            List<BigDecimal> scale)
            implements GeneratedShape {

        @Check
        void check() {
            require(
                    scale.size() == 1 || scale.size() == path.size(),
                    "/scale",
                    "must be the last factor, or one for each point of the path");
        }

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.sweep(this);
        }
    }

    @Word(name = "loft", help = "A skin through profiles or points, from the lowest to the highest.")
    record Loft(@Field(least = 2) List<Section> sections) implements GeneratedShape {
        /** A ring at a height. */
        public record Section(
                BigDecimal z,
                @Field(notation = Field.Notation.OR_POINT) Profile profile) {}

        @Check
        void check() {
            require(
                    Checks.ascend(sections.stream().map(Section::z).toList()),
                    "/sections",
                    "each must be higher than the one before");
        }

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.loft(this);
        }
    }

    @Word(name = "swept", help = "All that a convex solid passes through, moving straight from point to point.")
    record Swept(Shape shape, @Field(least = 2) List<Vec3> path) implements GeneratedShape {

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.swept(this);
        }
    }

    /** A recess takes what it leaves out from the screw that {@code d} names. */
    @Word(
            name = "hole",
            help = "A hole from z = 0 down, with a flat bottom. A d such as M6 is the screw that it takes.")
    record Hole(
            @Field(rule = POSITIVE) Diameter d,
            @Field(rule = POSITIVE) BigDecimal depth,
            Optional<Fit> fit,
            Optional<Counterbore> counterbore,
            Optional<Countersink> countersink)
            implements GeneratedShape {

        /** How a hole suits its screw: with a clearance of ISO 273, as the drill for tapping, or with its thread. */
        public enum Fit {
            CLOSE,
            NORMAL,
            LOOSE,
            TAP,
            THREAD
        }

        /** A wider, flat-bottomed recess at the mouth. */
        public record Counterbore(
                @Field(rule = POSITIVE) Optional<Diameter> d,
                @Field(rule = POSITIVE) Optional<BigDecimal> depth) {}

        /** A cone at the mouth, or in the counterbore's floor. The angle is the whole one at its tip. */
        public record Countersink(
                @Field(rule = POSITIVE) Optional<Diameter> d,
                @Field(otherwise = "90", rule = POSITIVE) BigDecimal angle) {

            @Check
            void check() {
                require(angle.compareTo(BigDecimal.valueOf(180)) < 0, "/angle", "must be less than 180");
            }
        }

        /** A plain one. */
        public Hole(Diameter d, BigDecimal depth) {
            this(d, depth, Optional.empty(), Optional.empty(), Optional.empty());
        }

        @Check
        void check() {
            require(fit.isEmpty() || d instanceof Diameter.Screw, "/fit", "needs a d that names a screw, as M6 does");
        }

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.hole(this);
        }
    }

    /** The profile starts in the plane y = 0 and rises, with the same axial section on every turn. */
    @Word(name = "helix", help = "A profile of (r, z) screwed up about z, by a right hand unless left is true.")
    record Helix(
            Profile profile,
            @Field(rule = POSITIVE) BigDecimal pitch,
            @Field(rule = POSITIVE) BigDecimal turns,
            @Field(otherwise = "false") boolean left)
            implements GeneratedShape {

        public Helix {
            pitch = Decimals.meant(pitch);
            turns = Decimals.meant(turns);
        }

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.helix(this);
        }
    }

    /** The clearance is taken from all its radii. */
    @Word(name = "thread", help = "A rod about z, from z = 0 up, with the metric thread of a size such as M8 or M8x1.")
    record ThreadedRod(
            Diameter d,
            @Field(rule = POSITIVE) BigDecimal h,
            @Field(otherwise = "0", rule = NOT_NEGATIVE) BigDecimal clearance,
            @Field(otherwise = "false") boolean left)
            implements GeneratedShape {

        @Check
        void check() {
            require(d instanceof Diameter.Screw, "/d", "must be a size such as M8 or M8x1; any other is a helix");
        }

        @Override
        public <R> R generate(Generator<R> generator) {
            return generator.thread(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Generator<R> {
        R part(Part shape);

        R pattern(Pattern shape);

        R sweep(Sweep shape);

        R loft(Loft shape);

        R swept(Swept shape);

        R hole(Hole shape);

        R helix(Helix shape);

        R thread(ThreadedRod shape);
    }
}
