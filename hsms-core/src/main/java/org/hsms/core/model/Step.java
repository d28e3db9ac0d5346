package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Rule.NOT_ZERO;

import java.math.BigDecimal;
import java.util.List;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** One step of a placement. A list of steps applies first to last. */
public sealed interface Step {
    @Word(name = "translate", help = "A shift.")
    record Translate(@Field(name = "translate") Vec3 by) implements Step {}

    @Word(name = "rotate", help = "Turns about x, then y, then z.")
    record Rotate(@Field(name = "rotate") Vec3 degrees) implements Step {}

    @Word(name = "scale", help = "A stretch along the axes; a negative factor mirrors.")
    record Scale(@Field(name = "scale", rule = NOT_ZERO) Vec3 by) implements Step {}

    /** An affine map: three rows of four, row after row. */
    record Matrix(List<BigDecimal> entries) implements Step {
        public Matrix {
            entries = entries.stream().map(Decimals::meant).toList();
        }
    }

    /**
     * An affine map with exact entries, as the axes of a slanted face have: the images of the unit vectors and of the
     * origin. The protocol shows it rounded, as a matrix.
     */
    record Exact(ExactPoint x, ExactPoint y, ExactPoint z, ExactPoint origin) implements Step {}
}
