package org.hsms.core.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A refused call. Nothing has changed, unless the kind is {@link Kind#UNAVAILABLE}, where the outcome is unknown. */
public final class HsmsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a call was refused. */
    public enum Kind {
        INVALID,
        NOT_FOUND,
        CONFLICT,
        UNAUTHORIZED,
        FORBIDDEN,
        LIMIT,
        UNAVAILABLE,
        CANCELLED
    }

    private final Kind kind;
    private final @Nullable String path;
    private final String reason;
    private transient List<Conflict> conflicts = List.of();

    public HsmsException(Kind kind, String reason) {
        this(kind, null, reason);
    }

    public HsmsException(Kind kind, @Nullable String path, String reason) {
        super(path == null || path.isEmpty() ? reason : path + ": " + reason);
        this.kind = kind;
        this.path = path;
        this.reason = reason;
    }

    /** A {@code CONFLICT} with other people's changes. */
    public HsmsException(@Nullable String path, String reason, List<Conflict> conflicts) {
        this(Kind.CONFLICT, path, reason);
        this.conflicts = List.copyOf(conflicts);
    }

    public static HsmsException invalid(String path, String reason) {
        return new HsmsException(Kind.INVALID, path, reason);
    }

    public Kind kind() {
        return kind;
    }

    /** A JSON pointer to the argument at fault, such as {@code /edits/1/shape/size/0}. */
    public Optional<String> path() {
        return Optional.ofNullable(path);
    }

    /** The message without the path. */
    public String reason() {
        return reason;
    }

    /** The changes that stand in the way, if that is why the call was refused. */
    public List<Conflict> conflicts() {
        return conflicts;
    }
}
