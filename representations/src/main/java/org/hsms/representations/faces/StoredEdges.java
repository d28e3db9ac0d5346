package org.hsms.representations.faces;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Curves;
import org.hsms.representations.surface.StoredEdge;

/** Tells which edge of an imported part, if any, each facet edge between two true faces stands for. */
final class StoredEdges {
    /** A corner that a cut has left on a chord lies within so many of the solid's largest deviations of the curve. */
    private static final double FARTHEST = 4;
    /** Files mean faces to be tangent whose normals differ by up to this sine. */
    private static final double SMOOTH = 2e-3;

    private static final int TANGENCY_PROBES = 5;

    private final Resolution resolution;
    private final double deviation;
    private final Map<TrueFace, Set<StoredEdge>> ofFace = new HashMap<>();

    StoredEdges(List<TrueFace> faces, Resolution resolution) {
        this.resolution = resolution;
        deviation = faces.stream().mapToDouble(TrueFace::deviation).max().orElse(0);
        for (TrueFace face : faces) {
            for (Origin origin : face.origins()) {
                if (origin.side().isImported()) {
                    ofFace.computeIfAbsent(face, fresh -> new LinkedHashSet<>())
                            .addAll(origin.side().edges());
                }
            }
        }
    }

    /** Those that bound both faces. */
    List<StoredEdge> between(TrueFace left, TrueFace right) {
        Set<StoredEdge> own = ofFace.getOrDefault(left, Set.of());
        Set<StoredEdge> theirs = ofFace.getOrDefault(right, Set.of());
        return (own.size() <= theirs.size() ? own : theirs)
                .stream()
                        .filter(edge -> own.contains(edge) && theirs.contains(edge))
                        .toList();
    }

    /**
     * Of some candidates, the one that a facet edge follows.
     *
     * @param areAlone whether the two faces are single sides, whose chain may stray where a facet of one lies in the other
     */
    Optional<StoredEdge> along(List<StoredEdge> candidates, V3 from, V3 to, boolean areAlone) {
        double most = Math.max(FARTHEST * deviation, areAlone ? resolution.slack(deviation) : 0) + resolution.doubleRoot();
        StoredEdge best = null;
        double least = Double.POSITIVE_INFINITY;
        for (StoredEdge edge : candidates) {
            double ends = distance(edge, from);
            ends = ends < least ? Math.max(ends, distance(edge, to)) : ends;
            double miss = ends <= most && ends < least ? ends + distance(edge, from.toward(to, 0.5)) : least;
            if (miss < least) {
                least = miss;
                best = edge;
            }
        }
        return Optional.ofNullable(best);
    }

    private static double distance(StoredEdge edge, V3 point) {
        return Curves.nearest(edge.curve(), point).distance(point);
    }

    /** Whether a chain that follows one edge up to a corner, and another from there, is one smooth curve. */
    boolean runsOn(Optional<StoredEdge> before, Optional<StoredEdge> after, V3 corner) {
        return (before.isPresent() && after.isPresent())
                ? runsOn(before.get(), after.get(), corner)
                : before.equals(after);
    }

    private boolean runsOn(StoredEdge before, StoredEdge after, V3 corner) {
        Curve curve = before.curve();
        if (before.equals(after)) {
            return !(curve instanceof Curve.Nurbs nurbs)
                    || !before.start().equals(before.end())
                    || corner.distance(before.start()) > resolution.doubleRoot()
                    || (nurbs.spline().closed() && curve.tangent(0).distance(curve.tangent(1)) <= SMOOTH);
        }
        if (curve instanceof Curve.Nurbs || !curve.type().equals(after.curve().type())) {
            return false;
        }
        Meeting carrier = meeting(before, false, resolution);
        return DoubleStream.of(0, 0.3, 0.6, 1)
                .mapToObj(after.curve()::at)
                .allMatch(point -> carrier.settled(point).orElseThrow().distance(point) <= Resolution.FREEFORM);
    }

    static Meeting meeting(StoredEdge edge, Sheet left, Sheet right, Resolution resolution) {
        boolean isTangent = IntStream.range(0, TANGENCY_PROBES)
                .mapToObj(i -> edge.curve().at((i + 0.5) / TANGENCY_PROBES))
                .allMatch(on -> left.normal(on).distance(right.normal(on)) <= SMOOTH);
        return meeting(edge, isTangent, resolution);
    }

    private static Meeting meeting(StoredEdge edge, boolean isTangent, Resolution resolution) {
        Curve curve = edge.curve();
        if (curve instanceof Curve.Line line) {
            return new StraightMeeting(line.from(), line.tangent(0), isTangent);
        } else if (curve instanceof Curve.Nurbs nurbs) {
            return new SplineMeeting(nurbs.spline(), edge.start(), edge.end(), resolution, isTangent);
        }
        Curve.Ellipse conic = Curves.asEllipse(curve);
        return new ConicMeeting(conic.centre(), conic.major(), conic.minor(), curve instanceof Curve.Arc, isTangent);
    }
}
