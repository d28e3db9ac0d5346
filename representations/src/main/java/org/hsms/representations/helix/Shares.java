package org.hsms.representations.helix;

import org.hsms.representations.faceting.Faceting;

/**
 * How a helix divides its tolerance among the chords of its profile, the chords of its turns and the fold of a cell.
 *
 * @param isRound whether the profile has arcs
 */
record Shares(double tolerance, boolean isRound) {
    private static final double EACH_WAY = 0.45;
    private static final double OF_THE_TURN = 0.5;

    /** Halfway across a cell that has a cylinder's chords on one rail. */
    private static final double BESIDE_A_CYLINDER = (1 + OF_THE_TURN) / 2;

    /** The fold is only estimated, and so is not given all that is left. */
    private static final double MOST_OF_THE_FOLD = 0.9;

    Faceting ofArcs() {
        return new Faceting(tolerance * EACH_WAY);
    }

    Faceting ofTurn() {
        return new Faceting(tolerance * (isRound ? EACH_WAY : OF_THE_TURN));
    }

    /** The chords of a turn sag toward the axis, which counts only by the share of a segment that runs along it. */
    double ofFold(double steepness) {
        double left = isRound ? 1 - EACH_WAY * (1 + steepness) : 1 - BESIDE_A_CYLINDER * steepness;
        return tolerance * MOST_OF_THE_FOLD * left;
    }
}
