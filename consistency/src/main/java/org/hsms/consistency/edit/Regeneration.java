package org.hsms.consistency.edit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.Footing;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.consistency.local.LocalRecipe;
import org.hsms.consistency.local.OutsideFigures;
import org.hsms.consistency.local.Predecessors;
import org.hsms.consistency.local.Unsupported;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.sides.SideKeys;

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

    Predecessors predecessorsOf(long order) {
        return new Predecessors(
                upstreamOf(order),
                draft.solid().features.addingBefore(order),
                transaction.model().faceting().tolerance());
    }

    void run(boolean parametersChanged) {
        draft.unnamed().forEach(tool -> rename(tool, tool.slot().feature(), true, draft.pathOf(tool)));
        List<Tool> stale =
                List.copyOf(draft.solid().features.describedFrom(parametersChanged ? 0 : draft.firstStale()));
        if (stale.isEmpty()) {
            return;
        }
        Definitions definitions = transaction.definitions();
        Footing footing = new Footing(definitions);
        for (Tool tool : stale) {
            budget.checkTime();
            Feature feature = tool.slot().feature();
            Optional<String> path = draft.takeUnderived(feature.id());
            String at = path.orElse("");
            try {
                if (parametersChanged) {
                    checkMeaningOfThrough(tool);
                }
                // A suppressed feature waits as it is, unless it is being set.
                if (!feature.suppressed() || !at.isEmpty()) {
                    update(tool, path.isPresent() || parametersChanged, definitions, footing, at);
                }
            } catch (HsmsException refusal) {
                throw !at.isEmpty()
                        ? new HsmsException(
                                refusal.kind(),
                                refusal.path().orElse(at),
                                refusal.reason() + (refusal.kind() == HsmsException.Kind.INVALID ? causeFor(tool) : ""))
                        : new HsmsException(
                                refusal.kind(),
                                "the feature \"" + feature.id() + "\" of \"" + draft.name() + "\" would be wrong: "
                                        + refusal.getMessage());
            }
        }
    }

    private void update(Tool tool, boolean isDue, Definitions definitions, Footing footing, String path) {
        Feature feature = tool.slot().feature();
        Feature.Recipe recipe = feature.recipe().orElseThrow();
        if (feature.isLocal()) {
            if (isDue
                    || new LocalStaleness(draft, changedBefore(tool), budget)
                            .reaches(tool, upstreamOf(tool.order()), definitions)) {
                deriveLocal(tool, definitions, path);
            }
        } else if (footing.isNeededBy(recipe)) {
            draft.buildPending(budget);
            List<Tool> changed = changedBefore(tool);
            if (isDue || (!changed.isEmpty() && footing.isMovedBy(changed, tool, predecessorsOf(tool.order())))) {
                deriveStanding(tool, footing, !changed.isEmpty(), path);
            }
        } else if (isDue) {
            reshape(tool, recipe.source(), definitions.derive(recipe.source(), path), false, path);
        }
    }

    /** A parameter called "through" hides the word, so its coming or going would silently change a height. */
    private void checkMeaningOfThrough(Tool tool) {
        if (!draft.isNew(tool)
                && transaction.draft(Attribute.MODEL).hasGainedOrLost(Attribute.PARAMETER + "through")
                && Footing.saysThrough(
                        tool.slot().feature().recipe().orElseThrow().source())) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    "a parameter of that name would change what its height of \"through\" means");
        }
    }

    /**
     * A feature that loses its footing is refused if it is being edited. If it only follows, it is marked as broken.
     */
    private void deriveStanding(Tool tool, Footing footing, boolean hasSolidChanged, String path) {
        Feature feature = tool.slot().feature();
        Feature.Recipe recipe = feature.recipe().orElseThrow();
        Footing.Derived derived;
        try {
            derived = footing.derive(feature, predecessorsOf(tool.order()), path.replaceFirst("/shape$", ""));
        } catch (Unsupported lost) {
            if (!path.isEmpty()) {
                throw lost.refusal();
            }
            markBroken(tool, lost.refusal().reason());
            return;
        } catch (HsmsException refusal) {
            // A sketch may have no solution where the solid's edges now lie.
            boolean isFaultOfSolid =
                    recipe.broken().isPresent() || (hasSolidChanged && OutsideFigures.areIn(recipe.source()));
            if (!path.isEmpty() || refusal.kind() != HsmsException.Kind.INVALID || !isFaultOfSolid) {
                throw refusal;
            }
            markBroken(tool, String.valueOf(refusal.getMessage()));
            return;
        }
        boolean isTrimmed = !derived.shape().equals(derived.untrimmed());
        if (isTrimmed && draft.formerOf(tool).slot().feature().shape().equals(Slot.NOTHING)) {
            reshape(tool, derived.source(), derived.untrimmed(), false, path);
        }
        reshape(
                draft.solid().features.both(tool.id()).get(0),
                derived.source(),
                derived.shape(),
                recipe.to().isPresent(),
                path);
    }

    /** It keeps its last shape, whose names its next one takes over. */
    private void markBroken(Tool tool, String reason) {
        Slot kept = draft.formerOf(tool).slot();
        Feature marked = derived(
                tool,
                tool.slot().feature().recipe().orElseThrow().source(),
                kept.feature().shape(),
                Optional.of(reason + causeFor(tool)));
        draft.derive(tool, tool.slot().with(marked, kept.keys()), "");
    }

    /** What the list itself shows of why a feature finds no place. */
    private String causeFor(Tool tool) {
        return FeatureOrder.sourcesOf(tool.slot().feature())
                .map(draft.solid().features::find)
                .filter(Objects::nonNull)
                .filter(source -> source.order() >= tool.order()
                        || source.slot().feature().isIdle())
                .findFirst()
                .map(source -> "; \"" + source.id() + "\" "
                        + (source.order() >= tool.order()
                                ? "does not come before it"
                                : source.slot().feature().suppressed() ? "is suppressed" : "is broken"))
                .orElse("");
    }

    private static Feature derived(Tool tool, Map<String, Object> source, Shape shape, Optional<String> broken) {
        Feature feature = tool.slot().feature();
        Feature.Recipe recipe = feature.recipe().orElseThrow();
        return new Feature(
                feature.id(),
                feature.op(),
                shape,
                Optional.of(new Feature.Recipe(source, broken, recipe.on(), recipe.to())),
                feature.suppressed());
    }

    private void reshape(Tool tool, Map<String, Object> source, Shape shape, boolean mayBeRestructured, String path) {
        transaction.checkFaces(shape, path);
        boolean wasIdle = draft.formerOf(tool).slot().feature().isIdle();
        rename(
                tool,
                derived(tool, source, shape, Optional.empty()),
                mayBeRestructured
                        || !path.isEmpty()
                        || ((wasIdle || transaction.haveFamiliesChanged())
                                && tool.slot().namedAsKept().mayHavePatterns()),
                path);
    }

    private List<Tool> changedBefore(Tool tool) {
        return draft.pending().filter(other -> other.order() < tool.order()).toList();
    }

    /** A shape that cannot be matched cannot be built either, and building it says where in the call its fault is. */
    private void rename(Tool tool, Feature next, boolean mayBeReordered, String path) {
        try {
            draft.derive(tool, renaming.follow(tool, next, mayBeReordered), path);
        } catch (BadShape | HsmsException fault) {
            draft.derive(tool, tool.slot().with(next, SideKeys.NONE), path);
            draft.buildPending(budget);
            throw fault;
        }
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
                            definitions,
                            transaction.model().faceting().tolerance(),
                            path);
        } catch (HsmsException refusal) {
            if (!path.isEmpty() || refusal.kind() != HsmsException.Kind.INVALID) {
                throw refusal;
            }
            broken = Optional.of(refusal.getMessage() + causeFor(tool));
        }
        Feature next =
                derived(tool, tool.slot().feature().recipe().orElseThrow().source(), material.added(), broken);
        Tool cut = draft.solid().features.both(tool.id()).get(1);
        draft.derive(tool, renaming.followLocal(tool, next, material.addedKeys()), path);
        draft.derive(
                cut,
                renaming.followLocal(
                        cut, tool.slot().cut(material.removed(), SideKeys.NONE).feature(), material.removedKeys()),
                path);
    }
}
