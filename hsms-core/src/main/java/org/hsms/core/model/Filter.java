package org.hsms.core.model;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;

/** Which entries of a history to give. The times are from {@code since} on, and before {@code until}. */
public record Filter(Optional<String> author, Optional<String> solid, Optional<Instant> since, Optional<Instant> until)
        implements Predicate<Entry> {
    public static final Filter ALL = new Filter(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    @Override
    public boolean test(Entry entry) {
        return author.map(entry.author()::equals).orElse(true)
                && solid.map(entry.euler()::containsKey).orElse(true)
                && !since.map(entry.time()::isBefore).orElse(false)
                && until.map(entry.time()::isBefore).orElse(true);
    }
}
