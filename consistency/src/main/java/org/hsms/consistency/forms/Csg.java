package org.hsms.consistency.forms;

import java.util.List;
import java.util.function.Function;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.hsms.representations.csg.tree.Combination;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Evaluator;

/**
 * The true-surface tree of a whole solid.
 *
 * @param bounds a box around both the true solid and its facets
 * @param accuracy of all its primitives together, within those bounds
 */
public record Csg(Term term, Bounds bounds, LeafSource.Accuracy accuracy) {
    static Csg of(List<Tool> tools, Bounds facets, Budget budget) {
        Term term = fold(tools, tool -> tool.term(budget));
        // The true solid leaves its facets only where a round primitive is.
        Bounds loose = facets;
        for (Tool tool : tools) {
            if (tool.hasRoundPart()) {
                Bounds own = tool.term(budget).bounds();
                loose = loose.union(!Evaluator.isUnbounded(own) ? own : boundedLeaves(tool.term(budget)));
            }
        }
        Bounds bounds = term.bounds().union(facets).intersection(loose);
        LeafSource.Accuracy all = LeafSource.Accuracy.EXACT;
        for (Tool tool : tools) {
            LeafSource.Accuracy own = tool.accuracy(budget);
            if (tool.hasRoundPart()
                    && (tool.op() == Feature.Op.INTERSECT
                            || tool.term(budget).bounds().meets(bounds))) {
                all = all.and(own.within(bounds.grown(own.facets())));
            }
        }
        return new Csg(term, bounds, all);
    }

    private static Bounds boundedLeaves(Term term) {
        return term.leaves().stream()
                .map(Leaf::bounds)
                .filter(box -> !Evaluator.isUnbounded(box))
                .reduce(Bounds.EMPTY, Bounds::union);
    }

    public static Term fold(List<Tool> tools, Function<Tool, Term> terms) {
        return Combination.of(tools.stream()
                .map(tool -> new Combination.Operand(tool.op(), terms.apply(tool)))
                .toList());
    }
}
