package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Lazy;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.Edits;
import org.hsms.core.vocabulary.Vocabulary;

/**
 * Changes that apply together or not at all. After any failure, and at any time before the next one, it can roll back.
 */
public final class Transaction {
    private final Model model;
    private final Budget budget;
    private final Map<String, SolidDraft> drafts = new LinkedHashMap<>();
    private final Set<String> newIds = new HashSet<>();

    /** By name, the solids that it has removed. One that it then makes again is the same solid, with other features. */
    private final Map<String, Solid> removed = new HashMap<>();

    private final long idSeed;
    private int idsGiven;
    private boolean parametersChanged;
    private boolean isDerived;
    private final Lazy<Mating> mating = new Lazy<>();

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

    /** Hears what an edit is about to overwrite, and may refuse it. */
    @FunctionalInterface
    public interface Claims {
        Claims UNCHECKED = (edit, part, path) -> {};

        /** With no part, the edit claims just the member of the assembly that it names, if it names one. */
        void claim(Edit edit, Optional<String> part, String path);

        /** The edit to apply in place of one that was given, so that it keeps what its author has not seen. */
        default Edit joined(Edit edit, String path) {
            return edit;
        }
    }

    public List<Optional<String>> apply(List<Edit> edits) {
        return apply(edits, Claims.UNCHECKED);
    }

    /** Applies edits to the feature lists, and returns for each the id of the feature that it made or names. */
    public List<Optional<String>> apply(List<Edit> edits, Claims claims) {
        if (edits.isEmpty()) {
            throw HsmsException.invalid("/edits", "must not be empty");
        }
        List<Optional<String>> ids = new ArrayList<>();
        for (Edit given : edits) {
            budget.checkTime();
            String path = "/edits/" + ids.size();
            Edit typed = Edits.typed(given, path, () -> definitions().scope(), budget.limits());
            Edit joined = claims.joined(typed, path);
            Edit edit = joined.equals(typed)
                    ? typed
                    : Edits.typed(joined, path, () -> definitions().scope(), budget.limits());
            claims.claim(edit, Optional.empty(), path);
            ids.add(edit.accept(new Editing(this, path, part -> claims.claim(edit, Optional.of(part), path)))
                    .or(given::featureId));
        }
        return List.copyOf(ids);
    }

    Model model() {
        return model;
    }

    Budget budget() {
        return budget;
    }

    Mating mating() {
        return mating.get(() -> new Mating(this));
    }

    Set<String> draftedIds() {
        return drafts.keySet();
    }

    boolean haveParametersChanged() {
        return parametersChanged;
    }

    /** A solid as the edits so far leave it. One that they cannot have changed gets no draft, and so no record. */
    Solid current(String id) {
        Solid solid = model.byId(id).orElseThrow();
        boolean mayBeStale = drafts.containsKey(id)
                || (parametersChanged && !solid.features.described().isEmpty());
        return mayBeStale && !isDerived ? settle(draft(id)).solid() : solid;
    }

    boolean haveFamiliesChanged() {
        SolidDraft shared = drafts.get(Attribute.MODEL);
        return shared != null && shared.changedAttributes().stream().anyMatch(key -> key.startsWith(Attribute.FAMILY));
    }

    /** As the edits so far leave them. */
    Definitions definitions() {
        return model.definitions().apply(budget);
    }

    void copy(Solid from, String name) {
        SolidDraft draft = existingOrNew(name);
        long first = draft.solid().lastOrder;
        from.features.all().forEach(tool -> draft.add(tool.slot().shifted(first), ""));
        contentKeys(from).forEach(key -> draft.set(key, Optional.ofNullable(from.attributes.get(key))));
        SolidDraft source = drafts.get(from.id());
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
        draft(Attribute.MODEL)
                .set(
                        key,
                        value.map(json -> Links.inValue(
                                key,
                                new Attribute.Value(json),
                                (target, name) -> model.idOf(target, name).orElse(Links.COMPLEX + name))));
        parametersChanged |= Model.isDefinition(key);
    }

    void removeSolid(SolidDraft draft) {
        removed.put(draft.name(), draft.solid());
        mating().noteRemoval(draft.solid());
        List.copyOf(draft.solid().features.all()).forEach(tool -> draft.remove(tool.slot()));
        draft.place(Placement.IDENTITY);
        contentKeys(draft.solid()).forEach(attribute -> draft.set(attribute, Optional.empty()));
        draft.solid().exists = false;
    }

    /** Refuses a plain shape with too many faces. */
    void checkFaces(Shape shape, String path) {
        try {
            budget.checkFaces(model.faceting().faces(shape, budget));
        } catch (HsmsException limit) {
            throw new HsmsException(limit.kind(), path, limit.reason());
        }
    }

    SolidDraft existing(String name, String path) {
        return draft(model.solid(name, path + "/solid").id());
    }

    SolidDraft existingOrNew(String name) {
        SolidDraft draft = draft(model.find(name)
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
    SolidDraft draft(String id) {
        if (model.byId(id).isEmpty()) {
            newIds.add(id);
        }
        return drafts.computeIfAbsent(id, absent -> new SolidDraft(model.slotFor(id)));
    }

    /** Makes an effect's changes to a solid that has changed in other ways since. */
    public void transplant(Effect effect) {
        transplant(effect, List.of());
    }

    /** The same, where some of the features that it adds are joined ones. */
    public void transplant(Effect effect, Collection<JoinedFeature> joined) {
        SolidDraft draft = change(effect);
        effect.intent()
                .removed()
                .forEach(slot -> draft.removeFeature(slot.feature().id()));
        for (Slot slot : effect.intent().added()) {
            joined.stream()
                    .filter(one ->
                            one.solid().equals(effect.solid()) && one.feature().equals(slot.feature()))
                    .findFirst()
                    .ifPresentOrElse(one -> join(draft, one, slot), () -> draft.addFeature(slot, ""));
        }
        effect.move().ifPresent(move -> draft.place(move.to()));
        draft.solid().exists = effect.exists();
    }

    private void join(SolidDraft draft, JoinedFeature joined, Slot place) {
        String path = joined.shapePath();
        if (joined.feature().recipe().isEmpty()) {
            checkFaces(Checker.check(Vocabulary.SHAPE, joined.feature().shape(), path, budget.limits()), path);
        }
        draft.addFeature(joined.donor().at(place), "");
        draft.replace(place, joined.feature(), path);
    }

    /** Repeats an effect, operators and all. The solid's features and ids must be as the effect found them. */
    public void repeat(Effect effect) {
        budget.reserve((double) effect.ops().size() * Footprint.REPEATED_EDGE);
        SolidDraft draft = change(effect);
        effect.removed().forEach(draft::remove);
        effect.added().forEach(slot -> draft.add(slot, ""));
        draft.solid().exists = effect.exists();
        draft.settle(effect.ops());
    }

    private SolidDraft change(Effect effect) {
        SolidDraft draft = draft(effect.solid());
        effect.attributes().forEach(change -> draft.set(change.name(), change.after()));
        parametersChanged |=
                effect.attributes().stream().map(Attribute.Change::name).anyMatch(Model::isDefinition);
        return draft;
    }

    /** Brings the B-reps into line with the features, and returns what was done to each solid. */
    public List<Effect> commit() {
        derive();
        drafts.values().forEach(this::refresh);
        mating().finish();
        return drafts.values().stream().map(SolidDraft::finish).toList();
    }

    /** The {@link Effect#outline outlines} of what a commit would return. The transaction can then only roll back. */
    public List<Effect> preview() {
        derive();
        mating().finish();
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
        drafts.values().forEach(SolidDraft::rollBack);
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
        drafts.values().forEach(draft -> new Regeneration(this, draft).run(parametersChanged));
        new Integrity(model).check(drafts.values(), parametersChanged, budget);
        isDerived = true;
    }

    private void refresh(SolidDraft draft) {
        budget.checkFaces(draft.mostFaces(model.faceting(), budget));
        draft.refresh(budget);
    }

    /** Brings one solid's faces up to date now, for an edit that names one. */
    SolidDraft settle(SolidDraft draft) {
        new Regeneration(this, draft).run(parametersChanged);
        refresh(draft);
        return draft;
    }
}
