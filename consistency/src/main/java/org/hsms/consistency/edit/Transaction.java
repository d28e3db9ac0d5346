package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.core.check.Budget;
import org.hsms.core.check.KernelFault;
import org.hsms.core.check.Names;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Shape;

/** Changes that apply together or not at all. After any failure, and at any time before the next one, it can roll back. */
public final class Transaction {
    private final Model model;
    private final Budget budget;
    private final Map<String, Draft> drafts = new LinkedHashMap<>();
    private final Set<String> newIds = new HashSet<>();

    /** By name, the solids that it has removed. One that it then makes again is the same solid, with other features. */
    private final Map<String, Solid> removed = new HashMap<>();

    private final long idSeed;
    private int idsGiven;
    private boolean parametersChanged;

    public Transaction(Model model, Budget budget) {
        this(model, budget, ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE));
    }

    /** New solids and members get ids that follow from the seed, which is random so that no two forks share one. */
    public Transaction(Model model, Budget budget, long idSeed) {
        this.model = model;
        this.budget = budget;
        this.idSeed = idSeed;
    }

    /** 0 if it gave out no id. */
    public long usedIdSeed() {
        return idsGiven == 0 ? 0 : idSeed;
    }

    String newId() {
        return "/" + Long.toUnsignedString(idSeed + idsGiven++, Character.MAX_RADIX);
    }

    /** Applies edits to the feature lists, and returns them with every new feature's id filled in. */
    public List<Edit> apply(List<Edit> edits) {
        if (edits.isEmpty()) {
            throw HsmsException.invalid("/edits", "must not be empty");
        }
        List<Edit> resolved = new ArrayList<>();
        for (Edit edit : edits) {
            budget.checkTime();
            resolved.add(apply(edit, "/edits/" + resolved.size()));
        }
        return List.copyOf(resolved);
    }

    Edit apply(Edit edit, String path) {
        if (!(edit instanceof Edit.Described && edit.solid().isEmpty())) {
            Names.check(edit.solid(), path + "/solid");
        }
        edit.featureId().ifPresent(id -> Names.check(id, path + "/id"));
        boolean isMember = model.idOf(Links.Target.MEMBER, edit.solid()).isPresent();
        if (edit instanceof Edit.Described described) {
            return new Describing(model, this, budget).apply(described, path);
        } else if (isMember && edit instanceof Edit.Move move) {
            new Arranging(model, this).move(move, path);
        } else if (isMember && edit instanceof Edit.Remove && edit.featureId().isEmpty()) {
            new Arranging(model, this).remove(edit.solid());
        } else if (edit instanceof Edit.Append append) {
            Draft draft =
                    append.op() == Feature.Op.ADD ? existingOrNew(append.solid()) : existing(append.solid(), path);
            if (feature("", append.op(), append.shape()).isLocal()) {
                throw HsmsException.invalid(path + "/shape/type", "is an edit, not a shape");
            }
            String id = append(draft, append.featureId(), append.op(), append.shape(), path, path + "/shape");
            label(draft, id, Optional.ofNullable(append.label()), path);
            return new Edit.Append(append.solid(), append.op(), append.shape(), id, append.label());
        } else if (edit instanceof Edit.SetShape set) {
            set(set, path);
        } else if (edit instanceof Edit.SetField field) {
            ShapeCheck.terms(field.terms(), path + "/terms");
            existing(edit.solid(), path)
                    .set(
                            Attribute.FIELD + Names.check(field.name(), path + "/name"),
                            field.terms().isEmpty()
                                    ? Optional.empty()
                                    : Optional.of(new Attribute.Field(field.terms())));
        } else if (edit instanceof Edit.Move move) {
            Draft draft = existing(move.solid(), path);
            draft.place(Assembly.moved(draft.placement(), move.steps(), path));
        } else {
            Draft draft = existing(edit.solid(), path);
            edit.featureId()
                    .ifPresentOrElse(
                            id -> {
                                drop(draft, slot(draft, id, path));
                                label(draft, id, Optional.empty(), path);
                            },
                            () -> removeSolid(draft));
        }
        return edit;
    }

    private static Feature feature(String id, Feature.Op op, Shape shape) {
        return shape instanceof Shape.Described described
                ? new Feature(
                        id,
                        op,
                        LocalFeatures.NOTHING,
                        Optional.of(new Feature.Recipe(described.source(), Optional.empty())))
                : new Feature(id, op, shape);
    }

    /** Returns the feature's id. */
    String append(Draft draft, Optional<String> wanted, Feature.Op op, Shape shape, String path, String shapePath) {
        check(shape, shapePath, model, budget);
        Solid solid = draft.solid();
        String id = wanted.orElseGet(() -> freeId(solid));
        if (solid.features.find(id) != null) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT, path + "/id", "the solid has a feature \"" + id + "\" already");
        }
        place(draft, new Slot(solid.lastOrder + 1, feature(id, op, shape)), shapePath);
        return id;
    }

    /** Gives a feature a label, or takes it away. */
    static void label(Draft draft, String id, Optional<String> label, String path) {
        if (label.isPresent() || draft.solid().attributes.containsKey(Attribute.LABEL + id)) {
            draft.set(
                    Attribute.LABEL + id,
                    label.flatMap(text -> Attribute.ofText(Names.checkText(text, path + "/label"))));
        }
    }

    private void set(Edit.SetShape set, String path) {
        check(set.shape(), path + "/shape", model, budget);
        Draft draft = existing(set.solid(), path);
        Slot old = slot(draft, set.id(), path);
        Feature fresh = feature(set.id(), old.feature().op(), set.shape());
        if (fresh.isLocal() != old.feature().isLocal()
                || fresh.recipe()
                        .filter(recipe -> "euler".equals(recipe.source().get("type")))
                        .isPresent()) {
            throw HsmsException.invalid(
                    path + "/shape",
                    "a shape and a local edit cannot take each other's place, and raw operators cannot be set");
        }
        drop(draft, old);
        place(draft, new Slot(old.order(), fresh), path + "/shape");
    }

    private static void place(Draft draft, Slot slot, String shapePath) {
        draft.add(slot, shapePath);
        if (slot.feature().isLocal()) {
            draft.add(new Slot(slot.order() + 1, Slot.cutOf(slot.feature().id(), LocalFeatures.NOTHING)), shapePath);
        }
    }

    /** It goes by the id, since what was derived for the feature may have changed since. */
    private static void drop(Draft draft, Slot slot) {
        List<Tool> tools = draft.solid().features.both(slot.feature().id());
        KernelFault.require(!tools.isEmpty(), "the feature to remove is not there");
        tools.forEach(tool -> draft.remove(tool.slot()));
    }

    void copy(Solid from, String name) {
        Draft draft = existingOrNew(name);
        long first = draft.solid().lastOrder;
        from.features
                .all()
                .forEach(tool ->
                        draft.add(new Slot(first + tool.order(), tool.slot().feature()), ""));
        contentKeys(from).forEach(key -> draft.set(key, Optional.ofNullable(from.attributes.get(key))));
        Draft source = drafts.get(from.id());
        draft.place(source == null ? from.placement() : source.placement());
    }

    /** Of all its attributes but its name. */
    private static List<String> contentKeys(Solid solid) {
        return solid.attributes.keySet().stream()
                .filter(key -> !key.equals(Labels.NAME))
                .toList();
    }

    /** Sets an attribute of the whole model, whose value mentions things by name. */
    void setShared(String key, Optional<Object> value) {
        draft(Model.SHARED)
                .set(
                        key,
                        value.map(json -> Links.inValue(
                                key,
                                new Attribute.Value(json),
                                (target, name) -> model.idOf(target, name).orElse(Links.COMPLEX + name))));
        parametersChanged |= Model.isDefinition(key);
    }

    private String freeId(Solid solid) {
        long number = solid.lastOrder + 1;
        while (solid.features.find("f" + number + model.idSuffix()) != null) {
            number++;
        }
        return "f" + number + model.idSuffix();
    }

    private void removeSolid(Draft draft) {
        removed.put(draft.name(), draft.solid());
        List.copyOf(draft.solid().features.all()).forEach(tool -> draft.remove(tool.slot()));
        draft.place(Placement.IDENTITY);
        contentKeys(draft.solid()).forEach(attribute -> draft.set(attribute, Optional.empty()));
        draft.solid().exists = false;
    }

    /** A described shape is checked once it is derived. */
    static void check(Shape shape, String path, Model model, Budget budget) {
        if (shape instanceof Shape.Described) {
            return;
        }
        new ShapeCheck(budget.limits()).shape(shape, path);
        try {
            budget.checkFaces(model.faceting().faces(shape, budget));
        } catch (HsmsException limit) {
            throw new HsmsException(limit.kind(), path, limit.reason());
        }
    }

    static Slot slot(Draft draft, String id, String path) {
        Tool tool = draft.solid().features.find(id);
        if (tool == null) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, path + "/id", "the solid has no feature \"" + id + "\"");
        }
        return tool.slot();
    }

    Draft existing(String name, String path) {
        return draft(model.solid(name, path + "/solid").id());
    }

    Draft existingOrNew(String name) {
        Draft draft = draft(model.find(name)
                .or(() -> Optional.ofNullable(removed.remove(name)))
                .map(Solid::id)
                .orElseGet(this::newId));
        if (!draft.name().equals(name)) {
            draft.set(Labels.NAME, Attribute.ofText(name));
        }
        draft.solid().exists = true;
        return draft;
    }

    /** Every change of the model goes through a draft, which is what lets it all roll back. */
    Draft draft(String id) {
        if (model.byId(id).isEmpty()) {
            newIds.add(id);
        }
        return drafts.computeIfAbsent(id, absent -> new Draft(model.slotFor(id)));
    }

    /** Makes an effect's changes to a solid that has changed in other ways since. */
    public void transplant(Effect effect) {
        Draft draft = change(effect);
        effect.intent().removed().forEach(slot -> drop(draft, slot));
        effect.intent().added().forEach(slot -> place(draft, slot, ""));
        effect.move().ifPresent(move -> draft.place(move.to()));
        draft.solid().exists = effect.exists();
    }

    /** Repeats an effect, operators and all. The solid's features and ids must be as the effect found them. */
    public void repeat(Effect effect) {
        Draft draft = change(effect);
        effect.removed().forEach(draft::remove);
        effect.added().forEach(slot -> draft.add(slot, ""));
        draft.solid().exists = effect.exists();
        draft.settle(effect.ops());
    }

    private Draft change(Effect effect) {
        Draft draft = draft(effect.solid());
        effect.attributes().forEach(change -> draft.set(change.name(), change.after()));
        parametersChanged |=
                effect.attributes().stream().map(Attribute.Change::name).anyMatch(Model::isDefinition);
        return draft;
    }

    /** Brings the B-reps into line with the features, and returns what was done to each solid. */
    public List<Effect> commit() {
        derive();
        drafts.values().forEach(this::refresh);
        return drafts.values().stream().map(Draft::finish).toList();
    }

    /** The {@link Effect#outline outlines} of what a commit would return. The transaction can then only roll back. */
    public List<Effect> preview() {
        derive();
        return drafts.values().stream().map(draft -> draft.finish().outline()).toList();
    }

    /** After a commit. */
    public Naming naming(String id) {
        return requireNonNull(drafts.get(id)).naming(Optional.of(budget));
    }

    /** After a preview, and so with no teardown. */
    public Naming previewNaming(String id) {
        return requireNonNull(drafts.get(id)).naming(Optional.empty());
    }

    /** Leaves the model as the transaction found it, and returns the ids of the solids that it had touched. */
    public List<String> rollBack() {
        List<String> touched = List.copyOf(drafts.keySet());
        drafts.values().forEach(Draft::rollBack);
        newIds.forEach(model::forget);
        drafts.clear();
        newIds.clear();
        return touched;
    }

    private void derive() {
        if (parametersChanged) {
            model.parameters(budget);
            model.solids().stream()
                    .filter(solid -> !solid.features.described().isEmpty())
                    .forEach(solid -> draft(solid.id()));
        }
        drafts.values().forEach(draft -> new Following(model, draft, budget).run(parametersChanged));
        new Integrity(model).check(drafts.values(), parametersChanged, budget);
    }

    private void refresh(Draft draft) {
        budget.checkFaces(draft.mostFaces(model.faceting(), budget));
        draft.refresh(budget);
    }

    /** Brings one solid's faces up to date now, for an edit that names one. */
    Draft settle(Draft draft) {
        new Following(model, draft, budget).run(parametersChanged);
        refresh(draft);
        return draft;
    }
}
