package org.hsms.representations.offset;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;

/** The corners of a skin, by their numbers. Those that are asked for within the weld of each other are one. */
final class Nodes {
    /** In welds, the side of the cells in which nodes are looked up. */
    private static final double CELL = 64;

    private record Cell(long x, long y, long z) {}

    private final Precision precision;
    private final List<V3> places = new ArrayList<>();
    private final Map<Cell, IntList> cells = new HashMap<>();
    private final Int2ObjectMap<Point> fixed = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<List<Plane>> planes = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<Point> exact = new Int2ObjectOpenHashMap<>();

    Nodes(Precision precision) {
        this.precision = precision;
    }

    V3 place(int node) {
        return places.get(node);
    }

    int at(V3 place) {
        KernelFault.require(Double.isFinite(place.length()), "a corner of a moved face is nowhere");
        Bounds box = place.around(precision.weld());
        for (int corner = 0; corner < 8; corner++) {
            for (int known : cells.getOrDefault(cellOf(V3.cornerOf(box, corner)), IntList.of())) {
                if (places.get(known).distance(place) <= precision.weld()) {
                    return known;
                }
            }
        }
        return fresh(place);
    }

    private int fresh(V3 place) {
        cells.computeIfAbsent(cellOf(place), absent -> new IntArrayList(1)).add(places.size());
        places.add(place);
        return places.size() - 1;
    }

    /** A corner of the solid itself, which stays exactly where it is. */
    int fixedAt(Point point) {
        V3 place = V3.of(point);
        int node = at(place);
        Point known = fixed.putIfAbsent(node, point);
        if (known == null || Point.compare(known, point) == 0) {
            return node;
        }
        for (int other : cells.getOrDefault(cellOf(place), IntList.of())) {
            if (isFixed(other) && Point.compare(fixed.get(other), point) == 0) {
                return other;
            }
        }
        fixed.put(fresh(place), point);
        return places.size() - 1;
    }

    boolean isFixed(int node) {
        return fixed.containsKey(node);
    }

    private Cell cellOf(V3 place) {
        V3 scaled = place.times(1 / (CELL * precision.weld()));
        return new Cell(Math.round(scaled.x()), Math.round(scaled.y()), Math.round(scaled.z()));
    }

    /** Has a node lie exactly in a locus, if that is a plane and passes within a distance. */
    void hold(int node, Locus locus, double within) {
        Plane plane = locus.plane();
        if (plane != null && Math.abs(locus.surface().value(place(node))) <= within) {
            List<Plane> own = planes.computeIfAbsent(node, absent -> new ArrayList<>(3));
            if (!own.contains(plane)) {
                own.add(plane);
                exact.remove(node);
            }
        }
    }

    /** In all the planes that hold it so far. */
    Point exact(int node) {
        return isFixed(node)
                ? fixed.get(node)
                : exact.computeIfAbsent(
                        node, absent -> precision.snapped(place(node), planes.getOrDefault(node, List.of())));
    }
}
