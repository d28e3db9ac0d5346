package org.hsms.gateway.json;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.consistency.codec.Writer;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.consistency.described.Variants;
import org.hsms.consistency.edit.Describing;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Shape;
import org.jspecify.annotations.Nullable;

/** Edits, and the model that they leave. */
public final class EditJson {
    public static final Variants<Edit> EDITS = new Variants<>("op", "");

    private static final int LARGEST_BRIEF_BYTES = 1 << 16;

    static {
        for (Feature.Op op : Feature.Op.values()) {
            EDITS.define(
                    Json.name(op),
                    "solid shape id? label?:text",
                    n -> new Edit.Append(
                            solid(n), op, ShapeReader.orDescribed(n.get("shape")), optionalId(n), label(n)));
        }
        EDITS.define(
                "set",
                "solid id shape",
                n -> new Edit.SetShape(solid(n), n.get("id").text(), ShapeReader.orDescribed(n.get("shape"))));
        EDITS.define("remove", "solid id?", n -> new Edit.Remove(solid(n), removedId(n)));
        EDITS.define(
                "move",
                "solid place",
                n -> hasFormula(n, "place")
                        ? described("move", n)
                        : new Edit.Move(solid(n), ShapeReader.steps(n.get("place"))));
        EDITS.define(
                "fill",
                "solid size:formula cells id? label?:text",
                n -> new Edit.Append(solid(n), Feature.Op.ADD, voxels(n), optionalId(n), label(n)));
        EDITS.define(
                "carve",
                "solid size:formula cells id? label?:text",
                n -> new Edit.Append(solid(n), Feature.Op.CUT, voxels(n), optionalId(n), label(n)));
        EDITS.define(
                "field",
                "solid name terms",
                n -> hasFormula(n, "terms")
                        ? described("field", n)
                        : new Edit.SetField(
                                solid(n), n.get("name").text(), n.get("terms").list(ShapeReader::term)));
    }

    static {
        EDITS.define(
                "slice",
                "solid normal offset id? label?:text",
                n -> new Edit.Append(solid(n), Feature.Op.INTERSECT, halfspace(n), optionalId(n), label(n)));
        Describing.FIELDS.forEach((op, fields) -> EDITS.define(op, fields, n -> described(op, n)));
    }

    private EditJson() {}

    private static Edit described(String op, Node edit) {
        Map<String, Object> given = edit.map(Node::value);
        given.remove("op");
        optionalId(edit);
        return new Edit.Described(op, given);
    }

    private static boolean hasFormula(Node edit, String... fields) {
        return Stream.of(fields)
                .anyMatch(field -> ShapeReader.needsScope(edit.get(field).value()));
    }

    /** The shape whose fields lie in the edit itself. It is checked here, where a refusal can point to them. */
    private static Shape shapeIn(Node edit, String type, Function<Node, Shape> reader, String... fields) {
        if (hasFormula(edit, fields)) {
            Map<String, Object> source = new TreeMap<>(Map.of("type", type));
            Stream.of(fields).forEach(field -> source.put(field, edit.get(field).value()));
            return new Shape.Described(source);
        }
        Shape shape = reader.apply(edit);
        new ShapeCheck(Limits.DEFAULT).shape(shape, edit.path());
        return shape;
    }

    private static Shape halfspace(Node edit) {
        return shapeIn(edit, "halfspace", ShapeReader::halfspace, "normal", "offset");
    }

    private static Shape voxels(Node edit) {
        return shapeIn(edit, "voxels", ShapeReader::voxels, "size", "cells");
    }

    /** A feature is shown as it was described. */
    static Map<String, Object> feature(Feature feature) {
        Optional<Map<String, Object>> source = feature.recipe().map(Feature.Recipe::source);
        Map<String, Object> json = Json.object(
                "id",
                feature.id(),
                "op",
                source.filter(any -> feature.isLocal())
                        .map(local -> local.get("type"))
                        .orElse(feature.op()),
                "shape",
                source.isPresent() ? source.get() : feature.shape());
        feature.recipe().flatMap(Feature.Recipe::broken).ifPresent(why -> json.put("broken", why));
        return json;
    }

    public static Edit read(Node node) {
        return EDITS.read(node);
    }

    public static String opOf(Edit edit) {
        Object op = requireNonNull(write(edit).get("op"));
        return op instanceof Enum<?> constant ? Json.name(constant) : op.toString();
    }

    private static String solid(Node node) {
        return node.get("solid").text();
    }

    private static @Nullable String optionalId(Node node) {
        return node.optional("id").map(Node::text).orElse(null);
    }

    private static @Nullable String label(Node node) {
        return node.optional("label").map(Node::text).orElse(null);
    }

    /** A null id is refused here: a client's slip must not remove the whole solid. */
    private static @Nullable String removedId(Node node) {
        return node.has("id") ? node.get("id").text() : null;
    }

    static Map<String, Object> write(Edit edit) {
        Map<String, Object> json = Json.object("op", "remove", "solid", edit.solid());
        edit.featureId().ifPresent(id -> json.put("id", id));
        if (edit instanceof Edit.Described described) {
            json.putAll(described.fields());
            json.put("op", described.op());
            json.remove("solid", "");
        } else if (edit instanceof Edit.Append append) {
            json.putAll(Json.object("op", append.op(), "shape", ShapeWriter.shape(append.shape())));
            Optional.ofNullable(append.label()).ifPresent(label -> json.put("label", label));
        } else if (edit instanceof Edit.SetShape set) {
            json.putAll(Json.object("op", "set", "shape", ShapeWriter.shape(set.shape())));
        } else if (edit instanceof Edit.SetField field) {
            json.putAll(Json.object("op", "field", "name", field.name(), "terms", field.terms()));
        } else if (edit instanceof Edit.Move move) {
            json.putAll(Json.object("op", "move", "place", ShapeWriter.steps(move.steps())));
        }
        return json;
    }

    private static Object listed(Feature feature, @Nullable String label, boolean isBrief) {
        Map<String, Object> json = feature(feature);
        if (isBrief
                && feature.recipe().isEmpty()
                && new Writer().shape(feature.shape()).bytes().length > LARGEST_BRIEF_BYTES) {
            json.put("shape", Json.NULL);
        }
        Optional.ofNullable(label).ifPresent(text -> json.put("label", text));
        return json;
    }

    /** If it is brief, a feature whose shape is very large has null for that. */
    public static Object state(ModelState state, boolean isBrief) {
        Map<String, Object> solids = Json.object();
        state.solids()
                .forEach((name, solid) -> solids.put(
                        name,
                        Json.object(
                                "placement",
                                ShapeWriter.rows(solid.placement().entries()),
                                "features",
                                Json.each(
                                        solid.features(),
                                        feature ->
                                                listed(feature, solid.labels().get(feature.id()), isBrief)),
                                "fields",
                                solid.fields(),
                                "paint",
                                solid.paint())));
        return Json.object(
                "revision",
                state.revision(),
                "tolerance",
                state.tolerance(),
                "solids",
                solids,
                "parameters",
                state.parameters(),
                "families",
                state.families(),
                "assembly",
                state.assembly(),
                "motions",
                state.motions(),
                "entities",
                state.entities());
    }
}
