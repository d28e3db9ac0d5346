package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hsms.core.check.Budget;
import org.hsms.core.model.Feature;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.patch.Window;

/** Applies features to a body, first to last. A run of features with one operation is combined in a balanced tree. */
final class Fold {
    private Fold() {}

    static Body whole(Collection<Tool> tools, Budget budget) {
        return onto(Body.EMPTY, tools, UnaryOperator.identity(), budget);
    }

    /** The part within the window. Features are cropped a little wider, so that their walls never meet the window's. */
    static Body within(Window window, Body start, Collection<Tool> tools, Budget budget) {
        Window wider = window.widened();
        return window.crop(onto(start, tools, body -> wider.crop(body, budget), budget), budget);
    }

    private static Body onto(Body start, Collection<Tool> tools, UnaryOperator<Body> crop, Budget budget) {
        Body result = start;
        List<Tool> list = List.copyOf(tools);
        int end = 0;
        while (end < list.size()) {
            Feature.Op op = list.get(end).op();
            List<Body> run = new ArrayList<>();
            for (; end < list.size() && list.get(end).op() == op; end++) {
                run.add(crop.apply(list.get(end).body(budget)));
            }
            result = switch (op) {
                case ADD -> Booleans.union(result, Booleans.union(run, budget), budget);
                case CUT -> Booleans.difference(result, run, budget);
                case INTERSECT -> Booleans.intersection(result, Booleans.intersection(run, budget), budget);
            };
        }
        return result;
    }
}
