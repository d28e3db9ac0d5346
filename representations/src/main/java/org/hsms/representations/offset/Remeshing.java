package org.hsms.representations.offset;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/** Brings a skin's triangles near their surfaces: halves the edges that sag, and flips those of slivers on edge. */
final class Remeshing {
    private static final int MOST_ROUNDS = 10;
    /** A triangle whose normal has a smaller cosine with its surface's stands on edge. */
    private static final double UPRIGHT = 0.95;

    private final Nodes nodes;
    private final Precision precision;
    private final Budget budget;
    private final LongSet straight = new LongOpenHashSet();

    Remeshing(Nodes nodes, Precision precision, Budget budget) {
        this.nodes = nodes;
        this.precision = precision;
        this.budget = budget;
    }

    List<Triangle> of(List<Triangle> given) {
        List<Triangle> triangles = new ArrayList<>(given);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            budget.checkFaces(triangles.size());
            flip(triangles);
            Long2IntMap middles = middles(triangles);
            if (middles.isEmpty()) {
                break;
            }
            List<Triangle> finer = new ArrayList<>();
            triangles.forEach(triangle -> split(triangle, middles, finer));
            triangles = finer;
        }
        return triangles;
    }

    private static Long2ObjectMap<IntList> byEdge(List<Triangle> triangles) {
        Long2ObjectMap<IntList> users = new Long2ObjectLinkedOpenHashMap<>();
        for (int half = 0; half < 3 * triangles.size(); half++) {
            users.computeIfAbsent(triangles.get(half / 3).edge(half), absent -> new IntArrayList(2))
                    .add(half);
        }
        return users;
    }

    /** The new node of each edge that sags. An edge of the solid itself stays as it is. */
    private Long2IntMap middles(List<Triangle> triangles) {
        Long2IntMap middles = new Long2IntOpenHashMap();
        for (Long2ObjectMap.Entry<IntList> users : byEdge(triangles).long2ObjectEntrySet()) {
            budget.checkTime(straight.size());
            int first = users.getValue().getInt(0);
            int from = triangles.get(first / 3).corner(first);
            int to = triangles.get(first / 3).corner(first + 1);
            if ((nodes.isFixed(from) && nodes.isFixed(to)) || !straight.add(users.getLongKey())) {
                continue;
            }
            List<Surface> surfaces = users.getValue()
                    .intStream()
                    .mapToObj(half -> triangles.get(half / 3).locus())
                    .filter(Objects::nonNull)
                    .map(Locus::surface)
                    .distinct()
                    .toList();
            middle(nodes.place(from), nodes.place(to), surfaces)
                    .ifPresent(place -> middles.put(users.getLongKey(), nodes.at(place)));
        }
        return middles;
    }

    private Optional<V3> middle(V3 from, V3 to, List<Surface> surfaces) {
        V3 middle = from.toward(to, 0.5);
        return surfaces.stream().anyMatch(surface -> sag(surface, from, to) > precision.sag())
                ? Locus.commonPoint(surfaces, middle, precision.weld())
                        .filter(place -> place.distance(middle) < from.distance(to) / 2)
                : Optional.empty();
    }

    /** Halving would not bring an edge's ends any nearer to the surface, so their own distance does not count. */
    private static double sag(Surface surface, V3 from, V3 to) {
        return surface instanceof Flat
                ? 0
                : Math.abs(surface.value(from.toward(to, 0.5)) - (surface.value(from) + surface.value(to)) / 2);
    }

    /** The longest edge goes first. */
    private void split(Triangle triangle, Long2IntMap middles, List<Triangle> pieces) {
        int longest = -1;
        for (int k = 0; k < 3; k++) {
            if (middles.containsKey(triangle.edge(k))
                    && (longest < 0 || length(triangle, k) > length(triangle, longest))) {
                longest = k;
            }
        }
        if (longest < 0) {
            pieces.add(triangle);
            return;
        }
        Triangle turned = triangle.from(longest);
        int middle = middles.get(turned.edge(0));
        if (middle == turned.c()) {
            return;
        }
        split(new Triangle(turned.a(), middle, turned.c(), turned.locus()), middles, pieces);
        split(new Triangle(middle, turned.b(), turned.c(), turned.locus()), middles, pieces);
    }

    private double length(Triangle triangle, int edge) {
        return nodes.place(triangle.corner(edge)).distance(nodes.place(triangle.corner(edge + 1)));
    }

    /** Each flip raises the lesser cosine of two triangles, so the flips end. */
    private void flip(List<Triangle> triangles) {
        double[] cosines = triangles.stream().mapToDouble(this::cosine).toArray();
        boolean hasFlipped = Arrays.stream(cosines).anyMatch(cosine -> cosine < UPRIGHT);
        for (int pass = 0; hasFlipped && pass < MOST_ROUNDS; pass++) {
            hasFlipped = false;
            Long2ObjectMap<IntList> users = byEdge(triangles);
            BitSet changed = new BitSet();
            for (IntList halves : List.copyOf(users.values())) {
                int one = halves.getInt(0) / 3;
                int other = halves.getInt(halves.size() - 1) / 3;
                double least = Math.min(cosines[one], cosines[other]);
                if (halves.size() != 2 || least >= UPRIGHT || changed.get(one) || changed.get(other)) {
                    continue;
                }
                budget.checkTime();
                Triangle left = triangles.get(one).from(halves.getInt(0));
                Triangle right = triangles.get(other).from(halves.getInt(1));
                Triangle first = new Triangle(left.c(), left.a(), right.c(), left.locus());
                Triangle second = new Triangle(right.c(), left.b(), left.c(), left.locus());
                if (Objects.equals(left.locus(), right.locus())
                        && !first.isDegenerate()
                        && !users.containsKey(first.edge(2))
                        && Math.min(cosine(first), cosine(second)) > least) {
                    users.put(first.edge(2), halves);
                    triangles.set(one, first);
                    triangles.set(other, second);
                    cosines[one] = cosine(first);
                    cosines[other] = cosine(second);
                    changed.set(one);
                    changed.set(other);
                    hasFlipped = true;
                }
            }
        }
    }

    /** With the normal of its surface, either way, or less than nothing if it faces away from most of its locus. */
    private double cosine(Triangle triangle) {
        Locus locus = triangle.locus();
        if (locus == null || locus.plane() != null) {
            return 1;
        }
        V3 normal = triangle.normal(nodes);
        return normal.length() > 0 ? Math.abs(normal.unit().dot(locus.surface().normal(triangle.middle(nodes)))) : 0;
    }
}
