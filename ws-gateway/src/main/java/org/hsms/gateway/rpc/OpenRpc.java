package org.hsms.gateway.rpc;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.vocabulary.Kinds;
import org.hsms.core.vocabulary.Schemas;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ResultSchemas;

/** Describes the methods, from the very records by which calls are read and answered. */
public final class OpenRpc {
    private final Schemas schemas = new Schemas();
    private final ResultSchemas results = new ResultSchemas(schemas);

    private OpenRpc() {}

    public static Map<String, Object> describe() {
        OpenRpc writer = new OpenRpc();
        return Json.object(
                "openrpc",
                "1.3.2",
                "info",
                Json.object("title", "HSMS", "version", "1"),
                "methods",
                MethodType.ALL.values().stream().map(writer::method).toList(),
                "x-notifications",
                Json.object("progress", writer.results.inPlace(Calls.Progress.class)),
                "components",
                Json.object("schemas", writer.schemas.named()));
    }

    private Object method(MethodType method) {
        Kinds.Kind kind = method.kind();
        Needs.Right right = method.needs().value();
        Stream<Param> params = Stream.concat(
                kind.fields().stream().map(field -> new Param(field.name(), field.isRequired(), field.schema(schemas))),
                method.takesAsk() ? QueryMethod.askParams().map(this::askParam) : Stream.empty());
        Map<String, Object> json = Json.object(
                "name",
                kind.word(),
                "summary",
                kind.help(),
                "x-needs",
                right == Needs.Right.OWNER_OF_DELETED ? Needs.Right.OWNER : right,
                "paramStructure",
                "by-name",
                "params",
                params.sorted(Comparator.comparing(param -> !param.required)).toList(),
                "result",
                Json.object("name", "result", "schema", results.inPlace(MethodType.resultOf(kind))));
        if (method.takesAsk()) {
            json.put("x-asks", asks().map(this::ask).toList());
        }
        return json;
    }

    private record Param(String name, boolean required, Object schema) {}

    private static Stream<Kinds.Kind> asks() {
        return Vocabulary.ASKS.all().values().stream();
    }

    /** The word of the ask, or else a field with every type that it has in some ask. */
    private Param askParam(String name) {
        if (name.equals(Vocabulary.ASKS.tag())) {
            return new Param(name, true, Map.of("enum", Vocabulary.ASKS.all().keySet()));
        }
        List<Object> types = asks().flatMap(ask -> ask.fields().stream())
                .filter(field -> field.name().equals(name))
                .map(field -> field.schema(schemas))
                .distinct()
                .toList();
        return new Param(name, false, types.size() == 1 ? types.get(0) : Schemas.either(types));
    }

    private Object ask(Kinds.Kind ask) {
        return Json.object(
                "name",
                ask.word(),
                "summary",
                ask.help(),
                "fields",
                ask.type().schema(schemas),
                "value",
                results.of(MethodType.resultOf(ask)));
    }
}
