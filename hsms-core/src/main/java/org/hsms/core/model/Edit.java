package org.hsms.core.model;

import java.util.List;
import java.util.Optional;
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
        return this instanceof Remove remove ? Optional.ofNullable(remove.id()) : Optional.empty();
    }

    /** Appends a feature; {@code ADD} makes the solid if it is new. A missing id is chosen for you. */
    record Append(
            String solid,
            Feature.Op op,
            Shape shape,
            @Nullable String id) implements Edit {}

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
}
