package org.hsms.core.model;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.annotation.Word;

/**
 * One entry of the ordered list whose fold is a solid. If it has a recipe, its shape was derived from that.
 *
 * @param suppressed whether it has been switched off. It keeps its shape, and {@link #isIdle does nothing}.
 */
public record Feature(String id, Op op, Shape shape, Optional<Recipe> recipe, boolean suppressed) {
    public Feature(String id, Op op, Shape shape, Optional<Recipe> recipe) {
        this(id, op, shape, recipe, false);
    }

    public Feature(String id, Op op, Shape shape) {
        this(id, op, shape, Optional.empty());
    }

    /** What the shape does to the features before it. */
    public enum Op {
        ADD,
        CUT,
        INTERSECT
    }

    /**
     * A shape with formulas, or a local edit, as the protocol writes it.
     *
     * @param broken why the feature no longer finds its place, and so does nothing
     * @param on the flat face in whose axes the shape is
     * @param to the face at which a height of "through" ends
     */
    public record Recipe(
            Map<String, Object> source,
            Optional<String> broken,
            Optional<Pick.Reference> on,
            Optional<Pick.Reference> to) {
        private static final Set<String> LOCAL_EDITS = Stream.of(LocalEdit.class.getPermittedSubclasses())
                .map(kind -> kind.getAnnotation(Word.class).name()[0])
                .collect(Collectors.toUnmodifiableSet());

        public Recipe {
            source = Values.of(source);
        }

        public Recipe(Map<String, Object> source, Optional<String> broken) {
            this(source, broken, Optional.empty(), Optional.empty());
        }
    }

    /** Whether it edits faces. It may then remove material too, and its shape is only what it adds. */
    public boolean isLocal() {
        return recipe.filter(given -> Recipe.LOCAL_EDITS.contains(String.valueOf(given.source.get("type"))))
                .isPresent();
    }

    /** Whether it is suppressed or broken, so that the fold passes over it. */
    public boolean isIdle() {
        return suppressed || (recipe.isPresent() && recipe.get().broken.isPresent());
    }
}
