package org.hsms.representations.brep.body;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Point;
import org.jspecify.annotations.Nullable;

/** A growing list of directed edges. */
public final class Edges {
    private Point[] ends = new Point[8];
    private @Nullable Line[] lines = new Line[4];
    private int size;

    /** The closed loop through the points. */
    public static Edges loop(Point... points) {
        Edges edges = new Edges();
        edges.addLoop(points);
        return edges;
    }

    public void addLoop(Point... points) {
        for (int i = 0; i < points.length; i++) {
            add(points[i], points[(i + 1) % points.length], null);
        }
    }

    /** Adds an edge; a null line means the line through its own ends. */
    public void add(Point from, Point to, @Nullable Line line) {
        if (size == lines.length) {
            ends = Arrays.copyOf(ends, 4 * size);
            lines = Arrays.copyOf(lines, 2 * size);
        }
        ends[2 * size] = from;
        ends[2 * size + 1] = to;
        lines[size++] = line;
    }

    public void add(Edges source, int edge) {
        add(source.from(edge), source.to(edge), source.lines[edge]);
    }

    public void addAll(Edges source) {
        for (int edge = 0; edge < source.size; edge++) {
            add(source, edge);
        }
    }

    public int size() {
        return size;
    }

    public Point from(int edge) {
        return ends[2 * edge];
    }

    public Point to(int edge) {
        return ends[2 * edge + 1];
    }

    public Line line(int edge) {
        Line line = lines[edge];
        return line != null ? line : Line.through(from(edge), to(edge));
    }

    /** Both ends of each edge, in order. */
    public List<Point> ends() {
        return Arrays.asList(ends).subList(0, 2 * size);
    }

    public Bounds bounds() {
        return Bounds.around(ends, 2 * size);
    }

    public Edges reversed() {
        Edges reversed = new Edges();
        for (int edge = size - 1; edge >= 0; edge--) {
            reversed.add(to(edge), from(edge), lines[edge]);
        }
        return reversed;
    }

    public Edges mapped(UnaryOperator<Point> images) {
        Edges mapped = new Edges();
        for (int edge = 0; edge < size; edge++) {
            boolean continues = edge > 0 && from(edge).equals(to(edge - 1));
            mapped.add(continues ? mapped.to(edge - 1) : images.apply(from(edge)), images.apply(to(edge)), null);
        }
        return mapped;
    }
}
