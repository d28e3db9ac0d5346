package org.hsms.representations.cells;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.Flat;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Ranking;
import org.jspecify.annotations.Nullable;

/** A box, cut into convex cells that meet wall to wall. Cutting one cell also divides the walls and edges that it shares. */
final class Space {
    final List<Point> points = new ArrayList<>();
    final List<Wall> walls = new ArrayList<>();
    final List<Cell> cells = new ArrayList<>();

    /** By edge, the vertex at which it was divided. A wall takes that in when it is next read. */
    private final Long2IntOpenHashMap middles = new Long2IntOpenHashMap();

    /** By vertex, the latest one that divided an edge of it. It spares most look-ups in {@link #middles}. */
    private final IntArrayList divided = new IntArrayList();

    /** By vertex, its side of the knife, and the split that this was found for. */
    private final IntArrayList sides = new IntArrayList();

    private final IntArrayList sidedIn = new IntArrayList();
    private int splits;

    private final Long2ObjectOpenHashMap<Line> lines = new Long2ObjectOpenHashMap<>();

    /** A convex polygon, counter-clockwise as seen from the cell in front. Corners may be in line. */
    static final class Wall {
        final int id;
        final Plane plane;
        private IntArrayList corners;

        /** How many vertices there were when its corners were last brought up to date. */
        private int seen;

        @Nullable
        Cell back;

        @Nullable
        Cell front;

        private Wall(int id, Plane plane, IntArrayList corners) {
            this.id = id;
            this.plane = plane;
            this.corners = corners;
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

    Space(Bounds box) {
        Cell whole = newCell();
        Numbering<Point> corners = new Numbering<>();
        for (Face face : Body.box(box).faces()) {
            Wall wall = newWall(
                    face.plane(),
                    new IntArrayList(IntStream.range(0, 4)
                            .map(k -> corners.of(face.edges().from(k)))
                            .toArray()));
            wall.back = whole;
            whole.walls.add(wall);
        }
        corners.items().forEach(this::addVertex);
    }

    private void addVertex(Point point) {
        points.add(point);
        divided.add(0);
        sides.add(0);
        sidedIn.add(0);
    }

    private Cell newCell() {
        cells.add(new Cell(cells.size()));
        return cells.get(cells.size() - 1);
    }

    private Wall newWall(Plane plane, IntArrayList corners) {
        Wall wall = new Wall(walls.size(), plane, corners);
        wall.seen = points.size();
        walls.add(wall);
        return wall;
    }

    static long edge(int a, int b) {
        return Ranking.pair(Math.min(a, b), Math.max(a, b));
    }

    IntList corners(Wall wall) {
        IntArrayList corners = wall.corners;
        if (wall.seen == points.size()) {
            return corners;
        }
        for (int k = 0; k < corners.size(); ) {
            int from = corners.getInt(k);
            int to = corners.getInt((k + 1) % corners.size());
            int middle =
                    Math.min(divided.getInt(from), divided.getInt(to)) < wall.seen ? 0 : middles.get(edge(from, to));
            if (middle == 0) {
                k++;
            } else {
                corners.add(k + 1, middle);
            }
        }
        wall.seen = points.size();
        return corners;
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

    /** The cell keeps its part below the plane, and the part above is returned. Nothing changes if the plane misses it. */
    @Nullable
    Cell split(Cell cell, Plane knife) {
        if (!isCrossed(cell, knife)) {
            return null;
        }
        Cell above = newCell();
        List<Wall> pieces = new ArrayList<>();
        for (Wall wall : cell.walls) {
            pieces.add(wall);
            if (reaches(wall, 1) && reaches(wall, -1)) {
                pieces.add(divide(wall, cell, knife));
            }
        }
        cell.walls = new ArrayList<>();
        Int2IntOpenHashMap rim = new Int2IntOpenHashMap();
        for (Wall wall : pieces) {
            boolean isBehind = cell.equals(wall.back);
            Cell owner = reaches(wall, 1) ? above : cell;
            owner.walls.add(wall);
            wall.back = isBehind ? owner : wall.back;
            wall.front = isBehind ? wall.front : owner;
            for (int k = 0; k < wall.corners.size() && owner.equals(cell); k++) {
                int from = wall.corners.getInt(k);
                int to = wall.corners.getInt((k + 1) % wall.corners.size());
                if (sides.getInt(from) == 0 && sides.getInt(to) == 0) {
                    rim.put(isBehind ? to : from, isBehind ? from : to);
                }
            }
        }
        int first = rim.keySet().intStream().min().orElseThrow();
        Wall lid = newWall(
                knife,
                new IntArrayList(
                        IntStream.iterate(first, rim::get).limit(rim.size()).toArray()));
        KernelFault.require(rim.get(lid.corners.topInt()) == first, "a cell's section is not one loop");
        lid.back = cell;
        lid.front = above;
        cell.walls.add(lid);
        above.walls.add(lid);
        return above;
    }

    /** It leaves each vertex's side in {@link #sides}. */
    private boolean isCrossed(Cell cell, Plane knife) {
        splits++;
        boolean hasAbove = false;
        boolean hasBelow = false;
        for (Wall wall : cell.walls) {
            IntList corners = corners(wall);
            for (int k = 0; k < corners.size(); k++) {
                int vertex = corners.getInt(k);
                if (sidedIn.set(vertex, splits) != splits) {
                    int side = knife.side(points.get(vertex));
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

    /** The wall keeps its part below. */
    private Wall divide(Wall wall, Cell cell, Plane knife) {
        IntArrayList low = new IntArrayList();
        IntArrayList high = new IntArrayList();
        IntArrayList ends = new IntArrayList(2);
        IntList corners = corners(wall);
        for (int k = 0; k < corners.size(); k++) {
            int from = corners.getInt(k);
            int to = corners.getInt((k + 1) % corners.size());
            for (int vertex : sides.getInt(from) * sides.getInt(to) < 0
                    ? new int[] {from, cut(from, to, knife)}
                    : new int[] {from}) {
                if (sides.getInt(vertex) <= 0) {
                    low.add(vertex);
                }
                if (sides.getInt(vertex) >= 0) {
                    high.add(vertex);
                }
                if (sides.getInt(vertex) == 0) {
                    ends.add(vertex);
                }
            }
        }
        lines.put(edge(ends.getInt(0), ends.getInt(1)), Line.sharedBy(wall.plane, knife));
        wall.corners = low;
        Wall other = newWall(wall.plane, high);
        other.back = wall.back;
        other.front = wall.front;
        Optional.ofNullable(wall.beyond(cell)).ifPresent(neighbour -> neighbour.walls.add(other));
        return other;
    }

    private int cut(int from, int to, Plane knife) {
        Line line = Objects.requireNonNullElseGet(
                lines.remove(edge(from, to)), () -> Line.through(points.get(from), points.get(to)));
        int vertex = points.size();
        addVertex(Point.crossing(points.get(from), points.get(to), line, knife));
        divided.set(from, vertex);
        divided.set(to, vertex);
        middles.put(edge(from, to), vertex);
        lines.put(edge(from, vertex), line);
        lines.put(edge(vertex, to), line);
        return vertex;
    }

    /** A point strictly inside. It is moved away from the nearest walls, which improves the tetrahedra around it. */
    Point centre(Cell cell) {
        List<V3> corners = Arrays.stream(vertices(cell))
                .mapToObj(points::get)
                .map(at -> new V3(at.x(), at.y(), at.z()))
                .toList();
        List<Flat> flats = cell.walls.stream()
                .map(wall -> {
                    double[] n = wall.plane.unitNormal();
                    Point on = points.get(wall.corners.getInt(0));
                    V3 inward = new V3(n[0], n[1], n[2]).times(cell.equals(wall.back) ? -1 : 1);
                    return new Flat(inward, inward.dot(new V3(on.x(), on.y(), on.z())));
                })
                .toList();
        V3 best = Polygons.mean(corners);
        for (int step = 0; step < 3; step++) {
            V3 at = best;
            Flat nearest = Collections.min(flats, Comparator.comparingDouble(flat -> flat.height(at)));
            V3 moved = at.plus(nearest.normal().times(nearest.height(at) / 4));
            best = flats.stream().allMatch(flat -> flat.height(moved) > nearest.height(at)) ? moved : at;
        }
        Point rounded = best.toPoint();
        if (cell.walls.stream().allMatch(wall -> wall.plane.side(rounded) == (cell.equals(wall.back) ? -1 : 1))) {
            return rounded;
        }
        Wall floor = cell.walls.get(0);
        Point apex = Arrays.stream(vertices(cell))
                .mapToObj(points::get)
                .filter(point -> floor.plane.side(point) != 0)
                .findFirst()
                .orElseThrow();
        return Point.centroid(List.of(middle(floor), apex, apex));
    }

    /** A point strictly inside. */
    Point middle(Wall wall) {
        return Point.centroid(
                triangles(wall).subList(0, 3).intStream().mapToObj(points::get).toList());
    }

    /** Three vertices for each triangle. The ear with the shortest diagonal goes first, unless it would leave only a line. */
    IntList triangles(Wall wall) {
        IntArrayList left = new IntArrayList(corners(wall));
        IntFunction<Point> at = k -> points.get(left.getInt(Math.floorMod(k, left.size())));
        IntSet sharp = new IntOpenHashSet();
        IntStream.range(0, left.size())
                .filter(k -> left.size() == 3 || wall.plane.turn(at.apply(k - 1), at.apply(k), at.apply(k + 1)) != 0)
                .forEach(k -> sharp.add(left.getInt(k)));
        IntArrayList triangles = new IntArrayList();
        while (left.size() > 3) {
            int count = left.size();
            int ear = -1;
            double shortest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                Point a = at.apply(k - 1);
                Point b = at.apply(k + 1);
                double length = new V3(a.x() - b.x(), a.y() - b.y(), a.z() - b.z()).length();
                if (length < shortest
                        && sharp.contains(left.getInt(k))
                        && !(sharp.size() == 3
                                && sharp.contains(left.getInt((k + 1) % count))
                                && sharp.contains(left.getInt((k + count - 1) % count)))) {
                    ear = k;
                    shortest = length;
                }
            }
            IntList cut = IntList.of(
                    left.getInt((ear + count - 1) % count), left.getInt(ear), left.getInt((ear + 1) % count));
            triangles.addAll(cut);
            sharp.addAll(cut);
            sharp.remove(left.removeInt(ear));
        }
        triangles.addAll(left);
        return triangles;
    }
}
