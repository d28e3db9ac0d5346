package org.hsms.core.model;

import java.util.List;
import java.util.Map;

/** What a model holds at one revision. The solids are in the order of their names. */
public record ModelState(long revision, double tolerance, Map<String, Contents> solids) {
    /** A solid: where it stands, the features whose fold it is, and its scalar fields. */
    public record Contents(Placement placement, List<Feature> features, Map<String, List<Monomial>> fields) {}
}
