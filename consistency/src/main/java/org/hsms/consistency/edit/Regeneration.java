package org.hsms.consistency.edit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.consistency.local.LocalRecipe;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.BadShape;

/** Derives the shapes of a solid's described features again, first to last, where what they stand on has changed. */
record Regeneration(Transaction transaction, SolidDraft draft, Renaming renaming, Budget budget) {
    Regeneration(Transaction transaction, SolidDraft draft) {
        this(
                transaction,
                draft,
                new Renaming(draft, transaction.model().faceting(), transaction.budget()),
                transaction.budget());
    }

    UpstreamSolid upstreamOf(long order) {
        FeatureList features = draft.solid().features;
        return new UpstreamSolid(
                box -> features.reaching(box, budget).stream()
                        .filter(tool -> tool.order() < order)
                        .toList(),
                id -> features.both(id).stream()
                        .filter(tool -> tool.order() < order)
                        .toList(),
                transaction.model().faceting().tolerance(),
                budget);
    }

    void run(boolean parametersChanged) {
        draft.unnamed().forEach(tool -> rename(tool, tool.slot().feature(), true, draft.pathOf(tool)));
        if (draft.solid().features.described().isEmpty()) {
            return;
        }
        Definitions definitions = transaction.definitions();
        for (Tool tool : List.copyOf(draft.solid().features.described())) {
            budget.checkTime();
            Feature feature = tool.slot().feature();
            Optional<String> path = draft.takeUnderived(feature.id());
            String at = path.orElse("");
            boolean isDue = path.isPresent() || parametersChanged;
            try {
                if (feature.isLocal() && (isDue || standsOnAChange(tool, definitions))) {
                    deriveLocal(tool, definitions, at);
                } else if (!feature.isLocal() && isDue) {
                    Shape shape =
                            definitions.derive(feature.recipe().orElseThrow().source(), at);
                    transaction.checkFaces(shape, at);
                    rename(
                            tool,
                            new Feature(feature.id(), feature.op(), shape, feature.recipe()),
                            !at.isEmpty()
                                    || (transaction.haveFamiliesChanged()
                                            && tool.slot().named().mayHavePatterns()),
                            at);
                }
            } catch (HsmsException refusal) {
                throw !at.isEmpty()
                        ? new HsmsException(refusal.kind(), refusal.path().orElse(at), refusal.reason())
                        : new HsmsException(
                                refusal.kind(),
                                "the feature \"" + feature.id() + "\" of \"" + draft.name() + "\" would be wrong: "
                                        + refusal.getMessage());
            }
        }
    }

    /** A shape that cannot be matched cannot be built either, and building it says where in the call its fault is. */
    private void rename(Tool tool, Feature next, boolean mayBeReordered, String path) {
        try {
            draft.derive(tool, renaming.follow(tool, next, mayBeReordered), path);
        } catch (BadShape | HsmsException fault) {
            draft.derive(tool, new Slot(tool.order(), next), path);
            draft.buildPending(budget);
            throw fault;
        }
    }

    private boolean standsOnAChange(Tool tool, Definitions definitions) {
        List<Tool> changed =
                draft.pending().filter(other -> other.order() < tool.order()).toList();
        List<String> copied = LocalRecipe.copiedBy(tool.slot().feature());
        List<Pick.Reference> references = changed.isEmpty()
                ? List.of()
                : LocalRecipe.of(tool.slot().feature(), "", definitions).references("");
        if (changed.isEmpty() || (references.isEmpty() && copied.isEmpty())) {
            return false;
        }
        Set<String> origins = Stream.concat(
                        copied.stream(),
                        references.stream()
                                .flatMap(reference -> reference.origins().stream())
                                .map(Pick.Origin::feature))
                .collect(Collectors.toSet());
        if (tool.slot().feature().recipe().orElseThrow().broken().isPresent()
                || changed.stream()
                        .anyMatch(other -> other.op() == Feature.Op.INTERSECT || origins.contains(other.id()))) {
            return true;
        }
        draft.buildPending(budget);
        UpstreamSolid upstream = upstreamOf(tool.order());
        Bounds region = Stream.concat(
                        references.stream().map(reference -> upstream.meetingOf(reference.origins())),
                        draft.solid().features.both(tool.id()).stream().map(own -> own.bounds(budget)))
                .reduce(Bounds.EMPTY, Bounds::union);
        return changed.stream().anyMatch(other -> other.bounds(budget).meets(region));
    }

    /** A feature that no longer fits is refused if it is being edited. If it only follows, it is marked as broken. */
    private void deriveLocal(Tool tool, Definitions definitions, String path) {
        draft.buildPending(budget);
        LocalFeatures.Material material = LocalFeatures.Material.NONE;
        Optional<String> broken = Optional.empty();
        try {
            material = LocalRecipe.of(tool.slot().feature(), path, definitions)
                    .derive(
                            upstreamOf(tool.order()),
                            definitions.scope(),
                            transaction.model().faceting().tolerance(),
                            path);
        } catch (HsmsException refusal) {
            if (!path.isEmpty() || refusal.kind() != HsmsException.Kind.INVALID) {
                throw refusal;
            }
            broken = Optional.of(String.valueOf(refusal.getMessage()));
        }
        Feature.Recipe derived =
                new Feature.Recipe(tool.slot().feature().recipe().orElseThrow().source(), broken);
        Tool cut = draft.solid().features.both(tool.id()).get(1);
        draft.derive(
                tool,
                renaming.followLocal(
                        tool,
                        new Feature(tool.id(), Feature.Op.ADD, material.added(), Optional.of(derived)),
                        material.addedKeys()),
                path);
        draft.derive(
                cut,
                renaming.followLocal(cut, Slot.cutOf(tool.id(), material.removed()), material.removedKeys()),
                path);
    }
}
