package org.hsms.gateway.rpc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.json.EditJson;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.Node;
import org.hsms.gateway.json.QueryJson;
import org.hsms.journal.Workspace;
import org.hsms.representations.csg.Faceting;

/** What each method does. Every one checks the caller's role before anything else. */
public final class Methods {
    private static final int PAGE = 1000;

    private final Workspace workspace;
    private final Tokens tokens;
    private final int messageBytes;
    private final Map<String, Method> table = new TreeMap<>();

    /** Gives a result that {@link Json} can write. */
    interface Method extends Function<Call, CompletableFuture<?>> {}

    public Methods(Workspace workspace, Tokens tokens, int messageBytes) {
        this.workspace = workspace;
        this.tokens = tokens;
        this.messageBytes = messageBytes;
        define("hello", "token", this::hello);
        define("model.create", "model tolerance", this::create);
        define("model.list", "model", this::list);
        define("model.get", "model revision", this::get);
        define("edit", "model edits key base", this::edit);
        define(
                "undo",
                "model key skip",
                call -> workspace.undo(call.model(Role.EDITOR), call.request()).thenApply(Methods::reverted));
        define(
                "redo",
                "model key skip",
                call -> workspace.redo(call.model(Role.EDITOR), call.request()).thenApply(Methods::reverted));
        define("history", "model after limit with", this::history);
        define("subscribe", "model after with", this::subscribe);
        define("unsubscribe", "model", this::unsubscribe);
        define(
                "status",
                "model solid",
                call -> workspace.status(
                        call.model(Role.VIEWER), call.params().get("solid").text()));
        define(
                "check",
                "model solid",
                call -> workspace.check(
                        call.model(Role.VIEWER), call.params().get("solid").text()));
        table.put("query", this::query);
    }

    private void define(String name, String params, Method method) {
        List<String> known = List.of(params.split(" "));
        table.put(name, call -> {
            call.params().only(known);
            return method.apply(call);
        });
    }

    Optional<Method> find(String name) {
        return Optional.ofNullable(table.get(name));
    }

    Set<String> names() {
        return table.keySet();
    }

    private CompletableFuture<?> hello(Call call) {
        Access access =
                tokens.check(call.params().optional("token").map(Node::text).orElse(""));
        call.peer().signIn(access);
        return CompletableFuture.completedFuture(Json.object(
                "name", access.name(), "role", access.role(), "model", Optional.ofNullable(access.model())));
    }

    private CompletableFuture<?> create(Call call) {
        call.peer().access().requireForAll(Role.EDITOR);
        double tolerance = call.params().optional("tolerance").map(Node::real).orElse(Faceting.DEFAULT_TOLERANCE);
        return workspace
                .create(call.model(Role.EDITOR), call.peer().access().name(), tolerance)
                .thenApply(revision -> Json.object("revision", revision));
    }

    private CompletableFuture<?> list(Call call) {
        Access access = call.peer().access();
        return workspace
                .models()
                .thenApply(names -> Json.object(
                        "models",
                        names.stream()
                                .filter(access::covers)
                                .map(name -> Json.object("name", name))
                                .toList()));
    }

    private CompletableFuture<?> get(Call call) {
        String model = call.model(Role.VIEWER);
        return call.whole("revision")
                .map(at -> workspace.get(model, at))
                .orElseGet(() -> workspace.get(model))
                .thenApply(EditJson::state);
    }

    private CompletableFuture<?> edit(Call call) {
        return workspace
                .edit(
                        call.model(Role.EDITOR),
                        call.request(),
                        call.params().get("edits").list(EditJson::read))
                .thenApply(entry ->
                        Json.object("revision", entry.revision(), "ids", Json.each(entry.edits(), Edit::featureId)));
    }

    private CompletableFuture<?> query(Call call) {
        String model = call.model(Role.VIEWER);
        boolean explain = call.params().flag("explain");
        return workspace
                .query(model, QueryJson.read(call.params()))
                .thenApply(answer -> QueryJson.write(answer, explain));
    }

    private static Object reverted(Entry entry) {
        return Json.object("revision", entry.revision(), "skipped", entry.skipped());
    }

    private CompletableFuture<?> history(Call call) {
        String model = call.model(Role.VIEWER);
        EntryJson json = EntryJson.asked(model, call.params(), messageBytes);
        int limit =
                Math.min(PAGE, call.params().optional("limit").map(Node::count).orElse(PAGE));
        return workspace
                .history(model, call.whole("after").orElse(0L), limit)
                .thenApply(entries -> Json.object("entries", json.page(entries)));
    }

    private CompletableFuture<?> subscribe(Call call) {
        String model = call.model(Role.VIEWER);
        Optional<Long> after = call.whole("after");
        return call.subscriptions()
                .open(
                        EntryJson.asked(model, call.params(), messageBytes),
                        call.answered(),
                        subscriber -> after.isPresent()
                                ? workspace.subscribe(model, after.get(), subscriber)
                                : workspace.subscribe(model, subscriber))
                .thenApply(subscription -> Json.object("revision", subscription.revision()));
    }

    private CompletableFuture<?> unsubscribe(Call call) {
        call.subscriptions().close(call.model(Role.VIEWER));
        return CompletableFuture.completedFuture(Json.object());
    }
}
