package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.push.Envelope;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.jspecify.annotations.Nullable;

/** A closed surface of triangles, which may fold and cross itself. A triangle and its reverse cancel. */
final class RawSkin {
    /** The side of the triangles that have no locus. */
    static final Side HIDDEN = new Side("hidden", new Flat(V3.along(2), 0), 0);

    private final Nodes nodes;
    private final Precision precision;
    private final Budget budget;
    private final Map<Triangle, Integer> counts = new LinkedHashMap<>();

    RawSkin(Precision precision, Budget budget) {
        this.precision = precision;
        this.budget = budget;
        nodes = new Nodes(precision);
    }

    Nodes nodes() {
        return nodes;
    }

    void add(int a, int b, int c, @Nullable Locus locus) {
        budget.checkTime(counts.size());
        Triangle given = new Triangle(a, b, c, locus);
        if (!given.isDegenerate()) {
            Triangle least = given.from(a < Math.min(b, c) ? 0 : b < c ? 1 : 2);
            boolean ascends = least.b() < least.c();
            counts.merge(ascends ? least : least.reversed(), ascends ? 1 : -1, Integer::sum);
        }
    }

    void add(int a, int b, int c, int d, @Nullable Locus locus) {
        add(a, b, c, locus);
        add(a, c, d, locus);
    }

    /** Its exact triangles, fine enough for their surfaces: first the flat ones, then the curved, then the hidden. */
    SidedBody facets() {
        List<Triangle> given = new ArrayList<>();
        counts.forEach((triangle, count) ->
                given.addAll(Collections.nCopies(Math.abs(count), count > 0 ? triangle : triangle.reversed())));
        List<Triangle> triangles = new Remeshing(nodes, precision, budget).of(given);
        for (Triangle triangle : triangles) {
            for (int k = 0; k < 3 && triangle.locus() != null; k++) {
                nodes.hold(triangle.corner(k), triangle.locus(), precision.tolerance());
            }
        }
        Map<Locus, Edges> flats = new LinkedHashMap<>();
        Envelope all = new Envelope(budget);
        Map<Boolean, List<Triangle>> others = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
        for (Triangle triangle : triangles) {
            budget.checkTime();
            Locus locus = triangle.locus();
            Plane plane = locus == null ? null : locus.plane();
            if (plane != null && corners(triangle).stream().allMatch(corner -> plane.side(corner) == 0)) {
                flats.computeIfAbsent(locus, absent -> new Edges())
                        .addLoop(corners(triangle).toArray(Point[]::new));
            } else {
                requireNonNull(others.get(locus == null)).add(triangle);
            }
        }
        // Folds within a plane cancel here, which spares the search for crossings most of its work.
        flats.forEach((locus, edges) -> all.add(requireNonNull(locus.plane()), outline(edges), locus.side()));
        for (boolean isHidden : List.of(false, true)) {
            requireNonNull(others.get(isHidden))
                    .forEach(triangle -> all.addTriangles(
                            corners(triangle),
                            triangle.locus() == null ? HIDDEN : triangle.locus().side()));
        }
        return all.asGiven();
    }

    private List<Point> corners(Triangle triangle) {
        return List.of(nodes.exact(triangle.a()), nodes.exact(triangle.b()), nodes.exact(triangle.c()));
    }

    /** Without the edges that are run along both ways. */
    private static Edges outline(Edges edges) {
        Map<List<Point>, Integer> surplus = new LinkedHashMap<>();
        for (int edge = 0; edge < edges.size(); edge++) {
            List<Point> back = List.of(edges.to(edge), edges.from(edge));
            if (surplus.getOrDefault(back, 0) > 0) {
                surplus.merge(back, -1, Integer::sum);
            } else {
                surplus.merge(List.of(edges.from(edge), edges.to(edge)), 1, Integer::sum);
            }
        }
        Edges left = new Edges();
        surplus.forEach((ends, count) -> {
            for (int k = 0; k < count && Point.compare(ends.get(0), ends.get(1)) != 0; k++) {
                left.add(ends.get(0), ends.get(1), null);
            }
        });
        return left;
    }
}
