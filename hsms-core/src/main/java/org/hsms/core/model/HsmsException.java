package org.hsms.core.model;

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
        UNAVAILABLE
    }

    private final Kind kind;
    private final @Nullable String path;
    private final String reason;

    public HsmsException(Kind kind, String reason) {
        this(kind, null, reason);
    }

    public HsmsException(Kind kind, @Nullable String path, String reason) {
        super(path == null || path.isEmpty() ? reason : path + ": " + reason);
        this.kind = kind;
        this.path = path;
        this.reason = reason;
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
}
