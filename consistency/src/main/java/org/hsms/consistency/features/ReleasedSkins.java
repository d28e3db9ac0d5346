package org.hsms.consistency.features;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.SurfaceTolerances;

/** Knows the first release's lofts, sweeps and gears by their build, since a family hides what a shape came from. */
final class ReleasedSkins {
    /** Each flank of a gear had this many corners, evenly spaced in radius. */
    private static final int FLANK_CORNERS = 9;

    private static final int FEWEST_TEETH = 4;

    /** The fewest triangles of a band: two for each of three sides. */
    private static final int SMALLEST_BAND = 6;

    private ReleasedSkins() {}

    /**
     * Whether a mesh is a cap, bands and a cap, and not plainly right. It is right if each band is of flat
     * quadrilaterals, and its caps are apart, as those of a path that was meant to close are not.
     */
    static boolean mayBeWrong(Shape.Mesh mesh) {
        List<List<Integer>> faces = mesh.faces();
        int first = 0;
        while (first < faces.size() / 2 && endOfBand(faces, first) < 0) {
            first++;
        }
        int last = first;
        boolean isFlat = true;
        for (int end = endOfBand(faces, last); end > 0; end = endOfBand(faces, last)) {
            for (int k = last; k < end; k += 2) {
                isFlat &= k + 1 < end && isFlatQuadrilateral(mesh, faces.get(k), faces.get(k + 1));
            }
            last = end;
        }
        boolean isSkin = first > 0 && last > first && last < faces.size();
        return isSkin
                && (!isFlat
                        || boxOf(mesh, faces.subList(0, first)).meets(boxOf(mesh, faces.subList(last, faces.size()))));
    }

    /** In a band, each triangle is (low, new, high), new then replaces low or high, and it ends as it began. */
    private static int endOfBand(List<List<Integer>> faces, int start) {
        for (int k = start; k < faces.size(); k++) {
            if (k + 1 - start >= SMALLEST_BAND && leadsTo(faces.get(k), faces.get(start))) {
                return k + 1;
            } else if (k + 1 == faces.size() || !leadsTo(faces.get(k), faces.get(k + 1))) {
                break;
            }
        }
        return -1;
    }

    private static boolean leadsTo(List<Integer> triangle, List<Integer> next) {
        List<Integer> rung = List.of(next.get(0), next.get(2));
        return rung.equals(triangle.subList(1, 3)) || rung.equals(triangle.subList(0, 2));
    }

    private static boolean isFlatQuadrilateral(Shape.Mesh mesh, List<Integer> one, List<Integer> other) {
        List<V3> corners = Stream.concat(one.stream(), Stream.of(other.get(1)))
                .map(i -> V3.of(mesh.points().get(i)))
                .toList();
        V3 area = Polygons.vectorArea(corners.subList(0, 3));
        double reach = corners.stream().mapToDouble(V3::length).max().orElseThrow();
        return other.get(0).equals(one.get(1))
                && SurfaceTolerances.isNothing(
                        corners.get(3).minus(corners.get(0)).dot(area), reach * area.length());
    }

    private static Bounds boxOf(Shape.Mesh mesh, List<List<Integer>> faces) {
        return faces.stream()
                .flatMap(List::stream)
                .map(i -> V3.of(mesh.points().get(i)))
                .map(at -> at.around(SurfaceTolerances.SAME * at.length()))
                .reduce(Bounds.EMPTY, Bounds::union);
    }

    /** How far a gear's ring is from its involutes and circles; 0 for any other ring. */
    static double deviationOfGear(List<V3> ring) {
        int tooth = 2 * FLANK_CORNERS;
        if (ring.size() < FEWEST_TEETH * tooth || ring.size() % tooth != 0) {
            return 0;
        }
        double root = ring.get(0).length();
        double step = ring.get(1).length() - root;
        boolean isGear = step > SurfaceTolerances.SAME * root
                && IntStream.range(0, ring.size())
                        .allMatch(k -> SurfaceTolerances.isNothing(
                                ring.get(k).length() - root - step * Math.min(k % tooth, tooth - 1 - k % tooth), root));
        // A flank's chord turns from its curve by less than it does from its neighbours; a land is the chord of a
        // circle.
        IntFunction<V3> chord = k -> ring.get(k + 1).minus(ring.get(k));
        double turn = IntStream.range(1, FLANK_CORNERS - 1)
                .mapToDouble(k -> Axes.angle(chord.apply(k - 1), chord.apply(k)))
                .max()
                .orElseThrow();
        double flank = chord.apply(FLANK_CORNERS - 2).length() * turn / 2;
        double land = Math.max(
                chord.apply(FLANK_CORNERS - 1).length(), chord.apply(tooth - 1).length());
        return isGear ? Math.max(flank, land * land / (4 * root)) : 0;
    }
}
