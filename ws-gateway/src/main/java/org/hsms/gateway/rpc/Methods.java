package org.hsms.gateway.rpc;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Threads;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.TokenGate;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.cluster.Nodes;
import org.hsms.gateway.cluster.OwnerTask;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.JsonReader;
import org.hsms.journal.Workspace;

/** Admits each call, and runs it. A method that works on a model runs on the node that owns the model. */
public final class Methods {
    private final Backend backend;
    private final Nodes nodes;
    private final OwnerTask forwarded;

    /** What the methods work on. */
    record Backend(Workspace workspace, TokenGate gate, Presence presence, ModelList modelList, int messageBytes) {}

    public Methods(
            Workspace workspace, TokenGate gate, Presence presence, Nodes nodes, Limits limits, int messageBytes) {
        this.nodes = nodes;
        backend = new Backend(workspace, gate, presence, new ModelList(workspace, nodes), messageBytes);
        forwarded = nodes.atOwner("call", (model, request) -> takeCall(request, limits));
    }

    /** @param answered completes once the answer is on its way */
    CompletableFuture<?> call(MethodType method, Peer peer, JsonNode params, CompletableFuture<?> answered) {
        Call call = new Call(backend, peer, params, answered);
        method.admit(call);
        boolean isElsewhere = method.isOnModel() && !nodes.owns(call.model());
        return refreshing(
                method,
                isElsewhere ? forward(method, call) : method.read(params).run(call));
    }

    private CompletableFuture<?> forward(MethodType method, Call call) {
        JsonObject head = JsonObject.of(
                "method", method.kind().word(), "claims", call.access().claims().toJson());
        return forwarded
                .run(
                        call.model(),
                        NodeMessage.withJson(head, Json.write(call.params().value())))
                .thenApplyAsync(answer -> new Json.Raw<>(answer.text()), Threads.WAITING);
    }

    /** The node that took the call has checked the token's signature. The owner is the first to know of a deletion. */
    private CompletableFuture<NodeMessage> takeCall(NodeMessage request, Limits limits) {
        Access access = backend.gate.admit(Claims.fromJson(request.head().getJsonObject("claims")));
        MethodType method = requireNonNull(MethodType.ALL.get(request.head().getString("method")));
        Call call = new Call(
                backend,
                new Peer.OneCall(access),
                JsonReader.parse(request.text(), limits),
                CompletableFuture.completedFuture(true));
        method.admit(call);
        return refreshing(method, method.read(call.params()).run(call))
                .thenApply(result -> NodeMessage.ofText(Json.write(result)));
    }

    private CompletableFuture<?> refreshing(MethodType method, CompletableFuture<?> result) {
        return !method.needs().movesTokens()
                ? result
                : result.thenApply(value -> {
                    backend.gate.refresh();
                    return value;
                });
    }
}
