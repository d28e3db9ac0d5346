package org.hsms.consistency.edit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.Scope;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.Ground;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.consistency.local.Reference;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;

/** Derives the shapes of a solid's described features again, first to last, where what they stand on has changed. */
record Following(Model model, Draft draft, Budget budget) {
    Ground groundBefore(long order) {
        Features features = draft.solid().features;
        return new Ground(
                box -> features.reaching(box, budget).stream()
                        .filter(tool -> tool.order() < order)
                        .toList(),
                id -> features.both(id).stream()
                        .filter(tool -> tool.order() < order)
                        .toList(),
                budget);
    }

    void run(boolean parametersChanged) {
        Scope scope = model.scope(budget);
        for (Tool tool : List.copyOf(draft.solid().features.described())) {
            budget.checkTime();
            Feature feature = tool.slot().feature();
            Optional<String> path = draft.takeUnderived(feature.id());
            Node recipe =
                    Node.at(path.orElse(""), feature.recipe().orElseThrow().source(), scope);
            try {
                if (feature.isLocal() && (path.isPresent() || parametersChanged || standsOnAChange(tool, recipe))) {
                    deriveLocal(tool, recipe, path.orElse(""));
                } else if (!feature.isLocal() && (path.isPresent() || parametersChanged)) {
                    Shape shape = ShapeReader.shape(recipe);
                    Transaction.check(shape, recipe.path(), model, budget);
                    draft.derive(tool, new Feature(feature.id(), feature.op(), shape, feature.recipe()), recipe.path());
                }
            } catch (HsmsException refusal) {
                throw path.filter(given -> !given.isEmpty()).isPresent()
                        ? new HsmsException(refusal.kind(), refusal.path().orElse(recipe.path()), refusal.reason())
                        : new HsmsException(
                                refusal.kind(),
                                "the feature \"" + feature.id() + "\" of \"" + draft.name() + "\" would be wrong: "
                                        + refusal.getMessage());
            }
        }
    }

    private boolean standsOnAChange(Tool tool, Node recipe) {
        List<Tool> changed =
                draft.pending().filter(other -> other.order() < tool.order()).toList();
        List<Reference> references = LocalFeatures.references(recipe);
        if (changed.isEmpty() || references.isEmpty()) {
            return false;
        }
        Set<String> origins = references.stream()
                .flatMap(reference -> reference.origins().stream())
                .map(Reference.Origin::feature)
                .collect(Collectors.toSet());
        if (tool.slot().feature().recipe().orElseThrow().broken().isPresent()
                || changed.stream()
                        .anyMatch(other -> other.op() == Feature.Op.INTERSECT || origins.contains(other.id()))) {
            return true;
        }
        draft.buildPending(budget);
        Ground ground = groundBefore(tool.order());
        Bounds region = Stream.concat(
                        references.stream().map(reference -> ground.regionOf(reference.origins())),
                        draft.solid().features.both(tool.id()).stream().map(own -> own.bounds(budget)))
                .reduce(Bounds.EMPTY, Bounds::union);
        return changed.stream().anyMatch(other -> other.bounds(budget).meets(region));
    }

    /** One that is being edited is refused. One that only follows is marked as broken, and does nothing. */
    private void deriveLocal(Tool tool, Node recipe, String path) {
        draft.buildPending(budget);
        LocalFeatures.Material material = new LocalFeatures.Material(LocalFeatures.NOTHING, LocalFeatures.NOTHING);
        Optional<String> broken = Optional.empty();
        try {
            material = LocalFeatures.derive(
                    recipe, groundBefore(tool.order()), model.faceting().tolerance());
        } catch (HsmsException refusal) {
            if (!path.isEmpty() || refusal.kind() != HsmsException.Kind.INVALID) {
                throw refusal;
            }
            broken = Optional.of(String.valueOf(refusal.getMessage()));
        }
        Feature.Recipe derived =
                new Feature.Recipe(tool.slot().feature().recipe().orElseThrow().source(), broken);
        draft.derive(tool, new Feature(tool.id(), Feature.Op.ADD, material.added(), Optional.of(derived)), path);
        draft.derive(draft.solid().features.both(tool.id()).get(1), Slot.cutOf(tool.id(), material.removed()), path);
    }
}
