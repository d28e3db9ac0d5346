package org.hsms.representations.cells;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.Numbering;
import org.jspecify.annotations.Nullable;

/** A box, cut into convex cells that meet wall to wall. Cutting a cell also divides the walls and edges it shares. */
final class CellSpace {
    final List<Point> points = new ArrayList<>();
    final List<Wall> walls = new ArrayList<>();
    final List<Cell> cells = new ArrayList<>();

    /** By vertex, its side of the plane, and the split that this was found for. */
    private final IntArrayList sides = new IntArrayList();

    private final IntArrayList sidedIn = new IntArrayList();
    private int splits;

    /** By vertex, the edge that leaves it around the section being made. */
    private final List<@Nullable SpaceEdge> rim = new ArrayList<>();

    private int edgeCount;

    /** A convex polygon, counter-clockwise as seen from the cell in front. Corners may be in line. */
    static final class Wall {
        final int id;
        final Plane plane;
        private IntArrayList corners = new IntArrayList(6);

        /** The edge from each corner to the next. */
        private List<SpaceEdge> edges = new ArrayList<>(6);

        /** How many vertices there were when it last took in the divisions of its edges. */
        private int seen;

        @Nullable
        Cell back;

        @Nullable
        Cell front;

        private Wall(int id, Plane plane) {
            this.id = id;
            this.plane = plane;
        }

        private void add(int corner, SpaceEdge onward) {
            corners.add(corner);
            edges.add(onward);
        }

        @Nullable
        Cell beyond(Cell cell) {
            return cell.equals(back) ? front : back;
        }
    }

    static final class Cell {
        final int id;
        List<Wall> walls = new ArrayList<>();

        private Cell(int id) {
            this.id = id;
        }
    }

    CellSpace(Bounds box) {
        Cell whole = newCell();
        List<Face> faces = Body.box(box).faces();
        Numbering<Point> corners = new Numbering<>();
        Map<Set<Point>, SpaceEdge> known = new HashMap<>();
        for (Face face : faces) {
            Wall wall = newWall(face.plane());
            for (int k = 0; k < 4; k++) {
                Point from = face.edges().from(k);
                Point to = face.edges().to(k);
                Plane other = faces.stream()
                        .filter(next ->
                                !next.equals(face) && next.edges().ends().containsAll(List.of(from, to)))
                        .findFirst()
                        .orElseThrow()
                        .plane();
                SpaceEdge.Track track = new SpaceEdge.Track(from, to, face.plane(), other);
                int start = corners.of(from);
                wall.add(start, known.computeIfAbsent(Set.of(from, to), ends -> newEdge(start, corners.of(to), track)));
            }
            wall.back = whole;
            whole.walls.add(wall);
        }
        corners.items().forEach(this::addVertex);
    }

    private void addVertex(Point point) {
        points.add(point);
        sides.add(0);
        sidedIn.add(0);
        rim.add(null);
    }

    private SpaceEdge newEdge(int from, int to, SpaceEdge.Track track) {
        return new SpaceEdge(edgeCount++, from, to, track);
    }

    /** How many edges were made, divided ones included. */
    int edgeCount() {
        return edgeCount;
    }

    private Cell newCell() {
        cells.add(new Cell(cells.size()));
        return cells.get(cells.size() - 1);
    }

    private Wall newWall(Plane plane) {
        walls.add(new Wall(walls.size(), plane));
        return walls.get(walls.size() - 1);
    }

    /** A wall takes in the divisions of its edges when it is next read. */
    IntList corners(Wall wall) {
        if (wall.seen == points.size()) {
            return wall.corners;
        }
        for (int k = 0; k < wall.edges.size(); ) {
            SpaceEdge first = wall.edges.get(k).first;
            if (first == null) {
                k++;
                continue;
            }
            SpaceEdge second = requireNonNull(wall.edges.get(k).second);
            boolean isForward = first.from == wall.corners.getInt(k);
            wall.corners.add(k + 1, first.to);
            wall.edges.set(k, isForward ? first : second);
            wall.edges.add(k + 1, isForward ? second : first);
        }
        wall.seen = points.size();
        return wall.corners;
    }

    Stream<Point> pointsOf(IntList vertices) {
        return vertices.intStream().mapToObj(points::get);
    }

    List<SpaceEdge> edges(Wall wall) {
        corners(wall);
        return wall.edges;
    }

    int[] vertices(Cell cell) {
        IntOpenHashSet all = new IntOpenHashSet();
        for (Wall wall : cell.walls) {
            IntList corners = corners(wall);
            for (int k = 0; k < corners.size(); k++) {
                all.add(corners.getInt(k));
            }
        }
        return all.toIntArray();
    }

    Bounds bounds(Cell cell) {
        return Bounds.around(Arrays.stream(vertices(cell)).mapToObj(points::get).toArray(Point[]::new));
    }

    /** The cell keeps its part below the plane, and the part above is returned; null if the plane misses the cell. */
    @Nullable
    Cell split(Cell cell, Plane plane) {
        if (!isCrossed(cell, plane)) {
            return null;
        }
        Cell above = newCell();
        List<Wall> pieces = new ArrayList<>();
        for (Wall wall : cell.walls) {
            pieces.add(wall);
            if (reaches(wall, 1) && reaches(wall, -1)) {
                pieces.add(divide(wall, cell, plane));
            }
        }
        cell.walls = new ArrayList<>();
        int start = 0;
        int length = 0;
        for (Wall wall : pieces) {
            boolean isBehind = cell.equals(wall.back);
            Cell owner = reaches(wall, 1) ? above : cell;
            owner.walls.add(wall);
            wall.back = isBehind ? owner : wall.back;
            wall.front = isBehind ? wall.front : owner;
            for (int k = 0; k < wall.edges.size() && owner.equals(cell); k++) {
                SpaceEdge edge = wall.edges.get(k);
                if (sides.getInt(edge.from) == 0 && sides.getInt(edge.to) == 0) {
                    start = isBehind ? edge.beyond(wall.corners.getInt(k)) : wall.corners.getInt(k);
                    rim.set(start, edge);
                    length++;
                }
            }
        }
        Wall cap = newWall(plane);
        int at = start;
        for (SpaceEdge edge = rim.set(at, null); edge != null; edge = rim.set(at, null)) {
            cap.add(at, edge);
            at = edge.beyond(at);
        }
        KernelFault.require(at == start && cap.edges.size() == length, "a cell's section is not one loop");
        cap.back = cell;
        cap.front = above;
        cell.walls.add(cap);
        above.walls.add(cap);
        return above;
    }

    /** Whether the plane passes through the cell. Each vertex's side is left in {@link #sides}. */
    private boolean isCrossed(Cell cell, Plane plane) {
        splits++;
        boolean hasAbove = false;
        boolean hasBelow = false;
        for (Wall wall : cell.walls) {
            IntList corners = corners(wall);
            for (int k = 0; k < corners.size(); k++) {
                int vertex = corners.getInt(k);
                if (sidedIn.set(vertex, splits) != splits) {
                    int side = plane.side(points.get(vertex));
                    sides.set(vertex, side);
                    hasAbove |= side > 0;
                    hasBelow |= side < 0;
                }
            }
        }
        return hasAbove && hasBelow;
    }

    private boolean reaches(Wall wall, int side) {
        for (int k = 0; k < wall.corners.size(); k++) {
            if (sides.getInt(wall.corners.getInt(k)) == side) {
                return true;
            }
        }
        return false;
    }

    /** The wall keeps its part below the plane, and the part above is returned. */
    private Wall divide(Wall wall, Cell cell, Plane plane) {
        for (SpaceEdge edge : wall.edges) {
            if (edge.first == null && sides.getInt(edge.from) * sides.getInt(edge.to) < 0) {
                cut(edge, plane);
            }
        }
        IntList corners = corners(wall);
        List<SpaceEdge> edges = wall.edges;
        int rise = 0;
        int fall = 0;
        for (int k = 0; k < corners.size(); k++) {
            if (sides.getInt(corners.getInt(k)) == 0) {
                boolean rises = sides.getInt(edges.get(k).beyond(corners.getInt(k))) > 0;
                rise = rises ? k : rise;
                fall = rises ? fall : k;
            }
        }
        int from = corners.getInt(rise);
        int to = corners.getInt(fall);
        SpaceEdge seam = newEdge(from, to, new SpaceEdge.Track(points.get(from), points.get(to), wall.plane, plane));
        Wall other = newWall(wall.plane);
        wall.corners = new IntArrayList(corners.size());
        wall.edges = new ArrayList<>(corners.size());
        Wall part = other;
        for (int step = 0; step < corners.size(); step++) {
            int k = (rise + step) % corners.size();
            part = k == fall ? wall : part;
            part.add(corners.getInt(k), edges.get(k));
        }
        other.add(to, seam);
        wall.add(from, seam);
        other.back = wall.back;
        other.front = wall.front;
        Cell neighbour = wall.beyond(cell);
        if (neighbour != null) {
            neighbour.walls.add(other);
        }
        return other;
    }

    private void cut(SpaceEdge edge, Plane plane) {
        int vertex = points.size();
        addVertex(Point.crossing(edge.track.start(), edge.track.end(), edge.track.line(), plane));
        edge.first = newEdge(edge.from, vertex, edge.track);
        edge.second = newEdge(vertex, edge.to, edge.track);
    }
}
