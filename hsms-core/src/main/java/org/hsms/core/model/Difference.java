package org.hsms.core.model;

import java.util.List;
import java.util.Optional;

/**
 * How one solid differs between two revisions. The material is in the solid's own coordinates.
 *
 * @param placement the later one
 * @param attributes the paths of the other things that changed, such as {@code /field/heat}
 */
public record Difference(
        List<Change> features,
        boolean moved,
        Placement placement,
        List<String> attributes,
        Material added,
        Material removed,
        Optional<String> renamedFrom) {
    public Difference(
            List<Change> features,
            boolean moved,
            Placement placement,
            List<String> attributes,
            Material added,
            Material removed) {
        this(features, moved, placement, attributes, added, removed, Optional.empty());
    }

    /** A feature before and after. */
    public record Change(String id, Optional<Feature> before, Optional<Feature> after) {}

    /** A solid of its own. The volume is that of its facets, and the faces are there only if they were asked for. */
    public record Material(double volume, Optional<Shape> shape, List<Found.Drawn> faces) {}
}
