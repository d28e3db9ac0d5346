package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Spherical;

/** The piece of a sphere between three fillets, where one ball touches all three faces. */
final class BallCorner {
    private static final int NEWTON_STEPS = 40;

    private final Strip leader;
    private final List<End> ends;
    private final List<Support> faces;
    private final V3 centre;
    private final V3 vertex;
    private final String name;

    /** The ends are those of the fillets that are being made. Any of the other two is there already. */
    BallCorner(List<End> ends, List<Support> faces, V3 centre, String name) {
        leader = ends.get(0).strip;
        this.ends = ends;
        this.faces = faces;
        this.centre = centre;
        this.name = name;
        vertex = touching(faces, ends.get(0).section().edge(), 0, leader.grid);
        ends.forEach(end -> end.t = end.strip.roller.parameterOf(centre, end.past(0)));
    }

    /** The centre of the ball that touches three faces from within the stock. */
    static V3 touching(List<Support> faces, V3 guess, double radius, Grid grid) {
        V3 centre = guess;
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3[] outs = new V3[3];
            double[] gaps = new double[3];
            for (int k = 0; k < 3; k++) {
                V3 foot = faces.get(k).foot(centre);
                outs[k] = faces.get(k).out(foot);
                gaps[k] = centre.minus(foot).dot(outs[k]) + radius;
            }
            double gap = Math.abs(gaps[0]) + Math.abs(gaps[1]) + Math.abs(gaps[2]);
            if (gap == 0 || (gap <= grid.snap() && !(gap < before / 2))) {
                return centre;
            }
            before = gap;
            centre = centre.minus(Roots.solve(outs[0], gaps[0], outs[1], gaps[1], outs[2], gaps[2]));
        }
        throw new Misfit("is too large for the corner", guess);
    }

    boolean isConvex() {
        return leader.isConvex();
    }

    /** Makes the tool, and gives each of the fillets its outline here. */
    SidedBody tool(Budget budget) {
        Gauge gauge = leader.gauge;
        Grid grid = leader.grid;
        List<V3> outs = faces.stream().map(face -> face.out(face.foot(centre))).toList();
        List<List<Point>> rings = rings(outs);
        for (End end : ends) {
            V3 left = end.strip.roller.at(end.t).left();
            V3 right = end.strip.roller.at(end.t).right();
            int from = nearest(rings, left);
            int to = nearest(rings, right);
            end.ring = (from + 1) % 3 == to ? rings.get(from) : gauge.swapped(rings.get(to));
        }
        ToolFacets facets = new ToolFacets(grid, outs.get(0).dot(outs.get(1).cross(outs.get(2))) > 0, budget);
        addSphere(facets, rings, outs);
        List<V3> atVertex = faces.stream().map(face -> face.out(vertex)).toList();
        double clearance = gauge.clearance();
        Point peak = grid.point(vertex.plus(
                Roots.solve(atVertex.get(0), clearance, atVertex.get(1), clearance, atVertex.get(2), clearance)));
        ToolFacets.Label back = facets.label(ToolFacets.BACK, null);
        for (List<Point> ring : rings) {
            int ridge = ring.size() - 2;
            facets.cap(ring, true, ToolFacets.RISER);
            facets.triangle(peak, ring.get(ridge - 1), ring.get(ridge), back);
            facets.triangle(peak, ring.get(ridge), ring.get(ridge + 1), back);
        }
        return facets.untangled();
    }

    private static int nearest(List<List<Point>> rings, V3 contact) {
        return Collections.min(
                List.of(0, 1, 2),
                Comparator.comparingDouble(k -> V3.of(rings.get(k).get(0)).distance(contact)));
    }

    /** The outline from each face to the next. */
    private List<List<Point>> rings(List<V3> outs) {
        Gauge gauge = leader.gauge;
        Grid grid = leader.grid;
        List<V3> contacts = faces.stream().map(face -> face.foot(centre)).toList();
        List<Point> rails = IntStream.range(0, 3)
                .mapToObj(k -> faces.get(k).place(contacts.get(k), null))
                .toList();
        List<Point> tops = IntStream.range(0, 3)
                .mapToObj(k -> grid.point(contacts.get(k).plus(outs.get(k).times(gauge.clearance()))))
                .toList();
        List<List<Point>> rings = new ArrayList<>();
        for (int from = 0; from < 3; from++) {
            int to = (from + 1) % 3;
            V3 beyond = outs.get(from)
                    .plus(outs.get(to))
                    .times(1 / (1 + outs.get(from).dot(outs.get(to))));
            BlendSection section = new BlendSection(
                    centre.plus(beyond.times(leader.blend.size())),
                    centre,
                    contacts.get(from),
                    contacts.get(to),
                    outs.get(from),
                    outs.get(to),
                    beyond);
            List<Point> ring = new ArrayList<>(
                    section.outline(gauge).stream().map(grid::point).toList());
            ring.set(0, rails.get(from));
            ring.set(gauge.steps(), rails.get(to));
            ring.set(gauge.steps() + 1, tops.get(to));
            ring.set(ring.size() - 1, tops.get(from));
            rings.add(ring);
        }
        return rings;
    }

    /** A triangular grid, whose borders are the three outlines. */
    private void addSphere(ToolFacets facets, List<List<Point>> rings, List<V3> outs) {
        int steps = leader.gauge.steps();
        double radius = leader.blend.size();
        double angle = IntStream.range(0, 3)
                .mapToDouble(k -> Axes.angle(outs.get(k), outs.get((k + 1) % 3)))
                .min()
                .orElseThrow();
        Point[][] grid = new Point[steps + 1][steps + 1];
        for (int i = 0; i <= steps; i++) {
            for (int j = 0; i + j <= steps; j++) {
                V3 way = outs.get(0)
                        .times(StrictMath.sin(angle * (steps - i - j) / steps))
                        .plus(outs.get(1).times(StrictMath.sin(angle * i / steps)))
                        .plus(outs.get(2).times(StrictMath.sin(angle * j / steps)));
                grid[i][j] = j == 0
                        ? rings.get(0).get(i)
                        : i + j == steps
                                ? rings.get(1).get(j)
                                : i == 0
                                        ? rings.get(2).get(steps - j)
                                        : leader.grid.point(
                                                centre.plus(way.unit().times(radius)));
            }
        }
        ToolFacets.Label label = facets.label(name, new Spherical(centre, radius));
        for (int i = 0; i < steps; i++) {
            for (int j = 0; i + j < steps; j++) {
                facets.triangle(grid[i][j], grid[i + 1][j], grid[i][j + 1], label);
                if (i + j + 1 < steps) {
                    facets.triangle(grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1], label);
                }
            }
        }
    }
}
