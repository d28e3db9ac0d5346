package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.check.Budget;
import org.hsms.core.check.Names;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Moves;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;

/** Changes that apply together or not at all. After any failure, and at any time before the next one, it can roll back. */
public final class Transaction {
    private final Model model;
    private final Budget budget;
    private final Map<String, Draft> drafts = new LinkedHashMap<>();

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

    private Edit apply(Edit edit, String path) {
        Names.check(edit.solid(), path + "/solid");
        edit.featureId().ifPresent(id -> Names.check(id, path + "/id"));
        if (edit instanceof Edit.Append append) {
            return append(append, path);
        } else if (edit instanceof Edit.SetShape set) {
            check(set.shape(), path + "/shape");
            Draft draft = existing(edit, path);
            Slot old = slot(draft, set.id(), path);
            draft.remove(old);
            draft.add(new Slot(old.order(), new Feature(set.id(), old.feature().op(), set.shape())), path + "/shape");
        } else if (edit instanceof Edit.SetField field) {
            ShapeCheck.terms(field.terms(), path + "/terms");
            existing(edit, path)
                    .set(
                            Attribute.FIELD + Names.check(field.name(), path + "/name"),
                            field.terms().isEmpty()
                                    ? Optional.empty()
                                    : Optional.of(new Attribute.Field(field.terms())));
        } else if (edit instanceof Edit.Move move) {
            move(move, path);
        } else {
            Draft draft = existing(edit, path);
            edit.featureId().ifPresentOrElse(id -> draft.remove(slot(draft, id, path)), () -> removeSolid(draft));
        }
        return edit;
    }

    private Edit append(Edit.Append append, String path) {
        check(append.shape(), path + "/shape");
        Draft draft = append.op() == Feature.Op.ADD ? draft(append.solid()) : existing(append, path);
        Solid solid = draft.solid();
        String id = append.featureId().orElseGet(() -> freeId(solid));
        if (solid.features.find(id) != null) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT, path + "/id", "the solid has a feature \"" + id + "\" already");
        }
        solid.exists = true;
        draft.add(new Slot(solid.lastOrder + 1, new Feature(id, append.op(), append.shape())), path + "/shape");
        return new Edit.Append(append.solid(), append.op(), append.shape(), id);
    }

    private String freeId(Solid solid) {
        long number = solid.lastOrder + 1;
        while (solid.features.find("f" + number + model.idSuffix()) != null) {
            number++;
        }
        return "f" + number + model.idSuffix();
    }

    private void move(Edit.Move move, String path) {
        ShapeCheck.steps(move.steps(), path + "/place");
        for (int i = 0; i < move.steps().size(); i++) {
            if (!(move.steps().get(i) instanceof Step.Translate || move.steps().get(i) instanceof Step.Rotate)) {
                throw HsmsException.invalid(path + "/place/" + i, "a move takes translate and rotate only");
            }
        }
        Draft draft = existing(move, path);
        draft.place(Moves.compose(draft.placement(), move.steps()));
        draft.placement().entries().forEach(entry -> ShapeCheck.inRange(entry, path + "/place"));
    }

    private static void removeSolid(Draft draft) {
        List.copyOf(draft.solid().features.all()).forEach(tool -> draft.remove(tool.slot()));
        draft.place(Placement.IDENTITY);
        List.copyOf(draft.solid().attributes.keySet()).forEach(attribute -> draft.set(attribute, Optional.empty()));
        draft.solid().exists = false;
    }

    private void check(Shape shape, String path) {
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

    private Draft existing(Edit edit, String path) {
        model.solid(edit.solid(), path + "/solid");
        return draft(edit.solid());
    }

    private Draft draft(String name) {
        return drafts.computeIfAbsent(name, absent -> new Draft(name, model.slotFor(name)));
    }

    /** Makes an effect's changes to a solid that has changed in other ways since. It stays if it still holds anything. */
    public void transplant(Effect effect) {
        Draft draft = change(effect);
        effect.move().ifPresent(move -> draft.place(move.to()));
        Solid solid = draft.solid();
        solid.exists = effect.exists()
                || !solid.features.all().isEmpty()
                || !solid.attributes.isEmpty()
                || !draft.placement().equals(Placement.IDENTITY);
    }

    /** Repeats an effect, operators and all. The solid's features and ids must be as the effect found them. */
    public void repeat(Effect effect) {
        Draft draft = change(effect);
        draft.solid().exists = effect.exists();
        draft.settle(effect.ops());
    }

    private Draft change(Effect effect) {
        Draft draft = draft(effect.solid());
        effect.attributes().forEach(change -> draft.set(change.name(), change.after()));
        effect.removed().forEach(draft::remove);
        effect.added().forEach(slot -> draft.add(slot, ""));
        return draft;
    }

    /** Brings the B-reps into line with the features, and returns what was done to each solid. */
    public List<Effect> commit() {
        for (Draft draft : drafts.values()) {
            budget.checkFaces(draft.mostFaces(model.faceting(), budget));
            draft.refresh(budget);
        }
        return drafts.values().stream().map(Draft::finish).toList();
    }

    /** The {@link Effect#outline outlines} of what a commit would return. The transaction can then only roll back. */
    public List<Effect> preview() {
        return drafts.values().stream().map(draft -> draft.finish().outline()).toList();
    }

    public void rollBack() {
        drafts.values().forEach(Draft::rollBack);
        drafts.keySet().forEach(model::dropIfUnused);
        drafts.clear();
    }
}
