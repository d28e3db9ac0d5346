package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the facets of different faces apart. The kernel merges neighbours that lie in one plane, and a facet has only
 * one side, so a triangle that continues another side's facet is given a slight dent.
 */
final class Creases {
    /** A dent's depth, as a share of its triangle's least height. */
    private static final double STEEPEST = 0.01;
    /** In rounding steps, the depth below which rounding might undo a dent. */
    private static final double SHALLOWEST = 4;

    private Creases() {}

    /** The skin with such dents, none deeper than a limit. The faces that get one are added to the changed. */
    static Skin of(
            Skin skin,
            IntUnaryOperator sideOfFace,
            ExactCorners rounding,
            double deepest,
            BitSet changed,
            Budget budget) {
        BitSet dented = new BitSet();
        for (int half = 0; half < 3 * skin.size(); half++) {
            budget.checkTime(half);
            int twin = skin.twin(half);
            int own = skin.owner(half / 3);
            int other = twin == Skin.CROWDED ? own : skin.owner(twin / 3);
            if (sideOfFace.applyAsInt(own) != sideOfFace.applyAsInt(other)
                    && !skin.isInPolygon(half / 3)
                    && (other < own || skin.isInPolygon(twin / 3))
                    && continues(skin, half)) {
                dented.set(half / 3);
            }
        }
        List<FaceFacets> faces = IntStream.range(0, skin.faceCount())
                .mapToObj(skin::facets)
                .collect(Collectors.toCollection(ArrayList::new));
        dented.stream().map(skin::owner).distinct().forEach(face -> {
            faces.set(face, withDents(skin, face, dented, rounding, deepest));
            changed.set(face);
        });
        return dented.isEmpty() ? skin : new Skin(faces, budget);
    }

    private static boolean continues(Skin skin, int half) {
        Plane plane = skin.plane(skin.twin(half) / 3);
        Point far = skin.origin(Skin.next(Skin.next(half)));
        return plane != null
                && plane.side(far) == 0
                && plane.turn(skin.origin(half), skin.origin(Skin.next(half)), far) > 0;
    }

    private static FaceFacets withDents(Skin skin, int face, BitSet dented, ExactCorners rounding, double deepest) {
        List<Point> corners = new ArrayList<>();
        DoubleList slacks = new DoubleArrayList();
        for (int t = skin.first(face); t < skin.first(face + 1); t++) {
            Point middle = dented.get(t) ? dent(skin, t, rounding, deepest) : null;
            for (int k = 0; k < (middle == null ? 1 : 3); k++) {
                Collections.addAll(
                        corners,
                        skin.corner(t, k),
                        skin.corner(t, (k + 1) % 3),
                        middle == null ? skin.corner(t, 2) : middle);
                slacks.add(skin.slack(t));
            }
        }
        FaceFacets plain = skin.facets(face);
        return new FaceFacets(corners, slacks, plain.gap(), plain.deviation() + deepest + rounding.step(), null);
    }

    /** Null if the triangle is too thin for one. */
    private static @Nullable Point dent(Skin skin, int t, ExactCorners rounding, double deepest) {
        V3 a = V3.of(skin.corner(t, 0));
        V3 b = V3.of(skin.corner(t, 1));
        V3 c = V3.of(skin.corner(t, 2));
        V3 normal = b.minus(a).cross(c.minus(a));
        double height = normal.length() / Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a)));
        double depth = Math.min(deepest, STEEPEST * height);
        return depth < SHALLOWEST * rounding.step()
                ? null
                : rounding.point(
                        Polygons.mean(List.of(a, b, c)).minus(normal.unit().times(depth)));
    }
}
