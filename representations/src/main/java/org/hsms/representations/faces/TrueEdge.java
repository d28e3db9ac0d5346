package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.StoredEdge;
import org.jspecify.annotations.Nullable;

/** Where two true faces meet. Seen from outside, the left one lies to the left of the curve's direction. */
public final class TrueEdge {
    /** The number of places at which the bend is read. */
    private static final int BEND_SAMPLES = 5;

    /** Curved faces whose normals are nowhere farther apart, in radians, are tangent. */
    private static final double SMOOTH = 1e-6;

    private final Layout layout;
    private final TrueFace left;
    private final TrueFace right;
    private final int[] halves;
    private final List<StoredEdge> stored;
    private final @Nullable TrueVertex start;
    private final @Nullable TrueVertex end;
    private final List<V3> places;
    private final Bounds bounds;
    private final double chainLength;
    private volatile @Nullable Meeting meeting;
    private volatile @Nullable EdgeGeometry geometry;

    TrueEdge(
            Layout layout,
            IntList halves,
            List<StoredEdge> stored,
            @Nullable TrueVertex start,
            @Nullable TrueVertex end) {
        this.layout = layout;
        this.halves = halves.toIntArray();
        this.stored = stored;
        this.start = start;
        this.end = end;
        left = layout.leftOf(halves.getInt(0));
        right = layout.leftOf(layout.grouping().boundary().twin(halves.getInt(0)));
        places = vertexNumbers().mapToObj(layout.grouping()::place).toList();
        Bounds box = Bounds.EMPTY;
        double length = 0;
        for (int i = 0; i < places.size(); i++) {
            box = box.union(places.get(i).around(0));
            length += places.get(i).distance(places.get(Math.max(0, i - 1)));
        }
        bounds = box;
        chainLength = length;
    }

    private IntStream vertexNumbers() {
        Boundary boundary = layout.grouping().boundary();
        return IntStream.concat(halves(), IntStream.of(boundary.next(halves[halves.length - 1])))
                .map(boundary::origin);
    }

    /** It is made of the names of its faces. */
    public String name() {
        return layout.names().of(this);
    }

    public TrueFace left() {
        return left;
    }

    public TrueFace right() {
        return right;
    }

    public TrueFace otherThan(TrueFace face) {
        return face.equals(left) ? right : left;
    }

    public Curve curve() {
        return geometry().curve();
    }

    /** A closed rim has none. */
    public Optional<TrueVertex> start() {
        return Optional.ofNullable(start).map(TrueVertex::merged);
    }

    public Optional<TrueVertex> end() {
        return Optional.ofNullable(end).map(TrueVertex::merged);
    }

    /** Both, or none. */
    List<TrueVertex> ends() {
        return start == null || end == null ? List.of() : List.of(start.merged(), end.merged());
    }

    /** The exact chain of facet edges, in the curve's direction. A closed one repeats its first corner. */
    public List<Point> corners() {
        return vertexNumbers()
                .mapToObj(layout.grouping().boundary().points()::get)
                .toList();
    }

    public Bend bend() {
        if (geometry().isTangent()) {
            return Bend.SMOOTH;
        }
        DoubleSummaryStatistics sines = IntStream.range(0, BEND_SAMPLES)
                .mapToDouble(i -> {
                    double t = (i + 0.5) / BEND_SAMPLES;
                    V3 at = curve().at(t);
                    return left.normalAt(at).cross(right.normalAt(at)).dot(curve().tangent(t));
                })
                .summaryStatistics();
        boolean isFlat = left.sheet().isFlat() && right.sheet().isFlat();
        return !isFlat && Math.max(sines.getMax(), -sines.getMin()) <= SMOOTH
                ? Bend.SMOOTH
                : sines.getSum() > 0 ? Bend.CONVEX : Bend.CONCAVE;
    }

    /** Whether its curve and its ends lie on their true surfaces. If not, they follow the facets. */
    public boolean isSolved() {
        return geometry().unsolved() <= layout.grouping().resolution().doubleRoot()
                && ends().stream().allMatch(TrueVertex::isSolved);
    }

    /** The numbers of its half-edges that border the left face. */
    IntStream halves() {
        return Arrays.stream(halves);
    }

    /** The edges of an imported part that it follows, which lie on one curve. */
    List<StoredEdge> stored() {
        return stored;
    }

    boolean isStored() {
        return !stored.isEmpty();
    }

    /** Its corners in doubles. */
    List<V3> places() {
        return places;
    }

    /** Around its corners. */
    Bounds bounds() {
        return bounds;
    }

    double chainLength() {
        return chainLength;
    }

    Meeting meeting() {
        Meeting known = meeting;
        if (known == null) {
            Resolution resolution = layout.grouping().resolution();
            known = isStored()
                    ? StoredEdges.meeting(stored.get(0), left.sheet(), right.sheet(), resolution)
                    : Meetings.of(left.sheet(), right.sheet(), places, resolution);
            meeting = known;
        }
        return known;
    }

    EdgeGeometry geometry() {
        EdgeGeometry known = geometry;
        if (known == null) {
            EdgeGeometry.Source source = new EdgeGeometry.Source(
                    left.sheet(),
                    right.sheet(),
                    places,
                    ends().stream().map(TrueVertex::at).toList(),
                    stored,
                    layout.grouping().resolution());
            known = layout.cache().get(source, EdgeGeometry.class, () -> new EdgeGeometry(source, meeting()));
            geometry = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return name();
    }
}
