package org.hsms.representations.sketch;

/** Angles in radians, modulo a turn. */
final class Angles {
    static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** From -π to π. */
    static double shortest(double angle) {
        return angle - TURN * Math.rint(angle / TURN);
    }

    /** From 0 to 2π. */
    static double positive(double angle) {
        return angle - TURN * Math.floor(angle / TURN);
    }
}
