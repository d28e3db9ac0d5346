package org.hsms.gateway.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.SampleEdits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls every method, and holds its params and its result against the description. */
class OpenRpcTest {
    private final Set<String> called = new TreeSet<>();
    private JsonObject description;
    private Client client;

    private void validate(JsonObject schema, Object value) {
        JsonObject whole = schema.copy()
                .put("components", description.getJsonObject("components").copy());
        assertTrue(
                Validator.create(
                                JsonSchema.of(whole),
                                new JsonSchemaOptions().setDraft(Draft.DRAFT7).setBaseUri("urn:hsms"))
                        .validate(value)
                        .getValid(),
                value + " is not " + schema);
    }

    private static Stream<JsonObject> items(JsonObject parent, String name) {
        return parent.getJsonArray(name).stream().map(JsonObject.class::cast);
    }

    private void check(String name, JsonObject params, JsonObject result) {
        JsonObject method = method(name);
        items(method, "params").forEach(param -> {
            Object given = params.getValue(param.getString("name"));
            if (given != null || param.getBoolean("required")) {
                validate(param.getJsonObject("schema"), given);
            }
        });
        validate(method.getJsonObject("result").getJsonObject("schema"), result);
        called.add(name);
    }

    private JsonObject call(String name, String params) {
        JsonObject result = client.call(name, params);
        check(name, new JsonObject("{" + params.replace('\'', '"') + "}").put("model", "m"), result);
        return result;
    }

    @Test
    void theDescriptionIsTrueOfEveryMethod(@TempDir Path data) throws IOException {
        try (LocalServer server = new LocalServer(data)) {
            String text = server.get("/api/v1/openrpc.json");
            description = new JsonObject(text);
            assertEquals(
                    List.of(),
                    Pattern.compile("#/components/schemas/([\\w.]+)")
                            .matcher(text)
                            .results()
                            .map(found -> found.group(1))
                            .filter(type -> !description
                                    .getJsonObject("components")
                                    .getJsonObject("schemas")
                                    .containsKey(type))
                            .distinct()
                            .toList());
            client = server.open("m");
            String token = server.token("ana", "--role", "owner");
            check(
                    "hello",
                    new JsonObject().put("token", token),
                    client.hello(token).getJsonObject("result"));
            callTheRest();
            assertEquals(
                    items(description, "methods")
                            .map(method -> method.getString("name"))
                            .sorted()
                            .toList(),
                    List.copyOf(called));
        }
    }

    private void callTheRest() {
        Stream.of("rpc.discover", "ping", "model.create", "model.list", "subscribe")
                .forEach(name -> call(name, ""));
        call("cancel", "'id': 'none'");
        call("presence", "'camera': [1, 2]");
        call("edit", "'edits': [" + SampleEdits.BLOCK + "]");
        call("version.name", "'name': 'v1'");
        call("model.fork", "'as': 'side', 'revision': 'v1'");
        call(
                "edit",
                "'key': 'k', 'base': 2, 'edits': [" + SampleEdits.pit(0)
                        + ", {'op': 'move', 'solid': 's', 'place': [{'rotate': [0, 0, 90]}]}]");
        call("diff", "'from': 'v1', 'with': ['mesh']");
        call("blame", "'solid': 's', 'face': {'near': [0, 1, 0.5]}");
        call("query", "'solid': 's', 'ask': 'volume', 'explain': true");
        askEverything();
        call("clashes", "");
        call(
                "sketch.solve",
                "'sketch': {'type': 'sketch', 'points': {'a': [0, 0]}, 'curves': {'eye': {'circle': 'a', 'r': 2}},"
                        + " 'constraints': {'r': {'type': 'radius', 'of': ['eye'], 'value': '1 + 2'}}}, 'drag': {'point': 'a', 'to': [1, 1]}");
        call("profile.read", "'text': '<svg><circle r=\\u00275\\u0027/></svg>'");
        call("status", "'solid': 's'");
        call("check", "'solid': 's'");
        call("model.merge", "'source': 'side', 'otherwise': 'ours'");
        call("restore", "'revision': 1");
        Stream.of("undo", "redo", "version.list", "model.get", "unsubscribe").forEach(name -> call(name, ""));
        call("history", "'with': ['euler', 'mesh']");
        call("token.create", "'name': 'ben', 'role': 'viewer', 'seconds': 60");
        call("token.revoke", "'name': 'ben'");
        call("model.delete", "");
        call("model.list", "'deleted': true");
        call("model.undelete", "");
    }

    private void askEverything() {
        client.edit(
                "{'op': 'add', 'solid': 'c', 'shape': {'type': 'box', 'size': [2, 2, 2]}}",
                "{'op': 'field', 'solid': 'c', 'name': 'heat', 'terms': [[1, 1, 0, 0]]}",
                "{'op': 'paint', 'solid': 'c', 'face': {'near': [1, 1, 2]}, 'colour': '#3b78d8'}");
        JsonObject samples = new JsonObject("""
        {"field": "heat", "points": [[1, 1, 1], [9, 9, 9]], "rays": [{"from": [1, 1, 9], "direction": [0, 0, -1]}],
         "other": "s", "normal": [0, 0, 1], "offset": 1, "counts": [2, 2, 2], "from": "face", "id": 1, "to": "edge"}
        """);
        JsonObject faces = client.call("query", "'solid': 'c', 'ask': 'tables'").getJsonObject("value");
        samples.put("id", faces.getJsonArray("items").getJsonObject(0).getInteger("id"));
        List<JsonObject> asks = items(method("query"), "x-asks").toList();
        assertEquals(
                List.copyOf(Vocabulary.ASKS.all().keySet()),
                asks.stream().map(ask -> ask.getString("name")).toList());
        for (JsonObject ask : asks) {
            JsonObject fields = new JsonObject();
            ask.getJsonObject("fields")
                    .getJsonArray("required")
                    .forEach(name -> fields.put((String) name, samples.getValue((String) name)));
            if (ask.getString("name").equals("measure")) {
                fields.mergeIn(new JsonObject("""
        {"from": {"face": {"near": [1, 1, 2]}}, "to": {"vertex": {"near": [0, 0, 0]}}}
        """));
            }
            validate(ask.getJsonObject("fields"), fields);
            String params = fields.put("solid", "c")
                    .put("depth", 2)
                    .put("ask", ask.getString("name"))
                    .encode();
            validate(
                    ask.getJsonObject("value"),
                    call("query", params.substring(1, params.length() - 1)).getValue("value"));
        }
    }

    private JsonObject method(String name) {
        return items(description, "methods")
                .filter(one -> one.getString("name").equals(name))
                .findFirst()
                .orElseThrow();
    }
}
