package org.hsms.gateway.json;

import java.util.Optional;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Pick;
import org.hsms.journal.codec.Writer;

/** A feature as the protocol shows it: with the shape or the local edit that was given, and not what was derived. */
record FeatureJson(
        String id,
        String op,
        Object shape,
        @IfPresent Optional<Pick> on,
        @IfPresent Optional<Pick> to,
        @IfPresent Optional<String> broken,
        @IfPresent Optional<Boolean> suppressed,
        @IfPresent Optional<String> label) {
    private static final int LARGEST_BRIEF_BYTES = 1 << 16;

    static FeatureJson of(Feature feature) {
        return of(feature, Optional.empty(), false);
    }

    /** If it is brief, a very large shape is null. */
    static FeatureJson of(Feature feature, Optional<String> label, boolean isBrief) {
        Optional<Boolean> suppressed = Optional.of(true).filter(any -> feature.suppressed());
        if (feature.recipe().isEmpty()) {
            boolean isLeftOut = isBrief && new Writer().shape(feature.shape()).bytes().length > LARGEST_BRIEF_BYTES;
            return new FeatureJson(
                    feature.id(),
                    Json.name(feature.op()),
                    isLeftOut ? Json.NULL : feature.shape(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    suppressed,
                    label);
        }
        Feature.Recipe recipe = feature.recipe().get();
        String op = feature.isLocal() ? String.valueOf(recipe.source().get("type")) : Json.name(feature.op());
        return new FeatureJson(
                feature.id(),
                op,
                recipe.source(),
                recipe.on().map(Pick.class::cast),
                recipe.to().map(Pick.class::cast),
                recipe.broken().filter(any -> !feature.suppressed()),
                suppressed,
                label);
    }
}
