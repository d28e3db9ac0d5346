package org.hsms.gateway.auth;

import org.hsms.core.model.HsmsException;
import org.hsms.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * What a token says of its holder.
 *
 * @param model the one model that the role is for, or null for all
 */
public record Access(String name, Role role, @Nullable String model) {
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
