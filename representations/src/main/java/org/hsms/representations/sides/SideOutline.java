package org.hsms.representations.sides;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;

/** What a side of a primitive looks like, for telling which side of a changed shape it has become. */
final class SideOutline {
    /** The mean normal of a wall that closes on itself is shorter than this. */
    private static final double CLOSED = 0.05;

    /** The cosine of the angle by which a side may turn and still play its role. */
    static final double LEAST_AGREEMENT = 0.5;

    final String name;
    final Set<SideOutline> neighbours = new LinkedHashSet<>();

    /** Whether it is one facet of a wall that is picked as a whole. */
    private final boolean isFacet;

    private Bounds ownBox = Bounds.EMPTY;
    private Bounds box = Bounds.EMPTY;
    private Bounds all = Bounds.EMPTY;
    private V3 normals = V3.ZERO;
    private double area;
    private double flux;

    /** Where two shapes are compared: under a placement, or in the (r, z) plane if both are turned about z. */
    record View(ApproxAffine placement, boolean isMeridian) {
        V3 point(V3 own) {
            return isMeridian ? new V3(StrictMath.hypot(own.x(), own.y()), 0, own.z()) : placement.apply(own);
        }

        V3 normal(V3 own, V3 at) {
            if (!isMeridian) {
                return placement.inverse().transposed(own).unit();
            }
            double angle = StrictMath.atan2(at.y(), at.x());
            V3 out = new V3(StrictMath.cos(angle), StrictMath.sin(angle), 0);
            return new V3(own.dot(out), out.cross(own).z(), own.z());
        }
    }

    private SideOutline(String name, boolean isFacet) {
        this.name = name;
        this.isFacet = isFacet;
    }

    /** A wall that is picked as a whole is there beside its facets. */
    static List<SideOutline> of(SidedBody primitive, View view, Budget budget) {
        Map<String, SideOutline> sides = new LinkedHashMap<>();
        Map<Point, Set<SideOutline>> meeting = new HashMap<>();
        for (Face face : primitive.body().faces()) {
            budget.checkTime();
            Side side = primitive.sideOf(face);
            SideOutline picked =
                    sides.computeIfAbsent(side.name(), name -> new SideOutline(name, side.whole() != null));
            picked.add(face, view);
            if (side.whole() != null) {
                picked = sides.computeIfAbsent(side.whole().name(), name -> new SideOutline(name, false));
                picked.add(face, view);
            }
            for (Point corner : face.edges().ends()) {
                meeting.computeIfAbsent(corner, absent -> new LinkedHashSet<>()).add(picked);
            }
        }
        meeting.values().forEach(together -> together.forEach(side -> side.neighbours.addAll(together)));
        Bounds all = sides.values().stream().map(side -> side.box).reduce(Bounds.EMPTY, Bounds::union);
        for (SideOutline side : sides.values()) {
            side.all = all;
            side.neighbours.remove(side);
        }
        return List.copyOf(sides.values());
    }

    private void add(Face face, View view) {
        List<V3> ends = face.edges().ends().stream().map(V3::of).toList();
        V3 middle = Polygons.mean(ends);
        V3 normal = V3.normalOf(face.plane());
        double size = 0;
        for (int k = 0; k < ends.size(); k += 2) {
            size += ends.get(k)
                            .minus(middle)
                            .cross(ends.get(k + 1).minus(middle))
                            .dot(normal)
                    / 2;
            ownBox = ownBox.union(ends.get(k).around(0));
            box = box.union(view.point(ends.get(k)).around(0));
        }
        area += size;
        flux += size * normal.dot(middle);
        normals = normals.plus(view.normal(normal, middle).times(size));
    }

    private boolean isClosed() {
        return normals.length() <= CLOSED * area;
    }

    /** Its mean normal, or nothing for a closed wall. */
    private V3 heading() {
        return isClosed() ? V3.ZERO : normals.unit();
    }

    /** Equal for sides that look one way. A closed wall looks inward or outward. */
    Object facing() {
        V3 heading = heading();
        return List.of(isFacet, isClosed() && flux < 0, Fingerprints.rounded(heading.x(), heading.y(), heading.z()));
    }

    boolean facesAbout(SideOutline other) {
        if (isClosed() || other.isClosed()) {
            return facing().equals(other.facing());
        }
        return isFacet == other.isFacet && heading().dot(other.heading()) > LEAST_AGREEMENT;
    }

    /** Equal for a side that has not changed. */
    Object extent() {
        return List.of(facing(), Fingerprints.rounded(Fingerprints.corners(box)));
    }

    /** Equal for a side of a shape that has only been shifted, and scaled along the axes. */
    Object proportions() {
        V3 scaled = new V3(
                heading().x() * span(0), heading().y() * span(1), heading().z() * span(2));
        V3 heading = isClosed() ? scaled : scaled.unit();
        return List.of(
                isFacet, Fingerprints.rounded(heading.x(), heading.y(), heading.z()), Fingerprints.rounded(share()));
    }

    private double span(int axis) {
        return all.high(axis) > all.low(axis) ? all.high(axis) - all.low(axis) : 1;
    }

    /** Its box, in shares of the primitive's. */
    double[] share() {
        double[] corners = Fingerprints.corners(box);
        Arrays.setAll(corners, k -> (corners[k] - all.low(k % 3)) / span(k % 3));
        return corners;
    }

    /** Its heading, and its box in shares of the primitive's. */
    double[] pose() {
        return DoubleStream.concat(heading().toList().stream().mapToDouble(x -> x), Arrays.stream(share()))
                .toArray();
    }

    /** Equal for flat sides in one plane, and for those that one line of (r, z) sweeps. */
    Object support() {
        return isClosed()
                ? this
                : List.of(facing(), Fingerprints.rounded(heading().dot(V3.centreOf(box))));
    }

    /** Whether the boxes of two sides with one support share more than their rims. */
    boolean overlaps(SideOutline other) {
        double margin = RoundingMargin.of(all.union(other.all));
        return IntStream.range(0, 3).allMatch(axis -> {
            double common =
                    Math.min(box.high(axis), other.box.high(axis)) - Math.max(box.low(axis), other.box.low(axis));
            return common > margin || (common >= -margin && box.high(axis) - box.low(axis) <= margin);
        });
    }

    /** The same whatever it is compared with. */
    String fingerprint() {
        return Fingerprints.rounded(Fingerprints.corners(ownBox)) + " " + Fingerprints.rounded(flux / area);
    }
}
