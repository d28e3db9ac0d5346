package org.hsms.journal.log;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.hsms.core.model.Deleted;

/**
 * Tells apart the models that have borne one name. A fork shares its origin's records, so no record can say which model
 * it belongs to. The store keeps a note of each deletion and each return instead, and a model is traced through those.
 */
public final class ModelIds {
    private static final String DELETED = "/deleted/";
    private static final String UNDELETED = "/undeleted/";

    private final Map<String, NavigableSet<Instant>> deletions = new HashMap<>();
    private final Map<ModelId, Return> returns = new HashMap<>();

    /** One model, by where it is now: under a name, or among the deleted ones. */
    public record ModelId(String name, Optional<Instant> deleted) {}

    private record Return(String as, Instant time) {}

    /** The notes lie among the store's revocations, since a deletion ends the tokens for a name. */
    public ModelIds(Collection<String> notes) {
        for (String note : notes) {
            String[] parts = note.split("/", -1);
            if (isNote(note)) {
                Instant deleted = Instant.parse(parts[3]);
                deletions.computeIfAbsent(parts[2], absent -> new TreeSet<>()).add(deleted);
                if (note.startsWith(UNDELETED)) {
                    returns.put(
                            new ModelId(parts[2], Optional.of(deleted)), new Return(parts[4], Instant.parse(parts[5])));
                }
            }
        }
    }

    public static boolean isNote(String text) {
        return text.startsWith(DELETED) || text.startsWith(UNDELETED);
    }

    public static String noteOf(Deleted model) {
        return DELETED + model.name() + "/" + model.time();
    }

    public static String noteOf(Deleted model, String as, Instant time) {
        return UNDELETED + String.join("/", model.name(), model.time().toString(), as, time.toString());
    }

    /** The model that had a name at some time or, if none had, the next one that got it. */
    public ModelId of(String name, Instant time) {
        ModelId id = new ModelId(name, Optional.ofNullable(deletionsOf(name).ceiling(time)));
        // The count bounds the walk, whatever a clock that was set back has left in the notes.
        for (int left = returns.size(); left > 0 && returns.containsKey(id); left--) {
            Return back = requireNonNull(returns.get(id));
            id = new ModelId(back.as, Optional.ofNullable(deletionsOf(back.as).higher(back.time)));
        }
        return id;
    }

    private NavigableSet<Instant> deletionsOf(String name) {
        return deletions.getOrDefault(name, Collections.emptyNavigableSet());
    }
}
