package org.hsms.consistency.described;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;

/** Reads shapes. It checks the form of the JSON; {@link ShapeCheck} judges the values. */
public final class ShapeReader {
    public static final Variants<Shape> SHAPES = new Variants<>("type", "place?");
    public static final Variants<Profile> PROFILES = new Variants<>("type", "place?");

    private static final double TWIST_OF_A_SLICE = 3;
    private static final int TWISTED_SEGMENTS = 48;
    private static final Set<Object> STANDING_FOR_OTHERS = Set.of("part", "pattern", "sweep", "loft", "swept");

    static {
        SHAPES.define(
                "box", "size:formulas center?", n -> new Shape.Box(n.get("size").vec3(), n.flag("center")));
        SHAPES.define(
                "cylinder",
                "r h center? segments?",
                n -> new Shape.Cylinder(n.get("r").number(), n.get("h").number(), n.flag("center"), segments(n)));
        SHAPES.define(
                "cone",
                "r1 r2 h center? segments?",
                n -> new Shape.Cone(
                        n.get("r1").number(),
                        n.get("r2").number(),
                        n.get("h").number(),
                        n.flag("center"),
                        segments(n)));
        SHAPES.define("sphere", "r segments?", n -> new Shape.Sphere(n.get("r").number(), segments(n)));
        SHAPES.define(
                "torus",
                "major minor segments?",
                n -> new Shape.Torus(n.get("major").number(), n.get("minor").number(), segments(n)));
        SHAPES.define("halfspace", "normal offset", ShapeReader::halfspace);
        SHAPES.define(
                "polyhedron",
                "points faces",
                n -> new Shape.Polyhedron(
                        n.get("points").list(Node::vec3), n.get("faces").list(face -> face.list(Node::count))));
        SHAPES.define(
                "mesh",
                "points faces",
                n -> new Shape.Mesh(
                        n.get("points").list(Node::vec3), n.get("faces").list(face -> face.list(Node::count))));
        SHAPES.define(
                "hyperpatch",
                "points fields?:controlValues",
                n -> new Shape.Hyperpatch(
                        n.get("points").list(Node::vec3),
                        n.optional("fields")
                                .map(fields -> fields.map(values -> values.numbers(64)))
                                .orElse(Map.of())));
        SHAPES.define("voxels", "size:formula cells", ShapeReader::voxels);
        SHAPES.define("extrude", "profile h scale? slices? twist? segments?", ShapeReader::extrude);
        SHAPES.define(
                "revolve",
                "profile angle? segments?",
                n -> new Shape.Revolve(
                        profile(n.get("profile")),
                        n.optional("angle").map(Node::number).orElse(Sine.FULL_TURN),
                        segments(n)));
        PROFILES.define(
                "circle",
                "r segments",
                n -> new Profile.Circle(n.get("r").number(), n.get("segments").count()));
        for (Combiner by : Combiner.values()) {
            SHAPES.define(
                    by.name().toLowerCase(Locale.ROOT),
                    "of",
                    n -> new Shape.Combined(by, n.get("of").list(ShapeReader::shape)));
            PROFILES.define(
                    by.name().toLowerCase(Locale.ROOT),
                    "of:profiles",
                    n -> new Profile.Combined(by, n.get("of").list(ShapeReader::profile)));
        }
    }

    static {
        SHAPES.define("part", "family:text with?:arguments", Families::part);
        SHAPES.define("pattern", "shape count:formula step?:formulas angle?", Repeats::pattern);
        SHAPES.define("sweep", "profile path:points scale?", Repeats::sweep);
        SHAPES.define("loft", "sections", Repeats::loft);
        SHAPES.define("swept", "shape path:points", Repeats::swept);
    }

    private ShapeReader() {}

    /** A feature's shape. One that has a formula, or stands for another, is kept as it was described. */
    public static Shape orDescribed(Node node) {
        return node.isObject() && needsScope(node.value()) ? new Shape.Described(node.map(Node::value)) : shape(node);
    }

    /** Whether a parsed value has a formula in it, or a shape that stands for others. */
    public static boolean needsScope(Object value) {
        if (value instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .anyMatch(field -> field.getKey().equals("type")
                            ? STANDING_FOR_OTHERS.contains(field.getValue())
                            : needsScope(field.getValue()));
        }
        return value instanceof List<?> items
                ? items.stream().anyMatch(ShapeReader::needsScope)
                : value instanceof String;
    }

    public static Shape shape(Node node) {
        Supplier<Shape> reader = () -> typed(node, SHAPES, Shape.Placed::new);
        return node.hasScope() ? node.scope().expansion().read(reader) : reader.get();
    }

    static Profile profile(Node node) {
        return node.isObject()
                ? typed(node, PROFILES, Profile.Placed::new)
                : new Profile.Rings(node.list(ShapeReader::ring));
    }

    private static List<Vec2> ring(Node ring) {
        return ring.list(point -> {
            if (point.isNumber()) {
                throw ring.invalid(
                        "must be a ring of points: a profile is a list of rings, as in [[[0, 0], [1, 0], [0, 1]]]");
            }
            return point.vec2();
        });
    }

    private static <T> T typed(Node node, Variants<T> types, BiFunction<T, List<Step>, T> placer) {
        T unplaced = types.read(node);
        return node.optional("place")
                .map(place -> placer.apply(unplaced, steps(place)))
                .orElse(unplaced);
    }

    public static Shape halfspace(Node node) {
        return new Shape.Halfspace(node.get("normal").vec3(), node.get("offset").number());
    }

    public static Shape voxels(Node node) {
        return new Shape.Voxels(node.get("size").number(), node.get("cells").list(cell -> cell.list(Node::count)));
    }

    private static Shape extrude(Node node) {
        BigDecimal twist = node.optional("twist").map(Node::number).orElse(BigDecimal.ZERO);
        int slices = (int) Math.max(1, Math.ceil(Math.abs(twist.doubleValue()) / TWIST_OF_A_SLICE));
        Vec2 scale = node.optional("scale")
                .map(by -> !by.isArray() ? new Vec2(by.number(), by.number()) : by.vec2())
                .orElse(Vec2.of(1, 1));
        return new Shape.Extrude(
                profile(node.get("profile")),
                node.get("h").number(),
                scale,
                node.optional("slices").map(Node::count).orElse(slices),
                twist,
                node.optional("segments").map(Node::count).orElse(twist.signum() == 0 ? 0 : TWISTED_SEGMENTS));
    }

    private static int segments(Node shape) {
        Optional<Node> given = shape.optional("segments");
        if (given.isPresent() && given.get().count() == Shape.ROUND) {
            throw given.get().invalid("must be at least 3");
        }
        return given.map(Node::count).orElse(Shape.ROUND);
    }

    public static Monomial term(Node node) {
        BigDecimal factor = node.numbers(4).get(0);
        List<Node> parts = node.list(part -> part);
        return new Monomial(
                factor, parts.get(1).count(), parts.get(2).count(), parts.get(3).count());
    }

    public static List<Step> steps(Node place) {
        return place.list(ShapeReader::step);
    }

    private static Step step(Node node) {
        List<String> kinds = List.of("translate", "rotate", "scale", "matrix");
        List<String> given = kinds.stream().filter(node.only(kinds)::has).toList();
        if (given.size() != 1) {
            throw node.invalid("a step has exactly one of " + String.join(", ", kinds));
        }
        Node by = node.get(given.get(0));
        return switch (given.get(0)) {
            case "translate" -> new Step.Translate(by.vec3());
            case "rotate" -> new Step.Rotate(by.vec3());
            case "scale" -> new Step.Scale(by.vec3());
            default ->
                new Step.Matrix(by.list(row -> row.numbers(4)).stream()
                        .flatMap(List::stream)
                        .toList());
        };
    }
}
