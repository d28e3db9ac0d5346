package org.hsms.consistency.edit;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.LocalRecipe;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Definition;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Shape;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.Edits;
import org.hsms.core.vocabulary.Vocabulary;

/**
 * Applies one edit, which has been checked. It handles those of a solid's features itself, and hands on the others.
 * The result is the id of a new feature.
 *
 * @param path points to the edit in the call
 * @param claim takes each part that the edit is about to overwrite
 */
record Editing(Transaction transaction, String path, Consumer<String> claim) implements Edit.Visitor<Optional<String>> {
    Model model() {
        return transaction.model();
    }

    /** The solid that an edit names, whose part it is about to change. */
    SolidDraft claimed(Edit edit, String part) {
        claim.accept(part);
        return transaction.existing(edit.solid(), path);
    }

    private boolean isOfMember(Edit edit) {
        return model().idOf(Links.Target.MEMBER, edit.solid()).isPresent();
    }

    @Override
    public Optional<String> append(Edit.Append edit) {
        return append(edit, path + "/shape");
    }

    @Override
    public Optional<String> slice(Edit.Slice edit) {
        return appendInline(Edits.asAppend(edit, path));
    }

    @Override
    public Optional<String> fill(Edit.Fill edit) {
        return appendInline(Edits.asAppend(edit, path));
    }

    /** For a shape whose fields lie in the edit itself. */
    private Optional<String> appendInline(Edit.Append edit) {
        Checker.check(Vocabulary.SHAPE, edit.shape(), path, transaction.budget().limits());
        return append(edit, path);
    }

    private Optional<String> append(Edit.Append edit, String shapePath) {
        edit.featureId().ifPresent(claim);
        SolidDraft draft = edit.op() == Feature.Op.ADD && edit.on().or(edit::to).isEmpty()
                ? transaction.existingOrNew(edit.solid())
                : transaction.existing(edit.solid(), path);
        if (feature("", edit.op(), edit.shape()).isLocal()) {
            throw HsmsException.invalid(shapePath + "/type", "is an edit, not a shape");
        }
        return append(draft, edit, shapePath);
    }

    Optional<String> append(SolidDraft draft, Edit.Append edit, String shapePath) {
        String id = edit.featureId().orElseGet(() -> freeId(draft.solid()));
        Feature feature = checked(feature(id, edit.op(), edit.shape()), shapePath);
        if (draft.solid().features.find(id) != null) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT, path + "/id", "the solid has a feature \"" + id + "\" already");
        }
        Grounding grounding = new Grounding(transaction, draft, path);
        Feature grounded = grounding.feature(feature, edit.on(), edit.to(), Optional.empty());
        draft.addFeature(new Slot(draft.solid().lastOrder + 1, grounded), shapePath);
        draft.label(id, Optional.ofNullable(edit.label()));
        grounding.noteFigures(grounded);
        return Optional.of(id);
    }

    private String freeId(Solid solid) {
        return LongStream.iterate(solid.lastOrder + 1, number -> number + 1)
                .mapToObj(number -> "f" + number + model().idSuffix())
                .filter(id -> solid.features.find(id) == null)
                .findFirst()
                .orElseThrow();
    }

    /** A described shape becomes the feature's recipe, from which {@link Regeneration} derives its shape. */
    private static Feature feature(String id, Feature.Op op, Shape shape) {
        return shape instanceof Shape.Described described
                ? new Feature(
                        id, op, Slot.NOTHING, Optional.of(new Feature.Recipe(described.source(), Optional.empty())))
                : new Feature(id, op, shape);
    }

    private Feature checked(Feature feature, String shapePath) {
        transaction.checkFaces(feature.shape(), shapePath);
        return feature;
    }

    private Slot slot(SolidDraft draft, String id) {
        return slot(draft, id, "/id");
    }

    private Slot slot(SolidDraft draft, String id, String field) {
        Tool tool = draft.solid().features.find(id);
        if (tool == null) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, path + field, "the solid has no feature \"" + id + "\"");
        }
        return tool.slot();
    }

    @Override
    public Optional<String> setShape(Edit.SetShape edit) {
        SolidDraft draft = claimed(edit, edit.id());
        Slot old = slot(draft, edit.id());
        Feature fresh = checked(feature(edit.id(), old.feature().op(), edit.shape()), path + "/shape");
        if (fresh.isLocal() != old.feature().isLocal() || LocalRecipe.isOfRawOperators(fresh)) {
            throw HsmsException.invalid(
                    path + "/shape",
                    "a shape and a local edit cannot take each other's place, and raw operators cannot be set");
        }
        Grounding grounding = new Grounding(transaction, draft, path);
        Feature grounded = grounding.feature(fresh, edit.on(), edit.to(), Optional.of(old));
        draft.replace(old, grounded, path + "/shape");
        grounding.noteFigures(grounded);
        return Optional.empty();
    }

    @Override
    public Optional<String> remove(Edit.Remove edit) {
        if (isOfMember(edit)) {
            new Arranging(this).remove(edit);
        } else if (edit.id() != null) {
            SolidDraft draft = claimed(edit, edit.id());
            draft.removeFeature(slot(draft, edit.id()).feature().id());
            draft.label(edit.id(), Optional.empty());
        } else {
            transaction.removeSolid(claimed(edit, Effect.WHOLE));
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> move(Edit.Move edit) {
        if (isOfMember(edit)) {
            new Arranging(this).move(edit);
        } else {
            SolidDraft draft = claimed(edit, Effect.PLACEMENT);
            draft.place(Assembly.moved(draft.placement(), edit.steps(), path));
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> setField(Edit.SetField edit) {
        String key = Attribute.FIELD + edit.name();
        claimed(edit, key)
                .set(key, edit.terms().isEmpty() ? Optional.empty() : Optional.of(new Attribute.Field(edit.terms())));
        return Optional.empty();
    }

    @Override
    public Optional<String> label(Edit.Label edit) {
        SolidDraft draft = claimed(edit, Attribute.LABEL + edit.id());
        draft.label(slot(draft, edit.id()).feature().id(), edit.label());
        return Optional.empty();
    }

    @Override
    public Optional<String> suppress(Edit.Suppress edit) {
        return suppress(claimed(edit, edit.id()), edit.id(), true);
    }

    @Override
    public Optional<String> unsuppress(Edit.Unsuppress edit) {
        return suppress(claimed(edit, edit.id()), edit.id(), false);
    }

    private Optional<String> suppress(SolidDraft draft, String id, boolean isSuppressed) {
        Slot slot = slot(draft, id);
        if (slot.feature().suppressed() != isSuppressed) {
            draft.revise(slot.suppressed(isSuppressed));
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> reorder(Edit.Reorder edit) {
        SolidDraft draft = claimed(edit, edit.id());
        String field = edit.after().isPresent() ? "/after" : "/before";
        new FeatureOrder(draft)
                .move(
                        slot(draft, edit.id()),
                        slot(draft, edit.after().or(edit::before).orElseThrow(), field),
                        edit.after().isPresent(),
                        path + field);
        return Optional.empty();
    }

    @Override
    public Optional<String> local(LocalEdit edit) {
        return edit.applyTo(new LocalEditing(this, transaction, path));
    }

    @Override
    public Optional<String> assembly(AssemblyEdit edit) {
        return new Arranging(this).apply(edit);
    }

    @Override
    public Optional<String> definition(Definition edit) {
        edit.applyTo(new Defining(transaction, path, claim));
        return Optional.empty();
    }
}
