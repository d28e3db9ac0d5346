package org.hsms.consistency.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.Footing;
import org.hsms.consistency.local.Paints;
import org.hsms.consistency.local.ReleasedNames;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.NameMatching;
import org.hsms.representations.sides.NamedShape;
import org.hsms.representations.sides.SideKeys;

/** Keeps the names of a feature's sides when its shape changes. */
final class Renaming {
    private final SolidDraft draft;
    private final Faceting faceting;
    private final Budget budget;
    private final Lazy<Map<String, Set<String>>> namesInUse = new Lazy<>();

    Renaming(SolidDraft draft, Faceting faceting, Budget budget) {
        this.draft = draft;
        this.faceting = faceting;
        this.budget = budget;
    }

    /**
     * A feature's slot with its next shape.
     *
     * @param mayBeReordered false if only numbers have changed, so that each part of the shape is where it was written
     */
    Slot follow(Tool current, Feature next, boolean mayBeReordered) {
        Tool former = draft.formerOf(current).unsuppressed();
        NamedShape before = former.slot().namedAsKept();
        NamedShape after = new Slot(0, next).namedAsKept();
        SideKeys keys = before.keys();
        if (!before.shape().equals(after.shape()) || before.mayHavePatterns() != after.mayHavePatterns()) {
            keys = mayBeReordered && !before.shape().equals(Slot.NOTHING)
                    ? NameMatching.keys(
                            before.withCurvesOf(former.slot().feature()), after.withCurvesOf(next), faceting, budget)
                    : keys;
            keys = keys.with(translations(former));
        }
        return current.slot().with(next, keys);
    }

    /** The sides of a blend or a push are named after what it stands on. Those of a bare mesh must be matched. */
    Slot followLocal(Tool current, Feature next, Optional<SideKeys> given) {
        if (given.isPresent()) {
            return current.slot().with(next, given.get());
        }
        Tool former = draft.formerOf(current).unsuppressed();
        boolean wasMesh = former.shape() instanceof Shape.Exact;
        Slot slot = follow(
                current,
                next,
                next.shape() instanceof Shape.Exact || (wasMesh && !next.shape().equals(Slot.NOTHING)));
        if (!wasMesh || !(next.shape() instanceof Shape.Derived)) {
            return slot;
        }
        Tool now = new Tool(slot, faceting).unsuppressed();
        Map<String, List<String>> successors = new HashMap<>();
        usedNames(former).forEach(name -> successors.put(name, ReleasedNames.successors(former, name, now, budget)));
        return slot.with(next, slot.keys().with(successors));
    }

    /** A name of the first release means a side of the shape as it was, so it is translated before that goes. */
    private Map<String, List<String>> translations(Tool former) {
        return usedNames(former)
                .filter(ReleasedNames::isOne)
                .collect(Collectors.toMap(name -> name, name -> ReleasedNames.translate(former, name, budget)));
    }

    private Stream<String> usedNames(Tool tool) {
        return namesInUse.get(this::findNamesInUse).getOrDefault(tool.id(), Set.of()).stream();
    }

    /** By feature, the sides that references and paint use. */
    private Map<String, Set<String>> findNamesInUse() {
        Stream<Pick.Origin> ofReferences = draft.solid().features.described().stream()
                .map(tool -> tool.slot().feature())
                .flatMap(Footing::originsOf);
        return Stream.concat(
                        ofReferences,
                        Paints.origins(draft.solid().values(Attribute.PAINT).keySet()))
                .collect(Collectors.groupingBy(
                        Pick.Origin::feature, Collectors.mapping(Pick.Origin::side, Collectors.toSet())));
    }
}
