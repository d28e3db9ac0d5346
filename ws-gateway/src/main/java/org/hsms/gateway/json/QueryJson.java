package org.hsms.gateway.json;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.Variants;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Query;
import org.hsms.core.model.Span;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;

/** Queries and their answers. */
public final class QueryJson {
    private static final String COMMON = "model solid revision?:version via? tolerance? depth? explain?";
    public static final Variants<Ask<?>> ASKS = new Variants<>("ask", COMMON);

    static {
        ASKS.define("volume", "", n -> new Ask.Volume());
        ASKS.define("area", "", n -> new Ask.Area());
        ASKS.define(
                "mass", "density", n -> new Ask.Inertia(n.optional("density").map(Node::text)));
        ASKS.define("bounds", "", n -> new Ask.Extents());
        ASKS.define("contains", "points", n -> new Ask.Contains(points(n)));
        ASKS.define(
                "ray",
                "rays",
                n -> new Ask.Rays(n.get("rays")
                        .list(ray -> new Ask.Ray(
                                ray.only("from", "direction").get("from").vec3(),
                                ray.get("direction").vec3()))));
        ASKS.define("distance", "points", n -> new Ask.Distance(points(n)));
        ASKS.define(
                "interferes", "other", n -> new Ask.Interferes(n.get("other").text()));
        ASKS.define(
                "section",
                "normal offset",
                n -> new Ask.Slice(n.get("normal").vec3(), n.get("offset").number()));
        ASKS.define(
                "occupancy",
                "counts bounds",
                n -> new Ask.Occupancy(
                        n.optional("bounds").map(QueryJson::span),
                        n.get("counts").list(Node::count)));
        ASKS.define(
                "field", "field points", n -> new Ask.FieldValues(n.get("field").text(), points(n)));
        ASKS.define("integral", "field", n -> new Ask.Integral(n.get("field").text()));
        ASKS.define("topology", "", n -> new Ask.Counts());
        ASKS.define("digest", "", n -> new Ask.Fingerprint());
        ASKS.define(
                "adjacent",
                "from:element id:integer to:element",
                n -> new Ask.Adjacent(
                        n.get("from").choice(Ask.Element.class),
                        n.get("id").count(),
                        n.get("to").choice(Ask.Element.class)));
        ASKS.define("paint", "", n -> new Ask.Painted());
        ASKS.define("complex", "", n -> new Ask.Radial());
        ASKS.define(
                "tetrahedra",
                "maxEdge:number offset limit",
                n -> new Ask.Tetrahedra(
                        n.optional("maxEdge").stream().mapToDouble(Node::real).findFirst(),
                        offset(n),
                        limit(n, 20_000)));
        ASKS.define("tree", "", n -> new Ask.Tree());
        ASKS.define("mesh", "offset limit", n -> new Ask.Mesh(offset(n), limit(n, 10_000)));
        ASKS.define("operands", "offset limit", n -> new Ask.Operands(offset(n), limit(n, 500)));
        ASKS.define("tables", "offset limit", n -> new Ask.Tables(offset(n), limit(n, 10_000)));
        ASKS.define("cells", "offset limit", n -> new Ask.Cells(offset(n), limit(n, 100_000)));
        ASKS.define("patches", "offset limit", n -> new Ask.Patches(offset(n), limit(n, 2000)));
    }

    private QueryJson() {}

    /** The fields of a query, whatever it asks. */
    public static String params() {
        return COMMON + " ask "
                + ASKS.fields().values().stream()
                        .flatMap(own -> Stream.of(own.replace(COMMON, "").split(" ")))
                        .filter(field -> !field.isEmpty())
                        .collect(Collectors.toMap(
                                field -> field.replaceFirst("[?:].*", ""),
                                field -> field.replaceFirst("^(\\w+)\\??", "$1?"),
                                (first, other) -> first,
                                TreeMap::new))
                        .values()
                        .stream()
                        .collect(Collectors.joining(" "));
    }

    private static List<Vec3> points(Node params) {
        return params.get("points").list(Node::vec3);
    }

    private static Span span(Node node) {
        List<List<Double>> corners = node.list(corner -> V3.of(corner.vec3()).toList());
        if (corners.size() != 2) {
            throw node.invalid("must be [min, max]");
        }
        return new Span(corners.get(0), corners.get(1));
    }

    private static int offset(Node params) {
        return params.optional("offset").map(Node::count).orElse(0);
    }

    /** A page is kept to about the size of a message. */
    private static int limit(Node params, int most) {
        return Math.min(most, params.optional("limit").map(Node::count).orElse(most));
    }

    public static Query<?> read(Node params) {
        return terms(Query.of(params.get("solid").text(), ASKS.read(params)), params);
    }

    private static <T> Query<T> terms(Query<T> plain, Node params) {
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
