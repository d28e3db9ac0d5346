package org.hsms.representations.formats.step;

import org.hsms.representations.formats.exchange.FileEntity;

/** What a file may not pass, beside the limits of {@link org.hsms.representations.formats.exchange.ExchangeFile}. */
final class StepLimits {

    static final int SPLINE_DEGREE = 32;

    /** Of assemblies within assemblies, through outside references too. */
    static final int ASSEMBLY_DEPTH = 64;

    static final int PLACED_SOLIDS = 100_000;

    /** Of a curve, a surface, a shell or a unit that is defined by another. */
    static final int DEFINITION_DEPTH = 16;

    /** The pieces of a composite curve, which sharing could multiply. */
    static final int CURVE_POINTS = 100_000;

    private StepLimits() {}

    /** The depth of what an entity is defined by. */
    static int deeper(FileEntity entity, int depth) {
        if (depth >= DEFINITION_DEPTH) {
            throw entity.pastLimit("it is defined by itself, or through more than " + DEFINITION_DEPTH + " others");
        }
        return depth + 1;
    }
}
