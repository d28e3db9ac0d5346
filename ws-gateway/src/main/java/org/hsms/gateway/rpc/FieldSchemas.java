package org.hsms.gateway.rpc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.gateway.json.Json;

/** Builds JSON FieldSchemas. A type is the name of one in the {@link FieldTypes}. */
final class FieldSchemas {
    private FieldSchemas() {}

    record Field(String name, boolean isRequired, String type) {}

    static List<Field> fields(String list) {
        return Stream.of(list.split(" "))
                .filter(field -> !field.isEmpty())
                .map(field -> new Field(
                        field.replaceFirst("[?:].*", ""),
                        !field.contains("?"),
                        field.replaceFirst(".*:", "").replace("?", "")))
                .toList();
    }

    /** Validators take a schema called id for the keyword of older drafts, so an id is just text. */
    static Map<String, Object> named(String type) {
        return Json.object("$ref", "#/components/schemas/" + (type.equals("id") ? "text" : type));
    }

    static Map<String, Object> plain(String... types) {
        return Json.object("type", types.length == 1 ? types[0] : List.of(types));
    }

    static Map<String, Object> among(Enum<?>[] constants) {
        return Json.object("enum", List.of(constants));
    }

    static Map<String, Object> list(Object item) {
        return Json.object("type", "array", "items", item);
    }

    static Map<String, Object> map(Object value) {
        return Json.object("type", "object", "additionalProperties", value);
    }

    static Map<String, Object> either(Object... schemas) {
        return Json.object("anyOf", List.of(schemas));
    }

    static Map<String, Object> object(String list) {
        return object(list, Json.object());
    }

    private static Map<String, Object> object(String list, Map<String, Object> properties) {
        List<String> required = new ArrayList<>(properties.keySet());
        fields(list).forEach(field -> properties.put(field.name, named(field.type)));
        fields(list).stream().filter(Field::isRequired).forEach(field -> required.add(field.name));
        return Json.object(
                "type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }
}
