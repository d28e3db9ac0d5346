package org.hsms.gateway.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Found;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Quantity;

/** A model as the protocol shows it. */
public record ModelJson(
        long revision,
        double tolerance,
        Map<String, Contents> solids,
        Map<String, ModelState.Parameter> parameters,
        Map<String, Object> families,
        Map<String, ModelState.Member> assembly,
        Map<String, Object> motions,
        Map<String, Object> entities,
        List<Mate> mates) {
    /** One mate, with the fields of its edit. */
    public record Mate(
            String solid,
            String id,
            AssemblyEdit.Mate.Type type,
            Pick face,
            AssemblyEdit.Mate.Target to,
            @IfPresent Optional<Quantity> value,
            @IfPresent Optional<String> group,
            @IfPresent Optional<String> broken) {
        static Mate of(ModelState.Mate mate) {
            return new Mate(
                    mate.solid(),
                    mate.id(),
                    mate.type(),
                    mate.face(),
                    mate.to(),
                    mate.value(),
                    mate.group(),
                    mate.broken());
        }
    }

    /** One solid. */
    public record Contents(
            Placement placement,
            List<FeatureJson> features,
            Map<String, List<Monomial>> fields,
            Map<String, Found.Paint> paint) {}

    /** If it is brief, a feature whose shape is very large has null for that. */
    public static ModelJson of(ModelState state, boolean isBrief) {
        Map<String, Contents> solids = new LinkedHashMap<>();
        state.solids().forEach((name, solid) -> {
            List<FeatureJson> features = solid.features().stream()
                    .map(feature -> FeatureJson.of(
                            feature, Optional.ofNullable(solid.labels().get(feature.id())), isBrief))
                    .toList();
            solids.put(name, new Contents(solid.placement(), features, solid.fields(), solid.paint()));
        });
        return new ModelJson(
                state.revision(),
                state.tolerance(),
                solids,
                state.parameters(),
                state.families(),
                state.assembly(),
                state.motions(),
                state.entities(),
                state.mates().stream().map(Mate::of).toList());
    }
}
