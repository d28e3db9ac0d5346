package org.hsms.gateway.auth;

import java.time.Instant;
import java.util.Optional;

/**
 * Ends one token, or all that a name was given up to some time. The tokens that those made end with them.
 *
 * @param id empty for all of the name's
 * @param model empty unless it ends only the tokens for that one model
 * @param barsWiderTokens whether the name's tokens for all models lose that model too
 */
public record Revocation(String name, String id, Instant until, String model, boolean barsWiderTokens) {
    private static final String BARS = "bars";

    public static Revocation of(Claims token) {
        return new Revocation(token.own().name(), token.own().id(), token.own().issued(), "", false);
    }

    public static Revocation ofName(String name, Optional<String> model, boolean barsWiderTokens) {
        return new Revocation(name, "", Instant.now(), model.orElse(""), barsWiderTokens && model.isPresent());
    }

    /** Whether it is about a token, in one model or in all. */
    boolean concerns(Grant grant) {
        return name.equals(grant.name())
                && (id.isEmpty() || id.equals(grant.id()))
                && !grant.issued().isAfter(until)
                && (model.isEmpty() || grant.model() != null || barsWiderTokens);
    }

    /** No name has a slash. */
    public String text() {
        return String.join("/", name, id, until.toString(), model) + (barsWiderTokens ? "/" + BARS : "");
    }

    static Revocation parse(String text) {
        String[] parts = text.split("/", -1);
        return new Revocation(
                parts[0], parts[1], Instant.parse(parts[2]), parts[3], parts.length > 4 && parts[4].equals(BARS));
    }
}
