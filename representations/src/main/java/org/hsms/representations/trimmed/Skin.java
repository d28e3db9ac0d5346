package org.hsms.representations.trimmed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Ranking;
import org.jspecify.annotations.Nullable;

/** The triangles of all faces, as one closed surface. Side k of triangle t is half-edge 3t + k. */
final class Skin {
    /** The twin of a half-edge that shares its two points with several others. */
    static final int CROWDED = -1;

    private final Point[] corners;
    private final int[] owners;
    private final int[] firsts;
    private final double[] slacks;
    private final List<FaceFacets> faces;
    private final @Nullable Plane[] planes;
    private final int[] twins;

    Skin(List<FaceFacets> faces, Budget budget) {
        this.faces = faces;
        corners = faces.stream().flatMap(face -> face.corners().stream()).toArray(Point[]::new);
        slacks = faces.stream()
                .flatMapToDouble(face -> face.slacks().doubleStream())
                .toArray();
        owners = new int[slacks.length];
        firsts = new int[faces.size() + 1];
        for (int face = 0; face < faces.size(); face++) {
            firsts[face + 1] = firsts[face] + faces.get(face).slacks().size();
            Arrays.fill(owners, firsts[face], firsts[face + 1], face);
        }
        budget.checkFaces(size());
        budget.reserve((double) size() * Footprint.UNTANGLED_TRIANGLE);
        planes = new Plane[size()];
        Forks.each(size(), t -> planes[t] = findPlane(t), budget);
        twins = findTwins(budget);
    }

    private @Nullable Plane findPlane(int t) {
        if (isInPolygon(t)) {
            return faces.get(owner(t)).plane();
        }
        return Point.collinear(corner(t, 0), corner(t, 1), corner(t, 2))
                ? null
                : Plane.through(corner(t, 0), corner(t, 1), corner(t, 2));
    }

    private int[] findTwins(Budget budget) {
        Numbering<Point> numbering = new Numbering<>(size() / 2);
        int[] numbers = Arrays.stream(corners).mapToInt(numbering::of).toArray();
        long[] keys = new long[numbers.length];
        Arrays.setAll(keys, half -> Ranking.pair(numbers[half], numbers[next(half)]));
        budget.checkTime();
        EdgeUses uses = new EdgeUses(keys);
        return IntStream.range(0, keys.length)
                .map(half -> Math.max(CROWDED, uses.onlyOther(half)))
                .toArray();
    }

    static int next(int half) {
        return half % 3 == 2 ? half - 2 : half + 1;
    }

    int size() {
        return owners.length;
    }

    int faceCount() {
        return faces.size();
    }

    /** A face's triangles are those from its first up to the next face's. */
    int first(int face) {
        return firsts[face];
    }

    Point corner(int t, int k) {
        return corners[3 * t + k];
    }

    Point origin(int half) {
        return corners[half];
    }

    int twin(int half) {
        return twins[half];
    }

    /** The index of a triangle's face. */
    int owner(int t) {
        return owners[t];
    }

    FaceFacets facets(int face) {
        return faces.get(face);
    }

    double slack(int t) {
        return slacks[t];
    }

    /** Null if the corners are in line. */
    @Nullable
    Plane plane(int t) {
        return planes[t];
    }

    /** Whether its face is one polygon, whose triangles are known not to overlap. */
    boolean isInPolygon(int t) {
        return faces.get(owner(t)).plane() != null;
    }

    Bounds bounds(int t) {
        return Bounds.around(corner(t, 0), corner(t, 1), corner(t, 2));
    }

    /** The least distance by which one triangle must move to clear another, by the separating axis theorem. */
    double penetration(int one, int other) {
        List<V3> ways = new ArrayList<>(
                List.of(side(one, 0).cross(side(one, 1)), side(other, 0).cross(side(other, 1))));
        for (int k = 0; k < 9; k++) {
            ways.add(side(one, k / 3).cross(side(other, k % 3)));
        }
        return ways.stream()
                .filter(way -> way.length() > 0)
                .map(V3::unit)
                .mapToDouble(way -> Math.min(
                        reach(one, way) + reach(other, way.times(-1)), reach(other, way) + reach(one, way.times(-1))))
                .min()
                .orElse(0);
    }

    private V3 side(int t, int k) {
        return V3.of(corner(t, (k + 1) % 3)).minus(V3.of(corner(t, k)));
    }

    private double reach(int t, V3 way) {
        return Math.max(
                way.dot(V3.of(corner(t, 0))), Math.max(way.dot(V3.of(corner(t, 1))), way.dot(V3.of(corner(t, 2)))));
    }

    /** The signed volume of the tetrahedron between a triangle and a point. */
    double volume(int t, V3 apex) {
        V3 a = V3.of(corner(t, 0)).minus(apex);
        return a.cross(V3.of(corner(t, 1)).minus(apex)).dot(V3.of(corner(t, 2)).minus(apex)) / 6;
    }
}
