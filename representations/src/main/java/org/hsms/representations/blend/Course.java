package org.hsms.representations.blend;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.Sha256;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * An edge to blend, with the faces on its two sides.
 *
 * @param edges one true edge, or the many that make the rim of a wall with {@code segments}
 * @param polygon the corners of such a rim, if it is followed as if its walls were round, and otherwise none
 */
record Course(
        List<TrueEdge> edges,
        Curve curve,
        Support left,
        Support right,
        Optional<TrueVertex> start,
        Optional<TrueVertex> end,
        List<V3> polygon) {
    private static final int NAME_DIGITS = 6;

    static Course of(TrueEdge edge, Function<TrueFace, Support> supports) {
        return new Course(
                List.of(edge),
                edge.curve(),
                supports.apply(edge.left()),
                supports.apply(edge.right()),
                edge.start(),
                edge.end(),
                List.of());
    }

    /** Whether the blend has no true surface, but only facets, as its walls have. */
    boolean isFaceted() {
        return !polygon.isEmpty();
    }

    /** From a point of the true edge to the polygon that stands for it. */
    V3 toPolygon(V3 at) {
        return IntStream.range(1, polygon.size())
                .mapToObj(k -> at.clampedTo(polygon.get(k - 1), polygon.get(k)).minus(at))
                .min(Comparator.comparingDouble(V3::length))
                .orElse(V3.ZERO);
    }

    boolean isConvex() {
        return isConvex(edges.get(0));
    }

    static boolean isConvex(TrueEdge edge) {
        return edge.bend() == Bend.CONVEX;
    }

    boolean isClosed() {
        return start.isEmpty();
    }

    /** The edge at one end. */
    TrueEdge edgeAt(boolean isLast) {
        return edges.get(isLast ? edges.size() - 1 : 0);
    }

    /** Of a straight edge: the exact way from one end to the other, as a point. */
    Vec4 direction() {
        List<Point> corners = edges.get(0).corners();
        Point run = corners.get(corners.size() - 1).minus(corners.get(0));
        V3 meant = curve.at(1).minus(curve.at(0));
        return (SurfaceTolerances.areParallel(V3.of(run).unit(), meant.unit())
                        ? run
                        : new Grid(meant.length()).point(meant))
                .exact()
                .reduced();
    }

    /** A blend's face is named after the two sides that it lies between. */
    String name(Blend blend) {
        return blend.word() + "-"
                + nameAmong(Stream.of(edges.get(0).left(), edges.get(0).right()), isFaceted());
    }

    /** A short word that stands for some faces' sides, since names that held each other would double in length. */
    static String nameAmong(Stream<TrueFace> faces, boolean asWholes) {
        String sides = faces.map(face -> face.origins().get(face.origins().size() - 1))
                .map(origin -> origin.feature() + "/"
                        + (asWholes && origin.side().whole() != null
                                        ? origin.side().whole()
                                        : origin.side())
                                .name())
                .sorted()
                .collect(Collectors.joining(" "));
        return HexFormat.of()
                .formatHex(Sha256.start().digest(sides.getBytes(StandardCharsets.UTF_8)))
                .substring(0, NAME_DIGITS);
    }
}
