package org.hsms.gateway.auth;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.Names;
import org.hsms.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/** What a token says of its holder, and of the tokens through which it was made. */
public final class Claims {
    private final Role role;
    private final Optional<Instant> expires;

    /** From the token that the key's holder made, down to this one. */
    private final List<Grant> grants;

    private Claims(Role role, Optional<Instant> expires, List<Grant> grants) {
        this.role = role;
        this.expires = expires;
        this.grants = grants;
    }

    /** For a token that the key's holder makes. */
    public static Claims granted(String name, Role role, @Nullable String model, Optional<Duration> life) {
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        return new Claims(
                role,
                life.map(now::plus),
                List.of(new Grant(name, UUID.randomUUID().toString(), now, model)));
    }

    /** The same token as made by another one, which it never outlives. */
    public Claims madeBy(Claims maker) {
        return new Claims(
                role,
                Stream.concat(expires.stream(), maker.expires.stream()).min(Comparator.naturalOrder()),
                Stream.concat(maker.grants.stream(), grants.stream()).toList());
    }

    Role role() {
        return role;
    }

    Optional<Instant> expires() {
        return expires;
    }

    List<Grant> grants() {
        return grants;
    }

    Grant own() {
        return grants.get(grants.size() - 1);
    }

    Optional<String> invitedBy() {
        return grants.size() > 1 ? Optional.of(grants.get(grants.size() - 2).name()) : Optional.empty();
    }

    public JsonObject toJson() {
        JsonObject json = toJson(own()).put("role", Json.name(role));
        expires.ifPresent(
                end -> json.put("exp", end.plusSeconds(1).minusMillis(1).getEpochSecond()));
        if (grants.size() > 1) {
            json.put(
                    "makers",
                    new JsonArray(grants.subList(0, grants.size() - 1).stream()
                            .map(Claims::toJson)
                            .toList()));
        }
        return json;
    }

    private static JsonObject toJson(Grant grant) {
        JsonObject json = JsonObject.of(
                "sub", grant.name(), "jti", grant.id(), "made", grant.issued().toEpochMilli());
        return grant.model() == null ? json : json.put("model", grant.model());
    }

    public static Claims fromJson(JsonObject json) {
        JsonArray makers = json.getJsonArray("makers", new JsonArray());
        return new Claims(
                Role.valueOf(json.getString("role").toUpperCase(Locale.ROOT)),
                Optional.ofNullable(json.getLong("exp")).map(Instant::ofEpochSecond),
                Stream.concat(IntStream.range(0, makers.size()).mapToObj(makers::getJsonObject), Stream.of(json))
                        .map(one -> new Grant(
                                Names.check(one.getString("sub"), ""),
                                one.getString("jti", ""),
                                Instant.ofEpochMilli(one.getLong("made", 0L)),
                                one.getString("model")))
                        .toList());
    }
}
