package org.hsms.gateway.json;

import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Feature;
import org.hsms.core.model.ModelState;
import org.hsms.journal.codec.Writer;
import org.jspecify.annotations.Nullable;

/** A model and its features, as the protocol shows them. */
public final class ModelJson {
    private static final int LARGEST_BRIEF_BYTES = 1 << 16;

    private ModelJson() {}

    /** A feature is shown as it was described. */
    static Map<String, Object> feature(Feature feature) {
        Optional<Map<String, Object>> source = feature.recipe().map(Feature.Recipe::source);
        Map<String, Object> json = Json.object(
                "id",
                feature.id(),
                "op",
                source.filter(any -> feature.isLocal())
                        .map(local -> local.get("type"))
                        .orElse(feature.op()),
                "shape",
                source.isPresent() ? source.get() : feature.shape());
        feature.recipe().flatMap(Feature.Recipe::broken).ifPresent(why -> json.put("broken", why));
        return json;
    }

    private static Object listed(Feature feature, @Nullable String label, boolean isBrief) {
        Map<String, Object> json = feature(feature);
        if (isBrief
                && feature.recipe().isEmpty()
                && new Writer().shape(feature.shape()).bytes().length > LARGEST_BRIEF_BYTES) {
            json.put("shape", Json.NULL);
        }
        Optional.ofNullable(label).ifPresent(text -> json.put("label", text));
        return json;
    }

    /** If it is brief, a feature whose shape is very large has null for that. */
    public static Object state(ModelState state, boolean isBrief) {
        Map<String, Object> solids = Json.object();
        state.solids()
                .forEach((name, solid) -> solids.put(
                        name,
                        Json.object(
                                "placement",
                                solid.placement(),
                                "features",
                                Json.each(
                                        solid.features(),
                                        feature ->
                                                listed(feature, solid.labels().get(feature.id()), isBrief)),
                                "fields",
                                solid.fields(),
                                "paint",
                                solid.paint())));
        return Json.object(
                "revision",
                state.revision(),
                "tolerance",
                state.tolerance(),
                "solids",
                solids,
                "parameters",
                state.parameters(),
                "families",
                state.families(),
                "assembly",
                state.assembly(),
                "motions",
                state.motions(),
                "entities",
                state.entities());
    }
}
