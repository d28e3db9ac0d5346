package org.hsms.representations.brep.store;

import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;

/** A loop as it was at one moment. Half-edge i leaves vertex i. */
public final class LoopView {
    private final int[] halves;
    private final Vertex[] vertices;
    private final Bounds bounds;

    public LoopView(int[] halves, List<Vertex> vertices) {
        this.halves = halves;
        this.vertices = vertices.toArray(Vertex[]::new);
        bounds = Bounds.around(points().toArray(Point[]::new));
    }

    public int size() {
        return halves.length;
    }

    public int half(int index) {
        return halves[index];
    }

    public Vertex vertex(int index) {
        return vertices[index % halves.length];
    }

    public List<Point> points() {
        return Arrays.stream(vertices).map(Vertex::point).toList();
    }

    public Bounds bounds() {
        return bounds;
    }
}
