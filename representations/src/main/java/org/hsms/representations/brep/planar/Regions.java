package org.hsms.representations.brep.planar;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;

/** Reads regions out of an arrangement by their winding numbers. */
public final class Regions {
    private final Arrangement arrangement;
    private final List<Arrangement.Segment> segments;
    private final int[] above;

    /** The arrangement must have no crossings left. */
    public Regions(Arrangement arrangement) {
        this.arrangement = arrangement;
        segments = arrangement.segments();
        above = arrangement.sweep().windings(s -> segments.get(s).weight());
    }

    /** The regions of any closed edges, which may cross and overlap. */
    public static Regions of(Plane plane, Edges edges, Budget budget) {
        return new Regions(new Arrangement(plane, edges, budget).uncrossed());
    }

    /** The outlines of a ∩ b and of a − b. */
    public record Clipped(Edges intersection, Edges difference) {}

    /** Clips a by b. Each outline must wind once around its region, counter-clockwise. */
    public static Clipped clip(Plane plane, Edges a, Edges b, Budget budget) {
        // With a counted twice, the winding number tells apart b alone (1), a alone (2) and both (3).
        Edges all = new Edges();
        List.of(a, a, b).forEach(all::addAll);
        Regions regions = of(plane, all, budget);
        Edges both = regions.where(winding -> winding == 3);
        return new Clipped(both, both.size() == 0 ? a : regions.where(winding -> winding == 2));
    }

    /** The outline of regions that are known not to overlap, which needs no sweep. */
    public static Edges joined(Plane plane, Edges edges, Budget budget) {
        Arrangement arrangement = new Arrangement(plane, edges, budget);
        return outline(arrangement, s -> {
            int weight = arrangement.segments().get(s).weight();
            KernelFault.require(Math.abs(weight) == 1, "faces of one plane overlap");
            return weight;
        });
    }

    /** The counter-clockwise outline of the points whose winding number passes the test; 0 must not. */
    public Edges where(IntPredicate inside) {
        return outline(arrangement, s -> Boolean.compare(inside.test(above[s]), inside.test(below(s))));
    }

    /** The stretches of the probes that have the region on both sides. */
    public Edges probesInside() {
        Edges inside = new Edges();
        for (int s = 0; s < segments.size(); s++) {
            Arrangement.Segment segment = segments.get(s);
            if (above[s] != 0 && below(s) != 0) {
                inside.add(arrangement.point(segment.low()), arrangement.point(segment.high()), segment.line());
            }
        }
        return inside;
    }

    private int below(int segment) {
        return above[segment] - segments.get(segment).weight();
    }

    /** Collects the segments that run forward (1) or backward (-1), with straight runs made one edge. */
    private static Edges outline(Arrangement arrangement, IntUnaryOperator directions) {
        List<Arrangement.Segment> segments = arrangement.segments();
        int[] direction = IntStream.range(0, segments.size()).map(directions).toArray();
        int[] degree = new int[arrangement.pointCount()];
        int[] onward = new int[arrangement.pointCount()];
        Arrays.fill(onward, -1);
        for (int s = 0; s < direction.length; s++) {
            if (direction[s] != 0) {
                degree[segments.get(s).low()]++;
                degree[segments.get(s).high()]++;
                onward[segments.get(s).low()] = s;
            }
        }
        Edges outline = new Edges();
        for (int s = 0; s < direction.length; s++) {
            if (direction[s] == 0) {
                continue;
            }
            Point low = arrangement.point(segments.get(s).low());
            int end = segments.get(s).high();
            while (degree[end] == 2 && onward[end] >= 0) {
                int further = segments.get(onward[end]).high();
                if (arrangement.plane().turn(low, arrangement.point(end), arrangement.point(further)) != 0) {
                    break;
                }
                direction[onward[end]] = 0;
                end = further;
            }
            Point high = arrangement.point(end);
            outline.add(
                    direction[s] > 0 ? low : high,
                    direction[s] > 0 ? high : low,
                    segments.get(s).line());
        }
        return outline;
    }
}
