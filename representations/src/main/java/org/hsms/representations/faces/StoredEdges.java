package org.hsms.representations.faces;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Axes;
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

    /** The edge that each facet edge of a chain between two faces follows, or an empty list if they share none. */
    List<Optional<StoredEdge>> along(TrueFace left, TrueFace right, Supplier<List<V3>> chain) {
        if (!ofFace.containsKey(left) || !ofFace.containsKey(right)) {
            return List.of();
        }
        List<StoredEdge> shared = common(edgesOf(left), edgesOf(right));
        boolean areOfOnePart = areOfOnePart(left, right);
        if (shared.isEmpty() && !areOfOnePart) {
            return List.of();
        }
        double near = FARTHEST * deviation + resolution.doubleRoot();
        List<V3> corners = chain.get();
        return IntStream.range(1, corners.size())
                .mapToObj(i -> new Curve.Line(corners.get(i - 1), corners.get(i)))
                .map(chord -> areOfOnePart
                        ? nearest(shared, chord, near + resolution.slack(deviation))
                                .or(() -> Optional.of(borrowed(left, right, chord, near)))
                        : nearest(shared, chord, near))
                .toList();
    }

    /**
     * Coplanar facets of two sides merge into one, so a face may take over part of a neighbour. It then borders others
     * along that neighbour's edges, and the neighbour itself where their surfaces coincide and only the facets part.
     */
    private StoredEdge borrowed(TrueFace left, TrueFace right, Curve.Line chord, double near) {
        V3 middle = chord.at(0.5);
        List<StoredEdge> beside = Stream.concat(edgesOf(left).stream(), edgesOf(right).stream())
                .filter(edge -> distance(edge, middle) <= Math.min(near, chord.length() / 2)
                        && liesOnBoth(Curves.nearest(edge.curve(), middle), left, right))
                .toList();
        return nearest(beside, chord, near).orElseGet(() -> new StoredEdge(chord, chord.from(), chord.to()));
    }

    private boolean liesOnBoth(V3 point, TrueFace left, TrueFace right) {
        return Math.max(left.sheet().distance(point), right.sheet().distance(point))
                <= deviation + resolution.doubleRoot();
    }

    /** Whether only one copy of one imported part gives area to both, so that no other feature made them meet. */
    private static boolean areOfOnePart(TrueFace left, TrueFace right) {
        Origin first = left.origins().get(0);
        return Stream.concat(left.origins().stream(), right.origins().stream())
                .allMatch(origin -> origin.side().isImported()
                        && origin.feature().equals(first.feature())
                        && origin.toOwn().equals(first.toOwn()));
    }

    private Set<StoredEdge> edgesOf(TrueFace face) {
        return ofFace.getOrDefault(face, Set.of());
    }

    private static List<StoredEdge> common(Set<StoredEdge> own, Set<StoredEdge> theirs) {
        return own.size() <= theirs.size()
                ? own.stream().filter(theirs::contains).toList()
                : common(theirs, own);
    }

    private static Optional<StoredEdge> nearest(List<StoredEdge> candidates, Curve.Line chord, double most) {
        StoredEdge best = null;
        double least = Double.POSITIVE_INFINITY;
        for (StoredEdge edge : candidates) {
            double ends = fromCarrier(edge, chord.from());
            ends = ends < least ? Math.max(ends, fromCarrier(edge, chord.to())) : ends;
            double miss = ends <= most && ends < least ? ends + distance(edge, chord.at(0.5)) : least;
            if (miss < least) {
                least = miss;
                best = edge;
            }
        }
        return Optional.ofNullable(best);
    }

    /** One facet edge may span several of a file's edges that lie in line. */
    private static double fromCarrier(StoredEdge edge, V3 point) {
        return edge.curve() instanceof Curve.Line line
                ? Axes.across(point.minus(line.from()), line.tangent(0)).length()
                : distance(edge, point);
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
