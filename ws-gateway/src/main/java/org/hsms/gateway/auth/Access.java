package org.hsms.gateway.auth;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * What a token says of its holder.
 *
 * @param model the one model that the role is for, or null for all
 * @param id tells this token from every other
 */
public record Access(
        String name, Role role, @Nullable String model, String id, Instant issued, Optional<Instant> expires) {
    /** For a new token. */
    public static Access granted(String name, Role role, @Nullable String model, Optional<Duration> life) {
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        return new Access(name, role, model, UUID.randomUUID().toString(), now, life.map(now::plus));
    }

    public boolean covers(String wanted) {
        return model == null || model.equals(wanted);
    }

    public void require(Role needed, String wanted) {
        if (!covers(wanted)) {
            throw new HsmsException(
                    HsmsException.Kind.FORBIDDEN, "this token is for the model \"" + model + "\" alone");
        }
        if (role.compareTo(needed) < 0) {
            throw new HsmsException(
                    HsmsException.Kind.FORBIDDEN,
                    "this needs the role " + Json.name(needed) + ", and the token's is " + Json.name(role));
        }
    }

    public void requireForAll(Role needed) {
        require(needed, "");
    }
}
