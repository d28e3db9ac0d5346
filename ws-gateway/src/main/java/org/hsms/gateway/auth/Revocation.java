package org.hsms.gateway.auth;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ends one token, or all that a name was given up to some time.
 *
 * @param id empty for all of the name's
 * @param model empty unless it ends only the tokens for that one model
 */
public record Revocation(String name, String id, Instant until, String model) {
    public static Revocation of(Access token) {
        return new Revocation(token.name(), token.id(), token.issued(), "");
    }

    public static Revocation ofName(String name, @Nullable String model) {
        return new Revocation(name, "", Instant.now(), Objects.requireNonNullElse(model, ""));
    }

    boolean ends(Access access) {
        return name.equals(access.name())
                && (id.isEmpty() || id.equals(access.id()))
                && !access.issued().isAfter(until)
                && (model.isEmpty() || model.equals(access.model()));
    }

    /** No name has a slash. */
    public String text() {
        return String.join("/", name, id, until.toString(), model);
    }

    static Revocation parse(String text) {
        String[] parts = text.split("/", -1);
        return new Revocation(parts[0], parts[1], Instant.parse(parts[2]), parts[3]);
    }
}
