package org.hsms.representations.drawing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.planar.Arrangement;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.profile.OperandPath;
import org.hsms.representations.profile.Overlaps;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.profile.RingCurves;

/** Turns closed paths into profiles. */
public final class RingProfiles {
    /** A coordinate within a few roundings of a decimal with so many digits of the drawing's size is that decimal. */
    private static final int SHORT_DIGITS = 10;

    private static final int ALL_DIGITS = 15;
    private static final double FEW_ROUNDINGS = 4e-15;

    /** An arc that leaves its chord by a smaller share of the drawing's size is lost in those digits, and is a line. */
    private static final double LEAST_SAGITTA = 1e-12;

    private RingProfiles() {}

    /** Each path, closed by a line where it is open, less those that then enclose nothing. */
    public static List<List<PathSegment>> closed(List<List<PathSegment>> paths) {
        List<List<PathSegment>> rings = new ArrayList<>();
        for (List<PathSegment> path : paths) {
            List<PathSegment> ring = new ArrayList<>(path);
            PathSegment back =
                    PathSegment.line(path.get(path.size() - 1).to(), path.get(0).from());
            if (back.chord().length() > 0) {
                ring.add(back);
            }
            if (ring.size() > 2 || ring.stream().anyMatch(segment -> segment.sweep() != 0)) {
                rings.add(ring);
            }
        }
        return rings;
    }

    /** What lies within an odd number of the rings. */
    public static Profile profile(List<List<PathSegment>> rings) {
        return profile(rings, 1);
    }

    /** The same, scaled about the origin. */
    public static Profile profile(List<List<PathSegment>> rings, double scale) {
        double reach = scale * PathSegment.bounds(rings).reach();
        List<List<Profile.Node>> curved =
                rings.stream().map(ring -> nodes(ring, scale, reach)).toList();
        return curved.stream().flatMap(List::stream).anyMatch(Profile.Arc.class::isInstance)
                ? new Profile.Curved(curved)
                : new Profile.Rings(curved.stream()
                        .map(ring -> ring.stream()
                                .map(node -> ((Profile.Corner) node).at())
                                .toList())
                        .toList());
    }

    private static List<Profile.Node> nodes(List<PathSegment> ring, double scale, double reach) {
        List<Profile.Node> nodes = new ArrayList<>();
        for (PathSegment segment : ring) {
            nodes.add(new Profile.Corner(written(segment.from().times(scale), reach), BigDecimal.ZERO));
            if (scale * Math.abs(segment.sagitta()) > LEAST_SAGITTA * reach) {
                nodes.add(new Profile.Arc(written(segment.middle().times(scale), reach)));
            }
        }
        // Two arcs that were too slight to write leave two corners, and a ring has three items at least.
        if (nodes.size() == 2) {
            nodes.add(nodes.get(0));
        }
        return nodes;
    }

    /** A point of a drawing of some size, in decimals that leave out the noise of doubles. */
    public static Vec2 written(V3 point, double reach) {
        return new Vec2(written(point.x(), reach), written(point.y(), reach));
    }

    private static BigDecimal written(double value, double reach) {
        int wholeDigits = (int) Math.floor(StrictMath.log10(Math.max(reach, Double.MIN_NORMAL))) + 1;
        BigDecimal exact = new BigDecimal(value);
        BigDecimal brief = exact.setScale(SHORT_DIGITS - wholeDigits, RoundingMode.HALF_EVEN);
        return Math.abs(brief.doubleValue() - value) <= FEW_ROUNDINGS * reach
                ? brief
                : exact.setScale(ALL_DIGITS - wholeDigits, RoundingMode.HALF_EVEN);
    }

    /**
     * The rings around the points that these wind around at all: the non-zero rule, where a profile has the even-odd.
     * There is no answer if curves pass so near to each other that rounding cannot tell how they meet.
     */
    public static Optional<List<List<PathSegment>>> nonZero(List<List<PathSegment>> rings, Budget budget) {
        List<ProfileCurve> curves = curves(rings, budget);
        return Overlaps.nonZero(curves, budget)
                .map(chains -> closed(chains.stream()
                        .map(chain ->
                                chain.stream().flatMap(RingProfiles::segments).toList())
                        .toList()));
    }

    /** The same for chords within a tolerance of the arcs. Those cross exactly, so there is always an answer. */
    public static List<List<PathSegment>> nonZeroPolygons(
            List<List<PathSegment>> rings, double tolerance, CurveCount count) {
        Edges chords = new Edges();
        rings.forEach(ring -> chords.addLoop(ring.stream()
                .flatMap(arc -> corners(arc, tolerance, count))
                .map(V3::toPoint)
                .toArray(Point[]::new)));
        Arrangement crossed = new Arrangement(Plane.across(2, Point.of(0, 0, 0)), chords, count.budget());
        return Loops.trace(new Regions(crossed.uncrossed()).where(winding -> winding != 0)).stream()
                .map(loop -> IntStream.range(0, loop.size())
                        .mapToObj(i -> PathSegment.line(V3.of(loop.get(i)), V3.of(loop.get((i + 1) % loop.size()))))
                        .toList())
                .toList();
    }

    /** An arc of length l that turns by a is within l·a/8 of its chord, and none here is 4 chords long. */
    private static Stream<V3> corners(PathSegment arc, double tolerance, CurveCount count) {
        double needed = Math.sqrt(arc.chord().length() * Math.abs(arc.sweep()) / 2 / tolerance);
        int steps = (int) Math.min(Integer.MAX_VALUE / 2.0, Math.floor(needed) + 1);
        count.add(steps);
        return IntStream.range(0, steps).mapToObj(i -> arc.at((double) i / steps));
    }

    /** A point at which the rings cross or touch, if there is one. */
    public static Optional<V3> crossing(List<List<PathSegment>> rings, Budget budget) {
        return Overlaps.crossing(curves(rings, budget), budget);
    }

    /** What is left of an arc may be too short to show its curvature, or so long that its ends meet. */
    private static Stream<PathSegment> segments(ProfileCurve curve) {
        if (Math.abs(curve.sweep()) > Pen.WIDEST_SWEEP) {
            V3 middle = curve.at(0.5);
            return Stream.of(
                    new PathSegment(curve.start(), middle, curve.sweep() / 2),
                    new PathSegment(middle, curve.end(), curve.sweep() / 2));
        }
        return Stream.of(new PathSegment(
                curve.start(), curve.end(), Math.abs(curve.sweep()) < Pen.LEAST_SWEEP ? 0 : curve.sweep()));
    }

    private static List<ProfileCurve> curves(List<List<PathSegment>> rings, Budget budget) {
        double reach = PathSegment.bounds(rings).reach();
        return RingCurves.of(
                new Profile.Curved(
                        rings.stream().map(ring -> nodes(ring, 1, reach)).toList()),
                OperandPath.ROOT,
                budget);
    }
}
