package org.hsms.representations.sides;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;

/** A primitive where it stands in a solid. Questions are taken to its own coordinates, so copies share its facets. */
final class PlacedPrimitive {
    private final FeatureSides.Role feature;
    private final String prefix;
    private final Naming naming;
    private final Primitive primitive;
    private final Affine placement;
    private final Affine frame;
    private final boolean isSubtracted;
    private final Lazy<Maps> maps = new Lazy<>();

    /** The lasting names of a primitive's sides, both ways. */
    record Naming(UnaryOperator<String> lasting, Map<String, String> own) {
        static Naming of(SideKeys.Operand operand) {
            Map<String, String> own = new HashMap<>();
            operand.sides().forEach((name, lasting) -> own.put(lasting, name));
            return new Naming(operand.renaming(), own);
        }

        Optional<String> ownFor(String name) {
            return Optional.of(own.getOrDefault(name, name.replaceFirst("~$", "")))
                    .filter(found -> lasting.apply(found).equals(name));
        }
    }

    /** What only a primitive that is asked about needs. */
    private record Maps(
            Mapping toOwn,
            ApproxAffine boxToOwn,
            ApproxAffine toFrame,
            Map<String, Map.Entry<Side, Origin>> origins,
            Supplier<SidedBody> placed) {}

    /**
     * @param placement takes the primitive's facets to the solid
     * @param frame takes its own coordinates there, which differs if it was faceted where it stands
     * @param isSubtracted whether the solid lies outside it
     */
    record Standing(Affine placement, Affine frame, boolean isSubtracted) {}

    PlacedPrimitive(FeatureSides.Role feature, String prefix, Naming naming, Primitive primitive, Standing standing) {
        this.feature = feature;
        this.prefix = prefix;
        this.naming = naming;
        this.primitive = primitive;
        placement = standing.placement;
        frame = standing.frame;
        isSubtracted = standing.isSubtracted;
    }

    private Maps maps() {
        return maps.get(() -> {
            Affine inverse = placement.inverse();
            return new Maps(
                    new Mapping(inverse),
                    ApproxAffine.of(inverse),
                    ApproxAffine.of(frame.inverse()),
                    new ConcurrentHashMap<>(),
                    SoftLazy.of(() -> primitive
                            .sided(Budget.unlimited())
                            .withSides(side -> side.renamed(this::lasting))
                            .placed(placement)));
        });
    }

    SidedBody placed() {
        return maps().placed.get();
    }

    private String lasting(String own) {
        return prefix + naming.lasting.apply(own);
    }

    Bounds bounds(Budget budget) {
        return image(ApproxAffine.of(placement), primitive.bounds(budget));
    }

    private static Bounds image(ApproxAffine map, Bounds box) {
        if (box.isEmpty()) {
            return box;
        }
        Bounds image = map.apply(box);
        return image.grown(RoundingMargin.of(image.union(map.shift().around(0))));
    }

    /** Its own faces that may lie in a facet's plane, look its way and may overlap it. */
    List<Face> facesAlong(Face facet, Budget budget) {
        Bounds box = placement.isIdentity() ? facet.bounds() : image(maps().boxToOwn, facet.bounds());
        return along(primitive.sided(budget).body(), inOwn(facet.plane()), box, isSubtracted);
    }

    static List<Face> along(Body body, Plane plane, Bounds box, boolean isSubtracted) {
        return OriginFinder.meeting(body.faceTree(), box, plane, body.faces()).stream()
                .filter(face -> face.plane().possibleCoincidence(plane) == (isSubtracted ? -1 : 1))
                .toList();
    }

    private Plane inOwn(Plane plane) {
        return placement.isIdentity() ? plane : maps().toOwn.apply(plane);
    }

    /** Exactly. */
    boolean isCoplanar(Face own, Face facet) {
        return own.plane().coincidence(inOwn(facet.plane())) != 0;
    }

    /** Where one of its own faces stands, counter-clockwise from outside the solid. */
    Edges outline(Face own) {
        Edges edges = placement.isIdentity() ? own.edges() : own.edges().mapped(new Mapping(placement).remembering());
        return isSubtracted != (placement.handedness() < 0) ? edges.reversed() : edges;
    }

    /** The facets of one side share one origin. It is filed by name, since a surface may be slow to hash. */
    Origin origin(Face own, Budget budget) {
        Side side = primitive.sided(budget).sideOf(own);
        Map.Entry<Side, Origin> known =
                maps().origins.computeIfAbsent(side.name(), name -> Map.entry(side, placed(side)));
        return known.getKey().equals(side) ? known.getValue() : placed(side);
    }

    private Origin placed(Side own) {
        Side named = own.renamed(this::lasting);
        return new Origin(
                feature.id(),
                placement.isIdentity() ? named : named.placed(ApproxAffine.of(placement), placement.stretch()),
                maps().placed,
                maps().toFrame,
                feature.order());
    }

    /** The side with a lasting name, if it is one of this primitive's. */
    Optional<FeatureSides.Located> find(String name, Budget budget) {
        List<Face> faces = Optional.of(name)
                .filter(any -> name.startsWith(prefix))
                .flatMap(any -> naming.ownFor(name.substring(prefix.length())))
                .map(own -> primitive.facesOf(own, budget))
                .orElse(List.of());
        if (faces.isEmpty()) {
            return Optional.empty();
        }
        Origin origin = origin(faces.get(0), budget);
        Body placed = new Body(faces).placed(placement, budget);
        return Optional.of(new FeatureSides.Located(
                origin, placed.faces(), placed.bounds().grown(2 * origin.side().deviation())));
    }
}
