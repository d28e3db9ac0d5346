package org.hsms.representations.faceting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;

/** Hulls and Minkowski sums of faceted outlines, with names for the edges that they make. */
final class ConvexOutlines {
    private ConvexOutlines() {}

    /** A new edge is named by the curves that start at its two ends. */
    static ProfileOutline hull(List<ProfileOutline> parts) {
        Edges hull = Profiles.hull(
                parts.stream().flatMap(part -> part.edges().ends().stream()).toList());
        double deviation =
                parts.stream().mapToDouble(ProfileOutline::deviation).max().orElse(0);
        Supplier<Map<Point, String>> names = SoftLazy.of(() -> {
            Map<Point, String> starts = new TreeMap<>(Point::compare);
            parts.forEach(part -> IntStream.range(0, part.edges().size())
                    .forEach(edge -> starts.putIfAbsent(
                            part.edges().from(edge), part.curveOf(edge).name())));
            return starts;
        });
        return ProfileOutline.along(
                hull,
                parts,
                edge -> OutlineCurve.line(
                        names.get().get(hull.from(edge)) + ">" + names.get().get(hull.to(edge)),
                        hull.from(edge),
                        hull.to(edge),
                        deviation));
    }

    static ProfileOutline sum(ProfileOutline a, ProfileOutline b, Budget budget) {
        Edges sum = Profiles.sum(a.edges(), b.edges(), budget);
        double deviation = a.deviation() + b.deviation();
        return new ProfileOutline(
                sum,
                deviation,
                () -> IntStream.range(0, sum.size())
                        .mapToObj(edge -> {
                            Point from = sum.from(edge);
                            Point to = sum.to(edge);
                            OutlineCurve moved = shifted(a, b, from, to)
                                    .or(() -> shifted(b, a, from, to))
                                    .orElseThrow(
                                            () -> new KernelFault("an edge of a sum lies on no edge of its operands"));
                            return deviation == 0 ? moved : OutlineCurve.line(moved.name(), from, to, deviation);
                        })
                        .toList());
    }

    /** Each edge of a sum begins along an edge of one operand, shifted by a corner of the other, and has both names. */
    private static Optional<OutlineCurve> shifted(ProfileOutline moved, ProfileOutline by, Point from, Point to) {
        V3 run = V3.of(to).minus(V3.of(from));
        Edges edges = moved.edges();
        for (int edge = 0; edge < edges.size(); edge++) {
            if (run.dot(V3.of(edges.to(edge)).minus(V3.of(edges.from(edge)))) < 0
                    || Point.turn(
                                    2,
                                    edges.from(edge).plus(from),
                                    edges.to(edge).plus(from),
                                    edges.from(edge).plus(to))
                            != 0) {
                continue;
            }
            for (int corner = 0; corner < by.edges().size(); corner++) {
                Point shift = by.edges().from(corner);
                Point start = edges.from(edge).plus(shift);
                if (Point.compare(start, from) == 0
                        || from.isBetween(start, edges.to(edge).plus(shift))) {
                    String suffix = "+" + by.curveOf(corner).name();
                    return Optional.of(moved.curveOf(edge)
                            .placed(Affine.shift(shift.exact()))
                            .renamed(name -> name + suffix));
                }
            }
        }
        return Optional.empty();
    }
}
