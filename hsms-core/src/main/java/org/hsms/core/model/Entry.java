package org.hsms.core.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One revision of a model.
 *
 * @param edits what was asked for, with every new feature's id filled in; empty unless the kind is {@code EDIT}
 * @param reverts the revision that an undo or redo takes back, and otherwise 0
 * @param skipped whether an undo or redo dropped its step and changed nothing
 * @param euler for each solid that the revision touched, the operators that changed its B-rep
 * @param hash the SHA-256 of this revision and, through the hash before it, of all earlier ones
 * @param invitedBy who made the token that the author used, if another user did
 * @param renamed by its former name, the new name of each solid that the revision renamed
 */
public record Entry(
        long revision,
        String author,
        Instant time,
        Kind kind,
        List<Edit> edits,
        long reverts,
        boolean skipped,
        Map<String, List<EulerOp>> euler,
        String hash,
        Optional<Detail> detail,
        Optional<String> invitedBy,
        Map<String, String> renamed) {
    public Entry(
            long revision,
            String author,
            Instant time,
            Kind kind,
            List<Edit> edits,
            long reverts,
            boolean skipped,
            Map<String, List<EulerOp>> euler,
            String hash,
            Optional<Detail> detail) {
        this(revision, author, time, kind, edits, reverts, skipped, euler, hash, detail, Optional.empty(), Map.of());
    }

    /** What made a revision. */
    public enum Kind {
        EDIT,
        UNDO,
        REDO,
        RESTORE,
        MERGE,
        NAME
    }

    /** What a restore, a merge or a naming refers to. */
    public sealed interface Detail {}

    /** The model became what it was at a revision. */
    public record Restored(long revision) implements Detail {}

    /** Another model was merged as it was at a revision with this hash: all of it, or only some revisions. */
    public record Merged(String source, long revision, String hash, List<Long> only) implements Detail {}

    /** A revision was given a name. */
    public record Named(String name, long revision) implements Detail {}
}
