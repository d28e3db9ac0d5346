package org.hsms.gateway.rpc;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.hsms.gateway.rpc.Needs.Right.NOTHING;
import static org.hsms.gateway.rpc.Needs.Right.TOKEN;
import static org.hsms.gateway.rpc.Needs.Right.VIEWER;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;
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
import org.hsms.gateway.json.IfPresent;
import org.hsms.gateway.json.Json;

/**
 * A method about a connection and its token, which any node answers. One that needs no model still takes that param, so
 * that a client may send it with every call.
 */
sealed interface SessionMethod<R> extends Method<R> {

    @Word(name = "rpc.discover", help = "Gives this description.")
    @Needs(NOTHING)
    record Discover(Optional<String> model) implements SessionMethod<Map<String, Object>> {
        @Override
        public CompletableFuture<Map<String, Object>> run(Call call) {
            return completedFuture(OpenRpc.describe());
        }
    }
    /** A call with no token is refused as unauthorized, and not as invalid. */
    @Word(name = "hello", help = "Signs a WebSocket in.")
    @Needs(NOTHING)
    record Hello(Optional<String> token) implements SessionMethod<Hello.Greeting> {
        record Greeting(
                String name,
                Role role,
                Optional<String> model,
                @IfPresent Optional<String> session) {}

        @Override
        public CompletableFuture<Greeting> run(Call call) {
            Access access = call.backend().gate().admit(token.orElse(""));
            call.peer().signIn(access);
            return completedFuture(new Greeting(
                    access.name(),
                    access.role(),
                    Optional.ofNullable(access.model()),
                    call.peer().subscriptions().map(Subscriptions::session)));
        }
    }

    @Word(name = "ping", help = "Shows that the connection is alive.")
    @Needs(TOKEN)
    record Ping(Optional<String> model) implements SessionMethod<Done> {
        @Override
        public CompletableFuture<Done> run(Call call) {
            return completedFuture(new Done());
        }
    }

    @Word(name = "cancel", help = "Ends an unanswered call of this WebSocket, which then changes nothing.")
    @Needs(TOKEN)
    record Cancel(Optional<String> model, CallId id) implements SessionMethod<Done> {
        @Override
        public CompletableFuture<Done> run(Call call) {
            // Only a WebSocket has subscriptions, so this refuses HTTP.
            call.subscriptions();
            call.peer().calls().cancel(id.value());
            return completedFuture(new Done());
        }
    }

    @Word(
            name = "subscribe",
            help = "Sends a notification for each revision past after, and joins those who are present.")
    @Needs(VIEWER)
    record Subscribe(
            String model,
            Optional<Long> after,
            Optional<String> hash,
            @Field(otherwise = "[]") List<EntryJson.Extra> with)
            implements SessionMethod<AtRevision> {
        @Override
        public CompletableFuture<AtRevision> run(Call call) {
            if (hash.isPresent() && after.isEmpty()) {
                throw HsmsException.invalid("/hash", "needs after, the revision that has it");
            }
            EntryJson json = EntryJson.of(model, with, call.backend().messageBytes());
            return call.subscriptions()
                    .open(
                            new NotificationSource.Options(json, after, hash),
                            call.access().name(),
                            call.answered())
                    .thenApply(subscription -> new AtRevision(subscription.revision()));
        }
    }

    @Word(name = "unsubscribe", help = "Ends a subscription.")
    @Needs(VIEWER)
    record Unsubscribe(String model) implements SessionMethod<Done> {
        @Override
        public CompletableFuture<Done> run(Call call) {
            call.subscriptions().close(model);
            return completedFuture(new Done());
        }
    }

    @Word(
            name = "presence",
            help = "Tells the others of a subscriber's selection and camera, and lists who is present.")
    @Needs(VIEWER)
    record Announce(String model, Optional<Object> selection, Optional<Object> camera)
            implements SessionMethod<Announce.Present> {
        record Present(List<Json.Raw<Presence.Person>> present) {}

        @Override
        public CompletableFuture<Present> run(Call call) {
            // Here a null is a value that clears the field, so the params are passed on as they came.
            Map<String, Object> changes = call.params().map(JsonNode::value);
            changes.remove("model");
            if (!changes.isEmpty()) {
                call.backend().presence().update(model, call.subscriptions().session(), changes);
            }
            return completedFuture(new Present(call.backend().presence().present(model)));
        }
    }

    @Word(name = "model.list", help = "Lists the models that the token covers, or the deleted ones.")
    @Needs(TOKEN)
    record ListModels(
            Optional<String> model,
            @Field(otherwise = "false") boolean deleted) implements SessionMethod<ListModels.Listing> {
        record Listing(List<ModelList.Item> models) {}

        @Override
        public CompletableFuture<Listing> run(Call call) {
            ModelList list = call.backend().modelList();
            return (deleted ? list.deleted(call.access()) : list.live(call.access())).thenApply(Listing::new);
        }
    }

    @Word(name = "token.create", help = "Makes a token for one model, or for all. It needs their owner.")
    @Needs(TOKEN)
    record CreateToken(
            Optional<String> model,
            String name,
            @Field(otherwise = "editor") Role role,
            Optional<Long> seconds) implements SessionMethod<CreateToken.Issued> {
        private static final Duration FOREVER = Duration.ofDays(36_500);

        record Issued(String token) {}

        @Override
        public CompletableFuture<Issued> run(Call call) {
            Access owner = call.access();
            owner.require(
                    Role.OWNER, model.map(given -> Names.check(given, "/model")).orElse(""));
            if (seconds.orElse(1L) < 1) {
                throw HsmsException.invalid("/seconds", "must be positive");
            }
            Optional<Duration> life = seconds.map(Duration::ofSeconds).filter(length -> length.compareTo(FOREVER) < 0);
            Claims claims = Claims.granted(Names.check(name, "/name"), role, model.orElse(null), life);
            return completedFuture(new Issued(call.backend().gate().tokens().issue(claims.madeBy(owner.claims()))));
        }
    }

    @Word(
            name = "token.revoke",
            help = "Ends a token, or all that a name has been given, and those that they made. It needs their owner.")
    @Needs(TOKEN)
    record RevokeToken(Optional<String> model, Optional<String> token, Optional<String> name)
            implements SessionMethod<Done> {
        @Override
        public CompletableFuture<Done> run(Call call) {
            Access owner = call.access();
            TokenGate gate = call.backend().gate();
            Optional<String> scope =
                    model.map(given -> Names.check(given, "/model")).or(() -> Optional.ofNullable(owner.model()));
            owner.require(Role.OWNER, scope.orElse(""));
            if (token.isPresent() == name.isPresent()) {
                throw HsmsException.invalid("", "give a token or a name");
            }
            Revocation revocation = token.isPresent()
                    ? ofToken(token.get(), owner, gate)
                    : Revocation.ofName(
                            Names.check(name.orElseThrow(), "/name"),
                            scope,
                            owner.only().isEmpty());
            return CompletableFuture.runAsync(() -> gate.revoke(revocation), Threads.WAITING)
                    .thenApply(stored -> new Done());
        }

        private static Revocation ofToken(String token, Access owner, TokenGate gate) {
            Claims ended;
            try {
                ended = gate.tokens().read(token);
            } catch (HsmsException notOurs) {
                // A bad token here is a bad param, and says nothing of the caller's own.
                throw HsmsException.invalid("/token", "this server did not sign it");
            }
            if (owner.only().isPresent() && !owner.only().equals(gate.modelOf(ended))) {
                throw new HsmsException(
                        HsmsException.Kind.FORBIDDEN, "this token is for the model \"" + owner.model() + "\" alone");
            }
            return Revocation.of(ended);
        }
    }
}
