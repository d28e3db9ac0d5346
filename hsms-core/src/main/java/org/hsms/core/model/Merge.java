package org.hsms.core.model;

import java.util.List;
import java.util.Optional;

/**
 * What to take from another model.
 *
 * @param only single revisions of the source; none means everything since the two last had a history in common
 * @param choices how to settle conflicts
 * @param otherwise how to settle those that no choice names
 */
public record Merge(String source, List<Long> only, List<Choice> choices, Optional<Side> otherwise) {
    /** Whose version of a part stands. */
    public enum Side {
        OURS,
        THEIRS
    }

    /** Settles the {@link Conflict} with this solid and part. */
    public record Choice(String solid, String part, Side take) {}

    public Merge {
        only = List.copyOf(only);
        choices = List.copyOf(choices);
    }

    public static Merge of(String source) {
        return new Merge(source, List.of(), List.of(), Optional.empty());
    }
}
