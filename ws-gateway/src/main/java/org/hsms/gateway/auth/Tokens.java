package org.hsms.gateway.auth;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.util.Locale;
import org.hsms.core.check.Names;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.json.Json;

/** Makes and checks JSON Web Tokens, signed with HMAC-SHA-256. */
public final class Tokens {
    private static final String ALGORITHM = "HS256";

    private final JWTAuth jwt;

    public Tokens(String secret) {
        // The provider needs a Vert.x only to read key stores, and starting one would slow the token command.
        jwt = JWTAuth.create(
                null,
                new JWTAuthOptions()
                        .addPubSecKey(
                                new PubSecKeyOptions().setAlgorithm(ALGORITHM).setBuffer(secret)));
    }

    public String issue(Access access) {
        JsonObject claims = new JsonObject().put("sub", access.name()).put("role", Json.name(access.role()));
        if (access.model() != null) {
            claims.put("model", access.model());
        }
        return jwt.generateToken(
                claims, new JWTOptions().setAlgorithm(ALGORITHM).setNoTimestamp(true));
    }

    /** Refuses a token that this server did not sign. */
    public Access check(String token) {
        try {
            // With a shared secret there is nothing to wait for, so the future is complete.
            User user =
                    requireNonNull(jwt.authenticate(new TokenCredentials(token)).result());
            JsonObject claims = user.attributes().getJsonObject("accessToken");
            Role role = Role.valueOf(claims.getString("role").toUpperCase(Locale.ROOT));
            return new Access(Names.check(claims.getString("sub"), ""), role, claims.getString("model"));
        } catch (RuntimeException notOurs) {
            throw new HsmsException(
                    HsmsException.Kind.UNAUTHORIZED,
                    "the token is not valid for this server; `hsms token NAME` makes one");
        }
    }
}
