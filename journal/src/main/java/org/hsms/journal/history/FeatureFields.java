package org.hsms.journal.history;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;

/** What was asked of a feature as JSON, with the fields that {@code model.get} shows. */
final class FeatureFields {
    static final String SHAPE = "shape";
    static final String ON = "on";
    static final String TO = "to";
    static final String SUPPRESSED = "suppressed";

    private FeatureFields() {}

    static Map<String, Object> of(Slot slot) {
        Feature feature = slot.feature();
        Map<String, Object> fields = new TreeMap<>();
        fields.put(
                SHAPE, feature.recipe().<Object>map(Feature.Recipe::source).orElseGet(() -> jsonOf(feature.shape())));
        feature.recipe().flatMap(Feature.Recipe::on).ifPresent(face -> fields.put(ON, jsonOf(face)));
        feature.recipe().flatMap(Feature.Recipe::to).ifPresent(face -> fields.put(TO, jsonOf(face)));
        fields.put(SUPPRESSED, feature.suppressed());
        return fields;
    }

    /** A shape that JSON cannot hold exactly, as an imported part, stands as one value. */
    static Object jsonOf(Shape shape) {
        return isWritable(shape) ? comparable(Vocabulary.SHAPE.write(shape)) : shape;
    }

    static Object jsonOf(Pick pick) {
        return comparable(Vocabulary.PICK.write(pick));
    }

    private static Object comparable(Object json) {
        return new Parametric.Written<Object>(json).source();
    }

    private static boolean isWritable(Shape shape) {
        return shape instanceof Shape.Placed placed
                ? isWritable(placed.shape())
                : shape instanceof Shape.Combined combined
                        ? combined.of().stream().allMatch(FeatureFields::isWritable)
                        : !(shape instanceof Shape.Derived || shape instanceof Shape.Exact);
    }

    /** What cannot be read as a plain shape stays described, and deriving it tells what is wrong. */
    static Shape shapeOf(Object json) {
        if (!Vocabulary.needsModel(json)) {
            try {
                return Vocabulary.SHAPE.read(JsonNode.root(json));
            } catch (HsmsException malformed) {
                return described(json);
            }
        }
        return described(json);
    }

    private static Shape.Described described(Object json) {
        return new Shape.Described(JsonNode.root(json).map(JsonNode::value));
    }

    /** The intent of a feature with the id and operation of another. */
    static Feature feature(Feature kin, Object fields) {
        Object json = JsonMerge.at(fields, SHAPE);
        Optional<Pick.Reference> on = reference(fields, ON);
        Optional<Pick.Reference> to = reference(fields, TO);
        boolean isSuppressed = JsonMerge.at(fields, SUPPRESSED).equals(true);
        Shape shape = on.isPresent() || to.isPresent()
                ? described(json instanceof Shape whole ? Vocabulary.SHAPE.write(whole) : json)
                : shapeOf(json);
        return shape instanceof Shape.Described described
                ? new Feature(
                        kin.id(),
                        kin.op(),
                        Slot.NOTHING,
                        Optional.of(new Feature.Recipe(described.source(), Optional.empty(), on, to)),
                        isSuppressed)
                : new Feature(kin.id(), kin.op(), shape, Optional.empty(), isSuppressed);
    }

    private static Optional<Pick.Reference> reference(Object fields, String name) {
        return JsonNode.root(fields).optional(name).map(node -> (Pick.Reference) Vocabulary.PICK.read(node));
    }

    /** Whether one could have become the other by {@code set}. */
    static boolean areKin(Slot one, Slot other) {
        return one.feature().op() == other.feature().op()
                && one.feature().isLocal() == other.feature().isLocal();
    }

    /** A feature that only made way for another within its gap stands where it did. */
    static boolean standAlike(Slot one, Slot other) {
        return one.gap().equals(other.gap()) && (one.gap().isPresent() || one.order() == other.order());
    }
}
