package org.hsms.core.vocabulary;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.hsms.core.annotation.Field;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.jspecify.annotations.Nullable;

/** One component of a record, as a field of its JSON. */
public final class Component {
    private static final Set<Class<?>> MAY_BE_EMPTY = Set.of(Optional.class, OptionalDouble.class);

    private final RecordComponent source;
    private final String name;
    private final Field.Notation notation;
    private final ValueType<Object> type;

    private final boolean isRequired;
    private final @Nullable Object usual;

    Component(RecordComponent source) {
        Optional<Field> field = Optional.ofNullable(source.getAnnotation(Field.class));
        this.source = source;
        source.getAccessor().setAccessible(true);
        name = field.map(Field::name).filter(given -> !given.isEmpty()).orElse(source.getName());
        notation = field.map(Field::notation).orElse(Field.Notation.PLAIN);
        ValueType<Object> plain = field.map(
                        given -> new ValueTypes(given.rule(), given.least()).of(source.getGenericType()))
                .orElseGet(() -> ValueTypes.plain(source.getGenericType()));
        type = notation == Field.Notation.OR_POINT ? ProfileType.orPoint(plain) : plain;
        Optional<Object> literal =
                field.map(Field::otherwise).filter(text -> !text.isEmpty()).map(Component::literal);
        boolean mayBeEmpty = MAY_BE_EMPTY.contains(source.getType());
        isRequired = literal.isEmpty() && !mayBeEmpty;
        usual = mayBeEmpty
                ? type.read(JsonNode.root(JsonNode.NULL))
                : literal.filter(json -> !json.equals(JsonNode.NULL))
                        .map(json -> type.read(
                                json instanceof BigDecimal ? spread(JsonNode.root(json)) : JsonNode.root(json)))
                        .orElse(null);
    }

    private static Object literal(String text) {
        return switch (text) {
            case "null" -> JsonNode.NULL;
            case "true", "false" -> Boolean.valueOf(text);
            case "[]" -> List.of();
            case "{}" -> Map.of();
            default -> Character.isLetter(text.charAt(0)) ? text : new BigDecimal(text);
        };
    }

    public String name() {
        return name;
    }

    public boolean isRequired() {
        return isRequired;
    }

    /** Whether its value, if it has one, is of this class. */
    public boolean holds(Class<?> wanted) {
        return wanted.equals(
                source.getGenericType() instanceof ParameterizedType generic && source.getType() == Optional.class
                        ? generic.getActualTypeArguments()[0]
                        : source.getType());
    }

    boolean isEnum() {
        return source.getType().isEnum();
    }

    Object[] constants() {
        return source.getType().getEnumConstants();
    }

    /** The record whose fields lie among those of this component's own. */
    Optional<RecordType<?>> inlined() {
        return notation == Field.Notation.INLINE && source.getGenericType() instanceof ParameterizedType parametric
                ? Optional.of(RecordType.of((Class<?>) parametric.getActualTypeArguments()[0]))
                : Optional.empty();
    }

    /** The fields that it has in JSON. */
    List<Component> fields() {
        return inlined().map(RecordType::fields).orElse(List.of(this));
    }

    @Nullable
    Object in(Object record) {
        return RecordType.call(() -> source.getAccessor().invoke(record));
    }

    /** From the object that holds the field. */
    @Nullable
    Object read(JsonNode holder) {
        if (notation == Field.Notation.INLINE) {
            Map<String, Object> own = new TreeMap<>();
            fields().forEach(field -> own.put(field.name, holder.get(field.name).value()));
            return type.read(holder.with(own));
        }
        boolean mustBeThere = isRequired() || (notation == Field.Notation.NEVER_NULL && holder.has(name));
        if (!mustBeThere && holder.optional(name).isEmpty()) {
            return usual;
        }
        JsonNode node = holder.get(name);
        Object value =
                notation == Field.Notation.FOLLOWS_PARAMETERS && node.isObject() && Vocabulary.needsModel(node.value())
                        ? new Shape.Described(node.map(JsonNode::source))
                        : type.read(notation == Field.Notation.ONE_FOR_ALL ? spread(node) : node);
        if (value instanceof Integer given && usual instanceof Integer usualNumber) {
            // The usual value may stand for "none", and is then no number to give.
            Checker.check(type, value, node.path(), Limits.DEFAULT);
            return notation == Field.Notation.CAPPED ? Math.min(given, usualNumber) : given;
        }
        return value;
    }

    /** One value as the whole list or vector that it stands for. Its errors still point to the one value. */
    private JsonNode spread(JsonNode node) {
        int copies = Map.<Class<?>, Integer>of(List.class, 1, Vec2.class, 2, Vec3.class, 3)
                .getOrDefault(source.getType(), 0);
        return node.isArray() || copies == 0 ? node : node.repeated(copies);
    }

    boolean isUsual(@Nullable Object value) {
        return value == null
                || (!isRequired()
                        && ((value instanceof BigDecimal number && usual instanceof BigDecimal other)
                                ? number.compareTo(other) == 0
                                : value.equals(usual)));
    }

    void write(Object value, Map<String, Object> holder) {
        Object json = type.write(value);
        if (notation == Field.Notation.INLINE) {
            holder.putAll(JsonNode.root(json).map(JsonNode::value));
        } else {
            holder.put(name, isLoneItem(value) ? ((List<?>) json).get(0) : json);
        }
    }

    private boolean isLoneItem(Object value) {
        return notation == Field.Notation.ONE_FOR_ALL && value instanceof List<?> items && items.size() == 1;
    }

    void check(@Nullable Object value, Checker checker) {
        try {
            if (value != null && !(value instanceof Integer && isUsual(value))) {
                type.check(value, checker);
            }
        } catch (HsmsException refusal) {
            String within = refusal.path().orElse("");
            throw new HsmsException(
                    refusal.kind(),
                    "/" + name + (isLoneItem(requireNonNull(value)) ? within.replaceFirst("^/0", "") : within),
                    refusal.reason());
        }
    }

    public Object schema(Schemas schemas) {
        Object whole = type.schema(schemas);
        return notation != Field.Notation.ONE_FOR_ALL
                ? whole
                : Schemas.either(List.of(whole, requireNonNull(((Map<?, ?>) whole).get("items"))));
    }
}
