package org.hsms.core.vocabulary;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Shape;

/**
 * The door through which edits pass. Outside it, in the journal and in a history, an edit has one of the first
 * release's forms: five records, and {@link Edit.Described} for all else. Inside, a model sees only typed edits.
 */
public final class Edits {
    private static final Kinds<Edit> KINDS = Vocabulary.EDITS;
    private static final Set<Class<?>> KEPT_TYPED =
            Set.of(Edit.Append.class, Edit.SetShape.class, Edit.Remove.class, Edit.Move.class, Edit.SetField.class);

    private Edits() {}

    /** From the protocol. An edit with a formula that it takes once stays described until its turn. */
    static Edit read(JsonNode node) {
        Kinds.Kind kind = KINDS.kindOf(KINDS.checkFields(node, List.of()));
        try {
            if (KEPT_TYPED.contains(kind.type().javaType())) {
                Edit typed = KINDS.read(node, List.of());
                if (!picksAFace(typed)) {
                    return typed;
                }
            }
        } catch (HsmsException malformed) {
            if (!(malformed.getCause() instanceof JsonNode.FormulaMet)) {
                throw malformed;
            }
        }
        Map<String, Object> fields = node.map(JsonNode::source);
        fields.remove(KINDS.tag());
        return new Edit.Described(kind.word(), fields);
    }

    static Map<String, Object> write(Edit edit) {
        if (edit instanceof Edit.Described described) {
            Map<String, Object> json = new LinkedHashMap<>(Map.of(KINDS.tag(), described.op()));
            described.fields().forEach(json::putIfAbsent);
            return json;
        } else if (edit instanceof Edit.WithFormula given) {
            return JsonNode.root(write(given.edit()))
                    .replaced(given.pointer(), given.formula())
                    .map(JsonNode::value);
        }
        return KINDS.write(edit);
    }

    /** From Java: the edit as the protocol would have given it. */
    public static Edit admit(Edit edit, String path) {
        Shape shape = edit instanceof Edit.Append append
                ? append.shape()
                : edit instanceof Edit.SetShape set ? set.shape() : null;
        if (edit instanceof Edit.Described
                || (KEPT_TYPED.contains(edit.getClass())
                        && !picksAFace(edit)
                        && (shape == null || !hasGeneratedPart(shape)))) {
            return edit;
        }
        try {
            return read(JsonNode.root(new Parametric.Written<Edit>(write(edit)).source()));
        } catch (HsmsException refusal) {
            throw Checker.prefixed(path, refusal);
        }
    }

    /** The first release's records had no place for a face. */
    private static boolean picksAFace(Edit edit) {
        return (edit instanceof Edit.Append append && append.on().or(append::to).isPresent())
                || (edit instanceof Edit.SetShape set && set.on().or(set::to).isPresent());
    }

    /** The shape's depth is not checked yet, so the walk does not recurse. */
    private static boolean hasGeneratedPart(Shape root) {
        Set<Shape> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Shape> left = new ArrayDeque<>(List.of(root));
        while (!left.isEmpty() && !isGenerated(left.peek())) {
            Shape shape = left.pop();
            if (shape instanceof Shape.Placed placed) {
                left.push(placed.shape());
            } else if (shape instanceof Shape.Combined combined && seen.add(shape)) {
                left.addAll(combined.of());
            }
        }
        return !left.isEmpty();
    }

    private static boolean isGenerated(Shape shape) {
        return shape instanceof GeneratedShape || GeneratedProfiles.areIn(shape);
    }

    /** Going in: the typed edit, checked, with the formulas that it takes once worked out. */
    public static Edit typed(Edit edit, String path, Supplier<Scope> scope, Limits limits) {
        Edit admitted = admit(edit, path);
        return Checker.check(
                Vocabulary.EDIT,
                admitted instanceof Edit.Described
                        ? KINDS.read(JsonNode.at(path, write(admitted), scope.get()), List.of())
                        : admitted,
                path,
                limits);
    }

    /** Going out: as the journal keeps it. An edit that is short for an append is kept as that. */
    public static Edit recorded(Edit edit, String path) {
        Kinds.Kind kind = edit instanceof Edit.Described described ? KINDS.all().get(described.op()) : null;
        if (kind == null
                || (kind.type().javaType() != Edit.Slice.class && kind.type().javaType() != Edit.Fill.class)) {
            return edit;
        }
        Edit typed = KINDS.read(JsonNode.at(path, write(edit)), List.of());
        return typed instanceof Edit.Slice slice ? asAppend(slice, path) : asAppend((Edit.Fill) typed, path);
    }

    public static Edit.Append asAppend(Edit.Slice edit, String path) {
        return new Edit.Append(
                edit.solid(),
                Feature.Op.INTERSECT,
                shapeOf(edit.halfspace(), Shape.Halfspace.class, path),
                edit.id().orElse(null),
                edit.label().orElse(null));
    }

    public static Edit.Append asAppend(Edit.Fill edit, String path) {
        return new Edit.Append(
                edit.solid(),
                edit.op(),
                shapeOf(edit.voxels(), Shape.Voxels.class, path),
                edit.id().orElse(null),
                edit.label().orElse(null));
    }

    private static <S extends Shape> Shape shapeOf(Parametric<S> given, Class<S> type, String path) {
        Map<String, Object> json =
                JsonNode.root(RecordType.of(type).sourceOf(given)).map(JsonNode::value);
        json.put(Vocabulary.SHAPES.tag(), RecordType.of(type).words().get(0));
        return Vocabulary.needsModel(json) ? new Shape.Described(json) : Vocabulary.SHAPE.read(JsonNode.at(path, json));
    }
}
