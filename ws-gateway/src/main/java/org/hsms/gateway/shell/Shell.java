package org.hsms.gateway.shell;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Kinds;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/** Turns commands into calls of a server. */
public final class Shell implements AutoCloseable {
    public static final String HELP = """
add|cut|intersect SOLID TYPE [id=ID] FIELD=VALUE...   add plate box size=[40,20,t*2]
set SOLID ID TYPE FIELD=VALUE...                      set plate f1 box size=[50,20,5]
param|family|motion NAME FIELD=VALUE...               param t value=2.5
EDIT SOLID FIELD=VALUE...                             fillet plate edge={near:[0,0,2]} radius=3
ASK SOLID FIELD=VALUE...                              volume plate
METHOD FIELD=VALUE...                                 undo
help, quit""";

    private static final List<String> METHODS = List.of(
            "undo",
            "redo",
            "restore",
            "history",
            "status",
            "check",
            "diff",
            "blame",
            "clashes",
            "model.get",
            "model.fork",
            "model.merge",
            "version.name",
            "version.list",
            "help",
            "quit");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI server;
    private final String token;
    private final String model;
    private final Watcher watcher;
    private volatile @Nullable ShellSocket socket;

    /** Hears how far a long call has come. */
    public interface Watcher {
        void onProgress(String stage, Optional<Double> done);

        void onAnswer();
    }

    public Shell(URI server, String token, String model, Watcher watcher) {
        this.server = server;
        this.watcher = watcher;
        this.token = token;
        this.model = model;
    }

    public static boolean isOpen(String text) {
        return ShellLine.isOpen(text);
    }

    /** Returns whether the model had to be made. */
    public boolean open() throws IOException {
        boolean isNew = !JsonNode.root(call("model.list", Map.of()))
                .get("models")
                .list(one -> one.get("name").text())
                .contains(model);
        if (isNew) {
            call("model.create", Map.of());
        }
        return isNew;
    }

    /** What may follow some words. */
    public List<String> completions(List<String> before) throws IOException {
        if (before.isEmpty()) {
            return Stream.of(
                            Vocabulary.EDITS.all().keySet(),
                            Vocabulary.ASKS.all().keySet(),
                            METHODS)
                    .flatMap(Collection::stream)
                    .toList();
        } else if (before.size() == 1) {
            return List.copyOf(JsonNode.root(call("model.get", Map.of("brief", true)))
                    .get("solids")
                    .map(JsonNode::value)
                    .keySet());
        }
        Optional<Kinds.Kind> kind = takesShape(before.get(0))
                ? Vocabulary.SHAPES.all().values().stream()
                        .filter(type -> before.contains(type.word()))
                        .findFirst()
                : Optional.ofNullable(Vocabulary.EDITS
                        .all()
                        .getOrDefault(before.get(0), Vocabulary.ASKS.all().get(before.get(0))));
        return kind.map(known ->
                        known.fields().stream().map(field -> field.name() + "=").toList())
                .orElse(List.copyOf(Vocabulary.SHAPES.all().keySet()));
    }

    private static boolean takesShape(String op) {
        return List.of("add", "cut", "intersect", "set").contains(op);
    }

    /** Returns what to print. */
    public String run(String text) throws IOException {
        ShellLine line = ShellLine.parse(text);
        Deque<String> words = new ArrayDeque<>(line.words());
        String command = words.poll();
        if (command == null && line.fields().isEmpty()) {
            return "";
        } else if (command == null || command.equals("help")) {
            return HELP;
        }
        Map<String, Object> params = new LinkedHashMap<>(line.fields());
        Kinds.Kind edit = Vocabulary.EDITS.all().get(command);
        boolean isEdit = edit != null && !(command.equals("field") && !params.containsKey("terms"));
        Optional.ofNullable(words.poll())
                .ifPresent(name -> params.put(
                        edit != null && !edit.type().fieldNames().contains("solid") ? "name" : "solid", name));
        if (command.matches("set|remove") && !words.isEmpty()) {
            params.put("id", words.remove());
        }
        if (takesShape(command) && !words.isEmpty()) {
            Map<String, Object> shape = new LinkedHashMap<>(params);
            shape.keySet().removeAll(Set.of("solid", "id"));
            params.keySet().removeAll(shape.keySet());
            shape.put("type", words.remove());
            params.put("shape", shape);
        }
        if (!words.isEmpty()) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    "\"" + words.peek() + "\" is one word too many; a formula with blanks needs quotes");
        } else if (isEdit) {
            params.put("op", command);
            return Json.write(call("edit", Map.of("edits", List.of(params))));
        } else if (Vocabulary.ASKS.all().containsKey(command)) {
            params.put("ask", command);
            return Json.write(call("query", params));
        }
        return Json.write(call(command, params));
    }

    private Object call(String method, Map<String, Object> given) throws IOException {
        Map<String, Object> params = Json.object("model", model);
        params.putAll(given);
        return resultOf(connected().call(method, params));
    }

    /** A socket that was lost between two commands is replaced. */
    private ShellSocket connected() throws IOException {
        ShellSocket known = socket;
        if (known != null && !known.isLost()) {
            return known;
        }
        close();
        ShellSocket fresh = new ShellSocket(http, server, watcher);
        socket = fresh;
        JsonNode greeting = fresh.call("hello", Map.of("token", token));
        if (greeting.has("error")) {
            fresh.close();
        }
        resultOf(greeting);
        return fresh;
    }

    /** Any thread may call it. The result completes once the running call has ended, either way. */
    public CompletableFuture<?> cancel() {
        ShellSocket known = socket;
        return known == null ? CompletableFuture.completedFuture(true) : known.cancel();
    }

    @Override
    public void close() {
        Optional.ofNullable(socket).ifPresent(ShellSocket::close);
    }

    private static Object resultOf(JsonNode answer) {
        if (answer.has("error")) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    answer.get("error").get("message").text().replaceFirst("^/edits/0(/shape)?(/|: )", ""));
        }
        return answer.get("result").value();
    }
}
