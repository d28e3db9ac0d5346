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
        SolidDraft draft = edit.op() == Feature.Op.ADD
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
        draft.addFeature(new Slot(draft.solid().lastOrder + 1, feature), shapePath);
        draft.label(id, Optional.ofNullable(edit.label()));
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
        Tool tool = draft.solid().features.find(id);
        if (tool == null) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, path + "/id", "the solid has no feature \"" + id + "\"");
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
        draft.replace(old, fresh, path + "/shape");
        return Optional.empty();
    }

    @Override
    public Optional<String> remove(Edit.Remove edit) {
        if (edit.id() != null) {
            SolidDraft draft = claimed(edit, edit.id());
            draft.removeFeature(slot(draft, edit.id()).feature().id());
            draft.label(edit.id(), Optional.empty());
        } else if (isOfMember(edit)) {
            new Arranging(this).remove(edit.solid());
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
    public Optional<String> local(LocalEdit edit) {
        return edit.applyTo(new LocalEditing(this, transaction, path));
    }

    @Override
    public Optional<String> assembly(AssemblyEdit edit) {
        edit.applyTo(new Arranging(this));
        return Optional.empty();
    }

    @Override
    public Optional<String> definition(Definition edit) {
        edit.applyTo(new Defining(transaction, path, claim));
        return Optional.empty();
    }
}
