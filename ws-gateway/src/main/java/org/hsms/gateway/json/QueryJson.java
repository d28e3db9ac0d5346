package org.hsms.gateway.json;

import java.util.Map;
import java.util.stream.Collectors;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Form;
import org.hsms.core.model.Query;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;

/** Queries and their answers. */
public final class QueryJson {
    private static final String COMMON = "model solid revision?:version via? tolerance? depth? explain?";

    private QueryJson() {}

    /** The fields of a query, whatever it asks. */
    public static String params() {
        return COMMON + " ask "
                + Vocabulary.ASKS.all().values().stream()
                        .flatMap(kind -> kind.fields().stream())
                        .map(field -> field.name() + "?:anything")
                        .distinct()
                        .collect(Collectors.joining(" "));
    }

    public static Query<?> read(JsonNode params) {
        return terms(
                Query.of(params.get("solid").text(), Vocabulary.ASKS.read(params, FieldLists.namesIn(COMMON))), params);
    }

    private static <T> Query<T> terms(Query<T> plain, JsonNode params) {
        Query<T> dated = params.optional("revision")
                .map(at -> plain.withRevision(at.whole()))
                .orElse(plain);
        Query<T> routed = params.optional("via")
                .map(via -> dated.withVia(via.choice(Form.class)))
                .orElse(dated);
        Query<T> deep = params.optional("depth")
                .map(depth -> routed.withDepth(depth.count()))
                .orElse(routed);
        return params.optional("tolerance")
                .map(most -> deep.withTolerance(most.real()))
                .orElse(deep);
    }

    public static Object write(Answer<?> answer, boolean explain) {
        Map<String, Object> json = Json.object(
                "value", answer.value(), "via", answer.via(), "error", answer.error(), "revision", answer.revision());
        if (explain) {
            json.put("plan", answer.plan());
        }
        return json;
    }
}
