package org.hsms.representations.brep.store;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;

/** A half-edge of a snapshot, by its place in its loop. */
record HalfEdgeView(FaceView face, LoopView loop, int index) {
    /** The half-edges of those loops of a face that meet a box. */
    static Stream<HalfEdgeView> near(FaceView face, Bounds box) {
        return face.loops().stream()
                .filter(loop -> loop.bounds().meets(box))
                .flatMap(
                        loop -> IntStream.range(0, loop.size()).mapToObj(index -> new HalfEdgeView(face, loop, index)));
    }

    static Stream<HalfEdgeView> of(FaceView face) {
        return near(face, face.bounds());
    }

    int id() {
        return loop.half(index);
    }

    /** The id of the origin, the edge or the face. */
    int id(Ask.Element kind) {
        return switch (kind) {
            case VERTEX -> loop.vertex(index).id();
            case EDGE -> Math.abs(id());
            case FACE -> face.id();
        };
    }

    Point from() {
        return loop.vertex(index).point();
    }

    Point to() {
        return loop.vertex(index + 1).point();
    }
}
