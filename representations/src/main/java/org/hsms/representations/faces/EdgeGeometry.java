package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.StoredEdge;

/**
 * The curve of one edge, and the strips between it and its chain of facet edges. Each face is its projected facets
 * and these strips, whatever side of the chain the curve is on.
 */
final class EdgeGeometry {
    private final Source source;
    private final EdgePath path;
    private final Lazy<Curve> curve = new Lazy<>();
    private final SurfacePart left;
    private final SurfacePart right;
    private final double gap;
    private final boolean isTangent;

    /** All that the geometry depends on. A closed edge has no ends. */
    record Source(
            Sheet left, Sheet right, List<V3> corners, List<V3> ends, List<StoredEdge> stored, Resolution resolution) {}

    EdgeGeometry(Source source, Meeting meeting) {
        this.source = source;
        path = meeting.path(source.corners, endsOn(meeting));
        left = new SurfacePart(
                source.left,
                source.resolution,
                (quadrature, budget) -> strips((chord, arc) -> quadrature.add(new Element(arc, chord)), budget));
        right = new SurfacePart(
                source.right,
                source.resolution,
                (quadrature, budget) -> strips((chord, arc) -> quadrature.add(new Element(chord, arc)), budget));
        gap = measureGap();
        isTangent = meeting.isTangent();
    }

    /** A vertex on an imported edge misses its surfaces by the file's gap, and a traced curve must not bend to it. */
    private List<V3> endsOn(Meeting meeting) {
        return meeting instanceof TracedMeeting && (source.left.isImported() || source.right.isImported())
                ? source.ends.stream()
                        .map(end -> meeting.settled(end).orElse(end))
                        .toList()
                : source.ends;
    }

    boolean isTangent() {
        return isTangent;
    }

    Curve curve() {
        return curve.get(path.curve());
    }

    /** The length of the parts where the surfaces do not meet as their facets do. */
    double unsolved() {
        return path.unsolved();
    }

    /** The point of the edge that lies a share of the way along beside a facet edge. */
    V3 beside(int facetEdge, double share, boolean isRough) {
        DoubleList stations = path.stations();
        double first = stations.getDouble(0);
        double last = stations.getDouble(stations.size() - 1);
        double station = (1 - share) * stations.getDouble(facetEdge) + share * stations.getDouble(facetEdge + 1);
        return (isRough ? path.rough() : path.place())
                .apply(Math.max(Math.min(first, last), Math.min(Math.max(first, last), station)));
    }

    SurfacePart strip(boolean isLeft) {
        return isLeft ? left : right;
    }

    /** The area of the slit between the two faces, where the curve or its ends do not lie on both. */
    double gap() {
        return gap;
    }

    private double measureGap() {
        DoubleList stations = path.stations();
        double area = 0;
        for (int i = 1; i < stations.size(); i++) {
            V3 from = path.place().apply(stations.getDouble(i - 1));
            V3 to = path.place().apply(stations.getDouble(i));
            V3 middle = path.place().apply((stations.getDouble(i - 1) + stations.getDouble(i)) / 2);
            area += (from.distance(middle) + middle.distance(to))
                    * Math.max(width(middle), Math.max(width(from), width(to)));
        }
        for (int end = 0; end < source.ends.size(); end++) {
            int corner = end * (stations.size() - 1);
            V3 vertex = source.ends.get(end);
            double miss = path.place().apply(stations.getDouble(corner)).distance(vertex);
            area += 2 * miss * (miss + vertex.distance(source.corners.get(corner)));
        }
        return area;
    }

    private double width(V3 point) {
        return source.left.distance(point) + source.right.distance(point);
    }

    /** Visits each piece of a facet edge with the smooth piece of the curve beside it, unless they coincide. */
    private void strips(BiConsumer<DoubleFunction<V3>, DoubleFunction<V3>> visitor, Budget budget) {
        for (int i = 1; i < source.corners.size(); i++) {
            budget.checkTime(i);
            double from = path.stations().getDouble(i - 1);
            double to = path.stations().getDouble(i);
            V3 start = source.corners.get(i - 1);
            double at = from;
            do {
                double begin = at;
                double end = to > at ? Math.min(to, Math.floor(at) + 1) : Math.max(to, Math.ceil(at) - 1);
                V3 first = start;
                V3 last = end == to
                        ? source.corners.get(i)
                        : source.corners.get(i - 1).toward(source.corners.get(i), (end - from) / (to - from));
                DoubleFunction<V3> chord = t -> first.toward(last, t);
                DoubleFunction<V3> arc = t -> path.place().apply(t == 1 ? end : begin + t * (end - begin));
                if (IntStream.rangeClosed(0, 2)
                        .anyMatch(k -> chord.apply(k / 2.0).distance(arc.apply(k / 2.0))
                                > Math.ulp(source.resolution.reach()))) {
                    visitor.accept(chord, arc);
                }
                start = last;
                at = end;
            } while (Math.abs(to - at) > 0);
        }
    }
}
