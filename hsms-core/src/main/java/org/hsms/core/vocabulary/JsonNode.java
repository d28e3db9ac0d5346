package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.HsmsException;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that knows where it stands, so that each refusal can point to it. */
public final class JsonNode {
    /** The null of JSON. */
    public static final Object NULL = Optional.empty();

    /** Why a field that must be there is refused. */
    public static final String MISSING = "is missing";

    private final @Nullable Scope scope;
    private final Object value;
    private final @Nullable JsonNode parent;
    private final Object key;

    private JsonNode(Object value, JsonNode parent, Object key) {
        this(value, parent, key, parent.scope);
    }

    private JsonNode(Object value, @Nullable JsonNode parent, Object key, @Nullable Scope scope) {
        this.scope = scope;
        this.value = value;
        this.parent = parent;
        this.key = key;
    }

    public static JsonNode root(Object value) {
        return new JsonNode(value, null, "", null);
    }

    public static JsonNode at(String path, Object value) {
        return new JsonNode(value, null, path, null);
    }

    /** A value that stands at a path, and in which a string where a number is wanted is a formula. */
    public static JsonNode at(String path, Object value, Scope scope) {
        return new JsonNode(value, null, path, scope);
    }

    /** Another value in this one's place. */
    public JsonNode with(Object other) {
        return new JsonNode(other, parent, key, scope);
    }

    /** Why a number was refused where no parameters are known: it is a formula. */
    static final class FormulaMet extends Exception {
        private static final long serialVersionUID = 1;
    }

    /** A copy with another value at a pointer, whose last step may be a new field. */
    JsonNode replaced(String pointer, Object other) {
        String[] steps = pointer.split("/", 3);
        String rest = steps.length < 3 ? "" : "/" + steps[2];
        if (pointer.isEmpty()) {
            return with(other);
        } else if (isObject() && steps[0].isEmpty()) {
            String name = steps[1].replace("~1", "/").replace("~0", "~");
            Map<String, Object> fields = map(JsonNode::value);
            fields.put(name, rest.isEmpty() ? other : get(name).replaced(rest, other).value);
            return with(fields);
        } else if (steps.length < 2 || reachable("/" + steps[1]).isEmpty()) {
            throw invalid("has nothing at " + pointer);
        }
        List<JsonNode> items = list(item -> item);
        items.set(
                Integer.parseInt(steps[1]),
                items.get(Integer.parseInt(steps[1])).replaced(rest, other));
        return with(items.stream().map(JsonNode::value).toList());
    }

    /** This value so many times, as a list. A refusal of an item points to the value itself. */
    JsonNode repeated(int copies) {
        return with(new Repeated(Collections.nCopies(copies, value)));
    }

    private static final class Repeated extends ArrayList<Object> {
        private static final long serialVersionUID = 1;

        Repeated(List<Object> copies) {
            super(copies);
        }
    }

    /** The longest start of a pointer within this value that leads to something. */
    public String reachable(String pointer) {
        String[] steps = pointer.split("/", 3);
        Object child = steps.length < 2
                ? null
                : value instanceof Map<?, ?> fields
                        ? fields.get(steps[1].replace("~1", "/").replace("~0", "~"))
                        : value instanceof List<?> items
                                        && steps[1].matches("[0-9]{1,9}")
                                        && Integer.parseInt(steps[1]) < items.size()
                                ? items.get(Integer.parseInt(steps[1]))
                                : null;
        return child == null ? "" : "/" + steps[1] + root(child).reachable(steps.length < 3 ? "" : "/" + steps[2]);
    }

    public static String pointerTo(Object key) {
        return "/" + key.toString().replace("~", "~0").replace("/", "~1");
    }

    public Object value() {
        return value;
    }

    /**
     * The value, to be kept as it was written. A null in a list could not be kept, and is refused here by its place.
     */
    Object source() {
        if (isObject()) {
            map(JsonNode::source);
        } else if (isArray()) {
            list(item -> {
                if (NULL.equals(item.value)) {
                    throw item.invalid("must not be null");
                }
                return item.source();
            });
        }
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
        return parent == null ? key.toString() : parent.path() + pointerTo(key);
    }

    public HsmsException invalid(String reason) {
        return HsmsException.invalid(path(), reason);
    }

    /** Refuses an object that has any other field than these. */
    public JsonNode only(Collection<String> known) {
        for (Object name : fields().keySet()) {
            if (!known.contains(name)) {
                String hint =
                        known.isEmpty() ? "there are no fields here" : "the fields are " + String.join(", ", known);
                throw new JsonNode(NULL, this, name).invalid("unknown field \"" + name + "\"; " + hint);
            }
        }
        return this;
    }

    public JsonNode only(String... known) {
        return only(List.of(known));
    }

    public boolean has(String name) {
        return fields().containsKey(name);
    }

    public JsonNode get(String name) {
        return optional(name).orElseThrow(() -> new JsonNode(NULL, this, name).invalid(MISSING));
    }

    /** A field that is null counts as left out. */
    public Optional<JsonNode> optional(String name) {
        return Optional.ofNullable(fields().get(name))
                .filter(field -> !NULL.equals(field))
                .map(field -> new JsonNode(field, this, name));
    }

    private Map<?, ?> fields() {
        if (value instanceof Map<?, ?> fields) {
            return fields;
        }
        throw invalid("must be an object");
    }

    public <T> List<T> list(Function<JsonNode, T> each) {
        if (!(value instanceof List<?> items)) {
            throw invalid("must be an array");
        }
        List<T> read = new ArrayList<>(items.size());
        for (Object item : items) {
            if (scope != null) {
                scope.budget().checkTime(read.size());
            }
            read.add(each.apply(items instanceof Repeated ? with(item) : new JsonNode(item, this, read.size())));
        }
        return read;
    }

    /** An object whose fields may have any names. */
    public <T> Map<String, T> map(Function<JsonNode, T> each) {
        Map<String, T> read = new LinkedHashMap<>();
        fields().forEach((name, field) -> read.put((String) name, each.apply(new JsonNode(field, this, name))));
        return read;
    }

    public List<BigDecimal> numbers(int count) {
        if (!(value instanceof List<?> items) || items.size() != count) {
            throw invalid("must be an array of " + count + " numbers");
        }
        return list(JsonNode::number);
    }

    public BigDecimal number() {
        if (value instanceof BigDecimal number) {
            return number;
        }
        if (value instanceof String formula && scope != null) {
            return Formula.evaluate(formula, scope, path());
        }
        HsmsException refusal = invalid("must be a number");
        refusal.initCause(isText() ? new FormulaMet() : null);
        throw refusal;
    }

    public double real() {
        return number().doubleValue();
    }

    public long whole() {
        Numbers.inRange(number(), path());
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
        return optional(name).map(JsonNode::flag).orElse(false);
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return type.getEnumConstants()[indexIn(names)];
    }

    public int indexIn(List<String> names) {
        if (!names.contains(text())) {
            throw notAmong(names);
        }
        return names.indexOf(text());
    }

    public HsmsException notAmong(Collection<String> names) {
        return invalid("\"" + text() + "\" is not one of " + String.join(", ", names));
    }
}
