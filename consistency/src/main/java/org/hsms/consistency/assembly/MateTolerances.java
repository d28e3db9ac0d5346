package org.hsms.consistency.assembly;

/** The tolerances of mates. A share is of the largest coordinate in play, or of 1 for a direction. */
final class MateTolerances {
    /** A mate holds within so many millimetres over its faces, since a file's surfaces agree no better. */
    static final double HOLDS = 1e-5;

    /** A member that would move by less than this share stays where it is. */
    static final double STILL = 0x1p-36;

    /** Faces whose contact no decimals can give are left this share apart, so that rounding makes no clash. */
    static final double CLEARANCE = 0x1p-38;

    /** The share by which rounded sines may have carried one turned part, as another sees it. */
    static final double RELATIVE_ROUNDING = 0x1p-42;

    /** The same for the arithmetic of one solution. */
    static final double SOLVED_ROUNDING = 0x1p-46;

    /** Directions that differ by less, in radians, are one; a motion that does less to the mates is free. */
    static final double INDEPENDENT = 1e-6;

    private MateTolerances() {}
}
