package org.hsms.representations.surface;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Plane;
import org.hsms.representations.approx.ApproxAffine;
import org.jspecify.annotations.Nullable;

/**
 * What some facets of a shape stand for.
 *
 * @param name says which part of the shape they are, whatever its size and place
 * @param deviation how far they may lie from the surface
 * @param whole for a flat facet of a wall with many {@code segments}, the round side that a pick takes as one
 * @param edges for a face of an imported part, those that bound it
 */
public record Side(
        String name,
        Surface surface,
        double deviation,
        @Nullable Side whole,
        List<StoredEdge> edges) {
    public Side(String name, Surface surface, double deviation, @Nullable Side whole) {
        this(name, surface, deviation, whole, List.of());
    }

    public Side(String name, Surface surface, double deviation) {
        this(name, surface, deviation, null);
    }

    /** A side that is just its flat facets. */
    public static Side flat(String name, Plane plane) {
        return new Side(name, Flat.of(plane), 0);
    }

    /** Whether it is a face of an imported part. All its facets then face one way. */
    public boolean isImported() {
        return !edges.isEmpty();
    }

    /** Whether it is only a facet's plane, since the true surface is not known. */
    public boolean isStandIn() {
        return surface instanceof Flat && deviation > 0 && !isImported();
    }

    /** The image under a map that stretches no length by more than {@code stretch}. */
    public Side placed(ApproxAffine map, double stretch) {
        return new Side(
                name,
                surface.placed(map),
                deviation * stretch,
                whole == null ? null : whole.placed(map, stretch),
                edges.stream().map(edge -> edge.placed(map)).toList());
    }

    /** The same with another name, for it and for its whole. */
    public Side renamed(UnaryOperator<String> names) {
        return new Side(names.apply(name), surface, deviation, whole == null ? null : whole.renamed(names), edges);
    }
}
