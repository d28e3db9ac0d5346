package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private boolean parametersChanged;

    public Transaction(Model model, Budget budget) {
        this.model = model;
        this.budget = budget;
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
        boolean isMember = model.assembly().find(edit.solid()).isPresent();
        if (edit instanceof Edit.Described described) {
            return new Describing(model, this, budget).apply(described, path);
        } else if (isMember && edit instanceof Edit.Move move) {
            new Arranging(model, this).move(move, path);
        } else if (isMember && edit instanceof Edit.Remove && edit.featureId().isEmpty()) {
            new Arranging(model, this).remove(edit.solid());
        } else if (edit instanceof Edit.Append append) {
            Draft draft = append.op() == Feature.Op.ADD ? draft(append.solid()) : existing(append.solid(), path);
            if (feature("", append.op(), append.shape()).isLocal()) {
                throw HsmsException.invalid(path + "/shape/type", "is an edit, not a shape");
            }
            return new Edit.Append(
                    append.solid(),
                    append.op(),
                    append.shape(),
                    append(draft, append.featureId(), append.op(), append.shape(), path, path + "/shape"));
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
            edit.featureId().ifPresentOrElse(id -> drop(draft, slot(draft, id, path)), () -> removeSolid(edit.solid()));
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
        solid.exists = true;
        place(draft, new Slot(solid.lastOrder + 1, feature(id, op, shape)), shapePath);
        return id;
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
        Draft draft = draft(name);
        long first = draft.solid().lastOrder;
        draft.solid().exists = true;
        from.features
                .all()
                .forEach(tool ->
                        draft.add(new Slot(first + tool.order(), tool.slot().feature()), ""));
        from.attributes.forEach((key, value) -> draft.set(key, Optional.of(value)));
        draft.place(drafts.values().stream()
                .filter(other -> other.solid().equals(from))
                .map(Draft::placement)
                .findFirst()
                .orElse(from.placement()));
    }

    void setShared(String key, Optional<Object> value) {
        draft(Model.SHARED).set(key, value.map(Attribute.Value::new));
        parametersChanged |= Model.isDefinition(key);
    }

    private String freeId(Solid solid) {
        long number = solid.lastOrder + 1;
        while (solid.features.find("f" + number + model.idSuffix()) != null) {
            number++;
        }
        return "f" + number + model.idSuffix();
    }

    void removeSolid(String name) {
        Draft draft = draft(name);
        List.copyOf(draft.solid().features.all()).forEach(tool -> draft.remove(tool.slot()));
        draft.place(Placement.IDENTITY);
        List.copyOf(draft.solid().attributes.keySet()).forEach(attribute -> draft.set(attribute, Optional.empty()));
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

    private static Slot slot(Draft draft, String id, String path) {
        Tool tool = draft.solid().features.find(id);
        if (tool == null) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, path + "/id", "the solid has no feature \"" + id + "\"");
        }
        return tool.slot();
    }

    Draft existing(String solid, String path) {
        model.solid(solid, path + "/solid");
        return draft(solid);
    }

    Draft draft(String name) {
        return drafts.computeIfAbsent(name, absent -> new Draft(name, model.slotFor(name)));
    }

    /** Makes an effect's changes to a solid that has changed in other ways since. It stays if it still holds anything. */
    public void transplant(Effect effect) {
        Draft draft = change(effect);
        effect.intent().removed().forEach(slot -> drop(draft, slot));
        effect.intent().added().forEach(slot -> place(draft, slot, ""));
        effect.move().ifPresent(move -> draft.place(move.to()));
        Solid solid = draft.solid();
        solid.exists = effect.exists()
                || !solid.features.all().isEmpty()
                || (!solid.attributes.isEmpty() && !effect.solid().equals(Model.SHARED))
                || !draft.placement().equals(Placement.IDENTITY);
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

    public void rollBack() {
        drafts.values().forEach(Draft::rollBack);
        drafts.keySet().forEach(model::dropIfUnused);
        drafts.clear();
    }

    private void derive() {
        if (parametersChanged) {
            model.parameters(budget);
            model.names().stream()
                    .filter(name -> !model.slotFor(name).features.described().isEmpty())
                    .forEach(this::draft);
        }
        drafts.values().forEach(draft -> new Following(model, draft, budget).run(parametersChanged));
        if (parametersChanged || drafts.values().stream().anyMatch(Draft::rearranges)) {
            model.assembly()
                    .check(name -> model.find(name).isPresent(), budget.limits().nesting());
        }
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
