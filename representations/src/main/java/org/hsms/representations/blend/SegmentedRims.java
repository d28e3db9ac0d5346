package org.hsms.representations.blend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Makes courses of the edges on walls with {@code segments}. A regular rim is blended edge by edge, with exact mitres.
 * Any other, as where two such pipes meet, has edges shorter than its blend, and is followed as if its walls were
 * round.
 */
record SegmentedRims(Surroundings around, Function<TrueFace, Support> supports, Grid grid) {
    /** The guide of a rim skips a corner that is nearer than this share of its mean edge to the one before. */
    private static final double NEAREST = 1.0 / 16;

    /** An edge, and whether it is taken from its end to its start. */
    private record Link(TrueEdge edge, boolean isReversed) {
        TrueFace left() {
            return isReversed ? edge.right() : edge.left();
        }

        TrueFace right() {
            return isReversed ? edge.left() : edge.right();
        }

        Optional<TrueVertex> start() {
            return isReversed ? edge.end() : edge.start();
        }

        Optional<TrueVertex> end() {
            return isReversed ? edge.start() : edge.end();
        }

        Link reversed() {
            return new Link(edge, !isReversed);
        }
    }

    List<Course> courses(List<TrueEdge> edges) {
        List<Course> courses = new ArrayList<>();
        Set<TrueEdge> left = new LinkedHashSet<>(edges);
        for (TrueEdge edge : edges) {
            if (left.remove(edge)) {
                Deque<Link> rim = new ArrayDeque<>(List.of(new Link(edge, false)));
                if (wholeOf(edge.left()).isPresent() || wholeOf(edge.right()).isPresent()) {
                    follow(rim.getFirst(), left, rim::addLast);
                    follow(rim.getFirst().reversed(), left, link -> rim.addFirst(link.reversed()));
                }
                if (isRegular(rim)) {
                    rim.forEach(link -> courses.add(Course.of(link.edge, supports)));
                } else {
                    courses.add(asRound(List.copyOf(rim)));
                }
            }
        }
        return courses;
    }

    private static Optional<Side> wholeOf(TrueFace face) {
        return face.origins().stream().findFirst().map(origin -> origin.side().whole());
    }

    private boolean isOneWall(TrueFace one, TrueFace other) {
        return one.equals(other)
                || wholeOf(one)
                        .flatMap(ours -> wholeOf(other)
                                .filter(theirs -> ours.surface().isSameAs(theirs.surface(), grid.reach())))
                        .isPresent();
    }

    private void follow(Link from, Set<TrueEdge> left, Consumer<Link> found) {
        Optional<Link> next = Optional.of(from);
        while (next.isPresent()) {
            Link before = next.get();
            next = before.end().stream()
                    .flatMap(vertex -> around.edgesAt(vertex).stream())
                    .filter(left::contains)
                    .map(edge -> new Link(edge, !edge.start().equals(before.end())))
                    .filter(link -> isOneWall(link.left(), before.left()) && isOneWall(link.right(), before.right()))
                    .findFirst();
            next.ifPresent(link -> {
                left.remove(link.edge);
                found.accept(link);
            });
        }
    }

    private static boolean isRegular(Collection<Link> rim) {
        DoubleSummaryStatistics angles = rim.stream()
                .mapToDouble(link -> {
                    V3 at = link.edge.curve().at(0.5);
                    return Axes.angle(link.left().normalAt(at), link.right().normalAt(at));
                })
                .summaryStatistics();
        return rim.size() == 1
                || (angles.getMax() - angles.getMin() <= SurfaceTolerances.SAME
                        && rim.stream()
                                .flatMap(link -> Stream.of(link.left(), link.right()))
                                .flatMap(face -> wholeOf(face).stream())
                                .allMatch(wall ->
                                        wall.surface() instanceof Cylindrical || wall.surface() instanceof Conical));
    }

    private Course asRound(List<Link> rim) {
        Link first = rim.get(0);
        Link last = rim.get(rim.size() - 1);
        boolean isClosed = first.start().equals(last.end());
        List<V3> corners = new ArrayList<>();
        for (Link link : rim) {
            List<V3> own =
                    new ArrayList<>(link.edge.corners().stream().map(V3::of).toList());
            if (link.isReversed) {
                Collections.reverse(own);
            }
            corners.addAll(own.subList(corners.isEmpty() ? 0 : 1, own.size()));
        }
        boolean isConvex = Course.isConvex(first.edge);
        Support left = wall(first.left(), corners.get(0), isConvex);
        Support right = wall(first.right(), corners.get(0), isConvex);
        List<V3> points = thinned(corners);
        List<V3> tangents = points.stream()
                .map(at -> left.out(at).cross(right.out(at)).unit().times(isConvex ? 1 : -1))
                .toList();
        return new Course(
                rim.stream().map(Link::edge).toList(),
                new Curve.Freeform(Spline.through(points, tangents)),
                left,
                right,
                first.start().filter(any -> !isClosed),
                last.end().filter(any -> !isClosed),
                corners);
    }

    private static List<V3> thinned(List<V3> corners) {
        double nearest = NEAREST * Polygons.perimeter(corners) / corners.size();
        V3 last = corners.get(corners.size() - 1);
        List<V3> kept = new ArrayList<>(List.of(corners.get(0)));
        for (V3 corner : corners) {
            if (corner.distance(kept.get(kept.size() - 1)) > nearest && corner.distance(last) > nearest) {
                kept.add(corner);
            }
        }
        kept.add(last);
        return kept;
    }

    private Support wall(TrueFace facet, V3 on, boolean isConvex) {
        return wholeOf(facet)
                .map(whole -> new Support(
                        whole.surface(),
                        whole.deviation(),
                        around.solid().faces().stream()
                                .filter(face -> isOneWall(face, facet))
                                .toList(),
                        facet.normalAt(on).times(isConvex ? 1 : -1),
                        on,
                        grid))
                .orElseGet(() -> supports.apply(facet));
    }
}
