package org.hsms.representations.drawing;

import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;

/** Counts the lines and arcs of one drawing as they are made, so that a file that repeats itself is refused early. */
public final class CurveCount {
    private static final int MOST_CURVES = 200_000;
    private static final int CURVE_BYTES = 1500;

    private final Budget budget;
    private int curves;

    public CurveCount(Budget budget) {
        this.budget = budget;
    }

    public Budget budget() {
        return budget;
    }

    void add(int more) {
        curves += more;
        if (curves > MOST_CURVES) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "the drawing passes the limit of " + MOST_CURVES + " lines and arcs");
        }
        budget.checkTime(curves);
        budget.checkFaces(curves);
        budget.keep((double) CURVE_BYTES * more);
    }
}
