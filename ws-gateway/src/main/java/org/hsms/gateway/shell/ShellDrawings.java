package org.hsms.gateway.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.json.Json;

/** Puts the profile of a drawing wherever one command says {@code {file: PATH}}, so that no edit holds a path. */
final class ShellDrawings {
    private static final String PLACE = "place";
    private static final List<String> FIELDS = List.of(ShellFiles.FILE, "units", "layers", "gap", "tolerance", PLACE);

    private final Reader reader;
    private final List<String> warnings = new ArrayList<>();

    /** Gives the server's answer for a file and its reading options. */
    interface Reader {
        JsonNode read(Map<String, Object> fields) throws IOException;
    }

    ShellDrawings(Reader reader) {
        this.reader = reader;
    }

    /** The call's params. */
    Map<String, Object> inlined(ShellCall call) throws IOException {
        return fieldsOf(call.params(), false);
    }

    /** The result, with what the drawings had to warn of. */
    Object withWarnings(Object result) {
        if (warnings.isEmpty() || !(result instanceof Map)) {
            return result;
        }
        Map<String, Object> fields = JsonNode.root(result).map(JsonNode::value);
        List<Object> all = new ArrayList<>(warnings);
        JsonNode.root(result).optional("warnings").ifPresent(own -> all.addAll(own.list(JsonNode::value)));
        fields.put("warnings", all);
        return fields;
    }

    /** Elsewhere than in a profile, "file" may be anything's name. */
    private Map<String, Object> fieldsOf(Map<String, Object> given, boolean isProfile) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Map.Entry<String, Object> field : given.entrySet()) {
            String name = field.getKey();
            fields.put(name, inlined(field.getValue(), name.equals("profile") || (isProfile && name.equals("of"))));
        }
        return fields;
    }

    private Object inlined(Object value, boolean isProfile) throws IOException {
        if (value instanceof List<?> given) {
            List<Object> items = new ArrayList<>();
            for (Object item : given) {
                items.add(inlined(item, isProfile));
            }
            return items;
        } else if (!(value instanceof Map)) {
            return value;
        }
        JsonNode node = JsonNode.at("profile", value);
        return isProfile && node.has(ShellFiles.FILE)
                ? profile(node.only(FIELDS).map(JsonNode::value))
                : fieldsOf(node.map(JsonNode::value), isProfile);
    }

    private Object profile(Map<String, Object> fields) throws IOException {
        Object place = fields.remove(PLACE);
        JsonNode answer = reader.read(fields);
        warnings.addAll(answer.get("warnings").list(warning -> fields.get(ShellFiles.FILE) + ": " + warning.text()));
        Object profile = answer.get("profile").value();
        return place == null ? profile : Json.object("type", "union", "of", List.of(profile), PLACE, place);
    }
}
