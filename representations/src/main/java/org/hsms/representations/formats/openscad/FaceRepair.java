package org.hsms.representations.formats.openscad;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Vec3;
import org.hsms.representations.faceting.Polyhedra;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Ranking;

/** Turns a polyhedron's faces from OpenSCAD's clockwise order to ours, and mends those listed the wrong way round. */
final class FaceRepair {
    private final List<List<Integer>> faces = new ArrayList<>();

    // By half-edge: its two vertices, and its face.
    private final LongArrayList halves = new LongArrayList();
    private final IntArrayList faceOf = new IntArrayList();

    private FaceRepair() {}

    static List<List<Integer>> outward(List<Vec3> points, List<List<Integer>> clockwise, Consumer<String> warn) {
        FaceRepair repair = new FaceRepair();
        Map<Vec3, Integer> firstAt = new HashMap<>();
        for (List<Integer> face : clockwise) {
            repair.add(face.stream()
                    .map(i -> firstAt.computeIfAbsent(points.get(i), unused -> i))
                    .toList());
        }
        List<Point> places = points.stream().map(Point::of).toList();
        BitSet reversed = new EdgeUses(repair.halves.toLongArray()).disagreeingFaces(repair.faceOf.toIntArray());
        if (repair.volume(places, reversed) < 0) {
            reversed.flip(0, repair.faces.size());
        }
        reversed.stream().forEach(face -> Collections.reverse(repair.faces.get(face)));
        if (!reversed.isEmpty()) {
            warn.accept(reversed.cardinality() + " of its faces point inward, and are turned round");
        }
        if (repair.faces.stream()
                .anyMatch(
                        face -> Polyhedra.isBent(face.stream().map(places::get).toList()))) {
            warn.accept("faces that are not flat are cut into triangles");
        }
        return repair.faces;
    }

    private void add(List<Integer> clockwise) {
        List<Integer> face = new ArrayList<>();
        for (int i = clockwise.size() - 1; i >= 0; i--) {
            if (!clockwise.get(i).equals(clockwise.get((i + 1) % clockwise.size()))) {
                face.add(clockwise.get(i));
            }
        }
        if (face.size() >= 3) {
            for (int i = 0; i < face.size(); i++) {
                halves.add(Ranking.pair(face.get(i), face.get((i + 1) % face.size())));
                faceOf.add(faces.size());
            }
            faces.add(face);
        }
    }

    /** The sign of the enclosed volume, with the given faces reversed. */
    private int volume(List<Point> places, BitSet reversed) {
        BigInteger unit = places.stream()
                .map(place -> place.exact().w())
                .max(Comparator.naturalOrder())
                .orElse(BigInteger.ONE);
        // Each denominator is a power of ten, so the largest is a multiple of all.
        List<Vec4> whole = places.stream()
                .map(place -> place.exact().times(unit.divide(place.exact().w())))
                .toList();
        BigInteger sum = BigInteger.ZERO;
        for (int f = 0; f < faces.size(); f++) {
            List<Integer> face = faces.get(f);
            for (int i = 2; i < face.size(); i++) {
                BigInteger cone =
                        whole.get(face.get(0)).dot3(whole.get(face.get(i - 1)).cross(whole.get(face.get(i))));
                sum = reversed.get(f) ? sum.subtract(cone) : sum.add(cone);
            }
        }
        return sum.signum();
    }
}
