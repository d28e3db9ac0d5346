package org.hsms.gateway.json;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hsms.consistency.codec.Writer;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.jspecify.annotations.Nullable;

/** Edits, and the model that they leave. */
public final class EditJson {
    public static final Variants<Edit> EDITS = new Variants<>("op", "solid");

    private static final int LARGEST_BRIEF_BYTES = 1 << 16;

    static {
        for (Feature.Op op : Feature.Op.values()) {
            EDITS.define(
                    Json.name(op),
                    "shape id?",
                    n -> new Edit.Append(solid(n), op, ShapeReader.shape(n.get("shape")), optionalId(n)));
        }
        EDITS.define(
                "set",
                "id shape",
                n -> new Edit.SetShape(solid(n), n.get("id").text(), ShapeReader.shape(n.get("shape"))));
        EDITS.define("remove", "id?", n -> new Edit.Remove(solid(n), removedId(n)));
        EDITS.define("move", "place", n -> new Edit.Move(solid(n), ShapeReader.steps(n.get("place"))));
        EDITS.define(
                "fill",
                "size:number cells id?",
                n -> new Edit.Append(solid(n), Feature.Op.ADD, voxels(n), optionalId(n)));
        EDITS.define(
                "carve",
                "size:number cells id?",
                n -> new Edit.Append(solid(n), Feature.Op.CUT, voxels(n), optionalId(n)));
        EDITS.define(
                "field",
                "name terms",
                n -> new Edit.SetField(
                        solid(n), n.get("name").text(), n.get("terms").list(EditJson::term)));
    }

    private EditJson() {}

    public static Edit read(Node node) {
        return EDITS.read(node);
    }

    public static Pick pick(Node node) {
        if (!node.isObject()) {
            return new Pick.Id(node.count());
        }
        Node near = node.only("near").get("near");
        near.numbers(3).forEach(value -> ShapeCheck.inRange(value, near.path()));
        return new Pick.Near(near.vec3());
    }

    public static String opOf(Edit edit) {
        Object op = requireNonNull(write(edit).get("op"));
        return op instanceof Enum<?> constant ? Json.name(constant) : op.toString();
    }

    /** It is checked here, where its fields lie in the edit and not in a shape. */
    private static Shape voxels(Node edit) {
        Shape shape = ShapeReader.voxels(edit);
        new ShapeCheck(Limits.DEFAULT).shape(shape, edit.path());
        return shape;
    }

    private static Monomial term(Node node) {
        BigDecimal factor = node.numbers(4).get(0);
        List<Node> parts = node.list(part -> part);
        return new Monomial(
                factor, parts.get(1).count(), parts.get(2).count(), parts.get(3).count());
    }

    private static String solid(Node node) {
        return node.get("solid").text();
    }

    private static @Nullable String optionalId(Node node) {
        return node.optional("id").map(Node::text).orElse(null);
    }

    /** A null id is refused here: a client's slip must not remove the whole solid. */
    private static @Nullable String removedId(Node node) {
        return node.has("id") ? node.get("id").text() : null;
    }

    static Map<String, Object> write(Edit edit) {
        Map<String, Object> json = Json.object("op", "remove", "solid", edit.solid());
        edit.featureId().ifPresent(id -> json.put("id", id));
        if (edit instanceof Edit.Append append) {
            json.putAll(Json.object("op", append.op(), "shape", ShapeWriter.shape(append.shape())));
        } else if (edit instanceof Edit.SetShape set) {
            json.putAll(Json.object("op", "set", "shape", ShapeWriter.shape(set.shape())));
        } else if (edit instanceof Edit.SetField field) {
            json.putAll(Json.object("op", "field", "name", field.name(), "terms", field.terms()));
        } else if (edit instanceof Edit.Move move) {
            json.putAll(Json.object("op", "move", "place", ShapeWriter.steps(move.steps())));
        }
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
                                        feature -> isBrief
                                                        && new Writer()
                                                                        .shape(feature.shape())
                                                                        .bytes()
                                                                        .length
                                                                > LARGEST_BRIEF_BYTES
                                                ? Json.object(
                                                        "id", feature.id(), "op", feature.op(), "shape", Json.NULL)
                                                : feature),
                                "fields",
                                solid.fields())));
        return Json.object("revision", state.revision(), "tolerance", state.tolerance(), "solids", solids);
    }
}
