package org.hsms.gateway.auth;

import static java.util.Objects.requireNonNull;

import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import org.hsms.core.model.HsmsException;

/** Makes and reads JSON Web Tokens, signed with HMAC-SHA-256. The {@link TokenGate} says whether one still holds. */
public final class Tokens {
    private static final String ALGORITHM = "HS256";

    /** A token must fit among a request's headers. */
    private static final int LONGEST = 6000;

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

    public String issue(Claims claims) {
        String token = jwt.generateToken(
                claims.toJson(), new JWTOptions().setAlgorithm(ALGORITHM).setNoTimestamp(true));
        if (token.length() > LONGEST) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    "with its chain of makers, the token would pass the limit of " + LONGEST + " characters");
        }
        return token;
    }

    /** Refuses a token that this server did not sign. */
    public Claims read(String token) {
        try {
            // With a shared secret there is nothing to wait for, so the future is complete.
            User user =
                    requireNonNull(jwt.authenticate(new TokenCredentials(token)).result());
            return Claims.fromJson(user.attributes().getJsonObject("accessToken"));
        } catch (RuntimeException notOurs) {
            throw new HsmsException(
                    HsmsException.Kind.UNAUTHORIZED,
                    "the token is not valid for this server; `hsms token NAME` makes one");
        }
    }
}
