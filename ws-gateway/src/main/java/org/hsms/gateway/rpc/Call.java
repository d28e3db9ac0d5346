package org.hsms.gateway.rpc;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.core.run.Job;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.journal.Workspace;

/**
 * One call of a method: who made it, and what it can use.
 *
 * @param answered completes once the answer is on its way, so that what must follow it can wait
 */
record Call(Methods.Backend backend, Peer peer, JsonNode params, CompletableFuture<?> answered) {
    Workspace workspace() {
        return backend.workspace();
    }

    Access access() {
        return peer.access();
    }

    /** The param by which the call is admitted and routed, before the others are read. */
    String model() {
        return params.get("model").text();
    }

    /** For a change that the caller makes, which a key makes safe to repeat. */
    Request request(Optional<String> key) {
        Request plain = access().request();
        return key.map(plain::withKey).orElse(plain);
    }

    /** Gives back the name of a model, if the caller may view it. */
    String viewed(String model) {
        access().require(Role.VIEWER, model);
        return model;
    }

    Subscriptions subscriptions() {
        return peer.subscriptions()
                .orElseThrow(() -> HsmsException.invalid("", "this method needs the WebSocket /api/v1/ws"));
    }

    /** Does some work with the number of a revision of the call's model. It starts at once, unless that has a name. */
    <R> CompletableFuture<R> at(Optional<RevisionRef> revision, Function<OptionalLong, CompletableFuture<R>> work) {
        return then(RevisionRef.numberOf(revision, model(), workspace()::versions), work);
    }

    /** Goes on as the same job, on whichever thread the value arrives. */
    static <T, R> CompletableFuture<R> then(CompletableFuture<T> value, Function<T, CompletableFuture<R>> work) {
        Job job = Job.current();
        return value.thenCompose(known -> job.within(() -> work.apply(known)));
    }
}
