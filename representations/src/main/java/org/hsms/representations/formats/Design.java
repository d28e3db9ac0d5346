package org.hsms.representations.formats;

import java.util.List;
import java.util.function.Function;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;

/**
 * What a file holds.
 *
 * @param warnings what was mended or left out
 * @param explain names the place in the file of a fault that evaluating the shape finds
 */
public record Design(Shape shape, List<String> warnings, Function<BadShape, HsmsException> explain) {
    public static Design of(Shape shape, List<String> warnings) {
        return new Design(shape, warnings, bad -> bad.within(shape, ""));
    }

    public Boundary evaluate(Faceting faceting, Budget budget) {
        try {
            return Sewing.sew(Evaluator.bounded(Evaluator.evaluate(shape, faceting, budget), shape), budget);
        } catch (BadShape bad) {
            throw explain.apply(bad);
        }
    }
}
