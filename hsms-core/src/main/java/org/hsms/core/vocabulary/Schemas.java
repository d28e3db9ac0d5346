package org.hsms.core.vocabulary;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Builds JSON Schemas, and gathers the named ones that they refer to. */
public final class Schemas {
    private final Map<String, Object> named = new TreeMap<>();
    private boolean takesFormulas;

    /** As the components of an OpenRPC document. */
    public Map<String, Object> named() {
        return named;
    }

    /** A reference to a schema, which is made at its first use. It may refer to itself. */
    public Object refer(String name, Supplier<Object> schema) {
        if (named.putIfAbsent(name, Map.of()) == null) {
            named.put(name, schema.get());
        }
        return Map.of("$ref", "#/components/schemas/" + name);
    }

    /** Within this schema, a formula may stand for any number. */
    Object withFormulas(Supplier<Object> schema) {
        boolean before = takesFormulas;
        takesFormulas = true;
        Object made = schema.get();
        takesFormulas = before;
        return made;
    }

    Object number(String type) {
        return takesFormulas ? Map.of("type", List.of(type, "string")) : plain(type);
    }

    public static Object plain(String type) {
        return Map.of("type", type);
    }

    public static Object list(Object item) {
        return Map.of("type", "array", "items", item);
    }

    public static Object either(List<?> schemas) {
        return Map.of("anyOf", schemas);
    }

    public static Map<String, Object> object(Map<String, Object> properties, List<String> required) {
        return Map.of("type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }
}
