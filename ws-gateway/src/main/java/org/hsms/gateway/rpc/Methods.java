package org.hsms.gateway.rpc;

import static java.util.Objects.requireNonNull;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.TokenGate;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.cluster.Nodes;
import org.hsms.gateway.cluster.OwnerTask;
import org.hsms.gateway.json.FieldLists;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.JsonReader;
import org.hsms.journal.Workspace;

/** The table of methods. It checks the caller's right and the names of the params before any method runs, and runs
 * one that needs a model where that model is. */
public final class Methods {
    /** These change which model a token is for, and the next call must see that. */
    private static final Set<String> RENAMING = Set.of("model.delete", "model.undelete");

    private final VersionNames versions;
    private final TokenGate gate;
    private final Nodes nodes;
    private final OwnerTask forwarded;
    private final Set<String> atOwner;
    private final Map<String, Method> table = new TreeMap<>();
    private final Map<String, List<String>> paramNames = new HashMap<>();

    public Methods(Workspace workspace, TokenGate gate, Presence rooms, Nodes nodes, Limits limits, int messageBytes) {
        this.nodes = nodes;
        forwarded = nodes.atOwner("call", (model, request) -> takeCall(request, limits));
        this.gate = gate;
        versions = new VersionNames(workspace);
        Method discover = new Method(
                "rpc.discover",
                Method.Need.NOTHING,
                "model?",
                "openrpc:text info:anything methods:anything components:anything x-notifications:anything",
                "Gives this description.",
                call -> CompletableFuture.completedFuture(describe()));
        List<Method> onModels = Stream.concat(
                        new ModelMethods(workspace, new ModelList(workspace, nodes)).all().stream(),
                        new HistoryMethods(workspace, messageBytes).all().stream())
                .toList();
        atOwner = onModels.stream()
                .filter(method -> method.need() != Method.Need.TOKEN)
                .map(Method::name)
                .collect(Collectors.toSet());
        Stream.of(new SessionMethods(gate, rooms, messageBytes).all(), onModels, List.of(discover))
                .flatMap(List::stream)
                .forEach(method -> {
                    table.put(method.name(), method);
                    paramNames.put(method.name(), FieldLists.namesIn(method.params()));
                });
    }

    Set<String> names() {
        return table.keySet();
    }

    boolean isOnModel(String name) {
        return atOwner.contains(name);
    }

    boolean onlyReads(String name) {
        return requireNonNull(table.get(name)).need() == Method.Need.VIEWER;
    }

    /** As OpenRPC. */
    public Object describe() {
        return OpenRpc.of(table.values());
    }

    CompletableFuture<?> call(String name, Call call) {
        Method method = requireNonNull(table.get(name));
        if (method.need() != Method.Need.NOTHING) {
            call.peer().access();
        }
        call.params().only(paramNames.getOrDefault(name, List.of()));
        method.need().check(call);
        return atOwner.contains(name) && !nodes.owns(call.model())
                ? refreshing(name, forward(name, call))
                : run(name, call);
    }

    private CompletableFuture<?> refreshing(String name, CompletableFuture<?> result) {
        return !RENAMING.contains(name)
                ? result
                : result.thenApply(value -> {
                    try {
                        gate.refresh();
                        return value;
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                });
    }

    private CompletableFuture<?> forward(String name, Call call) {
        JsonObject head = JsonObject.of(
                "method", name, "claims", call.peer().access().claims().toJson());
        return forwarded
                .run(
                        call.model(),
                        NodeMessage.withJson(head, Json.write(call.params().value())))
                .thenApplyAsync(answer -> new Json.Raw(answer.text()), Threads.WAITING);
    }

    /** The node that took the call has checked its signature. This one is the first to know of a deletion. */
    private CompletableFuture<NodeMessage> takeCall(NodeMessage request, Limits limits) {
        JsonObject head = request.head();
        Access access = gate.admit(Claims.fromJson(head.getJsonObject("claims")));
        Call call = new Call(
                new Peer.OneCall(access),
                JsonReader.parse(request.text(), limits),
                CompletableFuture.completedFuture(true));
        requireNonNull(table.get(head.getString("method"))).need().check(call);
        return run(head.getString("method"), call)
                .thenApply(result -> new NodeMessage(new JsonObject(), Buffer.buffer(Json.write(result))));
    }

    private CompletableFuture<?> run(String name, Call call) {
        Method method = requireNonNull(table.get(name));
        Job job = Job.current();
        return refreshing(
                name,
                versions.resolve(name, call)
                        .thenCompose(dated -> job.within(() -> method.work().apply(dated))));
    }
}
