package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Rule.NOT_NEGATIVE;
import static org.hsms.core.annotation.Field.Rule.POSITIVE;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** A region of the plane, to be extruded or revolved. */
public sealed interface Profile
        permits Profile.Rings,
                Profile.Curved,
                Profile.Loops,
                Profile.Circle,
                Profile.Combined,
                Profile.Placed,
                GeneratedProfile {
    <R> R accept(Visitor<R> visitor);

    /** The points that lie inside an odd number of the rings. The protocol writes just their list. */
    record Rings(List<List<Vec2>> rings) implements Profile {
        public Rings {
            rings = rings.stream().map(List::copyOf).toList();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.rings(this);
        }
    }

    /** The same for rings with arcs or rounded corners. A ring starts with a corner, and may end with an arc. */
    record Curved(List<List<Node>> rings) implements Profile {
        public Curved {
            rings = rings.stream().map(List::copyOf).toList();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.curved(this);
        }
    }

    /** An item of a curved ring. */
    sealed interface Node {}

    /** A corner, which is sharp if {@code round} is 0, and else gives way to a tangent arc of that radius. */
    record Corner(
            Vec2 at,
            @Field(otherwise = "0", rule = NOT_NEGATIVE) BigDecimal round) implements Node {
        public Corner {
            round = Decimals.meant(round);
        }
    }

    /** The way from the corner before to the corner after is an arc through this point. */
    record Arc(Vec2 via) implements Node {}

    /** What a solved sketch stands for. Each segment runs to the start of the next, and names its faces. */
    @Word(name = "loops", help = "Closed loops of named lines and arcs, filled even-odd, as a sketch is once solved.")
    record Loops(@Field(least = 1) List<List<Segment>> loops) implements Profile {
        public Loops {
            loops = loops.stream().map(List::copyOf).toList();
        }

        @Check
        void check() {
            Set<String> names = new HashSet<>();
            double reach = loops.stream()
                    .flatMap(List::stream)
                    .mapToDouble(Segment::reach)
                    .max()
                    .orElse(0);
            for (int l = 0; l < loops.size(); l++) {
                List<Segment> loop = loops.get(l);
                Checks.require(!loop.isEmpty(), "/loops/" + l, "must not be empty");
                for (int k = 0; k < loop.size(); k++) {
                    String path = "/loops/" + l + "/" + k;
                    Checks.require(names.add(loop.get(k).name), path + "/name", "another segment has this name");
                    loop.get(k).checkUpTo(loop.get((k + 1) % loop.size()).from, loop.size() == 1, reach, path);
                }
            }
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.loops(this);
        }
    }

    /** A line or an arc of a loop. An arc that is alone in its loop is a circle. */
    record Segment(@Field(rule = Field.Rule.TEXT) String name, Vec2 from, Optional<Bend> arc) {
        /** The ends of an arc may miss its circle by this share of the largest number in the profile. */
        private static final double MISS = 1e-10;

        private void checkUpTo(Vec2 to, boolean isAlone, double reach, String path) {
            Checks.require(!from.equals(to) || (isAlone && arc.isPresent()), path, "has no length");
            arc.ifPresent(bend -> Checks.require(
                    Math.max(miss(bend, from), miss(bend, to)) <= MISS * reach,
                    path + "/arc",
                    "must pass through both its ends"));
        }

        private double reach() {
            return Stream.concat(from.toList().stream(), arc.map(Bend::r).stream())
                    .mapToDouble(number -> Math.abs(number.doubleValue()))
                    .max()
                    .orElseThrow();
        }

        private static double miss(Bend bend, Vec2 end) {
            double x = end.x().subtract(bend.centre.x()).doubleValue();
            double y = end.y().subtract(bend.centre.y()).doubleValue();
            return Math.abs(StrictMath.hypot(x, y) - bend.r.doubleValue());
        }
    }

    /** The circle that a segment follows. */
    record Bend(
            Vec2 centre,
            @Field(rule = POSITIVE) BigDecimal r,
            @Field(otherwise = "false") boolean clockwise) {
        public Bend {
            r = Decimals.meant(r);
        }
    }

    @Word(name = "circle", help = "A circle about the origin or, with segments, a polygon with a vertex on +x.")
    record Circle(
            @Field(rule = POSITIVE) BigDecimal r,
            @Field(otherwise = "0", least = 3) int segments) implements Profile {
        public Circle {
            r = Decimals.meant(r);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.circle(this);
        }
    }

    @Word(
            name = {"union", "difference", "intersection", "hull", "minkowski"},
            help = "Several profiles made one.")
    record Combined(Combiner by, @Field(least = 1) List<Profile> of) implements Profile {
        public Combined {
            of = List.copyOf(of);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.combined(this);
        }
    }

    /** A profile placed in space, and then seen along z. */
    record Placed(Profile profile, List<Step> steps) implements Profile {
        public Placed {
            steps = List.copyOf(steps);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.placed(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Visitor<R> {
        R rings(Rings profile);

        R curved(Curved profile);

        R loops(Loops profile);

        R circle(Circle profile);

        R combined(Combined profile);

        R placed(Placed profile);

        /** One that is replaced by a plain profile before any geometry is made of it. */
        default R unexpanded(GeneratedProfile profile) {
            throw new IllegalArgumentException("a profile has not been expanded");
        }
    }
}
