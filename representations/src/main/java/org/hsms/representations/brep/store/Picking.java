package org.hsms.representations.brep.store;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.planar.Triangulation;

/** Finds the face, edge or vertex that a user means. */
public final class Picking {
    private Picking() {}

    /** The path points to the pick in the call. */
    public static FaceView face(Snapshot solid, Pick pick, String path) {
        if (pick instanceof Pick.Near near) {
            V3 point = V3.of(near.point());
            return nearest(
                    solid,
                    point,
                    path,
                    Stream::of,
                    face -> Nearest.toFace(
                            face.near(face.bounds()),
                            point,
                            face.bounds().extent()
                                    + point.distance(V3.centreOf(face.bounds()))
                                    + face.bounds().extent()));
        }
        int id = idOf(pick, path);
        return solid.face(id)
                .orElseThrow(
                        () -> new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid has no face " + id));
    }

    private static int idOf(Pick pick, String path) {
        if (pick instanceof Pick.Id given) {
            return given.id();
        }
        throw HsmsException.invalid(path, "must be an id or {\"near\": [x, y, z]}");
    }

    /** The search widens until it has found a part within its reach. */
    private static <T> T nearest(
            Snapshot solid, V3 point, String path, Function<FaceView, Stream<T>> parts, ToDoubleFunction<T> distance) {
        if (solid.faceCount() == 0) {
            throw new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid is empty");
        }
        for (double reach = point.distance(point.clampedTo(solid.bounds()))
                        + solid.bounds().extent() * 0x1p-20;
                ;
                reach *= 4) {
            Optional<Map.Entry<T, Double>> best = solid.facesNear(point.around(reach)).stream()
                    .flatMap(parts)
                    .map(part -> Map.entry(part, distance.applyAsDouble(part)))
                    .min(Map.Entry.comparingByValue());
            if (best.isPresent() && best.get().getValue() <= reach) {
                return best.get().getKey();
            }
        }
    }

    /** A point within an entity, and the planes of the faces there. */
    public record Spot(Point point, List<Plane> planes) {}

    private record Corner(FaceView face, LoopView loop, int index) {
        Point from() {
            return loop.vertex(index).point();
        }

        Point to() {
            return loop.vertex(index + 1).point();
        }

        int id(Ask.Element kind) {
            return kind == Ask.Element.EDGE
                    ? Math.abs(loop.half(index))
                    : loop.vertex(index).id();
        }
    }

    private static Stream<Corner> corners(FaceView face, Bounds near) {
        return face.loops().stream()
                .filter(loop -> loop.bounds().meets(near))
                .flatMap(loop -> IntStream.range(0, loop.size()).mapToObj(index -> new Corner(face, loop, index)));
    }

    public static Spot spot(Snapshot solid, Ask.Element kind, Pick pick, String path) {
        if (kind == Ask.Element.FACE) {
            FaceView face = face(solid, pick, path);
            return new Spot(
                    Point.centroid(Triangulation.of(
                                    face.plane(), face.near(face.bounds()).edges())
                            .subList(0, 3)),
                    List.of(face.plane()));
        }
        Corner found;
        if (pick instanceof Pick.Near near) {
            V3 point = V3.of(near.point());
            found = nearest(
                    solid,
                    point,
                    path,
                    face -> corners(face, face.bounds()),
                    corner -> point.distance(
                            kind == Ask.Element.EDGE
                                    ? point.clampedTo(V3.of(corner.from()), V3.of(corner.to()))
                                    : V3.of(corner.from())));
        } else {
            int id = idOf(pick, path);
            found = solid.faces().stream()
                    .flatMap(face -> corners(face, face.bounds()))
                    .filter(corner -> corner.id(kind) == id)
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
                solid.facesNear(at).stream()
                        .flatMap(face -> corners(face, at))
                        .filter(corner -> corner.id(kind) == found.id(kind))
                        .map(corner -> corner.face.plane())
                        .sorted(Comparator.comparing(plane -> plane.exact().toString()))
                        .toList());
    }
}
