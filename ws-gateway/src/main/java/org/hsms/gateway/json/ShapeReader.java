package org.hsms.gateway.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;

/** Reads shapes. It checks the form of the JSON; {@link ShapeCheck} judges the values. */
public final class ShapeReader {
    private static final Map<String, Type<Shape>> SHAPES = new LinkedHashMap<>();
    private static final Map<String, Type<Profile>> PROFILES = new LinkedHashMap<>();

    private record Type<T>(List<String> fields, Function<Node, T> reader) {}

    static {
        define(SHAPES, "box", "size center", n -> new Shape.Box(n.get("size").vec3(), n.flag("center")));
        define(
                SHAPES,
                "cylinder",
                "r h center segments",
                n -> new Shape.Cylinder(n.get("r").number(), n.get("h").number(), n.flag("center"), segments(n)));
        define(
                SHAPES,
                "cone",
                "r1 r2 h center segments",
                n -> new Shape.Cone(
                        n.get("r1").number(),
                        n.get("r2").number(),
                        n.get("h").number(),
                        n.flag("center"),
                        segments(n)));
        define(SHAPES, "sphere", "r segments", n -> new Shape.Sphere(n.get("r").number(), segments(n)));
        define(
                SHAPES,
                "torus",
                "major minor segments",
                n -> new Shape.Torus(n.get("major").number(), n.get("minor").number(), segments(n)));
        define(
                SHAPES,
                "halfspace",
                "normal offset",
                n -> new Shape.Halfspace(n.get("normal").vec3(), n.get("offset").number()));
        define(
                SHAPES,
                "polyhedron",
                "points faces",
                n -> new Shape.Polyhedron(
                        n.get("points").list(Node::vec3), n.get("faces").list(face -> face.list(Node::count))));
        define(
                SHAPES,
                "hyperpatch",
                "points fields",
                n -> new Shape.Hyperpatch(
                        n.get("points").list(Node::vec3),
                        n.optional("fields")
                                .map(fields -> fields.map(values -> values.numbers(64)))
                                .orElse(Map.of())));
        define(SHAPES, "voxels", "size cells", ShapeReader::voxels);
        define(SHAPES, "extrude", "profile h scale slices twist", ShapeReader::extrude);
        define(
                SHAPES,
                "revolve",
                "profile angle segments",
                n -> new Shape.Revolve(
                        profile(n.get("profile")),
                        n.optional("angle").map(Node::number).orElse(Sine.FULL_TURN),
                        segments(n)));
        define(
                PROFILES,
                "circle",
                "r segments",
                n -> new Profile.Circle(n.get("r").number(), n.get("segments").count()));
        for (Combiner by : Combiner.values()) {
            define(
                    SHAPES,
                    Json.name(by),
                    "of",
                    n -> new Shape.Combined(by, n.get("of").list(ShapeReader::shape)));
            define(
                    PROFILES,
                    Json.name(by),
                    "of",
                    n -> new Profile.Combined(by, n.get("of").list(ShapeReader::profile)));
        }
    }

    private ShapeReader() {}

    private static <T> void define(Map<String, Type<T>> types, String name, String fields, Function<Node, T> reader) {
        types.put(name, new Type<>(List.of(("type " + fields + " place").split(" ")), reader));
    }

    public static Shape shape(Node node) {
        return typed(node, SHAPES, Shape.Placed::new);
    }

    private static Profile profile(Node node) {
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

    private static <T> T typed(Node node, Map<String, Type<T>> types, BiFunction<T, List<Step>, T> placer) {
        Type<T> type = types.get(node.get("type").text());
        if (type == null) {
            throw node.get("type").notAmong(types.keySet());
        }
        T unplaced = type.reader().apply(node.only(type.fields()));
        return node.optional("place")
                .map(place -> placer.apply(unplaced, steps(place)))
                .orElse(unplaced);
    }

    static Shape voxels(Node node) {
        return new Shape.Voxels(node.get("size").number(), node.get("cells").list(cell -> cell.list(Node::count)));
    }

    private static Shape extrude(Node node) {
        if (node.optional("twist").filter(twist -> twist.number().signum() != 0).isPresent()) {
            throw node.get("twist").invalid("a twist is not supported");
        }
        Vec2 scale = node.optional("scale")
                .map(by -> by.isNumber() ? new Vec2(by.number(), by.number()) : by.vec2())
                .orElse(Vec2.of(1, 1));
        return new Shape.Extrude(
                profile(node.get("profile")),
                node.get("h").number(),
                scale,
                node.optional("slices").map(Node::count).orElse(1));
    }

    private static int segments(Node shape) {
        Optional<Node> given = shape.optional("segments");
        if (given.isPresent() && given.get().count() == Shape.ROUND) {
            throw given.get().invalid("must be at least 3");
        }
        return given.map(Node::count).orElse(Shape.ROUND);
    }

    static List<Step> steps(Node place) {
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
