package org.hsms.core.model;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.annotation.Word;

/** One entry of the ordered list whose fold is a solid. If it has a recipe, its shape was derived from that. */
public record Feature(String id, Op op, Shape shape, Optional<Recipe> recipe) {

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
     * @param broken why a local edit no longer finds its place, and so does nothing
     */
    public record Recipe(Map<String, Object> source, Optional<String> broken) {
        private static final Set<String> LOCAL_EDITS = Stream.of(LocalEdit.class.getPermittedSubclasses())
                .map(kind -> kind.getAnnotation(Word.class).name()[0])
                .collect(Collectors.toUnmodifiableSet());

        public Recipe {
            source = Values.of(source);
        }
    }

    /** Whether it edits faces. It may then remove material too, and its shape is only what it adds. */
    public boolean isLocal() {
        return recipe.filter(given -> Recipe.LOCAL_EDITS.contains(String.valueOf(given.source.get("type"))))
                .isPresent();
    }
}
