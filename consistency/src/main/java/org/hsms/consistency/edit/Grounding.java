package org.hsms.consistency.edit;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.local.Footing;
import org.hsms.consistency.local.FootingPicks;
import org.hsms.consistency.local.OutsideFigures;
import org.hsms.consistency.local.Predecessors;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Lazy;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;

/** Gives the feature of an add, a cut, an intersection or a set the references that its picks stand for. */
record Grounding(Transaction transaction, SolidDraft draft, String path) {

    /**
     * @param old the feature that it replaces. Its faces stay, unless others are picked; the one that it ran up to only
     *     while it still has a height of "through".
     */
    Feature feature(Feature given, Optional<Pick> on, Optional<Pick> to, Optional<Slot> old) {
        Optional<Feature.Recipe> former = old.flatMap(slot -> slot.feature().recipe());
        Optional<Pick> support = on.or(() -> former.flatMap(Feature.Recipe::on));
        boolean isSuppressed = old.filter(slot -> slot.feature().suppressed()).isPresent();
        if (given.isLocal() && (on.isPresent() || to.isPresent())) {
            throw HsmsException.invalid(
                    path + (on.isPresent() ? "/on" : "/to"), "a local edit has its picks among its own fields");
        } else if (given.isLocal() || (given.recipe().isEmpty() && support.isEmpty() && to.isEmpty())) {
            return new Feature(given.id(), given.op(), given.shape(), given.recipe(), isSuppressed);
        }
        Map<String, Object> source = given.recipe()
                .map(Feature.Recipe::source)
                .orElseGet(() -> new Shape.Described(JsonNode.root(Vocabulary.SHAPE.write(given.shape()))
                                .map(JsonNode::value))
                        .source());
        Optional<Pick> end = to.or(() -> former.flatMap(Feature.Recipe::to).filter(any -> Footing.saysThrough(source)));
        Supplier<FootingPicks> picks = picks(old);
        Feature.Recipe recipe = new Feature.Recipe(
                OutsideFigures.areIn(source)
                        ? OutsideFigures.referring(source, path + "/shape", picks.get(), transaction.definitions())
                        : source,
                Optional.empty(),
                support.map(face -> picks.get().face(face, path + "/on")),
                end.map(face -> picks.get().face(face, path + "/to")));
        return new Feature(given.id(), given.op(), Slot.NOTHING, Optional.of(recipe), isSuppressed);
    }

    /** Picks see the solid as the edits so far leave it. */
    private Supplier<FootingPicks> picks(Optional<Slot> old) {
        Lazy<FootingPicks> picks = new Lazy<>();
        return () -> picks.get(() -> {
            Regeneration regeneration = new Regeneration(transaction, transaction.settle(draft));
            Predecessors all = regeneration.predecessorsOf(Long.MAX_VALUE);
            return new FootingPicks(
                    old.map(slot -> regeneration.predecessorsOf(slot.rank())).orElse(all),
                    all,
                    draft.solid()::snapshot);
        });
    }

    /** A sketch must note where it found the solid's edges before a later edit of the call moves them. */
    void noteFigures(Feature feature) {
        if (feature.recipe()
                .filter(recipe -> OutsideFigures.areIn(recipe.source()))
                .isPresent()) {
            transaction.settle(draft);
        }
    }
}
