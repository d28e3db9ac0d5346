package org.hsms.core.model;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Who makes a change, and on what terms. */
public final class Request {
    private final String author;
    private final @Nullable String key;
    private final OptionalLong base;
    private final boolean skip;
    private final @Nullable String inviter;

    private Request(String author, @Nullable String key, OptionalLong base, boolean skip, @Nullable String inviter) {
        this.author = author;
        this.key = key;
        this.base = base;
        this.skip = skip;
        this.inviter = inviter;
    }

    public static Request by(String author) {
        return new Request(author, null, OptionalLong.empty(), false, null);
    }

    /** Makes the call safe to repeat: the author's next call with this key gets the first one's result. */
    public Request withKey(String retryKey) {
        return new Request(author, retryKey, base, skip, inviter);
    }

    /**
     * Makes an edit a conflict if it would overwrite what changed after this revision. A set of a feature changes only
     * the fields in which it differs from that revision.
     */
    public Request withBase(long revision) {
        return new Request(author, key, OptionalLong.of(revision), skip, inviter);
    }

    /** Makes an undo or redo that would be a conflict drop its step instead. */
    public Request withSkip() {
        return new Request(author, key, base, true, inviter);
    }

    /** Records who let the author in. */
    public Request withInviter(String name) {
        return new Request(author, key, base, skip, name);
    }

    public Optional<String> inviter() {
        return Optional.ofNullable(inviter);
    }

    public String author() {
        return author;
    }

    public Optional<String> key() {
        return Optional.ofNullable(key);
    }

    public OptionalLong base() {
        return base;
    }

    public boolean skip() {
        return skip;
    }
}
