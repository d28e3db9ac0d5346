package org.hsms.gateway.auth;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.hsms.core.check.Names;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.json.Json;

/** Makes and reads JSON Web Tokens, signed with HMAC-SHA-256. Whether one still holds is for the {@link Gate} to say. */
public final class Tokens {
    private static final String ALGORITHM = "HS256";

    private final JWTAuth jwt;

    public Tokens(String secret) {
        // The provider needs a Vert.x only to read key stores, and starting one would slow the token command.
        jwt = JWTAuth.create(
                null,
                new JWTAuthOptions()
                        .setJWTOptions(new JWTOptions().setIgnoreExpiration(true))
                        .addPubSecKey(
                                new PubSecKeyOptions().setAlgorithm(ALGORITHM).setBuffer(secret)));
    }

    public String issue(Access access) {
        JsonObject claims = new JsonObject()
                .put("sub", access.name())
                .put("role", Json.name(access.role()))
                .put("jti", access.id())
                .put("made", access.issued().toEpochMilli());
        if (access.model() != null) {
            claims.put("model", access.model());
        }
        access.expires().ifPresent(end -> claims.put("exp", end.plusMillis(999).getEpochSecond()));
        return jwt.generateToken(
                claims, new JWTOptions().setAlgorithm(ALGORITHM).setNoTimestamp(true));
    }

    /** Refuses a token that this server did not sign. */
    public Access read(String token) {
        try {
            // With a shared secret there is nothing to wait for, so the future is complete.
            User user =
                    requireNonNull(jwt.authenticate(new TokenCredentials(token)).result());
            JsonObject claims = user.attributes().getJsonObject("accessToken");
            Role role = Role.valueOf(claims.getString("role").toUpperCase(Locale.ROOT));
            return new Access(
                    Names.check(claims.getString("sub"), ""),
                    role,
                    claims.getString("model"),
                    claims.getString("jti", ""),
                    Instant.ofEpochMilli(claims.getLong("made", 0L)),
                    Optional.ofNullable(claims.getLong("exp")).map(Instant::ofEpochSecond));
        } catch (RuntimeException notOurs) {
            throw new HsmsException(
                    HsmsException.Kind.UNAUTHORIZED,
                    "the token is not valid for this server; `hsms token NAME` makes one");
        }
    }
}
