package org.hsms.representations.faces;

import java.util.List;
import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Tube;

/**
 * A true surface with an outside.
 *
 * @param sense 1 if the surface's own normal points out of the solid, and else -1
 * @param deviation how far the facets may lie from the surface
 * @param isImported whether it is a face of an imported part, whose corners need not lie on it
 */
record Sheet(Surface surface, int sense, double deviation, boolean isImported) {
    /** Between a facet's corner and the true point that it stands for, surfaces part by at most so many deviations. */
    private static final double MOST_PARTING = 3;

    Sheet(Surface surface, int sense, double deviation) {
        this(surface, sense, deviation, false);
    }

    Sheet with(int otherSense, double otherDeviation) {
        return new Sheet(surface, otherSense, otherDeviation, isImported);
    }

    V3 normal(V3 near) {
        return surface.normal(near).times(sense);
    }

    double distance(V3 point) {
        return Math.abs(surface.value(point));
    }

    boolean isFlat() {
        return surface instanceof Flat;
    }

    /** Whether it is only a facet's plane, since the true surface is not known. */
    boolean isStandIn() {
        return isFlat() && deviation > 0 && !isImported;
    }

    /** Whether it is square to an axis, so that no turn has rounded it. */
    boolean isUnturned() {
        return surface instanceof Flat flat && flat.normal().spanOver(new V3(1, 1, 1)) == 1;
    }

    Optional<V3> apex() {
        if (surface instanceof Stretched stretched && stretched.own() instanceof Conical cone) {
            return Optional.of(stretched.map().apply(cone.apex()));
        }
        return surface instanceof Conical cone ? Optional.of(cone.apex()) : Optional.empty();
    }

    /** Whether it stands on splines, and so on their errors. */
    boolean isFreeform() {
        Surface own = surface instanceof Stretched stretched ? stretched.own() : surface;
        return own instanceof Tube || own instanceof Ruled || own instanceof SplineSurface;
    }

    /**
     * Whether a point of both surfaces is the one that a corner of their facets stands for: they do not part between.
     */
    boolean staysBeside(Sheet other, V3 corner, V3 common, Resolution resolution) {
        double parting = MOST_PARTING * (deviation + other.deviation) + resolution.on(List.of(this, other));
        double sine = surface.normal(corner).cross(other.surface.normal(corner)).length();
        return corner.distance(common) * sine <= 2 * parting
                && other.distance(surface.project(corner.toward(common, 0.5))) <= parting;
    }
}
