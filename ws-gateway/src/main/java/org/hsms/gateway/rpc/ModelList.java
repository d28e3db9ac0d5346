package org.hsms.gateway.rpc;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.hsms.core.model.Damaged;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.cluster.Nodes;
import org.hsms.gateway.cluster.OwnerTask;
import org.hsms.gateway.json.IfPresent;
import org.hsms.gateway.json.Json;
import org.hsms.journal.Workspace;

/** Lists the models that a token covers. Damage is known to a model's owner, so each node is asked once. */
final class ModelList {
    private static final int TIMEOUT_SECONDS = 5;

    private final Workspace workspace;
    private final OwnerTask askOwner;

    /** @param time when it was deleted, if it was */
    record Item(
            String name,
            @IfPresent Optional<Instant> time,
            @IfPresent Optional<Json.Raw<Damaged>> damaged) {}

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

    CompletableFuture<List<Item>> deleted(Access access) {
        return workspace
                .deleted()
                .thenApply(all -> all.stream()
                        .filter(access::covers)
                        .map(model -> new Item(model.name(), Optional.of(model.time()), Optional.empty()))
                        .toList());
    }

    CompletableFuture<List<Item>> live(Access access) {
        return workspace.models().thenCompose(all -> {
            List<String> names = all.stream().filter(access::covers).sorted().toList();
            JsonObject unasked = new JsonObject();
            names.forEach(name -> unasked.put(name, ""));
            Map<String, Json.Raw<Damaged>> damaged = new ConcurrentHashMap<>();
            return findDamaged(unasked, damaged)
                    .thenApply(done -> names.stream()
                            .map(name -> new Item(name, Optional.empty(), Optional.ofNullable(damaged.get(name))))
                            .toList());
        });
    }

    /** The list does not fail for a node that is away. It then lacks the damage that only unasked nodes know. */
    private CompletableFuture<Boolean> findDamaged(JsonObject unasked, Map<String, Json.Raw<Damaged>> damaged) {
        return unasked.isEmpty()
                ? CompletableFuture.completedFuture(true)
                : askOwner.run(unasked.fieldNames().iterator().next(), new NodeMessage(unasked.copy()))
                        .thenCompose(answer -> {
                            for (String name : answer.head().fieldNames()) {
                                unasked.remove(name);
                                if (!answer.head().getString(name).isEmpty()) {
                                    damaged.put(
                                            name, new Json.Raw<>(answer.head().getString(name)));
                                }
                            }
                            return findDamaged(unasked, damaged);
                        })
                        .completeOnTimeout(false, TIMEOUT_SECONDS, TimeUnit.SECONDS)
                        .exceptionally(away -> false);
    }
}
