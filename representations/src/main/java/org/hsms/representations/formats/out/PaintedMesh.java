package org.hsms.representations.formats.out;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hsms.core.model.Found;
import org.hsms.representations.formats.PartTree;

/** A mesh, and the numbers of the triangles that have each paint. */
record PaintedMesh(RoundedMesh mesh, Map<RoundedMesh.Material, List<Integer>> groups) {

    static PartTree<PaintedMesh> alone(String name, RoundedMesh mesh, IntFunction<Optional<Found.Paint>> paint) {
        return new PartTree.Part<>(name, new PaintedMesh(mesh, mesh.byPaint(paint)));
    }

    boolean isEmpty() {
        return mesh.size() == 0;
    }
}
