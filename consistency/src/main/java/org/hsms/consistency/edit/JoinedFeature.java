package org.hsms.consistency.edit;

import org.hsms.consistency.features.Slot;
import org.hsms.core.model.Feature;

/**
 * A feature with some fields from each of two versions. Nobody has derived it yet, so it is treated as if it were set.
 *
 * @param solid its solid's id
 * @param donor the version whose names its sides take over
 * @param path begins the path of a refusal that is about it
 */
public record JoinedFeature(String solid, Feature feature, Slot donor, String path) {
    /** What was broken already may stay so. */
    String shapePath() {
        return donor.feature().recipe().flatMap(Feature.Recipe::broken).isPresent() ? "" : path + "/shape";
    }
}
