package org.hsms.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One change to one solid of a model. */
public sealed interface Edit {
    String solid();

    /** The feature that the edit names, if it names one. */
    default Optional<String> featureId() {
        if (this instanceof Append append) {
            return Optional.ofNullable(append.id());
        }
        if (this instanceof SetShape set) {
            return Optional.of(set.id());
        }
        if (this instanceof Described described) {
            return Optional.ofNullable(described.fields().get("id")).map(String::valueOf);
        }
        return this instanceof Remove remove ? Optional.ofNullable(remove.id()) : Optional.empty();
    }

    /** Appends a feature; {@code ADD} makes the solid if it is new. A missing id is chosen for you. */
    record Append(
            String solid,
            Feature.Op op,
            Shape shape,
            @Nullable String id,
            @Nullable String label) implements Edit {
        public Append(String solid, Feature.Op op, Shape shape, @Nullable String id) {
            this(solid, op, shape, id, null);
        }
    }

    /** Replaces a feature's shape. */
    record SetShape(String solid, String id, Shape shape) implements Edit {}

    /** Removes a feature or, with no id, the solid. */
    record Remove(String solid, @Nullable String id) implements Edit {}

    /** Moves the whole solid in the model's axes, by translations and rotations. */
    record Move(String solid, List<Step> steps) implements Edit {
        public Move {
            steps = List.copyOf(steps);
        }
    }

    /** Gives the solid a scalar field of degree 3 at most, in its own coordinates. With no terms, it removes the field. */
    record SetField(String solid, String name, List<Monomial> terms) implements Edit {
        public SetField {
            terms = List.copyOf(terms);
        }
    }

    /** Any further edit, with its fields as the protocol writes them: a local edit, a parameter, a family, paint, or a change of the assembly. One of the whole model has the empty name as its solid. */
    record Described(String op, Map<String, Object> fields) implements Edit {
        public Described {
            fields = Values.of(fields);
        }

        @Override
        public String solid() {
            return String.valueOf(fields.getOrDefault("solid", ""));
        }

        public Described withId(String id) {
            Map<String, Object> all = new TreeMap<>(fields);
            all.put("id", id);
            return new Described(op, all);
        }
    }
}
