package org.hsms.representations.cells;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.Numbering;

/**
 * Improves the shapes of tetrahedra. Inner nodes are smoothed, and a node, an edge or a triangle is dissolved by
 * filling the space around it as a fan from one of its neighbours: that is a collapse, or any of the flips.
 *
 * <p>The neighbour comes from the simplices of least dimension there, so it lies in every wall and crease that they do.
 * Doubles choose a step, which is taken only if all its cells are exactly positive. The new cells then tile the old.
 */
final class MeshImprovement {
    private static final int PASSES = 5;
    private static final double SHORTEST_SMOOTHING = 0.1;

    /** A tetrahedron's edges and triangles, as sets of its corners. */
    private static final int[] SIDES = {3, 5, 6, 9, 10, 12, 7, 11, 13, 14};

    /** A regular tetrahedron has quality 1, and a flat one 0. Those above this are left alone. */
    private final double good;

    private final double longest;
    private final Budget budget;
    private final Numbering<Point> numbers = new Numbering<>();
    private final List<Point> points = numbers.items();
    private final List<V3> places = new ArrayList<>();
    private final List<List<Simplex>> stars = new ArrayList<>();
    private final List<Simplex> all = new ArrayList<>();
    private BitSet changed = new BitSet();

    private static final class Simplex {
        final int tag;
        final int[] corners;
        double quality = 1;
        boolean isGone;

        Simplex(int tag, int[] corners) {
            this.tag = tag;
            this.corners = corners;
        }

        boolean has(int node) {
            for (int corner : corners) {
                if (corner == node) {
                    return true;
                }
            }
            return false;
        }

        Simplex with(int node, int insteadOf) {
            int[] others = corners.clone();
            for (int k = 0; k < others.length; k++) {
                others[k] = others[k] == insteadOf ? node : others[k];
            }
            return new Simplex(tag, others);
        }
    }

    MeshImprovement(double good, double longest, Budget budget) {
        this.good = good;
        this.longest = longest;
        this.budget = budget;
    }

    void add(int tag, Point... corners) {
        Simplex simplex =
                new Simplex(tag, Stream.of(corners).mapToInt(numbers::of).toArray());
        while (places.size() < points.size()) {
            places.add(V3.of(points.get(places.size())));
            stars.add(new ArrayList<>());
        }
        simplex.quality = quality(simplex);
        insert(simplex);
    }

    private void insert(Simplex simplex) {
        all.add(simplex);
        for (int corner : simplex.corners) {
            stars.get(corner).add(simplex);
            changed.set(corner);
        }
    }

    void run(Filling.Sink sink) {
        for (int pass = 0; pass < PASSES; pass++) {
            budget.progress(pass, PASSES);
            BitSet due = changed;
            changed = new BitSet();
            due.stream().forEach(node -> {
                budget.checkTime(node);
                if (worst(stars.get(node)) < good && !dissolve(node)) {
                    smooth(node);
                }
            });
            all.removeIf(simplex -> simplex.isGone);
            for (Simplex cell : List.copyOf(all)) {
                if (cell.quality < good / 2 && Arrays.stream(cell.corners).anyMatch(due::get)) {
                    flip(cell);
                }
            }
        }
        all.stream().filter(simplex -> !simplex.isGone).forEach(simplex -> {
            budget.checkTime();
            sink.add(
                    simplex.tag,
                    Arrays.stream(simplex.corners).mapToObj(points::get).toArray(Point[]::new));
        });
    }

    private void flip(Simplex cell) {
        for (int k = 0; k < SIDES.length && !cell.isGone; k++) {
            int[] side = new int[Integer.bitCount(SIDES[k])];
            for (int left = SIDES[k], n = 0; left != 0; left &= left - 1) {
                side[n++] = cell.corners[Integer.numberOfTrailingZeros(left)];
            }
            dissolve(side);
        }
    }

    private boolean dissolve(int... side) {
        budget.checkTime();
        List<Simplex> star = new ArrayList<>();
        for (Simplex simplex : stars.get(side[0])) {
            if (simplex.has(side[side.length - 1]) && simplex.has(side[side.length / 2])) {
                star.add(simplex);
            }
        }
        List<Simplex> best = List.of();
        double toBeat = worst(star);
        for (int apex : neighbours(star, side)) {
            List<Simplex> fan = fan(star, side, apex, toBeat);
            if (!fan.isEmpty() && fan.stream().allMatch(this::isPositive)) {
                best = fan;
                toBeat = worst(fan);
            }
        }
        if (best.isEmpty()) {
            return false;
        }
        for (Simplex old : star) {
            old.isGone = true;
            for (int corner : old.corners) {
                stars.get(corner).remove(old);
            }
        }
        best.forEach(this::insert);
        return true;
    }

    private static IntList neighbours(List<Simplex> star, int... side) {
        int fewest = 4;
        for (Simplex simplex : star) {
            fewest = Math.min(fewest, simplex.corners.length);
        }
        IntList found = new IntArrayList(side);
        for (Simplex simplex : star) {
            for (int corner : simplex.corners) {
                if (simplex.corners.length == fewest && !found.contains(corner)) {
                    found.add(corner);
                }
            }
        }
        return found.subList(side.length, found.size());
    }

    /** The fan from an apex, or none unless every cell of it is better than {@code toBeat}. */
    private List<Simplex> fan(List<Simplex> star, int[] side, int apex, double toBeat) {
        List<Simplex> fan = new ArrayList<>();
        for (Simplex old : star) {
            for (int k = 0; k < side.length && !old.has(apex); k++) {
                Simplex made = old.with(apex, side[k]);
                made.quality = quality(made);
                if (made.quality <= toBeat) {
                    return List.of();
                }
                fan.add(made);
            }
        }
        return fan;
    }

    private void smooth(int node) {
        List<Simplex> star = stars.get(node);
        if (star.stream().anyMatch(simplex -> simplex.corners.length < 4)) {
            return;
        }
        Point before = points.get(node);
        V3 from = places.get(node);
        V3 mean = Polygons.mean(
                neighbours(star, node).intStream().mapToObj(places::get).toList());
        double toBeat = worst(star);
        for (double share = 1; share > SHORTEST_SMOOTHING; share /= 3) {
            places.set(node, from.toward(mean, share));
            points.set(node, places.get(node).toPoint());
            if (star.stream().allMatch(cell -> quality(cell) > toBeat)
                    && star.stream().allMatch(this::isPositive)) {
                for (Simplex cell : star) {
                    cell.quality = quality(cell);
                    Arrays.stream(cell.corners).forEach(changed::set);
                }
                return;
            }
        }
        places.set(node, from);
        points.set(node, before);
    }

    private static double worst(List<Simplex> simplices) {
        double worst = 1;
        for (Simplex simplex : simplices) {
            worst = Math.min(worst, simplex.quality);
        }
        return worst;
    }

    /** The volume, over that of a regular tetrahedron with the same mean square edge. One that is too long has -1. */
    private double quality(Simplex simplex) {
        int[] at = simplex.corners;
        if (at.length < 4) {
            return 1;
        }
        double squares = 0;
        for (int k = 1; k < 4; k++) {
            for (int other = 0; other < k; other++) {
                V3 edge = places.get(at[k]).minus(places.get(at[other]));
                if (edge.dot(edge) > longest * longest) {
                    return -1;
                }
                squares += edge.dot(edge) / 6;
            }
        }
        double volume = Polygons.sixVolumes(places.get(at[0]), places.get(at[1]), places.get(at[2]), places.get(at[3]));
        return volume > 0 ? Math.sqrt(2 / squares) * volume / squares : 0;
    }

    private boolean isPositive(Simplex simplex) {
        int[] at = simplex.corners;
        if (at.length < 4) {
            return true;
        }
        Point a = points.get(at[0]);
        Point b = points.get(at[1]);
        Point c = points.get(at[2]);
        return !Point.collinear(a, b, c) && Plane.through(a, b, c).side(points.get(at[3])) > 0;
    }
}
