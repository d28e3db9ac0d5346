package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Found;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;

/** Faces as triangles and outlines, for a screen. */
public final class Drawing {
    private Drawing() {}

    /** With no true surface. */
    public static Found.Drawn of(FaceView face) {
        return of(face, Optional.empty(), List.of());
    }

    public static Found.Drawn of(FaceView face, Optional<String> surface, List<Float> normals) {
        IntArrayList vertices = new IntArrayList();
        IntArrayList edges = new IntArrayList();
        FloatArrayList points = new FloatArrayList();
        Object2IntOpenHashMap<Point> corners = new Object2IntOpenHashMap<>();
        for (LoopView loop : face.loops()) {
            for (int i = 0; i < loop.size(); i++) {
                Point point = loop.vertex(i).point();
                corners.put(point, vertices.size());
                vertices.add(loop.vertex(i).id());
                edges.add(Math.abs(loop.half(i)));
                IntStream.range(0, 3).forEach(axis -> points.add((float) point.get(axis)));
            }
        }
        List<Integer> triangles = face.triangles().stream().map(corners::getInt).toList();
        return new Found.Drawn(
                face.id(),
                V3.normalOf(face.plane()).toList().stream()
                        .map(Double::floatValue)
                        .toList(),
                face.loops().stream().map(LoopView::size).toList(),
                IntLists.unmodifiable(vertices),
                IntLists.unmodifiable(edges),
                FloatLists.unmodifiable(points),
                triangles,
                surface,
                normals);
    }

    public static List<Found.Drawn> of(List<FaceView> faces, Budget budget) {
        budget.keep((double) faces.size() * Footprint.WRITTEN_ITEM);
        return Forks.map(faces, Drawing::of, budget);
    }
}
