package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.ConsistencyManager;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.patch.OperatorLog;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.SideKeys;

/** What one transaction has done to one solid so far, net of what it took back. */
final class SolidDraft {
    private final Solid solid;
    private final String formerName;
    private final Snapshot.LastIds lastIds;
    private final boolean existed;
    private final long lastOrder;
    private final ConsistencyManager.Version version;
    private final Map<String, Optional<Attribute>> oldAttributes = new TreeMap<>();
    private final Map<Long, Tool> removed = new TreeMap<>();
    private final Map<Long, Tool> added = new TreeMap<>();
    private final Map<Tool, String> shapePaths = new HashMap<>();
    private final List<EulerOp> ops = new ArrayList<>();
    private final OperatorLog log;

    /** If the B-rep was empty, taking this back is quicker than any operators. */
    private final Optional<Brep> emptyBrep;

    private Placement placement;

    /** What has gone and come since the faces last agreed with the features. */
    private final Map<Long, Tool> gone = new TreeMap<>();

    private final Map<Long, Tool> come = new TreeMap<>();

    /** By id, the described features whose shapes are yet to be derived, with their paths in the call. */
    private final Map<String, String> underived = new HashMap<>();

    /** By id, the features that were last to have a shape in a place that has been taken since. */
    private final Map<String, Tool> former = new HashMap<>();

    /** The ids of plain features that were set, and whose sides have yet to take over their names. */
    private final Set<String> unnamed = new LinkedHashSet<>();

    SolidDraft(Solid solid) {
        this.solid = solid;
        formerName = solid.name();
        lastIds = solid.brep.lastIds();
        emptyBrep = Optional.of(solid.brep).filter(Brep::isEmpty).map(Brep::emptyTwin);
        existed = solid.exists;
        lastOrder = solid.lastOrder;
        placement = solid.brep.placement();
        log = new OperatorLog(solid.brep, ops);
        version = solid.consistency.version();
    }

    String name() {
        return solid.name();
    }

    /** The teardown is left out where no budget is given for it. */
    Naming naming(Optional<Budget> budget) {
        Naming names = new Naming(
                Optional.of(formerName).filter(any -> existed),
                Optional.of(name()).filter(any -> solid.exists),
                List.of());
        return names.isRename() && budget.isPresent()
                ? new Naming(names.before(), names.after(), solid.teardown(budget.get()))
                : names;
    }

    Set<String> changedAttributes() {
        return oldAttributes.keySet();
    }

    boolean isNewUnderItsName() {
        return solid.exists && !(existed && formerName.equals(name()));
    }

    OperatorLog log() {
        return log;
    }

    Stream<Tool> pending() {
        return Stream.concat(gone.values().stream(), come.values().stream());
    }

    Optional<String> takeUnderived(String id) {
        return Optional.ofNullable(underived.remove(id));
    }

    /** Takes a feature's newly derived shape and names, if they differ. */
    void derive(Tool tool, Slot derived, String shapePath) {
        former.remove(derived.feature().id());
        unnamed.remove(derived.feature().id());
        if (!derived.equals(tool.slot())) {
            remove(tool.slot());
            add(derived, shapePath);
            underived.remove(derived.feature().id());
        }
    }

    /** Puts another feature of the same id in one's place. */
    void replace(Slot old, Feature fresh, String shapePath) {
        removeFeature(fresh.id());
        addFeature(old.with(fresh, SideKeys.NONE), shapePath);
        if (fresh.recipe().isEmpty()) {
            unnamed.add(fresh.id());
        }
    }

    /** Moves or suppresses a feature. Its shapes, names and path in the call stay, and it is derived again. */
    void revise(Slot next) {
        String id = next.feature().id();
        List<Tool> tools = solid.features.both(id);
        String path = underived.getOrDefault(id, "");
        String shapePath =
                path.isEmpty() && next.feature().recipe().isEmpty() ? shapePaths.getOrDefault(tools.get(0), "") : path;
        tools.forEach(tool -> remove(tool.slot()));
        add(next, shapePath);
        tools.stream()
                .skip(1)
                .map(Tool::slot)
                .forEach(cut -> add(next.cut(cut.feature().shape(), cut.keys()), shapePath));
    }

    /** The rank from which on features may have to be derived again. */
    long firstStale() {
        return Stream.concat(
                        pending(),
                        underived.keySet().stream().map(solid.features::find).filter(Objects::nonNull))
                .mapToLong(Tool::order)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /** Whether the tool has come in this transaction. */
    boolean isNew(Tool tool) {
        return added.containsKey(tool.slot().order());
    }

    boolean hasGainedOrLost(String attribute) {
        Optional<Attribute> old = oldAttributes.get(attribute);
        return old != null && old.isPresent() != solid.attributes.containsKey(attribute);
    }

    List<Tool> unnamed() {
        return unnamed.stream()
                .map(solid.features::find)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The feature whose names this one is to take over. It is this one, if it has its shape and names already. */
    Tool formerOf(Tool tool) {
        Feature feature = tool.slot().feature();
        Tool before = former.get(feature.id());
        boolean isWaiting = unnamed.contains(feature.id())
                || feature.isLocal()
                || feature.shape().equals(Slot.NOTHING);
        return isWaiting
                        && before != null
                        && (before.order() == tool.order() || tool.slot().gap().isPresent())
                ? before
                : tool;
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
        come.put(slot.rank(), tool);
        shapePaths.put(tool, shapePath);
        slot.feature().recipe().ifPresent(recipe -> underived.put(slot.feature().id(), shapePath));
    }

    /** A local feature comes with its hidden cut. */
    void addFeature(Slot slot, String shapePath) {
        add(slot, shapePath);
        if (slot.feature().isLocal()) {
            add(slot.cut(Slot.NOTHING, SideKeys.NONE), shapePath);
        }
    }

    /** A feature is removed by its id, since what was derived for it may have changed. */
    void removeFeature(String id) {
        List<Tool> tools = solid.features.both(id);
        KernelFault.require(!tools.isEmpty(), "the feature to remove is not there");
        tools.forEach(tool -> former.put(tool.slot().feature().id(), formerOf(tool)));
        unnamed.remove(id);
        tools.forEach(tool -> remove(tool.slot()));
    }

    /** Gives a feature a label, or takes it away. */
    void label(String id, Optional<String> label) {
        if (label.isPresent() || solid.attributes.containsKey(Attribute.LABEL + id)) {
            set(Attribute.LABEL + id, label.flatMap(Attribute::ofText));
        }
    }

    void set(String attribute, Optional<Attribute> value) {
        oldAttributes.putIfAbsent(attribute, Optional.ofNullable(solid.attributes.get(attribute)));
        solid.set(attribute, value);
    }

    void remove(Slot slot) {
        Tool tool = solid.features.remove(slot);
        if (come.remove(slot.rank()) == null) {
            gone.put(slot.rank(), tool);
        }
        if (added.remove(slot.order()) == null) {
            removed.put(slot.order(), tool);
        }
    }

    /** Takes these operators as the whole change of the B-rep. */
    void settle(List<EulerOp> known) {
        known.forEach(log::run);
        placement = known.isEmpty() ? placement : solid.brep.placement();
        gone.clear();
        come.clear();
    }

    /** About how many faces the solid could have, found before any is built. */
    double mostFaces(Faceting faceting, Budget budget) {
        double gained = come.values().stream()
                .mapToDouble(tool -> faceting.faces(tool.shape(), budget))
                .sum();
        double lost = gone.values().stream()
                .mapToDouble(tool -> faceting.faces(tool.shape(), budget))
                .sum();
        return gained + Math.max(0, solid.brep.faceCount() - lost);
    }

    void buildPending(Budget budget) {
        come.values().forEach(tool -> build(tool, budget));
    }

    void refresh(Budget budget) {
        if (gone.isEmpty() && come.isEmpty()) {
            return;
        }
        LocalRefresh.admit(come.values(), budget);
        buildPending(budget);
        try {
            new LocalRefresh(solid.features, log, budget).run(List.copyOf(gone.values()), List.copyOf(come.values()));
            settle(List.of());
        } catch (LocalRefresh.Unbounded unbounded) {
            String path = come.values().stream()
                    .filter(tool -> Evaluator.isUnbounded(tool.bounds(budget)))
                    .map(this::pathOf)
                    .findFirst()
                    .orElse("");
            throw HsmsException.invalid(path, Evaluator.UNBOUNDED);
        }
    }

    /** A shape that the call gives is built even if it is suppressed, so that a faulty one is refused now. */
    private void build(Tool tool, Budget budget) {
        Tool built = pathOf(tool).isEmpty() ? tool : tool.unsuppressed();
        try {
            built.body(budget);
        } catch (BadShape bad) {
            HsmsException refusal = bad.within(built.shape(), pathOf(tool));
            throw tool.slot()
                    .feature()
                    .recipe()
                    .map(recipe -> Definitions.located(refusal, recipe.source(), pathOf(tool)))
                    .orElse(refusal);
        } catch (HsmsException limit) {
            throw new HsmsException(limit.kind(), pathOf(tool), limit.reason());
        }
    }

    String pathOf(Tool tool) {
        return requireNonNull(shapePaths.get(tool));
    }

    Effect finish() {
        if (!placement.equals(solid.brep.placement())) {
            log.run(new EulerOp.Place(solid.brep.placement(), placement));
        }
        // A place that was given out and taken back within the transaction is in no record, and so is still free.
        solid.lastOrder = added.keySet().stream().reduce(lastOrder, Math::max);
        touchNamesOfWhatCameOrWent();
        List<Attribute.Change> changes = new ArrayList<>();
        oldAttributes.forEach((attribute, old) -> changes.add(
                new Attribute.Change(attribute, old, Optional.ofNullable(solid.attributes.get(attribute)))));
        Effect effect = new Effect(
                solid.id(),
                existed,
                solid.exists,
                slots(removed),
                slots(added),
                List.copyOf(ops),
                List.copyOf(changes));
        if (effect.reshapes()) {
            solid.consistency.invalidate();
        }
        return effect;
    }

    /** The inverse then brings a thing back with its name, and conflicts with whatever has changed that name since. */
    private void touchNamesOfWhatCameOrWent() {
        Stream<String> ofMembers = oldAttributes.entrySet().stream()
                .filter(old -> old.getKey().startsWith(Attribute.MEMBER)
                        && old.getValue().isPresent() != solid.attributes.containsKey(old.getKey()))
                .map(old -> Labels.MEMBER_NAME + old.getKey().substring(Attribute.MEMBER.length()));
        Stream.concat(Stream.of(Labels.NAME).filter(any -> existed != solid.exists), ofMembers)
                .toList()
                .forEach(key -> set(key, Optional.ofNullable(solid.attributes.get(key))));
    }

    private static List<Slot> slots(Map<Long, Tool> tools) {
        return tools.values().stream().map(Tool::slot).toList();
    }

    void rollBack() {
        emptyBrep.ifPresentOrElse(
                empty -> solid.brep = empty, () -> Effect.backward(ops).forEach(solid.brep::apply));
        added.values().forEach(tool -> solid.features.remove(tool.slot()));
        removed.values().forEach(solid.features::add);
        solid.exists = existed;
        solid.lastOrder = lastOrder;
        solid.brep.rewindIds(lastIds);
        oldAttributes.forEach(solid::set);
        solid.consistency.restore(version);
    }

    /** Whether the solid came or went, or a member of the assembly changed in more than its placement. */
    boolean rearranges() {
        Function<Optional<Attribute>, Object> links =
                found -> found.map(member -> member instanceof Attribute.Placed placed
                        ? List.of(placed.member().of(), placed.member().parent())
                        : member);
        return existed != solid.exists
                || oldAttributes.entrySet().stream()
                        .filter(old -> old.getKey().startsWith(Attribute.MEMBER))
                        .anyMatch(old -> !links.apply(old.getValue())
                                .equals(links.apply(Optional.ofNullable(solid.attributes.get(old.getKey())))));
    }
}
