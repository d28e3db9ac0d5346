package org.hsms.gateway.rpc;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Filter;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Merge;
import org.hsms.core.run.Job;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.journal.Workspace;

/** The methods that read a history, or go back and across in it. */
record HistoryMethods(Workspace workspace, int messageBytes) {
    private static final int PAGE = 1000;
    private static final int DRAWN_PAGE = 20;

    List<Method> all() {
        return Stream.concat(steps().stream(), branches().stream()).toList();
    }

    private List<Method> steps() {
        return List.of(
                new Method(
                        "undo",
                        Method.Need.EDITOR,
                        "model key? skip?",
                        "revision skipped",
                        "Takes back the caller's last change.",
                        call -> workspace.undo(call.model(), call.request()).thenApply(HistoryMethods::reverted)),
                new Method(
                        "redo",
                        Method.Need.EDITOR,
                        "model key? skip?",
                        "revision skipped",
                        "Takes back the caller's last undo.",
                        call -> workspace.redo(call.model(), call.request()).thenApply(HistoryMethods::reverted)),
                new Method(
                        "restore",
                        Method.Need.EDITOR,
                        "model revision:version key?",
                        "revision",
                        "Makes a new revision that equals an old one.",
                        call -> workspace
                                .restore(
                                        call.model(),
                                        call.request(),
                                        call.params().get("revision").whole())
                                .thenApply(HistoryMethods::made)),
                new Method(
                        "history",
                        Method.Need.VIEWER,
                        "model after? limit? with? author? solid? since? until?",
                        "entries",
                        "Gives a page of entries, oldest first.",
                        this::history),
                new Method(
                        "version.name",
                        Method.Need.EDITOR,
                        "model name revision?:version key?",
                        "revision",
                        "Names a revision.",
                        call -> workspace
                                .name(
                                        call.model(),
                                        call.request(),
                                        call.params().get("name").text(),
                                        call.whole("revision"))
                                .thenApply(HistoryMethods::made)),
                new Method(
                        "version.list",
                        Method.Need.VIEWER,
                        "model",
                        "versions",
                        "Lists the named revisions.",
                        call -> workspace
                                .versions(call.model())
                                .thenApply(entries ->
                                        Json.object("versions", Json.each(entries, HistoryMethods::version)))));
    }

    private List<Method> branches() {
        return List.of(
                new Method(
                        "model.fork",
                        Method.Need.EDITOR_OF_ALL,
                        "model as revision?:version",
                        "revision",
                        "Makes a model that shares this one's history.",
                        call -> workspace
                                .fork(call.model(), call.params().get("as").text(), call.whole("revision"))
                                .thenApply(revision -> Json.object("revision", revision))),
                new Method(
                        "model.merge",
                        Method.Need.EDITOR,
                        "model source only? resolve? otherwise?:side key?",
                        "revision",
                        "Merges another model into this one, feature by feature.",
                        this::merge),
                new Method(
                        "diff",
                        Method.Need.VIEWER,
                        "model from:version to?:version other? with?",
                        "solids:differences",
                        "Compares two revisions.",
                        this::diff),
                new Method(
                        "blame",
                        Method.Need.VIEWER,
                        "model solid face:pick",
                        "face:integer origins",
                        "Tells who made a face.",
                        call -> workspace.blame(
                                call.model(),
                                call.params().get("solid").text(),
                                Checker.check(
                                        Vocabulary.PICK,
                                        Vocabulary.PICK.read(call.params().get("face")),
                                        "/face",
                                        Limits.DEFAULT))));
    }

    private static Object made(Entry entry) {
        return Json.object("revision", entry.revision());
    }

    private static Object reverted(Entry entry) {
        return Json.object("revision", entry.revision(), "skipped", entry.skipped());
    }

    private static Object version(Entry entry) {
        Entry.Named named = (Entry.Named) entry.detail().orElseThrow();
        return Json.object(
                "name", named.name(), "revision", named.revision(), "author", entry.author(), "time", entry.time());
    }

    private CompletableFuture<?> history(Call call) {
        Job job = Job.current();
        JsonNode params = call.params();
        EntryJson json = EntryJson.asked(call.model(), params, messageBytes);
        int limit = Math.min(
                json.withMesh() ? DRAWN_PAGE : PAGE,
                params.optional("limit").map(JsonNode::count).orElse(PAGE));
        Filter filter = new Filter(
                call.text("author"),
                call.text("solid"),
                params.optional("since").map(JsonNode::time),
                params.optional("until").map(JsonNode::time));
        return workspace
                .history(call.model(), call.whole("after").orElse(0L), limit, filter)
                .thenCompose(entries -> {
                    List<CompletableFuture<EntryJson.Drawn>> drawn = entries.stream()
                            .map(entry -> job.within(() -> json.draw(entry, workspace)))
                            .toList();
                    return CompletableFuture.allOf(drawn.toArray(CompletableFuture<?>[]::new))
                            .thenRun(job::checkpoint)
                            .thenApply(all -> Json.object(
                                    "entries",
                                    json.page(drawn.stream()
                                            .map(CompletableFuture::join)
                                            .toList())));
                });
    }

    private static String viewed(Call call, String model) {
        call.peer().access().require(Role.VIEWER, model);
        return model;
    }

    private CompletableFuture<?> merge(Call call) {
        JsonNode params = call.params();
        Merge merge = new Merge(
                viewed(call, params.get("source").text()),
                params.optional("only")
                        .map(only -> {
                            if (only.list(JsonNode::whole).isEmpty()) {
                                throw only.invalid("must not be empty");
                            }
                            return only.list(JsonNode::whole);
                        })
                        .orElse(List.of()),
                params.optional("resolve")
                        .map(all -> all.list(one -> new Merge.Choice(
                                one.only("solid", "part", "take").get("solid").text(),
                                one.get("part").text(),
                                one.get("take").choice(Merge.Side.class))))
                        .orElse(List.of()),
                params.optional("otherwise").map(side -> side.choice(Merge.Side.class)));
        return workspace.merge(call.model(), call.request(), merge).thenApply(HistoryMethods::made);
    }

    private CompletableFuture<?> diff(Call call) {
        boolean withFaces = EntryJson.extras(call.params(), List.of("mesh")).contains("mesh");
        return workspace
                .diff(
                        call.model(),
                        call.params().get("from").whole(),
                        viewed(call, call.text("other").orElse(call.model())),
                        call.whole("to"),
                        withFaces)
                .thenApply(solids -> Json.object("solids", solids));
    }
}
