package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.index.Numbering;

/** Sweeps and lofts: meshes that are stretched over a row of outlines. */
public final class Skinning {
    /** The cosine of the sharpest turn that a path may take. */
    private static final double REVERSAL = -0.999;
    /** Two unit directions whose sum is shorter than this have no mitre between them. */
    private static final double OPPOSITE = 1e-6;

    private final Numbering<Vec3> points = new Numbering<>();
    private final List<List<Integer>> faces = new ArrayList<>();

    private final Budget budget;

    private Skinning(Budget budget) {
        this.budget = budget;
    }

    /** A profile's loops, and three corners for each triangle that fills them. */
    public record Outline(List<List<V3>> loops, List<V3> cap) {}

    /** A profile's outline. Rings that cross, and a profile with no area, are refused at {@code path}. */
    public static Outline outline(Profile profile, String path, Budget budget) {
        Profiles.checkedEdgeCount(profile, budget);
        Edges edges = Profiles.outline(profile, budget);
        if (profile instanceof Profile.Rings rings) {
            Set<Point> given = rings.rings().stream()
                    .flatMap(List::stream)
                    .map(at -> Point.of(at.x(), at.y(), BigDecimal.ZERO))
                    .collect(Collectors.toCollection(() -> new TreeSet<>(Point::compare)));
            for (Point end : edges.ends()) {
                if (!given.contains(end)) {
                    throw HsmsException.invalid(path, "the profile crosses itself at " + end);
                }
            }
        }
        if (edges.size() == 0) {
            throw HsmsException.invalid(path, "the profile has no area");
        }
        return new Outline(
                Loops.trace(edges).stream()
                        .map(loop -> loop.stream().map(V3::of).toList())
                        .toList(),
                Triangulation.of(Profiles.XY_PLANE, edges).stream().map(V3::of).toList());
    }

    private void triangle(V3... corners) {
        budget.checkTime(faces.size());
        faces.add(Stream.of(corners)
                .map(at -> points.of(Vec3.of(at.x(), at.y(), at.z())))
                .toList());
    }

    private void cap(Outline outline, UnaryOperator<V3> place, boolean isLast) {
        List<V3> corners = outline.cap.stream().map(place).toList();
        for (int k = 0; k < corners.size(); k += 3) {
            triangle(corners.get(k), corners.get(k + (isLast ? 1 : 2)), corners.get(k + (isLast ? 2 : 1)));
        }
    }

    /** A sweep with a rotation-minimizing frame, whose z points along the path. Corners are mitred. */
    public static Shape along(Outline outline, List<V3> path, List<Double> scales, String pointer, Budget budget) {
        budget.checkFaces(2.0 * outline.cap.size() * path.size());
        Skinning skin = new Skinning(budget);
        V3 heading = V3.along(2);
        V3 across = V3.along(0);
        UnaryOperator<V3> before = UnaryOperator.identity();
        for (int k = 0; k < path.size(); k++) {
            V3 next = k + 1 < path.size() ? path.get(k + 1).minus(path.get(k)).unit() : heading;
            if (!(next.length() > 0) || (k > 0 && next.dot(heading) < REVERSAL)) {
                throw HsmsException.invalid(pointer + "/" + k, "the path stands still or turns straight back here");
            }
            V3 mitre = heading.plus(next);
            across = mitre.length() < OPPOSITE
                    ? across
                    : across.minus(mitre.times(2 * across.dot(next) / mitre.dot(mitre)));
            heading = next;
            V3 right = across.times(scales.get(k));
            V3 up = next.cross(right);
            V3 centre = path.get(k);
            V3 normal = k == 0 ? next : mitre;
            UnaryOperator<V3> place = at -> {
                V3 arm = right.times(at.x()).plus(up.times(at.y()));
                return centre.plus(arm.minus(next.times(arm.dot(normal) / next.dot(normal))));
            };
            if (k == 0) {
                skin.cap(outline, place, false);
            }
            for (List<V3> loop : k == 0 ? List.<List<V3>>of() : outline.loops) {
                skin.band(
                        loop.stream().map(before).toList(),
                        loop.stream().map(place).toList());
            }
            before = place;
        }
        skin.cap(outline, before, true);
        return new Shape.Mesh(skin.points.items(), skin.faces);
    }

    /** A loft. Each outline is one loop, at its height, and starts in the direction that the one below it does. */
    public static Shape through(List<Outline> outlines, List<Double> heights, Budget budget) {
        Skinning skin = new Skinning(budget);
        List<V3> below = List.of();
        for (int k = 0; k < outlines.size(); k++) {
            V3 lift = new V3(0, 0, heights.get(k));
            List<V3> loop = new ArrayList<>(
                    outlines.get(k).loops.get(0).stream().map(lift::plus).toList());
            if (k > 0) {
                V3 way = below.get(0).minus(Polygons.mean(below));
                V3 middle = Polygons.mean(loop);
                Comparator<V3> alignment =
                        Comparator.comparingDouble(at -> at.minus(middle).unit().dot(way));
                Collections.rotate(loop, -loop.indexOf(Collections.max(loop, alignment)));
                skin.band(below, loop);
            }
            if (k == 0 || k + 1 == outlines.size()) {
                skin.cap(outlines.get(k), lift::plus, k > 0);
            }
            below = loop;
        }
        return new Shape.Mesh(skin.points.items(), skin.faces);
    }

    /** Joins two loops by triangles, stepping along whichever has passed the smaller share of its corners. */
    private void band(List<V3> low, List<V3> high) {
        int i = 0;
        int j = 0;
        while (i < low.size() || j < high.size()) {
            V3 a = low.get(i % low.size());
            V3 b = high.get(j % high.size());
            boolean alongLow = (2L * i + 1) * high.size() <= (2L * j + 1) * low.size();
            triangle(a, alongLow ? low.get(++i % low.size()) : high.get(++j % high.size()), b);
        }
    }
}
