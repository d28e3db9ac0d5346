package org.hsms.representations.sketch;

import java.util.List;

/** A point or a curve of a sketch, by its unknowns. A point is given by the unknown of its x, which y follows. */
sealed interface Geometry {
    /** What it is, as a refusal says it. */
    String kind();

    /** The points at which it ends. */
    default List<Integer> ends() {
        return List.of();
    }

    /** A point. */
    record Dot(int at) implements Geometry {
        @Override
        public String kind() {
            return "a point";
        }
    }

    /** A line, or the vector between any two points. */
    record Line(int from, int to) implements Geometry {
        @Override
        public String kind() {
            return "a line";
        }

        @Override
        public List<Integer> ends() {
            return List.of(from, to);
        }

        Line reversed() {
            return new Line(to, from);
        }

        Summand length() {
            return Summand.length(from, to);
        }
    }

    /** A circle or, with two ends, the arc that runs counter-clockwise between them. */
    record Round(int centre, int radius, List<Integer> ends) implements Geometry {
        @Override
        public String kind() {
            return isArc() ? "an arc" : "a circle";
        }

        boolean isArc() {
            return !ends.isEmpty();
        }

        Line spoke(int point) {
            return new Line(centre, point);
        }

        Line chord() {
            return new Line(ends.get(0), ends.get(1));
        }

        Summand sweep() {
            return Summand.angle(spoke(ends.get(0)), spoke(ends.get(1)));
        }

        Equation through(int point) {
            return Equation.relation(
                    0, Summand.length(centre, point), Summand.value(radius).negated());
        }
    }
}
