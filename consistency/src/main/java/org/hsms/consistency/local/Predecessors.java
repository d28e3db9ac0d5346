package org.hsms.consistency.local;

import java.util.Collection;
import java.util.List;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;

/**
 * The features before one that stands on them.
 *
 * @param adds in order, those whose operation is to add, as that of every local feature is
 */
public record Predecessors(UpstreamSolid solid, Collection<Tool> adds, double tolerance) {

    /** For a feature that would come after all these tools. */
    static Predecessors of(List<Tool> tools, double tolerance, Budget budget) {
        return new Predecessors(
                new UpstreamSolid(
                        box -> tools.stream()
                                .filter(tool -> tool.op() == Feature.Op.INTERSECT
                                        || tool.bounds(budget).meets(box))
                                .toList(),
                        id -> tools.stream()
                                .filter(tool -> tool.id().equals(id))
                                .toList(),
                        tolerance,
                        budget),
                tools.stream().filter(tool -> tool.op() == Feature.Op.ADD).toList(),
                tolerance);
    }

    /** It lists every tool, where a feature list has those that add at hand. */
    static Predecessors of(UpstreamSolid solid, double tolerance) {
        List<Tool> adds = solid.toolsReaching(V3.ZERO.around(Double.POSITIVE_INFINITY)).stream()
                .map(tool -> solid.toolsOf(tool.id()).get(0))
                .filter(tool -> tool.op() == Feature.Op.ADD)
                .distinct()
                .toList();
        return new Predecessors(solid, adds, tolerance);
    }

    Budget budget() {
        return solid.budget();
    }

    /** Around all that is added. It is unbounded if only a later feature bounds a halfspace. */
    Bounds bounds() {
        return adds.stream().map(tool -> tool.bounds(budget())).reduce(Bounds.EMPTY, Bounds::union);
    }

    /** Evaluates them all. */
    Body whole() {
        return Fold.whole(solid.toolsReaching(bounds()), budget());
    }
}
