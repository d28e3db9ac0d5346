package org.hsms.gateway.auth;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.gateway.json.Json;
import org.hsms.journal.log.ModelIds;
import org.jspecify.annotations.Nullable;

/**
 * What a token lets its holder do now.
 *
 * @param only the one model that it is for, wherever that has gone since
 * @param barred the models from which a token for all has been shut out
 */
public record Access(Claims claims, Optional<ModelIds.ModelId> only, Set<String> barred) {
    public String name() {
        return claims.own().name();
    }

    public Role role() {
        return claims.role();
    }

    /** The name of its one model, or null for all. */
    public @Nullable String model() {
        return only.map(ModelIds.ModelId::name).orElse(null);
    }

    /** When its one model was deleted, if it was. */
    public Optional<Instant> deletion() {
        return only.flatMap(ModelIds.ModelId::deleted);
    }

    /** For a change that the holder makes. */
    public Request request() {
        return claims.invitedBy().map(Request.by(name())::withInviter).orElse(Request.by(name()));
    }

    public boolean covers(String wanted) {
        return coversName(wanted) && deletion().isEmpty();
    }

    public boolean covers(Deleted wanted) {
        return coversName(wanted.name()) && deletion().stream().allMatch(wanted.time()::equals);
    }

    private boolean coversName(String wanted) {
        return only.stream().allMatch(id -> id.name().equals(wanted)) && !barred.contains(wanted);
    }

    public void require(Role needed, String wanted) {
        requireForName(needed, wanted);
        if (deletion().isPresent()) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND,
                    "/model",
                    "the model \"" + wanted + "\" that this token is for was deleted");
        }
    }

    /** The same, but its one model may be a deleted one. */
    public void requireForName(Role needed, String wanted) {
        if (!coversName(wanted)) {
            throw new HsmsException(
                    HsmsException.Kind.FORBIDDEN,
                    only.isPresent()
                            ? "this token is for the model \"" + model() + "\" alone"
                            : "this token was revoked for the model \"" + wanted + "\"");
        }
        if (role().compareTo(needed) < 0) {
            throw new HsmsException(
                    HsmsException.Kind.FORBIDDEN,
                    "this needs the role " + Json.name(needed) + ", and the token's is " + Json.name(role()));
        }
    }
}
