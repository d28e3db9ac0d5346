package org.hsms.journal.history;

import java.util.List;
import java.util.Optional;
import org.hsms.consistency.features.Slot;
import org.hsms.representations.sides.SideKeys;

/**
 * One feature with the changes that two sides made to its fields.
 *
 * @param slot where ours stands
 * @param donor if it is neither side's, the version whose names its sides take over
 * @param clashes pointers to the fields that both changed, and not alike
 */
record FeatureMerge(Slot slot, Optional<Slot> donor, List<String> clashes) {
    /** The three are {@link FeatureFields#areKin kin}. The flag settles the clashes. */
    static FeatureMerge of(Slot base, Slot ours, Slot theirs, boolean prefersTheirs) {
        JsonMerge merge = new JsonMerge(prefersTheirs);
        Object fields = merge.merge("", FeatureFields.of(base), FeatureFields.of(ours), FeatureFields.of(theirs));
        boolean isSuppressed = JsonMerge.at(fields, FeatureFields.SUPPRESSED).equals(true);
        for (Slot side : List.of(ours, theirs)) {
            if (FeatureFields.of(side.suppressed(isSuppressed)).equals(fields)) {
                return new FeatureMerge(side.suppressed(isSuppressed).at(ours), Optional.empty(), merge.clashes());
            }
        }
        // The side that restructured the shape has given names that its own later features may stand on.
        boolean namesAreTheirs =
                ours.keys().equals(base.keys()) && !theirs.keys().equals(base.keys());
        return new FeatureMerge(
                ours.with(FeatureFields.feature(ours.feature(), fields), SideKeys.NONE),
                Optional.of(namesAreTheirs ? theirs : ours),
                merge.clashes());
    }
}
