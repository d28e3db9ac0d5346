package org.hsms.consistency.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.LocalRecipe;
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
    private final Lazy<Map<String, Set<String>>> releasedNames = new Lazy<>();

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
        Tool former = draft.formerOf(current);
        NamedShape before = former.slot().named();
        NamedShape after = new Slot(current.order(), next).named();
        SideKeys keys = before.keys();
        if (!before.shape().equals(after.shape()) || before.mayHavePatterns() != after.mayHavePatterns()) {
            keys = mayBeReordered && !before.shape().equals(Slot.NOTHING)
                    ? NameMatching.keys(before, after, faceting, budget)
                    : keys;
            keys = keys.with(translations(former));
        }
        return new Slot(current.order(), next, keys);
    }

    /** The sides of a blend or a push are named after what it stands on. Those of a bare mesh must be matched. */
    Slot followLocal(Tool current, Feature next) {
        List<Shape> shapes = List.of(draft.formerOf(current).shape(), next.shape());
        return follow(
                current,
                next,
                !next.shape().equals(Slot.NOTHING) && shapes.stream().anyMatch(Shape.Exact.class::isInstance));
    }

    /** A name of the first release means a side of the shape as it was, so it is translated before that goes. */
    private Map<String, List<String>> translations(Tool former) {
        Map<String, List<String>> translated = new HashMap<>();
        for (String name : releasedNames.get(this::findReleasedNames).getOrDefault(former.id(), Set.of())) {
            translated.put(name, ReleasedNames.translate(former, name, budget));
        }
        translated.values().removeIf(List::isEmpty);
        return translated;
    }

    /** By feature, those that references and paint use. */
    private Map<String, Set<String>> findReleasedNames() {
        Stream<Pick.Origin> ofReferences = draft.solid().features.described().stream()
                .map(tool -> tool.slot().feature())
                .filter(Feature::isLocal)
                .flatMap(feature ->
                        LocalRecipe.originsIn(feature.recipe().orElseThrow().source()));
        return Stream.concat(
                        ofReferences,
                        Paints.origins(draft.solid().values(Attribute.PAINT).keySet()))
                .filter(origin -> ReleasedNames.isOne(origin.side()))
                .collect(Collectors.groupingBy(
                        Pick.Origin::feature, Collectors.mapping(Pick.Origin::side, Collectors.toSet())));
    }
}
