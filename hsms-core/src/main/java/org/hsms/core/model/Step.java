package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;

/** One step of a placement. A list of steps applies first to last. */
public sealed interface Step {
    /** A shift. */
    record Translate(Vec3 by) implements Step {}

    /** Turns about x, then y, then z. */
    record Rotate(Vec3 degrees) implements Step {}

    /** A stretch along the axes; a negative factor mirrors. */
    record Scale(Vec3 by) implements Step {}

    /** An affine map: three rows of four, row after row. */
    record Matrix(List<BigDecimal> entries) implements Step {
        public Matrix {
            entries = entries.stream().map(Decimals::meant).toList();
        }
    }
}
