package org.hsms.gateway.rpc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Job;
import org.hsms.core.run.Share;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.JsonReader;
import org.hsms.journal.live.Failures;

/** Turns a message into calls, and their outcomes into the message that answers it. */
public final class Rpc {
    private static final int PARSE_ERROR = -32700;
    private static final int INVALID_REQUEST = -32600;
    private static final int NO_SUCH_METHOD = -32601;

    private final Methods methods;
    private final CallCounter callCounter;
    private final Limits limits;
    private final int largestBatch;

    public Rpc(Methods methods, CallCounter callCounter, Limits limits, int largestBatch) {
        this.callCounter = callCounter;
        this.methods = methods;
        this.limits = limits;
        this.largestBatch = largestBatch;
    }

    /**
     * Starts the message's calls, in order, before it returns. The result never fails.
     *
     * @param reply takes the answer, or nothing if the message holds only notifications
     */
    public CompletableFuture<?> handle(String message, Peer peer, Consumer<Optional<String>> reply) {
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        return callCounter.message(() -> answer(message, peer, answered)
                .thenApply(json -> json.map(Json::write))
                .exceptionally(failure -> Optional.of(refusal(Failures.explain("", failure))))
                .thenAccept(reply)
                .whenComplete((sent, failure) -> answered.complete(true)));
    }

    private CompletableFuture<Optional<Object>> answer(String message, Peer peer, CompletableFuture<?> answered) {
        JsonNode root;
        try {
            root = JsonReader.parse(message, limits);
        } catch (HsmsException malformed) {
            return CompletableFuture.completedFuture(
                    Optional.of(response(idIn(message), "error", error(PARSE_ERROR, malformed))));
        }
        List<JsonNode> batch = root.isArray() ? root.list(item -> JsonNode.root(item.value())) : List.of();
        if (batch.isEmpty()) {
            return call(root, peer, answered);
        }
        if (batch.size() > largestBatch) {
            return CompletableFuture.failedFuture(new HsmsException(
                    HsmsException.Kind.LIMIT, "a batch passes the limit of " + largestBatch + " calls"));
        }
        List<CompletableFuture<Optional<Object>>> calls =
                batch.stream().map(item -> call(item, peer, answered)).toList();
        return CompletableFuture.allOf(calls.toArray(CompletableFuture<?>[]::new))
                .thenApply(all -> {
                    List<Object> responses =
                            calls.stream().flatMap(one -> one.join().stream()).toList();
                    return responses.isEmpty() ? Optional.empty() : Optional.of(responses);
                });
    }

    /** A client waits for its id, so a message that is refused for what comes after the id still gets it back. */
    static Object idIn(String message) {
        return JsonReader.scalarField(message, "id").orElse(Json.NULL);
    }

    private CompletableFuture<Optional<Object>> call(JsonNode request, Peer peer, CompletableFuture<?> answered) {
        Object id = Json.NULL;
        String name;
        try {
            id = request.optional("id")
                    .filter(given -> given.isText() || given.isNumber())
                    .map(JsonNode::value)
                    .orElse(Json.NULL);
            if (!request.only("jsonrpc", "id", "method", "params")
                    .get("jsonrpc")
                    .text()
                    .equals("2.0")) {
                throw request.get("jsonrpc").invalid("must be \"2.0\"");
            }
            name = request.get("method").text();
        } catch (HsmsException malformed) {
            HsmsException refusal = HsmsException.invalid("", "not a JSON-RPC request: " + malformed.getMessage());
            return CompletableFuture.completedFuture(
                    Optional.of(response(id, "error", error(INVALID_REQUEST, refusal))));
        }
        JsonNode params =
                JsonNode.root(request.optional("params").map(JsonNode::value).orElse(Map.of()));
        return outcome(name, id, peer, method -> methods.call(method, peer, params, answered))
                .thenApply(response -> request.has("id") ? Optional.of(response) : Optional.empty());
    }

    private CompletableFuture<Object> outcome(
            String name, Object id, Peer peer, Function<MethodType, CompletableFuture<?>> run) {
        MethodType method = MethodType.ALL.get(name);
        if (method == null) {
            HsmsException unknown = new HsmsException(
                    HsmsException.Kind.NOT_FOUND,
                    "there is no method \"" + name + "\"; the methods are "
                            + String.join(", ", MethodType.ALL.keySet()));
            return CompletableFuture.completedFuture(response(id, "error", error(NO_SUCH_METHOD, unknown)));
        }
        long start = System.nanoTime();
        return CompletableFuture.completedFuture(method)
                .thenCompose(same -> {
                    callCounter.requireRunning();
                    return tracked(method, id, peer, () -> run.apply(method).thenApply(result -> result));
                })
                .handle((result, failure) -> {
                    HsmsException refusal = failure == null ? null : Failures.explain("", failure);
                    callCounter.record(name, refusal == null ? "ok" : Json.name(refusal.kind()), start);
                    return refusal == null ? response(id, "result", result) : response(id, "error", error(refusal));
                });
    }

    /** Only work on a model runs with its job bound: a subscription outlives its call, and must not end with it. */
    private static CompletableFuture<Object> tracked(
            MethodType method, Object id, Peer peer, Supplier<CompletableFuture<Object>> work) {
        Calls calls = peer.calls();
        if (!method.isOnModel()) {
            return calls.track(id, new Job(Share.LOCAL, false), work);
        }
        Job job = new Job(calls.share(peer.access()), method.onlyReads());
        return calls.track(id, job, () -> job.within(work));
    }

    private static Object response(Object id, String field, Object value) {
        return Json.object("jsonrpc", "2.0", "id", id, field, value);
    }

    static String notification(String method, Object params) {
        return Json.write(Json.object("jsonrpc", "2.0", "method", method, "params", params));
    }

    /** The answer to a message that is refused unread. */
    public static String refusal(HsmsException refusal) {
        return refusal(Json.NULL, refusal);
    }

    static String refusal(Object id, HsmsException refusal) {
        return Json.write(response(id, "error", error(refusal)));
    }

    static Object error(HsmsException refusal) {
        int code = switch (refusal.kind()) {
            case INVALID -> -32602;
            case UNAUTHORIZED -> -32001;
            case FORBIDDEN -> -32002;
            case NOT_FOUND -> -32003;
            case CONFLICT -> -32004;
            case LIMIT -> -32005;
            case UNAVAILABLE -> -32006;
            case CANCELLED -> -32007;
        };
        return error(code, refusal);
    }

    private static Object error(int code, HsmsException refusal) {
        Map<String, Object> data = Json.object("kind", refusal.kind());
        if (refusal.path().isPresent() || refusal.kind() == HsmsException.Kind.INVALID) {
            data.put("path", refusal.path().orElse(""));
        }
        if (!refusal.conflicts().isEmpty()) {
            data.put("conflicts", refusal.conflicts());
        }
        return Json.object("code", code, "message", String.valueOf(refusal.getMessage()), "data", data);
    }
}
