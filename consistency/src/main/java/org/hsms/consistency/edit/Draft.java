package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.check.Budget;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.representations.brep.patch.Script;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.csg.Evaluator;
import org.hsms.representations.csg.Faceting;

/** What one transaction has done to one solid so far, net of what it took back. */
final class Draft {
    private final String name;
    private final Solid solid;
    private final boolean existed;
    private final long lastOrder;
    private final Solid.Shaping shaping;
    private final Map<String, Optional<Attribute>> oldAttributes = new TreeMap<>();
    private final Map<Long, Tool> removed = new TreeMap<>();
    private final Map<Long, Tool> added = new TreeMap<>();
    private final Map<Tool, String> shapePaths = new HashMap<>();
    private final List<EulerOp> ops = new ArrayList<>();
    private final Script script;
    private Placement placement;
    private boolean facesAreSettled;

    Draft(String name, Solid solid) {
        this.name = name;
        this.solid = solid;
        existed = solid.exists;
        lastOrder = solid.lastOrder;
        placement = solid.brep.placement();
        script = new Script(solid.brep, ops);
        shaping = solid.shaping();
    }

    Solid solid() {
        return solid;
    }

    Placement placement() {
        return placement;
    }

    void place(Placement to) {
        placement = to;
    }

    /** The path points to the shape in the call, and is empty for one that comes from the journal. */
    void add(Slot slot, String shapePath) {
        Tool tool = solid.add(slot);
        added.put(slot.order(), tool);
        shapePaths.put(tool, shapePath);
    }

    void set(String attribute, Optional<Attribute> value) {
        oldAttributes.putIfAbsent(attribute, Optional.ofNullable(solid.attributes.get(attribute)));
        solid.set(attribute, value);
    }

    void remove(Slot slot) {
        Tool tool = solid.features.remove(slot);
        if (added.remove(slot.order()) == null) {
            removed.put(slot.order(), tool);
        }
    }

    /** Takes these operators as the whole change of the B-rep. */
    void settle(List<EulerOp> known) {
        known.forEach(script::run);
        placement = solid.brep.placement();
        facesAreSettled = true;
    }

    /** About how many faces the solid could have, found before any is built. */
    double mostFaces(Faceting faceting, Budget budget) {
        double gained = added.values().stream()
                .mapToDouble(tool -> faceting.faces(tool.shape(), budget))
                .sum();
        double lost = removed.values().stream()
                .mapToDouble(tool -> faceting.faces(tool.shape(), budget))
                .sum();
        return gained + Math.max(0, solid.brep.faceCount() - lost);
    }

    void refresh(Budget budget) {
        if (facesAreSettled) {
            return;
        }
        added.values().forEach(tool -> build(tool, budget));
        try {
            new Refresh(solid.features, script, budget).run(List.copyOf(removed.values()), List.copyOf(added.values()));
        } catch (Refresh.Unbounded unbounded) {
            String path = added.values().stream()
                    .filter(tool -> Evaluator.isUnbounded(tool.bounds(budget)))
                    .map(this::pathOf)
                    .findFirst()
                    .orElse("");
            throw HsmsException.invalid(path, Evaluator.UNBOUNDED);
        }
    }

    private void build(Tool tool, Budget budget) {
        try {
            tool.body(budget);
        } catch (BadShape bad) {
            throw bad.within(tool.shape(), pathOf(tool));
        } catch (HsmsException limit) {
            throw new HsmsException(limit.kind(), pathOf(tool), limit.reason());
        }
    }

    private String pathOf(Tool tool) {
        return requireNonNull(shapePaths.get(tool));
    }

    Effect finish() {
        if (!placement.equals(solid.brep.placement())) {
            script.run(new EulerOp.Place(solid.brep.placement(), placement));
        }
        // A place that was given out and taken back within the transaction is in no record, and so is still free.
        solid.lastOrder = added.keySet().stream().reduce(lastOrder, Math::max);
        List<Attribute.Change> changes = new ArrayList<>();
        oldAttributes.forEach((attribute, old) -> changes.add(
                new Attribute.Change(attribute, old, Optional.ofNullable(solid.attributes.get(attribute)))));
        Effect effect = new Effect(
                name, existed, solid.exists, slots(removed), slots(added), List.copyOf(ops), List.copyOf(changes));
        if (effect.reshapes()) {
            solid.reshape(new Solid.Shaping());
        }
        return effect;
    }

    private static List<Slot> slots(Map<Long, Tool> tools) {
        return tools.values().stream().map(Tool::slot).toList();
    }

    void rollBack() {
        for (int i = ops.size() - 1; i >= 0; i--) {
            solid.brep.apply(ops.get(i).inverse());
        }
        added.values().forEach(tool -> solid.features.remove(tool.slot()));
        removed.values().forEach(solid.features::add);
        solid.exists = existed;
        solid.lastOrder = lastOrder;
        oldAttributes.forEach(solid::set);
        solid.reshape(shaping);
    }
}
