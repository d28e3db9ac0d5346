package org.hsms.representations.blend;

/**
 * What a user asks of some edges.
 *
 * @param size a fillet's radius, or how far a chamfer is set back in each face
 * @param tolerance how far its facets may lie from it
 */
public record Blend(boolean isRound, double size, double tolerance) {
    private static final int MOST_STEPS = 10_000;

    String word() {
        return isRound ? "fillet" : "chamfer";
    }

    Blend resized(double other) {
        return new Blend(isRound, other, tolerance);
    }

    /** How many facets go across a blend that turns by an angle. They take half of the tolerance. */
    int steps(double radians) {
        double quarterStep = StrictMath.asin(Math.sqrt(Math.min(1, tolerance / size / 4)));
        return isRound ? (int) Math.min(MOST_STEPS, Math.max(2, Math.ceil(radians / 4 / quarterStep))) : 1;
    }
}
