package org.hsms.representations.blend;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/** Blends that are made together: all convex or all concave, and on the same solid. */
final class Stage {
    private final Surroundings around;
    private final boolean isConvex;
    private final Blend blend;
    private final Grid grid;
    private final Budget budget;
    private final Map<TrueFace, Support> supports = new HashMap<>();

    Stage(Surroundings around, boolean isConvex, Blend blend, Grid grid, Budget budget) {
        this.around = around;
        this.isConvex = isConvex;
        this.blend = blend;
        this.grid = grid;
        this.budget = budget;
    }

    private Support supportOf(TrueFace face) {
        return supports.computeIfAbsent(face, absent -> {
            V3 on = Polygons.mean(face.facets().get(0).loops().get(0).points().stream()
                    .map(V3::of)
                    .toList());
            return new Support(face, on, isConvex, grid);
        });
    }

    /** The one tool that blends all the edges. */
    SidedBody tool(List<TrueEdge> given) {
        List<TrueEdge> edges = Chains.bridged(given, around, this::seatsTheBall);
        edges.forEach(edge -> around.require(
                Bounds.around(edge.corners().toArray(Point[]::new)).grown(blend.size())));
        List<Strip> strips = new ArrayList<>();
        for (Course course : new SegmentedRims(around, this::supportOf, grid).courses(edges)) {
            budget.checkTime();
            strips.add(new Strip(course, blend, grid));
        }
        Joints joints = new Joints(strips, around, this::supportOf, budget);
        List<SidedBody> parts = new ArrayList<>();
        joints.balls().forEach(ball -> parts.add(ball.tool(budget)));
        Map<Strip, SidedBody> untrimmed = new HashMap<>();
        for (Strip strip : inOrder(strips)) {
            SidedBody tool = strip.tool(budget);
            untrimmed.put(strip, tool);
            for (End end : List.of(strip.first, strip.last)) {
                tool = end.trim == null ? tool : tool.difference(end.trim, budget);
            }
            parts.add(tool);
        }
        for (List<End> hollow : joints.hollows()) {
            parts.add(requireNonNull(untrimmed.get(hollow.get(0).strip))
                    .intersection(requireNonNull(untrimmed.get(hollow.get(1).strip)), budget));
        }
        SidedBody tool = SidedBody.union(parts, budget);
        around.require(tool.body().bounds());
        checkBacks(tool, strips);
        return tool;
    }

    /** Curved strips come first, and then straight ones along their chains, each taking the outline before it. */
    private static Set<Strip> inOrder(List<Strip> strips) {
        Set<Strip> ordered = new LinkedHashSet<>();
        strips.stream().filter(strip -> !strip.slides()).forEach(ordered::add);
        for (Strip start :
                Stream.concat(List.copyOf(ordered).stream(), strips.stream()).toList()) {
            ordered.add(start);
            for (End from : List.of(start.last, start.first)) {
                End next = from.partner;
                while (next != null && ordered.add(next.strip)) {
                    next = (next.isLast ? next.strip.first : next.strip.last).partner;
                }
            }
        }
        return ordered;
    }

    /** A back that lies in the stock would show: the tool would tunnel under a boss, or wall up a hole. */
    private void checkBacks(SidedBody tool, List<Strip> strips) {
        boolean isAlone = strips.stream().allMatch(strip -> strip.course.isClosed())
                && around.solid().snapshot().facesNear(tool.body().bounds()).stream()
                        .allMatch(facet -> supports.containsKey(around.solid().faceOf(facet.id())));
        if (isAlone) {
            return;
        }
        Body taken = isConvex
                ? Booleans.intersection(tool.body(), around.body(), budget)
                : Booleans.difference(tool.body(), around.body(), budget);
        SidedBody stock = new SidedBody(around.body(), face -> Side.flat("", face.plane()));
        SidedBody sided = SidedBody.madeOf(taken, List.of(stock, tool));
        for (Face face : taken.faces()) {
            Side side = sided.sideOf(face);
            if (side.name().equals(ToolFacets.BACK) && width(face) > grid.snap()) {
                throw new Misfit(
                        isConvex
                                ? "would undercut what stands beside its edge"
                                : "would cover a hole or overhang an edge",
                        V3.of(Point.centroid(Triangulation.of(face.plane(), face.edges()))));
            }
            for (Point corner : side.name().endsWith(Strip.END) ? face.edges().ends() : List.<Point>of()) {
                if (Math.abs(side.surface().value(V3.of(corner))) > side.deviation() + grid.snap()) {
                    throw Misfit.unended(V3.of(corner));
                }
            }
        }
    }

    private static double width(Face face) {
        V3 origin = V3.of(face.edges().from(0));
        V3 normal = V3.normalOf(face.plane());
        return Polygons.sumOverEdges(
                        face.edges(),
                        (from, to) -> from.minus(origin).cross(to.minus(origin)).dot(normal))
                / Polygons.sumOverEdges(face.edges(), V3::distance);
    }

    /** Whether an edge is the end of an earlier fillet of this radius, which the ball can only turn around. */
    private boolean seatsTheBall(TrueEdge edge) {
        return blend.isRound()
                && edge.bend() != Bend.SMOOTH
                && !(edge.curve() instanceof Curve.Line)
                && Stream.of(edge.left(), edge.right())
                        .filter(face -> !(face.surface() instanceof Flat))
                        .anyMatch(face -> supportOf(face)
                                .seatOf(blend.size(), edge.curve().at(0.5))
                                .isPresent());
    }
}
