package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a model holds at one revision. The solids are in the order of their names. */
public record ModelState(
        long revision,
        double tolerance,
        Map<String, Contents> solids,
        Map<String, Parameter> parameters,
        Map<String, Object> families,
        Map<String, Member> assembly,
        Map<String, Object> motions,
        Map<String, Object> entities,
        List<Mate> mates) {
    public ModelState(
            long revision,
            double tolerance,
            Map<String, Contents> solids,
            Map<String, Parameter> parameters,
            Map<String, Object> families,
            Map<String, Member> assembly,
            Map<String, Object> motions,
            Map<String, Object> entities) {
        this(revision, tolerance, solids, parameters, families, assembly, motions, entities, List.of());
    }

    /** A solid: where it stands, the features whose fold it is, its scalar fields, and its features' labels by id. */
    public record Contents(
            Placement placement,
            List<Feature> features,
            Map<String, List<Monomial>> fields,
            Map<String, Found.Paint> paint,
            Map<String, String> labels) {
        public Contents(
                Placement placement,
                List<Feature> features,
                Map<String, List<Monomial>> fields,
                Map<String, Found.Paint> paint) {
            this(placement, features, fields, paint, Map.of());
        }
    }

    /** A number or a formula, and its value. */
    public record Parameter(Object formula, BigDecimal value) {}

    /** An instance of a solid, or else a group. Its placement is within its parent. */
    public record Member(Optional<String> of, Optional<String> parent, Placement placement) {}

    /**
     * A mate of the instance {@code solid}, with references for its picks.
     *
     * @param broken why it does not hold
     */
    public record Mate(
            String solid,
            String id,
            AssemblyEdit.Mate.Type type,
            Pick face,
            AssemblyEdit.Mate.Target to,
            Optional<Quantity> value,
            Optional<String> group,
            Optional<String> broken) {}
}
