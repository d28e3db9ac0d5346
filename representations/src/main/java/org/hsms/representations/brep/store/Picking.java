package org.hsms.representations.brep.store;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;

/** Finds the face that a user means. */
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
        int id = ((Pick.Id) pick).id();
        return solid.face(id)
                .orElseThrow(
                        () -> new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid has no face " + id));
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
}
