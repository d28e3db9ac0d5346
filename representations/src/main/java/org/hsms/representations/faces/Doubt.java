package org.hsms.representations.faces;

import java.util.stream.Stream;
import org.hsms.representations.approx.V3;

/** A place where the true surfaces do not meet as their facets do, with the area and the volume that hang on it. */
public record Doubt(V3 at, double area, double volume) {

    /** Beside some length of an edge, its two surfaces may stand in for each other as far as their facets can cross. */
    static Doubt along(TrueEdge edge, double length, Precision precision) {
        double deviation = Stream.concat(
                                Stream.of(edge.left().sheet(), edge.right().sheet()),
                                edge.ends().stream().flatMap(vertex -> vertex.sheets().stream()))
                        .mapToDouble(Sheet::deviation)
                        .max()
                        .orElse(0)
                + precision.rounding();
        double width = 2 * precision.slack(deviation);
        double area = 2 * width * (length + width);
        return new Doubt(edge.places().get(edge.places().size() / 2), area, area * deviation);
    }
}
