package org.hsms.gateway.shell;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/** Turns commands into calls of a server. */
public final class Shell implements AutoCloseable {

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI server;
    private final String token;
    private final String model;
    private final Watcher watcher;
    private volatile @Nullable ShellSocket socket;
    private volatile String session = "";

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
        if (before.size() == 1 && ShellWords.takesSolid(before.get(0))) {
            return List.copyOf(JsonNode.root(call("model.get", Map.of("brief", true)))
                    .get("solids")
                    .map(JsonNode::value)
                    .keySet());
        }
        return ShellWords.following(before);
    }

    /** Returns what to print. */
    public String run(String text) throws IOException {
        ShellLine line = ShellLine.parse(text);
        List<String> words = line.words();
        if (words.isEmpty()) {
            return line.fields().isEmpty() ? "" : ShellWords.help(words);
        } else if (words.get(0).equals(ShellWords.HELP)) {
            return ShellWords.help(words.subList(1, words.size()));
        } else if (ShellFiles.OPTIONS.containsKey(words.get(0))) {
            ShellSocket open = connected();
            return new ShellFiles(http, server, token, model).run(line, open, session);
        }
        ShellCall call = ShellCall.of(line);
        ShellDrawings drawings = new ShellDrawings(fields -> {
            ShellSocket open = connected();
            return new ShellFiles(http, server, token, model).readProfile(fields, open, session);
        });
        return Json.write(drawings.withWarnings(call(call.method(), drawings.inlined(call))));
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
        session = JsonNode.root(resultOf(greeting)).get("session").text();
        return fresh;
    }

    /** Cancels the running call from any thread. The result completes once that call has ended, either way. */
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
