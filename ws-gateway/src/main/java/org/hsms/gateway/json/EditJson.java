package org.hsms.gateway.json;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Shape;
import org.jspecify.annotations.Nullable;

/** Edits, and the model that they leave. */
public final class EditJson {
    private EditJson() {}

    public static Edit read(Node node) {
        Node op = node.get("op");
        return switch (op.text()) {
            case "add", "cut", "intersect" ->
                new Edit.Append(
                        solid(node, "shape", "id"),
                        op.choice(Feature.Op.class),
                        ShapeReader.shape(node.get("shape")),
                        optionalId(node));
            case "set" ->
                new Edit.SetShape(
                        solid(node, "id", "shape"), node.get("id").text(), ShapeReader.shape(node.get("shape")));
            case "remove" -> new Edit.Remove(solid(node, "id"), removedId(node));
            case "move" -> new Edit.Move(solid(node, "place"), ShapeReader.steps(node.get("place")));
            case "fill", "carve" ->
                new Edit.Append(
                        solid(node, "size", "cells", "id"),
                        op.text().equals("fill") ? Feature.Op.ADD : Feature.Op.CUT,
                        voxels(node),
                        optionalId(node));
            case "field" ->
                new Edit.SetField(
                        solid(node, "name", "terms"),
                        node.get("name").text(),
                        node.get("terms").list(EditJson::term));
            default ->
                throw op.notAmong(
                        List.of("add", "cut", "intersect", "set", "remove", "move", "fill", "carve", "field"));
        };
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

    /** The solid that an edit names, once its other fields are known to be these. */
    private static String solid(Node node, String... others) {
        return node.only(Stream.concat(Stream.of("op", "solid"), Stream.of(others))
                        .toList())
                .get("solid")
                .text();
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

    public static Object state(ModelState state) {
        Map<String, Object> solids = Json.object();
        state.solids()
                .forEach((name, solid) -> solids.put(
                        name,
                        Json.object(
                                "placement",
                                ShapeWriter.rows(solid.placement().entries()),
                                "features",
                                Json.each(solid.features(), EditJson::feature),
                                "fields",
                                solid.fields())));
        return Json.object("revision", state.revision(), "tolerance", state.tolerance(), "solids", solids);
    }

    private static Object feature(Feature feature) {
        return Json.object("id", feature.id(), "op", feature.op(), "shape", ShapeWriter.shape(feature.shape()));
    }
}
