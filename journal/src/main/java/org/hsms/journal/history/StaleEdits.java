package org.hsms.journal.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Transaction;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.Edits;
import org.hsms.journal.history.Conflicts.Place;
import org.hsms.journal.history.FeatureHistory.Change;

/**
 * The edits of one call whose author has not seen the revisions after a base. A change of some fields of a feature is
 * joined with what others have done to the rest. Any other edit of what has changed since is a conflict.
 */
final class StaleEdits implements Transaction.Claims {
    private final Conflicts conflicts;
    private final FeatureHistory history;
    private final long base;

    /** By feature, the fields that the author takes it to have by now. */
    private final Map<Place, Map<String, Object>> believed = new HashMap<>();

    /** By path, the edits that were joined with the changes of others. */
    private final Map<String, Edit> joined = new HashMap<>();

    /** The feature that the edit in hand may change, since its fields have been looked at. */
    private Optional<Place> cleared = Optional.empty();

    StaleEdits(Conflicts conflicts, long base) {
        this.conflicts = conflicts;
        history = conflicts.features();
        this.base = base;
    }

    @Override
    public void claim(Edit edit, Optional<String> part, String path) {
        conflicts
                .placesOf(edit, part)
                .filter(place -> history.standing(place).touched() > base && !cleared.equals(Optional.of(place)))
                .findFirst()
                .ifPresent(place -> {
                    throw refusal(path, place, history.standing(place).touched(), List.of());
                });
    }

    private HsmsException refusal(String path, Place place, long revision, List<String> fields) {
        return Conflicts.refusal(path, "", List.of(conflicts.of(place, revision, fields)), ", after the base " + base);
    }

    @Override
    public Edit joined(Edit edit, String path) {
        cleared = Optional.empty();
        Optional<Place> changed = idIn(edit)
                .flatMap(id -> history.model().find(edit.solid()).map(solid -> new Place(solid.id(), id)))
                .filter(place -> history.standing(place).touched() > base);
        Optional<Slot> now = changed.flatMap(history::now);
        Optional<Slot> seen = now.flatMap(
                slot -> history.at(changed.orElseThrow(), base).filter(old -> FeatureFields.areKin(old, slot)));
        if (seen.isEmpty()) {
            return edit;
        }
        Place place = changed.orElseThrow();
        Map<String, Object> belief = believed.computeIfAbsent(place, absent -> FeatureFields.of(seen.get()));
        cleared = changed;
        if (edit instanceof Edit.SetShape set) {
            return set(set, place, belief, FeatureFields.of(now.orElseThrow()), path);
        } else if (edit instanceof Edit.Reorder) {
            checkPlace(place, seen.get(), path);
        } else {
            checkSwitch(place, belief, edit instanceof Edit.Suppress, path);
        }
        return edit;
    }

    /** Of the feature whose fields or place an edit changes. */
    private static Optional<String> idIn(Edit edit) {
        return edit instanceof Edit.SetShape set
                ? Optional.of(set.id())
                : edit instanceof Edit.Reorder reorder
                        ? Optional.of(reorder.id())
                        : edit instanceof Edit.Suppress suppress
                                ? Optional.of(suppress.id())
                                : edit instanceof Edit.Unsuppress unsuppress
                                        ? Optional.of(unsuppress.id())
                                        : Optional.empty();
    }

    private void checkPlace(Place place, Slot seen, String path) {
        Optional<Slot> latest = Change.in(
                        history.records().get(history.standing(place).touched()), place)
                .flatMap(Change::after);
        if (latest.filter(slot -> FeatureFields.standAlike(seen, slot)).isEmpty()) {
            throw refusal(path, place, history.last(place, base, Change::moves), List.of());
        }
    }

    private void checkSwitch(Place place, Map<String, Object> belief, boolean suppresses, String path) {
        boolean isSuppressed = history.now(place).orElseThrow().feature().suppressed();
        if (isSuppressed != suppresses && !Boolean.valueOf(isSuppressed).equals(belief.get(FeatureFields.SUPPRESSED))) {
            throw clash(place, List.of("/" + FeatureFields.SUPPRESSED), path);
        }
        belief.put(FeatureFields.SUPPRESSED, suppresses);
    }

    private HsmsException clash(Place place, List<String> fields, String path) {
        return refusal(path, place, history.last(place, base, change -> change.touches(fields)), fields);
    }

    private Edit set(
            Edit.SetShape edit, Place place, Map<String, Object> belief, Map<String, Object> now, String path) {
        Map<String, Object> given = new TreeMap<>(belief);
        Object shape = FeatureFields.jsonOf(edit.shape());
        given.put(FeatureFields.SHAPE, shape);
        edit.on().ifPresent(face -> given.put(FeatureFields.ON, FeatureFields.jsonOf(face)));
        edit.to().ifPresent(face -> given.put(FeatureFields.TO, FeatureFields.jsonOf(face)));
        JsonMerge merge = new JsonMerge(true);
        Object fields = merge.merge("", belief, now, given);
        List<String> contested = merge.clashes().isEmpty() ? changedByBoth(belief, now, given) : merge.clashes();
        if (!contested.isEmpty()) {
            throw clash(place, contested, path);
        }
        believed.put(place, given);
        Predicate<String> isOwn = name -> JsonMerge.at(fields, name).equals(given.get(name));
        Edit.SetShape both = new Edit.SetShape(
                edit.solid(),
                edit.id(),
                isOwn.test(FeatureFields.SHAPE)
                        ? edit.shape()
                        : FeatureFields.shapeOf(JsonMerge.at(fields, FeatureFields.SHAPE)),
                edit.on().filter(any -> isOwn.test(FeatureFields.ON)),
                edit.to().filter(any -> isOwn.test(FeatureFields.TO)));
        if (!both.equals(edit)) {
            joined.put(path, both);
        }
        return both;
    }

    /** Alike or not: two users who each add 1 to a size they saw do not mean to add 1 in all. */
    private static List<String> changedByBoth(Object seen, Object now, Object given) {
        Set<String> others = JsonMerge.changes("", seen, now).collect(Collectors.toSet());
        return JsonMerge.changes("", seen, given).filter(others::contains).toList();
    }

    /** The call's edits as they were applied, which is how the history tells them. */
    List<Edit> applied(List<Edit> given) {
        return IntStream.range(0, given.size())
                .mapToObj(i -> Optional.ofNullable(joined.get("/edits/" + i))
                        .map(edit -> Edits.admit(edit, "/edits/" + i))
                        .orElse(given.get(i)))
                .toList();
    }

    /** A fault of a joined edit may lie in what its author never wrote, so the refusal says so. */
    HsmsException explained(HsmsException refusal) {
        String path = refusal.path().orElse("");
        return refusal.kind() == HsmsException.Kind.INVALID
                        && joined.keySet().stream().anyMatch(edit -> JsonMerge.overlap(edit, path) && !path.isEmpty())
                ? HsmsException.invalid(
                        path,
                        refusal.reason() + ", with the changes that others made to the feature after the base " + base)
                : refusal;
    }
}
