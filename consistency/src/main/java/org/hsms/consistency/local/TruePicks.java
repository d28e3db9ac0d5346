package org.hsms.consistency.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.Picking;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.SurfaceTolerances;

/** Finds the true face, edge or vertex that an id, a point or a name means. A path points to the pick in the call. */
public final class TruePicks {
    /** The facets of a face or an edge lie within so many deviations of it. */
    private static final double DEVIATIONS = 4;

    /** Where an edge is nearest to a point, the face that the point lies more squarely over wins by this weight. */
    private static final double TIE_BREAK = 1e-6;

    private static final int FEWEST_SAMPLES = 16;
    private static final int THIRDS = 60;

    private TruePicks() {}

    public static TrueFace face(TrueFaces solid, Pick pick, String path) {
        if (pick instanceof Pick.Name named) {
            return solid.face(named.name()).orElseThrow(() -> noSuch(Ask.Element.FACE, named, path));
        }
        FaceView facet = Picking.face(solid.snapshot(), pick, path);
        return pick instanceof Pick.Near near
                ? nearestFace(solid.faces().stream(), V3.of(near.point())).orElseThrow()
                : solid.faceOf(facet.id());
    }

    /** The facet of a picked face that the pick stands nearest to. */
    public static FaceView facet(TrueFaces solid, TrueFace face, Pick pick) {
        if (pick instanceof Pick.Near near) {
            return nearestFacet(face, V3.of(near.point()));
        }
        return pick instanceof Pick.Id id
                ? solid.snapshot().face(id.id()).orElseThrow()
                : face.facets().get(0);
    }

    public static TrueEdge edge(TrueFaces solid, Pick pick, String path) {
        if (pick instanceof Pick.Name named) {
            return solid.edge(named.name()).orElseThrow(() -> noSuch(Ask.Element.EDGE, named, path));
        }
        Picking.Spot spot = Picking.spot(solid.snapshot(), Ask.Element.EDGE, pick, path);
        return pick instanceof Pick.Near near
                ? nearestEdge(solid.edges().stream(), V3.of(near.point())).orElseThrow(() -> none("edges", path))
                : solid.edgeOf(spot.id()).orElseThrow(() -> withinAFace(spot, path));
    }

    public static TrueVertex vertex(TrueFaces solid, Pick pick, String path) {
        if (pick instanceof Pick.Name named) {
            return solid.vertex(named.name()).orElseThrow(() -> noSuch(Ask.Element.VERTEX, named, path));
        }
        Picking.Spot spot = Picking.spot(solid.snapshot(), Ask.Element.VERTEX, pick, path);
        if (pick instanceof Pick.Near near) {
            V3 point = V3.of(near.point());
            return solid.vertices().stream()
                    .min(Comparator.comparingDouble(vertex -> vertex.at().distance(point)))
                    .orElseThrow(() -> none("vertices", path));
        }
        return solid.vertices().stream()
                .filter(vertex -> Point.compare(vertex.corner(), spot.point()) == 0)
                .findFirst()
                .orElseThrow(() -> HsmsException.invalid(path, "is only a corner of facets, where no true edge ends"));
    }

    private static HsmsException noSuch(Ask.Element kind, Pick.Name named, String path) {
        return new HsmsException(
                HsmsException.Kind.NOT_FOUND,
                path + "/name",
                "the solid has no " + kind.name().toLowerCase(Locale.ROOT) + " \"" + named.name() + "\"");
    }

    static HsmsException none(String things, String path) {
        return new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid has no " + things);
    }

    static HsmsException withinAFace(Picking.Spot edge, String path) {
        boolean isFlat = edge.planes().get(0).coincidence(edge.planes().get(1)) > 0;
        return HsmsException.invalid(
                path,
                (isFlat ? "only a flat face is split" : "only the facets of one round face meet") + " near "
                        + edge.point());
    }

    /** The facets rule out most faces, and the true surfaces choose among the rest. */
    static Optional<TrueFace> nearestFace(Stream<TrueFace> faces, V3 point) {
        List<TrueFace> all = faces.toList();
        double slack =
                DEVIATIONS * all.stream().mapToDouble(TrueFace::deviation).max().orElse(0)
                        + SurfaceTolerances.SAME * (1 + point.length());
        return nearest(all, face -> facetDistance(face, point), slack, face -> {
            V3 foot = face.surface().project(point);
            double beside = facetDistance(face, foot);
            return beside <= slack / 2
                    ? foot.distance(point)
                    : Math.max(foot.distance(point), facetDistance(face, point)) + TIE_BREAK * beside;
        });
    }

    static FaceView nearestFacet(TrueFace face, V3 point) {
        List<FaceView> facets = new ArrayList<>(face.facets());
        ToDoubleFunction<FaceView> toBox = facet -> point.distance(point.clampedTo(facet.bounds()));
        FaceView best = Collections.min(facets, Comparator.comparingDouble(toBox));
        double least = Picking.distance(best, point);
        for (FaceView facet : facets) {
            double distance = toBox.applyAsDouble(facet) < least ? Picking.distance(facet, point) : least;
            best = distance < least ? facet : best;
            least = Math.min(least, distance);
        }
        return best;
    }

    static double facetDistance(TrueFace face, V3 point) {
        return Picking.distance(nearestFacet(face, point), point);
    }

    /** An edge between two facets of a wall that is picked as a whole is never the nearest. */
    static Optional<TrueEdge> nearestEdge(Stream<TrueEdge> edges, V3 point) {
        List<TrueEdge> all = edges.filter(edge -> !isSeam(edge)).toList();
        double slack = DEVIATIONS
                * all.stream()
                        .mapToDouble(
                                edge -> edge.left().deviation() + edge.right().deviation())
                        .max()
                        .orElse(0);
        return nearest(all, edge -> onChain(edge, point).distance(point), slack, edge -> curveDistance(edge, point));
    }

    static boolean isSeam(TrueEdge edge) {
        return edge.left().origins().stream()
                .map(origin -> new Pick.Origin(origin.feature(), origin.picked().name()))
                .anyMatch(whole -> edge.right().origins().stream().anyMatch(origin -> origin.is(whole)));
    }

    /** The nearest point of its facets' edges. */
    static V3 onChain(TrueEdge edge, V3 point) {
        List<V3> corners = edge.corners().stream().map(V3::of).toList();
        return IntStream.range(1, corners.size())
                .mapToObj(k -> point.clampedTo(corners.get(k - 1), corners.get(k)))
                .min(Comparator.comparingDouble(point::distance))
                .orElseThrow();
    }

    /** By ternary search about the nearest of some samples. */
    private static double curveDistance(TrueEdge edge, V3 point) {
        Curve curve = edge.curve();
        int samples = Math.max(FEWEST_SAMPLES, 2 * edge.corners().size());
        DoubleUnaryOperator distance = t -> curve.at(t).distance(point);
        return IntStream.range(0, samples)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> distance.applyAsDouble((k + 0.5) / samples)))
                .limit(2)
                .mapToDouble(k -> least(distance, (double) k / samples, (k + 1.0) / samples))
                .min()
                .orElseThrow();
    }

    private static double least(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        for (int step = 0; step < THIRDS; step++) {
            double third = (high - low) / 3;
            if (function.applyAsDouble(low + third) < function.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return function.applyAsDouble(low);
    }

    /** The rough distance is within the slack of the true one. */
    private static <T> Optional<T> nearest(
            List<T> all, ToDoubleFunction<T> rough, double slack, ToDoubleFunction<T> sharp) {
        double[] distances = all.stream().mapToDouble(rough).toArray();
        double most = Arrays.stream(distances).min().orElse(0) + slack;
        List<T> close = IntStream.range(0, all.size())
                .filter(i -> distances[i] <= most)
                .mapToObj(all::get)
                .toList();
        return close.size() < 2
                ? close.stream().findFirst()
                : close.stream()
                        .map(one -> Map.entry(one, sharp.applyAsDouble(one)))
                        .min(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey);
    }
}
