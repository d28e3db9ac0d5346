package org.hsms.gateway.rpc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.check.Names;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Threads;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.Revocation;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.TokenGate;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;

/** The methods about a connection and its token. */
record SessionMethods(TokenGate gate, Presence rooms, int messageBytes) {
    private static final Duration LONGEST_LIFE = Duration.ofDays(36_500);

    List<Method> all() {
        return List.of(
                new Method(
                        "hello",
                        Method.Need.NOTHING,
                        "token",
                        "name role model:maybeText session?",
                        "Signs a WebSocket in.",
                        this::hello),
                new Method(
                        "ping",
                        Method.Need.TOKEN,
                        "model?",
                        "",
                        "Shows that the connection is alive.",
                        call -> CompletableFuture.completedFuture(Json.object())),
                new Method(
                        "cancel",
                        Method.Need.TOKEN,
                        "model? id:callId",
                        "",
                        "Ends an unanswered call of this WebSocket, which then changes nothing.",
                        SessionMethods::cancel),
                new Method(
                        "subscribe",
                        Method.Need.VIEWER,
                        "model after? hash? with?",
                        "revision",
                        "Sends a notification for each revision past after, and joins those who are present.",
                        this::subscribe),
                new Method("unsubscribe", Method.Need.VIEWER, "model", "", "Ends a subscription.", call -> {
                    call.subscriptions().close(call.model());
                    return CompletableFuture.completedFuture(Json.object());
                }),
                new Method(
                        "presence",
                        Method.Need.VIEWER,
                        "model selection?:anything camera?:anything",
                        "present",
                        "Tells the others of a subscriber's selection and camera, and lists who is present.",
                        this::presence),
                new Method(
                        "token.create",
                        Method.Need.TOKEN,
                        "model? name role? seconds?:integer",
                        "token",
                        "Makes a token for one model, or for all. It needs their owner.",
                        this::create),
                new Method(
                        "token.revoke",
                        Method.Need.TOKEN,
                        "model? token? name?",
                        "",
                        "Ends a token, or all that a name has been given, and those that they made. It needs their owner.",
                        this::revoke));
    }

    private CompletableFuture<?> hello(Call call) {
        Access access =
                gate.admit(call.params().optional("token").map(JsonNode::text).orElse(""));
        call.peer().signIn(access);
        Map<String, Object> result =
                Json.object("name", access.name(), "role", access.role(), "model", Optional.ofNullable(access.model()));
        call.peer().subscriptions().ifPresent(own -> result.put("session", own.session()));
        return CompletableFuture.completedFuture(result);
    }

    private static CompletableFuture<?> cancel(Call call) {
        // Only a WebSocket has subscriptions, so this refuses HTTP.
        call.subscriptions();
        JsonNode id = call.params().get("id");
        if (!id.isText() && !id.isNumber()) {
            throw id.invalid("must be the id of a call: a string or a number");
        }
        call.peer().calls().cancel(id.value());
        return CompletableFuture.completedFuture(Json.object());
    }

    private CompletableFuture<?> subscribe(Call call) {
        String model = call.model();
        OptionalLong after = call.whole("after");
        Optional<String> hash = call.text("hash");
        if (hash.isPresent() && after.isEmpty()) {
            throw HsmsException.invalid("/hash", "needs after, the revision that has it");
        }
        return call.subscriptions()
                .open(
                        new NotificationSource.Wish(EntryJson.asked(model, call.params(), messageBytes), after, hash),
                        call.peer().access().name(),
                        call.answered())
                .thenApply(subscription -> Json.object("revision", subscription.revision()));
    }

    private CompletableFuture<?> presence(Call call) {
        Map<String, Object> state = call.params().map(JsonNode::value);
        state.remove("model");
        if (!state.isEmpty()) {
            rooms.update(call.model(), call.subscriptions().session(), state);
        }
        return CompletableFuture.completedFuture(Json.object("present", rooms.present(call.model())));
    }

    private CompletableFuture<?> create(Call call) {
        Access owner = call.peer().access();
        Optional<String> model = call.text("model").map(name -> Names.check(name, "/model"));
        owner.require(Role.OWNER, model.orElse(""));
        long seconds = call.whole("seconds").orElse(LONGEST_LIFE.toSeconds());
        if (seconds < 1) {
            throw HsmsException.invalid("/seconds", "must be positive");
        }
        Optional<Duration> life =
                Optional.of(Duration.ofSeconds(seconds)).filter(length -> length.compareTo(LONGEST_LIFE) < 0);
        Role role = call.params()
                .optional("role")
                .map(given -> given.choice(Role.class))
                .orElse(Role.EDITOR);
        Claims claims =
                Claims.granted(Names.check(call.params().get("name").text(), "/name"), role, model.orElse(null), life);
        return CompletableFuture.completedFuture(
                Json.object("token", gate.tokens().issue(claims.madeBy(owner.claims()))));
    }

    private CompletableFuture<?> revoke(Call call) {
        Access owner = call.peer().access();
        Optional<String> model = call.text("model")
                .map(name -> Names.check(name, "/model"))
                .or(() -> Optional.ofNullable(owner.model()));
        owner.require(Role.OWNER, model.orElse(""));
        if (call.text("token").isPresent() == call.text("name").isPresent()) {
            throw HsmsException.invalid("", "give a token or a name");
        }
        Revocation revocation = call.text("token")
                .map(token -> {
                    Claims ended = readable(token);
                    if (owner.only().isPresent() && !owner.only().equals(gate.modelOf(ended))) {
                        throw new HsmsException(
                                HsmsException.Kind.FORBIDDEN,
                                "this token is for the model \"" + owner.model() + "\" alone");
                    }
                    return Revocation.of(ended);
                })
                .orElseGet(() -> Revocation.ofName(
                        Names.check(call.params().get("name").text(), "/name"),
                        model,
                        owner.only().isEmpty()));
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        gate.revoke(revocation);
                        return Json.object();
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                Threads.WAITING);
    }

    /** A bad token here is a bad param, and says nothing of the caller's own. */
    private Claims readable(String token) {
        try {
            return gate.tokens().read(token);
        } catch (HsmsException notOurs) {
            throw HsmsException.invalid("/token", "this server did not sign it");
        }
    }
}
