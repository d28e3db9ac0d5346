package org.hsms.gateway.json;

import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Query;
import org.hsms.core.model.Span;
import org.hsms.core.model.Topology;

/** Queries and their answers. */
public final class QueryJson {
    private static final List<String> COMMON = List.of("model", "solid", "ask", "revision", "via", "tolerance");

    private QueryJson() {}

    public static Query<?> read(Node params) {
        Node name = params.only(COMMON).get("ask");
        Ask<?> ask = switch (name.text()) {
            case "volume" -> new Ask.Volume();
            case "area" -> new Ask.Area();
            case "bounds" -> new Ask.Extents();
            case "topology" -> new Ask.Counts();
            case "digest" -> new Ask.Fingerprint();
            default -> throw name.notAmong(List.of("volume", "area", "bounds", "topology", "digest"));
        };
        return terms(Query.of(params.get("solid").text(), ask), params);
    }

    private static <T> Query<T> terms(Query<T> plain, Node params) {
        Query<T> dated = params.optional("revision")
                .map(at -> plain.withRevision(at.whole()))
                .orElse(plain);
        Query<T> routed = params.optional("via")
                .map(via -> dated.withVia(via.choice(Form.class)))
                .orElse(dated);
        return params.optional("tolerance")
                .map(most -> routed.withTolerance(most.real()))
                .orElse(routed);
    }

    public static Object write(Answer<?> answer) {
        return Json.object(
                "value",
                value(answer.value()),
                "via",
                answer.via(),
                "error",
                answer.error(),
                "revision",
                answer.revision());
    }

    public static Object value(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(QueryJson::value);
        } else if (value instanceof Span span) {
            return List.of(span.min(), span.max());
        } else if (value instanceof Topology t) {
            return Json.object(
                    "vertices",
                    t.vertices(),
                    "edges",
                    t.edges(),
                    "faces",
                    t.faces(),
                    "rings",
                    t.rings(),
                    "shells",
                    t.shells(),
                    "genus",
                    t.genus());
        }
        return value;
    }
}
