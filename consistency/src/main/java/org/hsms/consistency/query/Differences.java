package org.hsms.consistency.query;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Outline;
import org.hsms.consistency.edit.Outlines;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Difference;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Drawing;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;

/** Compares two states of a solid. Only the features near those that changed are evaluated. */
public record Differences(Faceting faceting, boolean withFaces, Budget budget) {
    public Map<String, Difference> between(Outlines before, Outlines after) {
        budget.stage("comparing");
        Map<String, Difference> all = new TreeMap<>();
        Outlines earlier = before.byName(after);
        Outlines later = after.byName(after);
        earlier.to(later)
                .forEach(effect ->
                        all.put(effect.solid(), of(effect, earlier.of(effect.solid()), later.of(effect.solid()))));
        return Collections.unmodifiableMap(all);
    }

    private Difference of(Effect effect, Outline before, Outline after) {
        Map<Feature, Tool> tools = new HashMap<>();
        Function<Slot, Tool> toolOf =
                slot -> tools.computeIfAbsent(slot.feature(), feature -> new Tool(slot, faceting));
        List<Tool> changed = Stream.concat(effect.removed().stream(), effect.added().stream())
                .map(toolOf)
                .toList();
        Bounds region = changed.stream()
                .map(tool -> tool.op() == Feature.Op.INTERSECT ? Term.FULL.bounds() : tool.bounds(budget))
                .reduce(Bounds.EMPTY, Bounds::union);
        Function<Outline, List<Tool>> near = outline -> region.isEmpty()
                ? List.of()
                : outline.slots().stream()
                        .map(toolOf)
                        .filter(tool -> tool.op() == Feature.Op.INTERSECT
                                || tool.bounds(budget).meets(region))
                        .toList();
        List<Tool> earlier = near.apply(before);
        List<Tool> later = near.apply(after);
        Body old = body(earlier, region);
        Body fresh = body(later, region);
        List<Difference.Change> features = Stream.concat(
                        effect.intent().removed().stream(), effect.intent().added().stream())
                .map(slot -> slot.feature().id())
                .distinct()
                .map(id -> new Difference.Change(
                        id, before.slot(id).map(Slot::feature), after.slot(id).map(Slot::feature)))
                .filter(change -> !change.before().equals(change.after()))
                .toList();
        return new Difference(
                features,
                effect.move().isPresent(),
                (after.exists() ? after : before).placement(),
                effect.attributes().stream().map(Attribute.Change::name).toList(),
                material(Booleans.difference(fresh, old, budget), later, earlier),
                material(Booleans.difference(old, fresh, budget), earlier, later),
                before.attribute(Labels.NAME).map(Attribute::text));
    }

    private Body body(List<Tool> tools, Bounds region) {
        return region.isEmpty() || Evaluator.isUnbounded(region)
                ? Fold.whole(tools, budget)
                : Fold.within(Window.around(region, 0), Body.EMPTY, tools, budget);
    }

    private Difference.Material material(Body body, List<Tool> with, List<Tool> without) {
        if (body.isEmpty()) {
            return new Difference.Material(0, Optional.empty(), List.of());
        }
        Boundary boundary = Sewing.sew(body, budget);
        Shape shape = new Shape.Combined(
                Combiner.DIFFERENCE,
                Stream.of(with, without)
                        .map(Fold::asShape)
                        .flatMap(Optional::stream)
                        .toList());
        return new Difference.Material(
                Mass.of(boundary, budget).volume(),
                Optional.of(shape),
                withFaces ? Drawing.of(Snapshot.of(boundary, budget).faces(), budget) : List.of());
    }
}
