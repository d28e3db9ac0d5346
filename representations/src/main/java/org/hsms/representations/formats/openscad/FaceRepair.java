package org.hsms.representations.formats.openscad;

import it.unimi.dsi.fastutil.ints.IntArrayList;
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
import org.hsms.representations.index.Ranking;

/** Turns a polyhedron's faces from OpenSCAD's clockwise order to ours, and mends those listed the wrong way round. */
final class FaceRepair {
    private final List<List<Integer>> faces = new ArrayList<>();

    /** By directed edge, the faces that have it as written. */
    private final Map<Long, List<Integer>> users = new HashMap<>();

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
        BitSet reversed = repair.disagreeing();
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
                users.computeIfAbsent(
                                Ranking.pair(face.get(i), face.get((i + 1) % face.size())), unused -> new ArrayList<>())
                        .add(faces.size());
            }
            faces.add(face);
        }
    }

    /** In each connected sheet, the faces that disagree with most of it. */
    private BitSet disagreeing() {
        BitSet seen = new BitSet();
        BitSet reversed = new BitSet();
        for (int first = 0; first < faces.size(); first = seen.nextClearBit(first)) {
            IntArrayList sheet = IntArrayList.of(first);
            seen.set(first);
            for (int k = 0; k < sheet.size(); k++) {
                spread(sheet.getInt(k), sheet, seen, reversed);
            }
            if (2 * sheet.intStream().filter(reversed::get).count() > sheet.size()) {
                sheet.intStream().forEach(reversed::flip);
            }
        }
        return reversed;
    }

    /** Two faces alone on an edge agree if they run along it in opposite directions. */
    private void spread(int f, IntArrayList sheet, BitSet seen, BitSet reversed) {
        List<Integer> face = faces.get(f);
        for (int i = 0; i < face.size(); i++) {
            int from = face.get(i);
            int to = face.get((i + 1) % face.size());
            List<Integer> along = users.getOrDefault(Ranking.pair(from, to), List.of());
            List<Integer> against = users.getOrDefault(Ranking.pair(to, from), List.of());
            if (along.size() + against.size() == 2) {
                int other = against.isEmpty() ? along.get(0) + along.get(1) - f : against.get(0);
                if (!seen.get(other)) {
                    seen.set(other);
                    reversed.set(other, reversed.get(f) != against.isEmpty());
                    sheet.add(other);
                }
            }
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
