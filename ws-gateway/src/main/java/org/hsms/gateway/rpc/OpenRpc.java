package org.hsms.gateway.rpc;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.hsms.gateway.json.Json;

/** Describes the table of methods, from the very lists of fields that the server checks calls against. */
final class OpenRpc {
    private OpenRpc() {}

    static Object of(Collection<Method> methods) {
        return Json.object(
                "openrpc",
                "1.3.2",
                "info",
                Json.object("title", "HSMS", "version", "1"),
                "methods",
                Json.each(methods, OpenRpc::method),
                "x-notifications",
                Json.object("progress", FieldSchemas.object("id:callId stage:text done?:number")),
                "components",
                Json.object("schemas", new FieldTypes().schemas()));
    }

    private static Object method(Method method) {
        List<Object> params = FieldSchemas.fields(method.params()).stream()
                .sorted(Comparator.comparing(field -> !field.isRequired()))
                .<Object>map(field -> Json.object(
                        "name",
                        field.name(),
                        "required",
                        field.isRequired(),
                        "schema",
                        FieldSchemas.named(field.type())))
                .toList();
        return Json.object(
                "name",
                method.name(),
                "summary",
                method.summary(),
                "x-needs",
                method.need() == Method.Need.OWNER_OF_DELETED ? Method.Need.OWNER : method.need(),
                "paramStructure",
                "by-name",
                "params",
                params,
                "result",
                Json.object("name", "result", "schema", FieldSchemas.object(method.result())));
    }
}
