package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Rule.NAME;
import static org.hsms.core.annotation.Field.Rule.POSITIVE;
import static org.hsms.core.model.Checks.require;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/**
 * Lines, arcs and circles, held by constraints. Its closed loops are filled even-odd. The order in which its parts are
 * given means nothing, so each map is kept in the order of its names.
 *
 * @param points where they are drawn, which is a first guess
 * @param outside what it uses of the solid on whose face it stands
 */
@Word(name = "sketch", help = "Lines, arcs and circles, held by constraints. Closed loops are filled even-odd.")
public record Sketch(
        @Field(otherwise = "{}", rule = NAME) Map<String, Vec2> points,
        @Field(otherwise = "{}", rule = NAME) Map<String, Curve> curves,
        @Field(otherwise = "{}", rule = NAME) Map<String, Constraint> constraints,
        @Field(otherwise = "{}", rule = NAME) Map<String, Outside> outside)
        implements GeneratedProfile {

    public Sketch {
        points = sorted(points);
        curves = sorted(curves);
        constraints = sorted(constraints);
        outside = sorted(outside);
    }

    public Sketch(Map<String, Vec2> points, Map<String, Curve> curves, Map<String, Constraint> constraints) {
        this(points, curves, constraints, Map.of());
    }

    private static <T> Map<String, T> sorted(Map<String, T> map) {
        return Collections.unmodifiableMap(new TreeMap<>(map));
    }

    @Override
    public <R> R generate(Generator<R> generator) {
        return generator.sketch(this);
    }

    /** A line, an arc or a circle. */
    public sealed interface Curve {
        /** The names of its points. */
        List<String> points();

        /** Whether it only serves constraints, and bounds nothing. */
        boolean guide();
    }

    /** The straight line between two points. */
    public record Line(
            @Field(name = "line") List<String> points,
            @Field(otherwise = "false") boolean guide) implements Curve {
        public Line {
            points = List.copyOf(points);
        }

        public Line(String from, String to) {
            this(List.of(from, to), false);
        }

        @Check
        void check() {
            require(points.size() == 2 && areDistinct(points), "/line", "must be the names of two different points");
        }
    }

    /** An arc about its first point, counter-clockwise from the second to the third. */
    public record Arc(
            @Field(name = "arc") List<String> points,
            @Field(otherwise = "false") boolean guide) implements Curve {
        public Arc {
            points = List.copyOf(points);
        }

        public Arc(String centre, String from, String to) {
            this(List.of(centre, from, to), false);
        }

        @Check
        void check() {
            require(
                    points.size() == 3 && areDistinct(points),
                    "/arc",
                    "must be the names of three different points: the centre, the start and the end");
        }
    }

    /** A circle whose radius is a first guess. */
    public record Circle(
            @Field(name = "circle") String centre,
            @Field(rule = POSITIVE) BigDecimal r,
            @Field(otherwise = "false") boolean guide)
            implements Curve {
        public Circle {
            r = Decimals.meant(r);
        }

        public Circle(String centre, double r) {
            this(centre, BigDecimal.valueOf(r), false);
        }

        @Override
        public List<String> points() {
            return List.of(centre);
        }
    }

    private static boolean areDistinct(List<String> names) {
        return names.stream().distinct().count() == names.size();
    }

    /** What a constraint asks for. */
    public enum Type {
        FIXED,
        COINCIDENT,
        HORIZONTAL,
        VERTICAL,
        PARALLEL,
        PERPENDICULAR,
        TANGENT,
        EQUAL,
        MIDPOINT,
        SYMMETRIC,
        ON,
        DISTANCE,
        ANGLE,
        RADIUS
    }

    /** An axis of the sketch. */
    public enum Axis {
        X,
        Y
    }

    /**
     * A relation between points and curves, or a dimension.
     *
     * @param of their names
     * @param value of a distance, a radius or an angle, which is in degrees
     * @param along for a distance between points that is measured along an axis
     */
    public record Constraint(
            Type type, @Field(least = 1) List<String> of, Optional<Quantity> value, Optional<Axis> along) {
        public Constraint {
            of = List.copyOf(of);
        }

        public Constraint(Type type, String... of) {
            this(type, List.of(of), Optional.empty(), Optional.empty());
        }

        public Constraint(Type type, Quantity value, String... of) {
            this(type, List.of(of), Optional.of(value), Optional.empty());
        }

        @Check
        void check() {
            boolean isDimension = type == Type.DISTANCE || type == Type.ANGLE || type == Type.RADIUS;
            require(value.isPresent() || !isDimension, "/value", "is missing");
            require(value.isEmpty() || isDimension, "/value", "only a distance, an angle or a radius has a value");
            require(along.isEmpty() || type == Type.DISTANCE, "/along", "only a distance is measured along an axis");
            require(areDistinct(of), "/of", "names one thing twice");
        }
    }

    /**
     * An edge, a vertex or the centre of a round edge of the solid beneath, as it is seen along the face's normal.
     *
     * @param drawn where it lay when the sketch was drawn, which tells on which side of it each point belongs. The
     *     model fills it in.
     * @param now where it lies, which the model works out each time
     */
    public record Outside(
            Optional<Pick> edge,
            Optional<Pick> vertex,
            Optional<Pick> centre,
            Optional<Figure> drawn,
            Optional<Figure> now) {

        public static Outside edge(Pick edge) {
            return picked(Optional.of(edge), Optional.empty(), Optional.empty());
        }

        public static Outside vertex(Pick vertex) {
            return picked(Optional.empty(), Optional.of(vertex), Optional.empty());
        }

        public static Outside centre(Pick roundEdge) {
            return picked(Optional.empty(), Optional.empty(), Optional.of(roundEdge));
        }

        private static Outside picked(Optional<Pick> edge, Optional<Pick> vertex, Optional<Pick> centre) {
            return new Outside(edge, vertex, centre, Optional.empty(), Optional.empty());
        }

        @Check
        void check() {
            long picks =
                    Stream.of(edge, vertex, centre).flatMap(Optional::stream).count();
            require(picks == 1 || (picks == 0 && now.isPresent()), "", "must have one of edge, vertex and centre");
        }
    }

    /** A point; with {@code to}, the line from it; with {@code r}, the circle about it. */
    public record Figure(
            Vec2 at,
            Optional<Vec2> to,
            @Field(rule = POSITIVE) Optional<BigDecimal> r) {
        @Check
        void check() {
            require(to.isEmpty() || r.isEmpty(), "/r", "a line has no radius");
            require(!to.equals(Optional.of(at)), "/to", "must differ from at");
        }
    }

    /**
     * A sketch as it was solved.
     *
     * @param radii of its arcs and circles
     * @param freedom in how many ways it can still move
     * @param free the points that can, and the arcs and circles whose radii can
     * @param redundant constraints that follow from others, which could all be left out
     * @param conflicting constraints that cannot hold together. All else is then solved without some of them.
     */
    public record Solution(
            Map<String, Vec2> points,
            Map<String, BigDecimal> radii,
            int freedom,
            List<String> free,
            List<String> redundant,
            List<String> conflicting) {}

    /** Pulls a point as near to a place as the constraints allow. */
    public record Drag(String point, Vec2 to) {}

    /** The flat face of a solid that a sketch stands on. */
    public record Support(String solid, Pick face) {}
}
