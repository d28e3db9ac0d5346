package org.hsms.representations.drawing;

import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;

/** Counts the lines and arcs of one drawing as they are made, so that a file that repeats itself is refused early. */
public final class CurveCount {
    private static final int MOST_CURVES = 200_000;
    private static final int MOST_VISITS = 1_000_000;
    private static final int CURVE_BYTES = 1500;

    private final Budget budget;
    private int curves;
    private int visits;

    public CurveCount(Budget budget) {
        this.budget = budget;
    }

    public Budget budget() {
        return budget;
    }

    /** Counts an element or an entity, each time that a reference or a block repeats it. */
    public void visit() {
        if (++visits > MOST_VISITS) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "the drawing passes the limit of " + MOST_VISITS + " elements");
        }
        budget.checkTime(visits);
    }

    public void add(int more) {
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
