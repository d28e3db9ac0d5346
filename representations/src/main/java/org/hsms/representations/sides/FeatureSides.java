package org.hsms.representations.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.BoxTree;

/** A feature as the placed primitives that it is made of. Each is faceted only when a facet near it is asked about. */
public final class FeatureSides {

    private final Role role;
    private final Function<Budget, Body> body;
    private final Function<Budget, Bounds> bounds;
    private final Function<Budget, Parts> flattening;
    private final SoftLazy<Parts> parts = new SoftLazy<>();

    /** What a feature is to its solid. A later one has a larger order. */
    public record Role(String id, long order, Feature.Op op) {
        boolean cuts() {
            return op == Feature.Op.CUT;
        }
    }

    private record Parts(List<PlacedPrimitive> primitives, Lazy<BoxTree> index) {
        BoxTree tree(Budget budget) {
            return index.get(
                    () -> new BoxTree(primitives.size(), i -> primitives.get(i).bounds(budget)));
        }
    }

    /** The functions give the feature's evaluated body, and its box. */
    public FeatureSides(
            Role role,
            NamedShape shape,
            Faceting faceting,
            Function<Budget, Body> body,
            Function<Budget, Bounds> bounds) {
        this.role = role;
        this.body = body;
        this.bounds = bounds;
        flattening = budget -> flatten(shape, faceting, budget);
    }

    private FeatureSides(Role role, SidedBody sided) {
        this.role = role;
        body = budget -> sided.body();
        bounds = budget -> sided.body().bounds();
        PlacedPrimitive whole = new PlacedPrimitive(
                role,
                "",
                PlacedPrimitive.Naming.of(SideKeys.Operand.unchanged("")),
                new Primitive(budget -> sided),
                new PlacedPrimitive.Standing(Affine.IDENTITY, Affine.IDENTITY, role.cuts()));
        flattening = budget -> new Parts(List.of(whole), new Lazy<>());
    }

    /** A feature that has never been changed. */
    public static FeatureSides of(String id, Feature.Op op, Shape shape, Faceting faceting) {
        return of(new Role(id, 0, op), shape, faceting);
    }

    public static FeatureSides of(Role role, Shape shape, Faceting faceting) {
        Lazy<Body> known = new Lazy<>();
        Function<Budget, Body> body = budget -> known.get(() -> Evaluator.evaluate(shape, faceting, budget));
        return new FeatureSides(
                role, new NamedShape(shape, true, SideKeys.NONE), faceting, body, body.andThen(Body::bounds));
    }

    /** A feature that comes after all others. */
    public static FeatureSides of(String id, Feature.Op op, SidedBody sided) {
        return new FeatureSides(new Role(id, Long.MAX_VALUE, op), sided);
    }

    private Parts flatten(NamedShape shape, Faceting faceting, Budget budget) {
        List<ShapeLeaf> leaves = ShapeLeaf.of(shape.shape(), shape.mayHavePatterns(), faceting, budget);
        Map<List<Object>, Primitive> shared = new HashMap<>();
        Map<String, PlacedPrimitive.Naming> namings = new HashMap<>();
        List<PlacedPrimitive> primitives = new ArrayList<>();
        for (ShapeLeaf leaf : leaves) {
            budget.checkTime(primitives.size());
            SideKeys.Operand keys = shape.keys().at(leaf.path());
            Optional<Primitive> inPlace = leaf.shape() instanceof Shape.Halfspace halfspace
                    ? Optional.of(PrimitiveSides.ofPlacedHalfspace(halfspace, leaf.placement()))
                    : leaves.size() == 1 && !leaf.isSubtracted()
                            ? PrimitiveSides.ofPlacedMesh(leaf.shape(), leaf.placement(), body)
                            : Optional.empty();
            primitives.add(new PlacedPrimitive(
                    role,
                    leaf.prefix(keys.key()),
                    namings.computeIfAbsent(leaf.path(), path -> PlacedPrimitive.Naming.of(keys)),
                    inPlace.orElseGet(() -> shared.computeIfAbsent(
                            List.of(leaf.shape(), leaf.faceting()),
                            key -> leaf.shape().accept(new PrimitiveSides(leaf.faceting())))),
                    new PlacedPrimitive.Standing(
                            inPlace.isPresent() ? Affine.IDENTITY : leaf.placement(),
                            leaf.placement(),
                            leaf.isSubtracted() != role.cuts())));
        }
        return new Parts(primitives, new Lazy<>());
    }

    private Parts parts(Budget budget) {
        return parts.get(() -> flattening.apply(budget));
    }

    Bounds bounds(Budget budget) {
        return bounds.apply(budget);
    }

    /** A side or a whole wall where it stands, with its facets, and a box around those and its true surface. */
    public record Located(Origin origin, List<Face> facets, Bounds bounds) {}

    /** The side with a lasting name, whether or not the solid shows it. */
    public List<Located> find(String side, Budget budget) {
        return parts(budget).primitives.stream()
                .flatMap(primitive -> primitive.find(side, budget).stream())
                .toList();
    }

    /** One of its sides that passes a test and overlaps a facet of the solid, whatever other sides lie there. */
    public Optional<Origin> over(Face facet, Predicate<Origin> test, Budget budget) {
        return near(facet, budget).stream()
                .flatMap(primitive -> primitive.facesAlong(facet, budget).stream()
                        .filter(face -> test.test(primitive.origin(face, budget)) && primitive.isCoplanar(face, facet))
                        .filter(face -> Regions.clip(facet.plane(), facet.edges(), primitive.outline(face), budget)
                                        .intersection()
                                        .size()
                                > 0)
                        .map(face -> primitive.origin(face, budget)))
                .findFirst();
    }

    /** Those of its placed primitives whose boxes pass a test. A box around a passing one must pass too. */
    public List<SidedBody> primitives(Predicate<Bounds> test, Budget budget) {
        if (!test.test(bounds(budget))) {
            return List.of();
        }
        Parts all = parts(budget);
        IntArrayList found = new IntArrayList();
        if (all.primitives.size() == 1) {
            found.add(0);
        } else {
            all.tree(budget).search(test, found::add);
        }
        return found.intStream()
                .sorted()
                .mapToObj(i -> all.primitives.get(i).placed())
                .toList();
    }

    /** In order, the primitives that may have a face where a facet is. */
    List<PlacedPrimitive> near(Face facet, Budget budget) {
        if (!bounds(budget).meets(facet.bounds())) {
            return List.of();
        }
        Parts all = parts(budget);
        List<PlacedPrimitive> primitives = all.primitives;
        return primitives.size() < 2
                ? primitives
                : OriginFinder.meeting(all.tree(budget), facet.bounds(), facet.plane(), primitives);
    }

    boolean trimsItself(Budget budget) {
        return parts(budget).primitives.size() > 1;
    }

    /** Of its evaluated body's faces where a facet is, counter-clockwise from outside the solid. */
    Edges outlineAlong(Face facet, Budget budget) {
        boolean cuts = role.cuts();
        Edges edges =
                Coplanar.edgesOf(PlacedPrimitive.along(body.apply(budget), facet.plane(), facet.bounds(), cuts).stream()
                        .filter(face -> face.plane().coincidence(facet.plane()) != 0)
                        .toList());
        return cuts ? edges.reversed() : edges;
    }
}
