package org.hsms.representations.sketch;

import java.util.List;

/** A sum of terms that must reach a goal. An angle is an equation's only term, and counts modulo a turn. */
record Equation(Role role, double goal, List<Summand> terms) {

    /** Why an equation is there. */
    enum Role {
        /** Holds in the drawing once that is tidied, and from then on. */
        RELATION,
        /** A relation that comes with a dimension, and so makes no other constraint redundant. */
        IMPLIED,
        /** Goes from its drawn value to its goal once the relations hold. */
        DIMENSION,
        /** A dimension that is the angle of an arc, and so must not pass through 0 on its way. */
        SWEEP,
        /** Keeps what lies outside the sketch where it was drawn, and moves it along with the dimensions. */
        ANCHOR
    }

    static Equation relation(double goal, Summand... terms) {
        return new Equation(Role.RELATION, goal, List.of(terms));
    }

    static Equation dimension(double goal, Summand... terms) {
        return new Equation(Role.DIMENSION, goal, List.of(terms));
    }

    static Equation same(int unknown, int other) {
        return relation(0, Summand.value(unknown), Summand.value(other).negated());
    }

    boolean isAngle() {
        return terms.get(0).measurement == Measurement.ANGLE;
    }

    int firstUnknown() {
        return terms.get(0).unknowns[0];
    }
}
