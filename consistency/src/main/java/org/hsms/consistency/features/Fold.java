package org.hsms.consistency.features;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.patch.Window;

/** Applies features to a body, first to last. A run of features with one operation is combined in a balanced tree. */
public final class Fold {
    private Fold() {}

    public static Body whole(Collection<Tool> tools, Budget budget) {
        return onto(Body.EMPTY, tools, UnaryOperator.identity(), budget);
    }

    /**
     * The part within the window, where the start lies already. Features are cropped a little wider, so that their
     * walls never meet the window's.
     */
    public static Body within(Window window, Body start, Collection<Tool> tools, Budget budget) {
        Window wider = window.widened();
        Body result = onto(start, tools, body -> wider.crop(body, budget), budget);
        boolean staysInside = tools.stream()
                .allMatch(tool -> tool.op() != Feature.Op.ADD || window.bounds().holds(tool.bounds(budget)));
        return staysInside ? result : window.crop(result, budget);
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

    /** The fold as one shape, unless no feature adds anything. */
    public static Optional<Shape> asShape(List<Tool> tools) {
        List<Shape> run = new ArrayList<>();
        Combiner by = Combiner.UNION;
        for (Tool tool : tools.stream()
                .filter(each -> !each.shape().equals(Slot.NOTHING))
                .toList()) {
            Combiner next = switch (tool.op()) {
                case ADD -> Combiner.UNION;
                case CUT -> Combiner.DIFFERENCE;
                case INTERSECT -> Combiner.INTERSECTION;
            };
            if (next != by && run.size() > 1) {
                run = new ArrayList<>(List.of(new Shape.Combined(by, run)));
            }
            if (!run.isEmpty() || next == Combiner.UNION) {
                run.add(tool.shape());
                by = next;
            }
        }
        return run.size() > 1
                ? Optional.of(new Shape.Combined(by, run))
                : run.stream().findFirst();
    }
}
