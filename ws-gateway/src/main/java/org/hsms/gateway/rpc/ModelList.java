package org.hsms.gateway.rpc;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.cluster.Nodes;
import org.hsms.gateway.cluster.OwnerTask;
import org.hsms.gateway.json.Json;
import org.hsms.journal.Workspace;

/** Lists the models that a token covers. Damage is known to a model's owner, so each node is asked once. */
final class ModelList {
    private static final int PATIENCE_SECONDS = 5;

    private final Workspace workspace;
    private final OwnerTask askOwner;

    ModelList(Workspace workspace, Nodes nodes) {
        this.workspace = workspace;
        askOwner = nodes.atOwner(
                "damaged",
                (model, request) -> workspace.damaged().thenApply(damaged -> {
                    JsonObject owned = new JsonObject();
                    request.head().fieldNames().stream()
                            .filter(name -> name.equals(model) || nodes.owns(name))
                            .forEach(name ->
                                    owned.put(name, damaged.containsKey(name) ? Json.write(damaged.get(name)) : ""));
                    return new NodeMessage(owned);
                }));
    }

    CompletableFuture<?> list(Call call) {
        Access access = call.peer().access();
        if (call.params().flag("deleted")) {
            return workspace
                    .deleted()
                    .thenApply(all -> Json.object(
                            "models", all.stream().filter(access::covers).toList()));
        }
        return workspace.models().thenCompose(all -> {
            Map<String, Map<String, Object>> listed = new TreeMap<>();
            JsonObject unasked = new JsonObject();
            all.stream().filter(access::covers).forEach(name -> {
                listed.put(name, Json.object("name", name));
                unasked.put(name, "");
            });
            return markDamaged(listed, unasked).thenApply(done -> Json.object("models", listed.values()));
        });
    }

    /** The list does not fail for a node that is away. It then lacks what the nodes not yet asked could tell. */
    private CompletableFuture<Boolean> markDamaged(Map<String, Map<String, Object>> listed, JsonObject unasked) {
        return unasked.isEmpty()
                ? CompletableFuture.completedFuture(true)
                : askOwner.run(unasked.fieldNames().iterator().next(), new NodeMessage(unasked.copy()))
                        .thenCompose(answer -> {
                            for (String name : answer.head().fieldNames()) {
                                unasked.remove(name);
                                if (!answer.head().getString(name).isEmpty()) {
                                    requireNonNull(listed.get(name))
                                            .put(
                                                    "damaged",
                                                    new Json.Raw(answer.head().getString(name)));
                                }
                            }
                            return markDamaged(listed, unasked);
                        })
                        .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .exceptionally(away -> false);
    }
}
