package org.hsms.consistency.described;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that knows where it stands, so that each refusal can point to it. */
public final class Node {
    /** The null of JSON. */
    public static final Object NULL = Optional.empty();

    private final @Nullable Scope scope;
    private final Object value;
    private final @Nullable Node parent;
    private final Object key;

    private Node(Object value, Node parent, Object key) {
        this(value, parent, key, parent.scope);
    }

    private Node(Object value, @Nullable Node parent, Object key, @Nullable Scope scope) {
        this.scope = scope;
        this.value = value;
        this.parent = parent;
        this.key = key;
    }

    public static Node root(Object value) {
        return new Node(value, null, "", null);
    }

    /** A value that stands at a path, and in which a string where a number is wanted is a formula. */
    public static Node at(String path, Object value, Scope scope) {
        return new Node(value, null, path, scope);
    }

    public Scope scope() {
        return requireNonNull(scope);
    }

    boolean hasScope() {
        return scope != null;
    }

    public Object value() {
        return value;
    }

    public boolean isObject() {
        return value instanceof Map;
    }

    public boolean isArray() {
        return value instanceof List;
    }

    public boolean isNumber() {
        return value instanceof BigDecimal;
    }

    public boolean isText() {
        return value instanceof String;
    }

    /** A JSON pointer. */
    public String path() {
        return parent == null
                ? key.toString()
                : parent.path() + "/" + key.toString().replace("~", "~0").replace("/", "~1");
    }

    public HsmsException invalid(String reason) {
        return HsmsException.invalid(path(), reason);
    }

    /** Refuses an object that has any other field than these. */
    public Node only(Collection<String> known) {
        for (Object name : fields().keySet()) {
            if (!known.contains(name)) {
                String hint =
                        known.isEmpty() ? "there are no fields here" : "the fields are " + String.join(", ", known);
                throw new Node(NULL, this, name).invalid("unknown field \"" + name + "\"; " + hint);
            }
        }
        return this;
    }

    public Node only(String... known) {
        return only(List.of(known));
    }

    public boolean has(String name) {
        return fields().containsKey(name);
    }

    public Node get(String name) {
        return optional(name).orElseThrow(() -> new Node(NULL, this, name).invalid("is missing"));
    }

    /** A field that is null counts as left out. */
    public Optional<Node> optional(String name) {
        return Optional.ofNullable(fields().get(name))
                .filter(field -> !NULL.equals(field))
                .map(field -> new Node(field, this, name));
    }

    private Map<?, ?> fields() {
        if (value instanceof Map<?, ?> fields) {
            return fields;
        }
        throw invalid("must be an object");
    }

    public <T> List<T> list(Function<Node, T> each) {
        if (!(value instanceof List<?> items)) {
            throw invalid("must be an array");
        }
        List<T> read = new ArrayList<>(items.size());
        for (Object item : items) {
            if (scope != null) {
                scope.budget().checkTime(read.size());
            }
            read.add(each.apply(new Node(item, this, read.size())));
        }
        return read;
    }

    /** An object whose fields may have any names. */
    public <T> Map<String, T> map(Function<Node, T> each) {
        Map<String, T> read = new LinkedHashMap<>();
        fields().forEach((name, field) -> read.put((String) name, each.apply(new Node(field, this, name))));
        return read;
    }

    public List<BigDecimal> numbers(int count) {
        if (!(value instanceof List<?> items) || items.size() != count) {
            throw invalid("must be an array of " + count + " numbers");
        }
        return list(Node::number);
    }

    public Vec3 vec3() {
        List<BigDecimal> xyz = numbers(3);
        return new Vec3(xyz.get(0), xyz.get(1), xyz.get(2));
    }

    public Vec2 vec2() {
        List<BigDecimal> xy = numbers(2);
        return new Vec2(xy.get(0), xy.get(1));
    }

    public BigDecimal number() {
        if (value instanceof BigDecimal number) {
            return number;
        }
        if (value instanceof String formula && scope != null) {
            return Formula.evaluate(formula, scope, path());
        }
        throw invalid("must be a number");
    }

    public double real() {
        return number().doubleValue();
    }

    public long whole() {
        ShapeCheck.inRange(number(), path());
        if (number().stripTrailingZeros().scale() > 0) {
            throw invalid("must be a whole number");
        }
        return number().longValue();
    }

    /** A count too large for an int becomes the largest one, which passes every limit just as well. */
    public int count() {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, whole()));
    }

    public String text() {
        if (value instanceof String text) {
            return text;
        }
        throw invalid("must be a string");
    }

    public Instant time() {
        return time(text(), path());
    }

    /** A date alone is its first moment, in UTC. */
    public static Instant time(String text, String path) {
        try {
            return OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00:00Z")
                    .toInstant();
        } catch (DateTimeParseException malformed) {
            throw HsmsException.invalid(path, "must be a date or a time, as in 2026-01-31 or 2026-01-31T12:00:00Z");
        }
    }

    public boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw invalid("must be true or false");
    }

    /** A field that is false when left out. */
    public boolean flag(String name) {
        return optional(name).map(Node::flag).orElse(false);
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(text())) {
            throw notAmong(names);
        }
        return type.getEnumConstants()[names.indexOf(text())];
    }

    public HsmsException notAmong(Collection<String> names) {
        return invalid("\"" + text() + "\" is not one of " + String.join(", ", names));
    }
}
