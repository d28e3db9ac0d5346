package org.hsms.representations.faces;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/**
 * Looks for what the facets do not show: a ball that truly breaks through a wall by less than its facets' deviation.
 * Wherever a primitive's side comes that near a true face or edge, the place where it reaches farthest is put to the
 * true solid. If that has no boundary there, it is a doubt.
 */
public final class MissedContacts {
    /** Facets whose normals are farther apart than this sine hold no point at which their surfaces touch. */
    private static final double NEARLY_PARALLEL = 0.6;

    /** A probe stands so many tolerances off a face, and a contact counts if it is so many probes deep. */
    private static final double CLEAR = 4;

    /** A corner is probed this share of an edge from it. */
    private static final double INSET = 0x1p-12;

    /** The second parabola spans this share of the first. */
    private static final double CLOSER = 1.0 / 16;

    private final TrueFaces solid;
    private final Truth truth;
    private final Resolution resolution;
    private final double margin;
    private final List<Segment> rims = new ArrayList<>();
    private final BoxTree rimTree;
    private final Map<TrueFace, List<TrueFace>> tangents = new ConcurrentHashMap<>();

    /**
     * The true solid.
     *
     * @param side 1 for a point inside, -1 for one outside
     * @param blur how near the surface a point may be and still be put on the wrong side
     * @param deviation how far any facet may lie from its surface
     */
    public record Truth(ToIntFunction<V3> side, double blur, double deviation) {}

    /** A facet edge on a true edge, which lies no farther from it than {@code apart}. */
    private record Segment(TrueEdge edge, int index, double apart) {
        V3 from() {
            return edge.places().get(index);
        }

        V3 to() {
            return edge.places().get(index + 1);
        }

        V3 beside(double share) {
            return edge.geometry().beside(index, share, true);
        }

        Bounds bounds() {
            return from().around(apart).union(to().around(apart));
        }
    }

    private MissedContacts(TrueFaces solid, Truth truth, Predicate<Bounds> region, Budget budget) {
        this.solid = solid;
        this.truth = truth;
        resolution = solid.layout().grouping().resolution();
        margin = 2 * truth.deviation;
        for (TrueEdge edge : solid.layout().chains()) {
            budget.checkTime();
            if (region.test(edge.bounds().grown(resolution.slack(margin)))) {
                for (int i = 0; i < edge.places().size() - 1; i++) {
                    Segment bare = new Segment(edge, i, 0);
                    double apart = Stream.of(0.0, 0.5, 1.0)
                            .map(bare::beside)
                            .mapToDouble(
                                    on -> on.clampedTo(bare.from(), bare.to()).distance(on))
                            .max()
                            .orElse(0);
                    rims.add(new Segment(edge, i, apart + margin));
                }
            }
        }
        rimTree = new BoxTree(rims.size(), i -> rims.get(i).bounds());
    }

    /** Those in the boxes that pass a test, and perhaps some beside them. A box around a passing one must pass too. */
    public static List<Doubt> in(
            Predicate<Bounds> region, TrueFaces solid, List<FeatureSides> features, Truth truth, Budget budget) {
        MissedContacts search = new MissedContacts(solid, truth, region, budget);
        Predicate<Bounds> reaches = box ->
                box.grown(search.margin).meets(solid.snapshot().bounds()) && region.test(box.grown(search.margin));
        List<SidedBody> primitives = features.stream()
                .flatMap(feature -> feature.primitives(reaches, budget).stream())
                .toList();
        return Forks.map(primitives, primitive -> search.of(primitive, reaches, budget), budget).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** How a side stands to a face. */
    private enum Relation {
        /** It is the face's own surface, or either is unknown. */
        OWN,
        /** They are tangent along an edge, and part from each other beyond it. */
        TANGENT,
        OTHER
    }

    private Relation relation(Side side, TrueFace face) {
        if (face.sheet().isStandIn()
                || (side.surface() instanceof Flat && side.deviation() > 0)
                || face.surface().isSameAs(side.surface(), resolution.reach())) {
            return Relation.OWN;
        }
        return tangents
                        .computeIfAbsent(
                                face,
                                unused -> face.chains().stream()
                                        .filter(edge -> edge.geometry().isTangent())
                                        .map(edge -> edge.otherThan(face))
                                        .distinct()
                                        .toList())
                        .stream()
                        .anyMatch(other -> other.surface().isSameAs(side.surface(), resolution.reach()))
                ? Relation.TANGENT
                : Relation.OTHER;
    }

    private List<Doubt> of(SidedBody primitive, Predicate<Bounds> reaches, Budget budget) {
        Map<Side, List<Face>> bySide = new IdentityHashMap<>();
        List<Side> sides = new ArrayList<>();
        primitive.body().faceTree().search(reaches, number -> {
            Face facet = primitive.body().faces().get(number);
            bySide.computeIfAbsent(primitive.sideOf(facet), side -> {
                        sides.add(side);
                        return new ArrayList<>();
                    })
                    .add(facet);
        });
        return sides.stream()
                .flatMap(side -> of(side, requireNonNull(bySide.get(side)), reaches, budget).stream())
                .toList();
    }

    /** The rims and the facets that a side may touch are gathered once for all its facets. */
    private List<Doubt> of(Side side, List<Face> facets, Predicate<Bounds> reaches, Budget budget) {
        Map<TrueFace, Relation> known = new HashMap<>();
        Function<TrueFace, Relation> relation = face -> known.computeIfAbsent(face, unused -> relation(side, face));
        Bounds around = facets.stream()
                .map(Face::bounds)
                .reduce(Bounds.EMPTY, Bounds::union)
                .grown(margin);
        boolean isFlat = side.surface() instanceof Flat;
        ApproxPlane first = Nearest.approxPlaneOf(facets.get(0));
        Predicate<Bounds> test = box -> box.meets(around) && (!isFlat || (isNear(first, box) && reaches.test(box)));
        List<Segment> segments = new ArrayList<>();
        rimTree.search(test, i -> segments.add(rims.get(i)));
        segments.removeIf(rim ->
                relation.apply(rim.edge.left()) == Relation.OWN || relation.apply(rim.edge.right()) == Relation.OWN);
        List<FaceView> others = new ArrayList<>();
        solid.snapshot().search(test, others::add);
        others.removeIf(own -> (isFlat && solid.faceOf(own.id()).sheet().isFlat())
                || relation.apply(solid.faceOf(own.id())) != Relation.OTHER);
        BoxTree segmentTree = new BoxTree(segments.size(), i -> segments.get(i).bounds());
        BoxTree otherTree = new BoxTree(others.size(), i -> others.get(i).bounds());
        List<Doubt> found = new ArrayList<>();
        for (Face facet : facets) {
            budget.checkTime();
            Bounds near = facet.bounds().grown(margin);
            ApproxPlane plane = Nearest.approxPlaneOf(facet);
            Predicate<Bounds> isClose = box -> box.meets(near) && isNear(plane, box);
            segmentTree.search(isClose, i -> {
                Segment rim = segments.get(i);
                if (isNear(plane, Stream.of(rim.from(), rim.to()), rim.apart)) {
                    nick(rim, near, side.surface()).ifPresent(found::add);
                }
            });
            otherTree.search(
                    isClose,
                    i -> dent(solid.faceOf(others.get(i).id()), others.get(i), facet, plane, side.surface())
                            .ifPresent(found::add));
        }
        return found;
    }

    private boolean isNear(ApproxPlane plane, Bounds box) {
        return Math.abs(plane.height(V3.centreOf(box))) <= plane.normal().spanOver(V3.halfOf(box)) + margin;
    }

    /** Whether the hull of some points comes so near a plane. */
    private static boolean isNear(ApproxPlane plane, Stream<V3> points, double reach) {
        DoubleSummaryStatistics heights = points.mapToDouble(plane::height).summaryStatistics();
        return heights.getMin() <= reach && heights.getMax() >= -reach;
    }

    private double probeDepth(Sheet... sheets) {
        return CLEAR * resolution.on(List.of(sheets)) + 2 * truth.blur;
    }

    private boolean isShallow(double depth, double probe) {
        return Math.abs(depth) > CLEAR * probe && Math.abs(depth) <= margin;
    }

    private boolean isOnBoundary(V3 point, V3 outward) {
        return truth.side.applyAsInt(point.plus(outward)) <= 0 && truth.side.applyAsInt(point.minus(outward)) >= 0;
    }

    /** Whether a surface cuts into a true edge within a box. */
    private Optional<Doubt> nick(Segment rim, Bounds box, Surface surface) {
        TrueEdge edge = rim.edge;
        double probe = probeDepth(edge.left().sheet(), edge.right().sheet());
        return extremes(rim.from(), rim.to(), box.grown(rim.apart), share -> surface.value(rim.beside(share)))
                .map(share -> Math.max(INSET, Math.min(1 - INSET, share)))
                .filter(share -> isShallow(surface.value(rim.beside(share)), probe))
                .mapToObj(share -> edge.geometry().beside(rim.index, share, false))
                .filter(on -> edge.isSolved() && solid.layout().isEdge(edge) && isClearOfItsEnds(edge, on, probe))
                .filter(on -> {
                    V3 halving = edge.left().normalAt(on).plus(edge.right().normalAt(on));
                    V3 step = halving.times(2 * probe / halving.dot(halving));
                    return step.length() < Math.abs(surface.value(on))
                            && isClearOfItsEnds(edge, on, step.length())
                            && !isOnBoundary(on, step);
                })
                .findFirst()
                .map(on -> Doubt.along(
                        on,
                        Math.min(
                                rim.from().distance(rim.to()),
                                2 * V3.halfOf(box).length()),
                        margin,
                        resolution));
    }

    private static boolean isClearOfItsEnds(TrueEdge edge, V3 on, double probe) {
        return edge.ends().stream()
                .flatMap(vertex -> vertex.faces().stream())
                .allMatch(face -> face.equals(edge.left())
                        || face.equals(edge.right())
                        || face.sheet().distance(on) > CLEAR * probe);
    }

    /** Whether the surface over a primitive's facet breaks through a true face over one of its own. */
    private Optional<Doubt> dent(TrueFace face, FaceView own, Face facet, ApproxPlane plane, Surface surface) {
        Bounds near = own.bounds().grown(margin);
        Sheet sheet = face.sheet();
        if (!sheet.isFlat()
                && !isNear(plane, own.loops().get(0).points().stream().map(V3::of), margin)) {
            return Optional.empty();
        }
        double probe = probeDepth(sheet);
        ApproxPlane ownPlane = sheet.surface() instanceof Flat flat
                ? new ApproxPlane(flat.normal(), flat.offset())
                : ApproxPlane.of(own.plane(), V3.of(own.loops().get(0).vertex(0).point()));
        List<V3> farthest = new ArrayList<>();
        facet.searchEdges(near, null, edge -> {
            V3 from = V3.of(facet.edges().from(edge));
            V3 to = V3.of(facet.edges().to(edge));
            if (isNear(ownPlane, Stream.of(from, to), margin)) {
                DoubleFunction<V3> rim = share -> overRim(surface, from.toward(to, share));
                extremes(from, to, near, share -> sheet.surface().value(rim.apply(share)))
                        .mapToObj(rim)
                        .forEach(farthest::add);
            }
        });
        V3 middle = V3.centreOf(near.intersection(facet.bounds().grown(margin)));
        if (plane.normal().cross(ownPlane.normal()).length() < NEARLY_PARALLEL) {
            farthest.add(surface.project(ParallelNormals.near(middle, sheet.surface(), surface, resolution)));
        }
        return farthest.stream()
                .filter(point -> isShallow(sheet.surface().value(point), probe)
                        && near.meets(point.around(0))
                        && facet.bounds().meets(point.around(margin)))
                .flatMap(point -> beneath(point, sheet.surface(), facet))
                .filter(on -> !isBesideARim(face, on)
                        && !isOnBoundary(on, sheet.normal(on).times(probe))
                        && isOver(own, on, sheet.deviation())
                        && !isBesideAbsorbed(on))
                .findFirst()
                .map(on -> Doubt.along(
                        on,
                        2
                                * V3.halfOf(near.intersection(facet.bounds().grown(margin)))
                                        .length(),
                        margin,
                        resolution));
    }

    /** A cone's rim is level, though its normal is not. */
    private static V3 overRim(Surface surface, V3 near) {
        return surface instanceof Conical cone
                ? near.minus(Axes.outward(near.minus(cone.apex()), cone.axis())
                        .times(cone.value(near) / StrictMath.cos(cone.halfAngle())))
                : surface.project(near);
    }

    /** The foot of a point on a face and, since a sharp rim may overhang that, the face on both sides of the facet. */
    private Stream<V3> beneath(V3 point, Surface face, Face facet) {
        V3 normal = face.normal(point);
        V3 along = Axes.across(normal, V3.normalOf(facet.plane()));
        V3 crossing = along.times(-face.value(point) / along.dot(along));
        return Stream.of(0.0, 0.75, 1.25)
                .filter(share -> share == 0 || crossing.length() <= resolution.slack(margin))
                .map(share -> face.project(share == 0 ? point : point.plus(crossing.times(share))));
    }

    /** There a face's facets do not tell how far the face goes. */
    private boolean isBesideARim(TrueFace face, V3 point) {
        boolean[] isBeside = {false};
        rimTree.search(point.around(0), null, i -> {
            Segment rim = rims.get(i);
            isBeside[0] |= (rim.edge.left().equals(face) || rim.edge.right().equals(face))
                    && point.clampedTo(rim.from(), rim.to()).distance(point) <= rim.apart;
        });
        return isBeside[0];
    }

    /** An absorbed facet may cancel the one opposite it. */
    private boolean isBesideAbsorbed(V3 point) {
        return solid.snapshot().facesNear(point.around(margin)).stream()
                .anyMatch(facet -> solid.isAbsorbed(facet) && isOver(facet, point, margin));
    }

    private boolean isOver(FaceView own, V3 point, double deviation) {
        double most = deviation + resolution.same();
        return Nearest.toFace(own.near(point.around(most)), point, most) <= most;
    }

    /** The shares of a segment at which a smooth function may be least or greatest within a box. */
    private static DoubleStream extremes(V3 from, V3 to, Bounds box, DoubleUnaryOperator function) {
        double low = 0;
        double high = 1;
        for (int axis = 0; axis < 3; axis++) {
            double run = to.get(axis) - from.get(axis);
            double first = (box.low(axis) - from.get(axis)) / run;
            double second = (box.high(axis) - from.get(axis)) / run;
            low = Math.max(low, Math.min(first, second));
            high = Math.min(high, Math.max(first, second));
        }
        if (!(low <= high)) {
            return DoubleStream.empty();
        }
        double middle = (low + high) / 2;
        double rough = turningPoint(function, middle, middle - low);
        double share = rough > low && rough < high ? turningPoint(function, rough, (high - low) * CLOSER) : rough;
        return DoubleStream.of(low == 0 ? 0 : -1, share > low && share < high ? share : -1, high == 1 ? 1 : -1)
                .filter(found -> found >= 0);
    }

    /** Of the parabola through three values. */
    private static double turningPoint(DoubleUnaryOperator function, double at, double step) {
        double before = function.applyAsDouble(at - step);
        double after = function.applyAsDouble(at + step);
        return at + step * (before - after) / (2 * (before + after) - 4 * function.applyAsDouble(at));
    }
}
