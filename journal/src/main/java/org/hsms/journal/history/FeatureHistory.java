package org.hsms.journal.history;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.features.Slot;
import org.hsms.core.run.Job;
import org.hsms.journal.history.Conflicts.Place;
import org.hsms.journal.record.Revision;

/** Who changed which fields of a feature. The ledger stamps whole features, so this reads the records. */
record FeatureHistory(Model model, Ledger ledger, RevisionReader records) {
    /** What one revision did to one feature, and the stamp that it found. */
    record Change(long revision, Optional<Slot> before, Optional<Slot> after, long formerStamp) {
        static Optional<Change> in(Revision revision, Place place) {
            return revision.sections().stream()
                    .filter(section -> section.effect().solid().equals(place.solid())
                            && section.marks().containsKey(place.part()))
                    .findFirst()
                    .map(section -> new Change(
                            revision.number(),
                            slotIn(section.effect().removed(), place.part()),
                            slotIn(section.effect().added(), place.part()),
                            requireNonNull(section.marks().get(place.part())).before()));
        }

        private static Optional<Slot> slotIn(List<Slot> slots, String id) {
            return slots.stream().filter(slot -> slot.feature().id().equals(id)).findFirst();
        }

        /** Whether it kept the feature, and changed at most its fields and its place. */
        boolean isOfFields() {
            return before.isPresent() && after.isPresent() && FeatureFields.areKin(before.get(), after.get());
        }

        /** Pointers to what it changed. The empty one is the whole feature. */
        List<String> fields() {
            return isOfFields()
                    ? JsonMerge.changes(
                                    "", FeatureFields.of(before.orElseThrow()), FeatureFields.of(after.orElseThrow()))
                            .toList()
                    : List.of("");
        }

        boolean touches(List<String> others) {
            return fields().stream().anyMatch(own -> others.stream().anyMatch(other -> JsonMerge.overlap(own, other)));
        }

        boolean moves() {
            return isOfFields()
                    && before.orElseThrow().order() != after.orElseThrow().order();
        }

        /** Those of its fields that a later version of the feature still has as it left them. */
        List<String> fieldsKeptIn(Slot later) {
            if (!isOfFields()) {
                return fields();
            }
            Object old = FeatureFields.of(before.orElseThrow());
            Object left = FeatureFields.of(after.orElseThrow());
            Object now = FeatureFields.of(later);
            return fields().stream()
                    .filter(field -> JsonMerge.find(left, field).equals(JsonMerge.find(now, field))
                            && !JsonMerge.find(old, field).equals(JsonMerge.find(now, field)))
                    .toList();
        }

        boolean standsIn(Slot later) {
            return !fieldsKeptIn(later).isEmpty() || (moves() && FeatureFields.standAlike(after.orElseThrow(), later));
        }
    }

    Optional<Slot> now(Place place) {
        return model.slot(place.solid(), place.part());
    }

    Ledger.Standing standing(Place place) {
        return ledger.standing(place.solid(), place.part());
    }

    private Optional<Change> changeIn(long revision, Place place) {
        Job.checkCurrent();
        return revision == 0 ? Optional.empty() : Change.in(records.get(revision), place);
    }

    /** As it was at a revision after which it has been touched. */
    Optional<Slot> at(Place place, long revision) {
        return LongStream.rangeClosed(revision + 1, standing(place).touched())
                .mapToObj(number -> changeIn(number, place))
                .flatMap(Optional::stream)
                .findFirst()
                .flatMap(Change::before);
    }

    /**
     * The changes that its stamps lead back through, the latest first. An undo that kept later work is not among them.
     */
    Stream<Change> stamped(Place place) {
        return Stream.iterate(
                        changeIn(standing(place).stamp(), place),
                        Optional::isPresent,
                        last -> last.filter(change -> change.formerStamp < change.revision)
                                .flatMap(change -> changeIn(change.formerStamp, place)))
                .map(Optional::orElseThrow);
    }

    /** The last revision past {@code after} whose change of a feature is of some kind, or else the last to touch it. */
    long last(Place place, long after, Predicate<Change> kind) {
        long touched = standing(place).touched();
        return LongStream.iterate(touched, number -> number > after, number -> number - 1)
                .filter(number -> changeIn(number, place).filter(kind).isPresent())
                .findFirst()
                .orElse(touched);
    }
}
