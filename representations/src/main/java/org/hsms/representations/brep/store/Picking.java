package org.hsms.representations.brep.store;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;

/** Finds the facet, or the edge or vertex of facets, that an id or a point means. */
public final class Picking {
    /** As a share of the solid's size. */
    private static final double FIRST_REACH = 0x1p-20;

    private Picking() {}

    /** The path points to the pick in the call. */
    public static FaceView face(Snapshot solid, Pick pick, String path) {
        if (pick instanceof Pick.Near near) {
            V3 point = V3.of(near.point());
            return nearest(solid, point, path, Stream::of, face -> distance(face, point));
        }
        int id = idOf(pick, path);
        return solid.face(id)
                .orElseThrow(
                        () -> new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid has no face " + id));
    }

    public static double distance(FaceView face, V3 point) {
        Bounds box = face.bounds();
        return Nearest.toFace(face.near(box), point, box.extent() + point.distance(V3.centreOf(box)) + box.extent());
    }

    private static int idOf(Pick pick, String path) {
        if (pick instanceof Pick.Id given) {
            return given.id();
        }
        throw HsmsException.invalid(path, "must be an id, {\"near\": [x, y, z]} or {\"name\": …}");
    }

    /** The search widens until it has found a part within its reach. */
    private static <T> T nearest(
            Snapshot solid, V3 point, String path, Function<FaceView, Stream<T>> parts, ToDoubleFunction<T> distance) {
        if (solid.faceCount() == 0) {
            throw new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid is empty");
        }
        double firstReach = point.distance(point.clampedTo(solid.bounds()))
                + FIRST_REACH * solid.bounds().extent();
        for (double reach = firstReach; ; reach *= 4) {
            Optional<Map.Entry<T, Double>> best = solid.facesNear(point.around(reach)).stream()
                    .flatMap(parts)
                    .map(part -> Map.entry(part, distance.applyAsDouble(part)))
                    .min(Map.Entry.comparingByValue());
            if (best.isPresent() && best.get().getValue() <= reach) {
                return best.get().getKey();
            }
        }
    }

    /** How far a point is from the nearest edge of any facet. */
    public static double distanceToAnEdge(Snapshot solid, V3 point, String path) {
        ToDoubleFunction<HalfEdgeView> distance =
                half -> point.distance(point.clampedTo(V3.of(half.from()), V3.of(half.to())));
        return distance.applyAsDouble(nearest(solid, point, path, HalfEdgeView::of, distance));
    }

    /** A point within an entity of the facets, its id, and the planes of the facets there. */
    public record Spot(Point point, int id, List<Plane> planes) {}

    public static Spot spot(Snapshot solid, Ask.Element kind, Pick pick, String path) {
        if (kind == Ask.Element.FACE) {
            FaceView face = face(solid, pick, path);
            return new Spot(Point.centroid(face.triangles()), face.id(), List.of(face.plane()));
        }
        HalfEdgeView found;
        if (pick instanceof Pick.Near near) {
            V3 point = V3.of(near.point());
            Function<HalfEdgeView, V3> closest = half -> kind == Ask.Element.EDGE
                    ? point.clampedTo(V3.of(half.from()), V3.of(half.to()))
                    : V3.of(half.from());
            found = nearest(solid, point, path, HalfEdgeView::of, half -> point.distance(closest.apply(half)));
        } else {
            int id = idOf(pick, path);
            found = solid.faces().stream()
                    .flatMap(HalfEdgeView::of)
                    .filter(half -> half.id(kind) == id)
                    .findFirst()
                    .orElseThrow(() -> new HsmsException(
                            HsmsException.Kind.NOT_FOUND,
                            path,
                            "the solid has no " + kind.name().toLowerCase(Locale.ROOT) + " " + id));
        }
        Bounds at = Bounds.around(found.from());
        return new Spot(
                kind == Ask.Element.EDGE
                        ? Point.centroid(List.of(found.from(), found.from(), found.to()))
                        : found.from(),
                found.id(kind),
                solid.facesNear(at).stream()
                        .flatMap(face -> HalfEdgeView.near(face, at))
                        .filter(half -> half.id(kind) == found.id(kind))
                        .map(half -> half.face().plane())
                        .sorted(Comparator.comparing(plane -> plane.exact().toString()))
                        .toList());
    }
}
