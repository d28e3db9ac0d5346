package org.hsms.representations.faces;

import java.util.stream.Stream;
import org.hsms.representations.approx.V3;

/**
 * A place where the true surfaces do not meet as their facets do, with the area that hangs on it, and how deep that
 * lies.
 */
public record Doubt(V3 at, double area, double depth) {

    double volume() {
        return area * depth;
    }

    /** Beside some length of an edge, its two surfaces may stand in for each other as far as their facets can cross. */
    static Doubt along(TrueEdge edge, double length, Resolution resolution) {
        double deviation = Stream.concat(
                                Stream.of(edge.left().sheet(), edge.right().sheet()),
                                edge.ends().stream().flatMap(vertex -> vertex.sheets().stream()))
                        .mapToDouble(Sheet::deviation)
                        .max()
                        .orElse(0)
                + resolution.rounding();
        return along(edge.places().get(edge.places().size() / 2), length, deviation, resolution);
    }

    static Doubt along(V3 at, double length, double deviation, Resolution resolution) {
        double width = 2 * resolution.slack(deviation);
        return new Doubt(at, 2 * width * (length + width), deviation);
    }

    /** All round the spine of a fillet whose facets pass it. Its radius is no more than their deviation. */
    static Doubt around(TrueFace fillet) {
        double length =
                fillet.chains().stream().mapToDouble(TrueEdge::chainLength).sum();
        return new Doubt(
                FacetSide.cornersOf(fillet.facets().get(0)).get(0),
                Math.PI * fillet.deviation() * length,
                2 * fillet.deviation());
    }
}
