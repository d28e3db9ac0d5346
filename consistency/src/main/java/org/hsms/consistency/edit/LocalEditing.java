package org.hsms.consistency.edit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.consistency.local.LocalRecipe;
import org.hsms.consistency.local.Paints;
import org.hsms.consistency.local.RawOperators;
import org.hsms.consistency.local.Referring;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.patch.Tidying;

/** Applies an edit that names faces, edges or vertices, as the edits before it leave them. */
record LocalEditing(Editing editing, Transaction transaction, String path)
        implements LocalEdit.Handler<Optional<String>> {
    private SolidDraft settled(LocalEdit edit) {
        return transaction.settle(transaction.existing(edit.solid(), path));
    }

    private UpstreamSolid wholeOf(SolidDraft draft) {
        return new Regeneration(transaction, draft).upstreamOf(Long.MAX_VALUE);
    }

    private Optional<String> feature(LocalEdit edit, Optional<String> id, Optional<String> label) {
        id.ifPresent(editing.claim());
        SolidDraft draft = settled(edit);
        return append(draft, LocalRecipe.sourceOf(edit, draft.solid().snapshot(), wholeOf(draft), path), id, label);
    }

    private Optional<String> append(
            SolidDraft draft, Map<String, Object> recipe, Optional<String> id, Optional<String> label) {
        return editing.append(
                draft,
                new Edit.Append(
                        draft.name(), Feature.Op.ADD, new Shape.Described(recipe), id.orElse(null), label.orElse(null)),
                path);
    }

    @Override
    public Optional<String> push(LocalEdit.Push edit) {
        return carryingPaint(edit, feature(edit, edit.id(), edit.label()));
    }

    /** The faces that a new feature has moved keep their paint. */
    private Optional<String> carryingPaint(LocalEdit edit, Optional<String> id) {
        Paints paints =
                Paints.of(transaction.existing(edit.solid(), path).solid().values(Attribute.PAINT));
        if (paints.hasFaces()) {
            SolidDraft draft = settled(edit);
            paints.carriedBy(draft.solid().features.both(id.orElseThrow()))
                    .forEach((key, paint) -> draft.set(
                            Attribute.PAINT + key, Optional.of(new Attribute.Value(Paints.TYPE.write(paint)))));
        }
        return id;
    }

    @Override
    public Optional<String> chamfer(LocalEdit.Chamfer edit) {
        return feature(edit, edit.id(), edit.label());
    }

    @Override
    public Optional<String> fillet(LocalEdit.Fillet edit) {
        return feature(edit, edit.id(), edit.label());
    }

    @Override
    public Optional<String> shell(LocalEdit.Shell edit) {
        return feature(edit, edit.id(), edit.label());
    }

    @Override
    public Optional<String> draft(LocalEdit.Draft edit) {
        return carryingPaint(edit, feature(edit, edit.id(), edit.label()));
    }

    @Override
    public Optional<String> tweak(LocalEdit.Tweak edit) {
        return feature(edit, edit.id(), edit.label());
    }

    @Override
    public Optional<String> mirror(LocalEdit.Mirror edit) {
        return feature(edit, edit.id(), edit.label());
    }

    @Override
    public Optional<String> repeat(LocalEdit.Repeat edit) {
        return feature(edit, edit.id(), edit.label());
    }

    @Override
    public Optional<String> euler(LocalEdit.Euler edit) {
        edit.id().ifPresent(editing.claim());
        SolidDraft draft = transaction.settle(transaction.existingOrNew(edit.solid()));
        LocalFeatures.Material done = RawOperators.run(edit.ops(), path + "/ops", draft.log(), transaction.budget());
        Optional<String> id = append(draft, LocalRecipe.sourceOf(done), edit.id(), edit.label());
        new Regeneration(transaction, draft).run(false);
        draft.settle(List.of());
        return id;
    }

    @Override
    public Optional<String> tidy(LocalEdit.Tidy edit) {
        Tidying.tidy(settled(edit).log(), transaction.budget());
        return Optional.empty();
    }

    /** A face is painted by its origin, so the paint goes wherever that side of its feature goes. */
    @Override
    public Optional<String> paint(LocalEdit.Paint edit) {
        SolidDraft draft = settled(edit);
        Optional<Found.Paint> paint = Optional.of(
                        new Found.Paint(edit.colour().map(colour -> colour.toLowerCase(Locale.ROOT)), edit.material()))
                .filter(given -> given.colour().isPresent() || given.material().isPresent());
        Referring referring = new Referring(wholeOf(draft), draft.solid().snapshot(), path + "/face");
        edit.face()
                .map(face -> face instanceof Pick.Reference reference
                        ? Map.of(Paints.keyOf(reference, referring), paint)
                        : Paints.of(draft.solid().values(Attribute.PAINT)).changes(referring, face, paint))
                .orElse(Map.of("", paint))
                .forEach((key, value) -> draft.set(
                        Attribute.PAINT + key, value.map(Paints.TYPE::write).map(Attribute.Value::new)));
        return Optional.empty();
    }
}
