package org.hsms.representations.faces;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Looks for what the facets do not show: a ball that truly breaks through a wall by less than its facets' deviation.
 * Wherever a primitive's side comes that near a true face or edge, the place where it reaches farthest is put to the
 * true solid. If that has no boundary there, it is a doubt.
 */
public final class MissedContacts {
    /** A probe stands so many tolerances off a face, and a contact counts if it is so many probes deep. */
    private static final double CLEAR = 4;

    /** A corner is probed this share of an edge from it. */
    private static final double INSET = 0x1p-12;

    private final TrueFaces solid;
    private final Truth truth;
    private final Resolution resolution;
    private final double margin;
    private final List<Segment> rims = new ArrayList<>();
    private final BoxTree rimTree;
    private final List<SidedBody> primitives;
    private final BoxTree primitiveTree;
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

    private MissedContacts(
            TrueFaces solid, Truth truth, List<SidedBody> primitives, Predicate<Bounds> region, Budget budget) {
        this.solid = solid;
        this.primitives = primitives;
        primitiveTree =
                new BoxTree(primitives.size(), i -> primitives.get(i).body().bounds());
        this.truth = truth;
        resolution = solid.layout().grouping().resolution();
        margin = 2 * truth.deviation;
        for (TrueEdge edge : solid.layout().chains()) {
            budget.checkTime();
            if (region.test(edge.bounds().grown(resolution.slack(margin)))) {
                for (int i = 0; i < edge.places().size() - 1; i++) {
                    Segment bare = new Segment(edge, i, 0);
                    double apart = 0;
                    for (int half = 0; half <= 2; half++) {
                        V3 on = bare.beside(half / 2.0);
                        apart = Math.max(
                                apart, on.clampedTo(bare.from(), bare.to()).distance(on));
                    }
                    rims.add(new Segment(edge, i, apart + margin));
                }
            }
        }
        rimTree = new BoxTree(rims.size(), i -> rims.get(i).bounds());
    }

    /** Those in the boxes that pass a test, and perhaps some beside them. A box around a passing one must pass too. */
    public static List<Doubt> in(
            Predicate<Bounds> region, TrueFaces solid, List<FeatureSides> features, Truth truth, Budget budget) {
        // A feature with no facets may still have a true piece.
        Predicate<Bounds> reaches = box -> box.isEmpty() || region.test(box.grown(2 * truth.deviation));
        List<SidedBody> primitives = features.stream()
                .flatMap(feature -> feature.primitives(reaches, budget).stream())
                .toList();
        MissedContacts search = new MissedContacts(solid, truth, primitives, region, budget);
        return Forks.map(primitives, primitive -> search.of(primitive, reaches, budget), budget).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** How a side stands to a face. */
    private enum Relation {
        /** It is the face's own surface, or either is unknown, or both are of one imported part. */
        OWN,
        /** They are tangent along an edge, and part from each other beyond it. */
        TANGENT,
        /** It is a cylinder, and the face a plane across its axis, which it cannot graze. */
        SQUARE,
        OTHER
    }

    private static boolean isSquareTo(Surface first, Surface second) {
        return first instanceof Cylindrical cylinder
                && second instanceof Flat flat
                && SurfaceTolerances.areParallel(cylinder.axis(), flat.normal());
    }

    private Relation relation(Side side, TrueFace face) {
        if (face.sheet().isStandIn()
                || side.isStandIn()
                || face.surface().isSameAs(side.surface(), resolution.reach())) {
            return Relation.OWN;
        }
        if (isSquareTo(side.surface(), face.surface())) {
            return Relation.SQUARE;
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
        IdentityHashMap<Side, List<Face>> bySide = new IdentityHashMap<>();
        List<Side> sides = new ArrayList<>();
        primitive.body().faceTree().search(reaches, number -> {
            Face facet = primitive.body().faces().get(number);
            if (primitive.sideOf(facet).isImported()
                    && !isNearAnother(primitive, facet.bounds().grown(2 * margin))) {
                return;
            }
            bySide.computeIfAbsent(primitive.sideOf(facet), side -> {
                        sides.add(side);
                        return new ArrayList<>();
                    })
                    .add(facet);
        });
        return sides.stream()
                .flatMap(side -> of(primitive, side, requireNonNull(bySide.get(side)), reaches, budget).stream())
                .toList();
    }

    /** An imported part has the contacts that its file gives it, so only other primitives can be missed. */
    private boolean isNearAnother(SidedBody primitive, Bounds box) {
        boolean[] isNear = {false};
        primitiveTree.search(box, null, index -> {
            SidedBody other = primitives.get(index);
            if (!other.equals(primitive)) {
                other.body().faceTree().search(near -> !isNear[0] && near.meets(box), number -> isNear[0] = true);
            }
        });
        return isNear[0];
    }

    private static boolean isOf(SidedBody primitive, TrueFace face) {
        return face.origins().stream()
                .anyMatch(origin -> origin.primitive().get().equals(primitive));
    }

    /** The rims and the facets that a side may touch are gathered once for all its facets. */
    private List<Doubt> of(
            SidedBody primitive, Side side, List<Face> facets, Predicate<Bounds> reaches, Budget budget) {
        Map<TrueFace, Relation> known = new HashMap<>();
        Function<TrueFace, Relation> relation = face -> known.computeIfAbsent(
                face, unused -> side.isImported() && isOf(primitive, face) ? Relation.OWN : relation(side, face));
        Bounds around = facets.stream()
                .map(Face::bounds)
                .reduce(Bounds.EMPTY, Bounds::union)
                .grown(margin);
        boolean isFlat = side.surface() instanceof Flat;
        NearFacet first = new NearFacet(facets.get(0), side.surface(), margin, resolution);
        Predicate<Bounds> test =
                box -> box.meets(around) && (!isFlat || (first.isNearItsPlane(box) && reaches.test(box)));
        List<Segment> segments = new ArrayList<>();
        rimTree.search(test, i -> segments.add(rims.get(i)));
        segments.removeIf(rim ->
                relation.apply(rim.edge.left()) == Relation.OWN || relation.apply(rim.edge.right()) == Relation.OWN);
        List<FaceView> shown = new ArrayList<>();
        solid.snapshot().search(test, shown::add);
        List<FaceView> others = new ArrayList<>(shown);
        others.removeIf(own -> (isFlat && solid.faceOf(own.id()).sheet().isFlat())
                || relation.apply(solid.faceOf(own.id())) != Relation.OTHER);
        BoxTree segmentTree = new BoxTree(segments.size(), i -> segments.get(i).bounds());
        BoxTree otherTree = new BoxTree(others.size(), i -> others.get(i).bounds());
        List<Doubt> found = new ArrayList<>(pieces(primitive, side, facets, test, shown, budget));
        for (Face own : segments.isEmpty() && others.isEmpty() ? List.<Face>of() : facets) {
            budget.checkTime();
            NearFacet facet = new NearFacet(own, side.surface(), margin, resolution);
            segmentTree.search(facet::isNear, i -> {
                Segment rim = segments.get(i);
                if (facet.isNear(List.of(rim.from(), rim.to()), rim.apart)) {
                    nick(rim, facet.bounds(), side.surface()).ifPresent(found::add);
                }
            });
            otherTree.search(facet::isNear, i -> dent(others.get(i), facet).ifPresent(found::add));
        }
        return found;
    }

    /** Between a side and those of other primitives, wherever no facet of the solid is near. */
    private List<Doubt> pieces(
            SidedBody own, Side side, List<Face> facets, Predicate<Bounds> test, List<FaceView> shown, Budget budget) {
        BoxTree shownTree = new BoxTree(shown.size(), i -> shown.get(i).bounds());
        BoxTree ownTree = new BoxTree(facets.size(), i -> facets.get(i).bounds());
        IdentityHashMap<Side, Boolean> areApart = new IdentityHashMap<>();
        List<Doubt> found = new ArrayList<>();
        primitiveTree.search(test, index -> {
            SidedBody primitive = primitives.get(index);
            if (primitive.equals(own)) {
                return;
            }
            primitive.body().faceTree().search(test, number -> {
                budget.checkTime();
                Face other = primitive.body().faces().get(number);
                Side theirs = primitive.sideOf(other);
                if (areApart.computeIfAbsent(
                        theirs,
                        unused -> !(side.surface() instanceof Flat && theirs.surface() instanceof Flat)
                                && !theirs.surface().isSameAs(side.surface(), resolution.reach()))) {
                    NearFacet near = new NearFacet(other, theirs.surface(), margin, resolution);
                    ownTree.search(near::isNear, i -> {
                        Bounds common = facets.get(i).bounds().grown(margin).intersection(near.bounds());
                        boolean[] isShown = {false};
                        shownTree.search(
                                box -> !isShown[0] && box.meets(common) && near.isNear(box), any -> isShown[0] = true);
                        if (!isShown[0]) {
                            piece(facets.get(i), side, near).ifPresent(found::add);
                        }
                    });
                }
            });
        });
        return found;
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
        return NearFacet.extremes(rim.from(), rim.to(), box.grown(rim.apart), share -> surface.value(rim.beside(share)))
                .map(share -> Math.max(INSET, Math.min(1 - INSET, share)))
                .filter(share -> isShallow(surface.value(rim.beside(share)), probe))
                .mapToObj(share -> edge.geometry().beside(rim.index, share, false))
                .filter(on -> edge.isSolved() && solid.layout().isEdge(edge) && isClearOfItsEnds(edge, on, probe))
                .filter(on -> {
                    V3 halving = edge.left().normalAt(on).plus(edge.right().normalAt(on));
                    // A stored edge misses its surfaces by the file's gap.
                    double gap = edge.isStored()
                            ? edge.left().sheet().distance(on)
                                    + edge.right().sheet().distance(on)
                            : 0;
                    V3 step = halving.times(2 * (probe + CLEAR * gap) / halving.dot(halving));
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
    private Optional<Doubt> dent(FaceView own, NearFacet facet) {
        TrueFace face = solid.faceOf(own.id());
        Sheet sheet = face.sheet();
        if (!sheet.isFlat() && !facet.isNear(FacetSide.cornersOf(own), margin)) {
            return Optional.empty();
        }
        double probe = probeDepth(sheet);
        ApproxPlane plane = sheet.surface() instanceof Flat flat
                ? new ApproxPlane(flat.normal(), flat.offset())
                : Polygons.planeOf(FacetSide.cornersOf(own), own::plane);
        return facet.breaches(sheet.surface(), plane, own.bounds(), CLEAR * probe)
                .filter(on -> !isBesideARim(face::equals, on)
                        && isOver(own, on, sheet.deviation())
                        && !isOnBoundary(on, sheet.normal(on).times(probe))
                        && !isBesideAbsorbed(on))
                .findFirst()
                .map(on -> facet.doubt(on, own.bounds()));
    }

    /** Whether two sides that are both hidden there enclose a piece, or a void, that has no facets at all. */
    private Optional<Doubt> piece(Face other, Side side, NearFacet facet) {
        Sheet sheet = new Sheet(side.surface(), 1, side.deviation());
        double probe = probeDepth(sheet, new Sheet(facet.surface(), 1, 0));
        return facet.breaches(side.surface(), NearFacet.planeOf(other), other.bounds(), CLEAR * probe)
                .filter(on -> {
                    V3 step = sheet.normal(on).times(probe);
                    return !isBesideARim(any -> true, on)
                            && truth.side.applyAsInt(on.plus(step)) * truth.side.applyAsInt(on.minus(step)) < 0
                            && solid.snapshot().facesNear(on.around(margin)).stream()
                                    .noneMatch(own -> isOver(own, on, margin));
                })
                .findFirst()
                .map(on -> facet.doubt(on, other.bounds()));
    }

    /** There a face's facets do not tell how far the face goes. */
    private boolean isBesideARim(Predicate<TrueFace> faces, V3 point) {
        boolean[] isBeside = {false};
        rimTree.search(point.around(0), null, i -> {
            Segment rim = rims.get(i);
            isBeside[0] |= (faces.test(rim.edge.left()) || faces.test(rim.edge.right()))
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
}
