package org.hsms.journal.history;

import java.util.List;
import java.util.Optional;
import org.hsms.consistency.features.Slot;
import org.hsms.journal.history.Conflicts.Place;
import org.hsms.journal.history.FeatureHistory.Change;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;

/** Takes back one step's change of a feature that others have changed since, and keeps their fields. */
record FeatureReversal(FeatureHistory history, Place place, Change step, Slot now) {
    /** A later change that stands in the way, and the fields that both are about. */
    record Obstacle(long revision, List<String> fields) {}

    /** Nothing, if the feature is as the step left it, or if either made or removed it. */
    static Optional<FeatureReversal> of(FeatureHistory history, Revision step, Place place, SolidRecord.Mark mark) {
        return history.now(place)
                .filter(any -> mark.before() != 0)
                .flatMap(now -> Change.in(step, place)
                        .filter(change -> change.isOfFields()
                                && FeatureFields.areKin(change.after().orElseThrow(), now))
                        .filter(change -> history.standing(place).stamp() != mark.after()
                                || !change.after().orElseThrow().intent().equals(now.intent())
                                || change.after().orElseThrow().order() != now.order())
                        .map(change -> new FeatureReversal(history, place, change, now)));
    }

    Optional<Obstacle> obstacle() {
        List<String> own = step.fields();
        for (Change later : history.stamped(place)
                .takeWhile(change -> change.revision() > step.revision())
                .toList()) {
            List<String> shared = own.stream()
                    .filter(field ->
                            later.fieldsKeptIn(now).stream().anyMatch(other -> JsonMerge.overlap(field, other)))
                    .toList();
            if (!later.isOfFields() || !shared.isEmpty()) {
                return Optional.of(new Obstacle(later.revision(), later.isOfFields() ? shared : List.of()));
            }
        }
        if (step.moves() && !FeatureFields.standAlike(step.after().orElseThrow(), now)) {
            return Optional.of(new Obstacle(history.last(place, step.revision(), Change::moves), List.of()));
        }
        return Optional.of(merged().clashes())
                .filter(clashes -> !clashes.isEmpty())
                .map(clashes ->
                        new Obstacle(history.last(place, step.revision(), later -> later.touches(clashes)), clashes));
    }

    FeatureMerge merged() {
        Slot before = step.before().orElseThrow();
        return FeatureMerge.of(step.after().orElseThrow(), step.moves() ? now.at(before) : now, before, false);
    }

    /** The last revision whose change of the feature will still stand. */
    long stampOf(Slot result) {
        return history.stamped(place)
                .filter(change -> change.standsIn(result))
                .findFirst()
                .map(Change::revision)
                .orElse(step.formerStamp());
    }
}
