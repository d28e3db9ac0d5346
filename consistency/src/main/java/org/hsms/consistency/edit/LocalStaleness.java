package org.hsms.consistency.edit;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.Footing;
import org.hsms.consistency.local.LocalRecipe;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;

/**
 * Tells whether a local feature must be derived again.
 *
 * @param changed the tools before it that have gone or come
 */
record LocalStaleness(SolidDraft draft, List<Tool> changed, Budget budget) {

    boolean reaches(Tool tool, UpstreamSolid upstream, Definitions definitions) {
        Feature feature = tool.slot().feature();
        if (changed.isEmpty() || LocalRecipe.isOfRawOperators(feature)) {
            return false;
        }
        Set<String> sources = FeatureOrder.sourcesOf(feature).collect(Collectors.toSet());
        if (feature.isIdle()
                || LocalRecipe.standsOnAll(feature)
                || reachesCopiesOf(LocalRecipe.copiedBy(feature))
                || changed.stream()
                        .anyMatch(other -> other.op() == Feature.Op.INTERSECT || sources.contains(other.id()))) {
            return true;
        }
        draft.buildPending(budget);
        Bounds region = Stream.concat(
                        LocalRecipe.of(feature, "", definitions).references("").stream()
                                .map(reference -> upstream.meetingOf(reference.origins())),
                        draft.solid().features.both(tool.id()).stream().map(own -> own.bounds(budget)))
                .reduce(Bounds.EMPTY, Bounds::union);
        return changed.stream().anyMatch(other -> other.bounds(budget).meets(region));
    }

    /** Copies depend on whether their sources are all that there is, and on how far a cut must run to pass through. */
    private boolean reachesCopiesOf(List<String> ids) {
        return (!ids.isEmpty() && hasListChanged())
                || (ids.stream().anyMatch(this::saysThrough)
                        && changed.stream().anyMatch(other -> other.op() == Feature.Op.ADD));
    }

    /** Whether a tool has begun or ceased to act at some rank. */
    private boolean hasListChanged() {
        return changed.stream()
                .filter(tool -> !tool.shape().equals(Slot.NOTHING))
                .collect(Collectors.groupingBy(Tool::order, Collectors.counting()))
                .containsValue(1L);
    }

    private boolean saysThrough(String id) {
        return draft.solid().features.both(id).stream()
                .flatMap(tool -> tool.slot().feature().recipe().stream())
                .anyMatch(recipe -> Footing.saysThrough(recipe.source()));
    }
}
