package org.hsms.core.vocabulary;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.annotation.Field;
import org.hsms.core.check.Names;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.Diameter;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Span;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;

/** Finds the value type of a Java type. */
final class ValueTypes {
    private static final Pattern COLOUR = Pattern.compile("#\\p{XDigit}{6}");
    private static final int HIGHEST_DEGREE = 3;

    private final Field.Rule rule;
    private final int least;

    /** The rule goes to the numbers and texts within, and the least to the outermost whole number or list. */
    ValueTypes(Field.Rule rule, int least) {
        this.rule = rule;
        this.least = least;
    }

    static <T> ValueType<T> plain(Type type) {
        return new ValueTypes(Field.Rule.ANY, Integer.MIN_VALUE).of(type);
    }

    @SuppressWarnings("unchecked") // The caller names the same type in both ways.
    <T> ValueType<T> of(Type type) {
        return (ValueType<T>)
                (type instanceof ParameterizedType generic
                        ? container(generic)
                        : type instanceof Class<?> plain ? scalar(plain).orElseGet(() -> compound(plain)) : anything());
    }

    private static ValueType<Object> anything() {
        return SimpleType.plain(JsonNode::value, value -> {}, schemas -> Map.of());
    }

    private ValueType<?> container(ParameterizedType type) {
        Type[] arguments = type.getActualTypeArguments();
        Type last = arguments[arguments.length - 1];
        if (type.getRawType() == List.class) {
            return new ListType<>(new ValueTypes(rule, Integer.MIN_VALUE).of(last), least, ListType.ANY_SIZE);
        } else if (type.getRawType() == Map.class) {
            return map(plain(last));
        } else if (type.getRawType() == Optional.class) {
            return optional(of(last));
        } else if (type.getRawType() == Parametric.class) {
            return parametric(of(last));
        }
        return of(type.getRawType());
    }

    private Optional<ValueType<?>> scalar(Class<?> type) {
        Class<?> boxed = MethodType.methodType(type).wrap().returnType();
        return Optional.ofNullable(Map.<Class<?>, ValueType<?>>of(
                        String.class,
                                SimpleType.plain(JsonNode::text, this::checkText, schemas -> Schemas.plain("string")),
                        Boolean.class,
                                SimpleType.plain(JsonNode::flag, flag -> {}, schemas -> Schemas.plain("boolean")),
                        Integer.class,
                                SimpleType.plain(
                                        JsonNode::count,
                                        (Integer whole) -> checkWhole(whole),
                                        schemas -> schemas.number("integer")),
                        Long.class,
                                SimpleType.plain(
                                        JsonNode::whole, this::checkWhole, schemas -> schemas.number("integer")),
                        Double.class, real(),
                        Float.class,
                                SimpleType.plain(
                                        node -> (float) node.real(), real -> {}, schemas -> schemas.number("number")),
                        BigDecimal.class, decimal(),
                        Quantity.class, quantity(),
                        Instant.class,
                                new SimpleType<>(
                                        JsonNode::time,
                                        Instant::toString,
                                        (time, checker) -> {},
                                        schemas -> Schemas.plain("string")),
                        Object.class, anything())
                .get(boxed));
    }

    private ValueType<?> compound(Class<?> type) {
        if (type == Vec3.class) {
            return SimpleType.as(
                    ListType.ofSize(3, decimal()),
                    (xyz, node) -> new Vec3(xyz.get(0), xyz.get(1), xyz.get(2)),
                    Vec3::toList,
                    vector -> Checker.require(
                            rule != Field.Rule.DIRECTION || !vector.equals(Vec3.of(0, 0, 0)), "must not be zero"));
        } else if (type == Vec2.class) {
            return SimpleType.as(
                    ListType.ofSize(2, decimal()),
                    (xy, node) -> new Vec2(xy.get(0), xy.get(1)),
                    Vec2::toList,
                    vector -> {});
        } else if (type == OptionalDouble.class) {
            return SimpleType.<OptionalDouble, Optional<Double>>as(
                    optional(real()),
                    (given, node) -> given.stream().mapToDouble(real -> real).findFirst(),
                    given -> given.stream().boxed().findFirst(),
                    given -> {});
        } else if (type == Monomial.class) {
            return monomial();
        } else if (type == Placement.class) {
            return SimpleType.as(
                    StepType.ROWS, (entries, node) -> new Placement(entries), Placement::entries, placement -> {});
        } else if (type == ExactPoint.class) {
            return OperatorType.POINT;
        } else if (type == Diameter.class) {
            return new DiameterType(decimal());
        } else if (type == Span.class) {
            return span();
        } else if (type.isAnnotationPresent(ValueType.Custom.class)) {
            return (ValueType<?>) requireNonNull(RecordType.call(() -> type.getAnnotation(ValueType.Custom.class)
                    .value()
                    .getConstructor()
                    .newInstance()));
        }
        return type.isEnum()
                ? choice(type.getEnumConstants())
                : Vocabulary.sealed(type).orElseGet(() -> RecordType.of(type));
    }

    private void checkText(String text) {
        switch (rule) {
            case NAME -> Names.check(text, "");
            case VARIABLE -> Formula.checkName(text, "");
            case TEXT -> Names.checkText(text, "");
            case COLOUR -> Checker.require(COLOUR.matcher(text).matches(), "must be like #3b78d8");
            default -> {}
        }
    }

    private void checkWhole(long whole) {
        if (whole < least && least > Integer.MIN_VALUE) {
            throw HsmsException.invalid("", least == 0 ? "must not be negative" : "must be at least " + least);
        }
    }

    private void checkNumber(BigDecimal number) {
        int sign = Numbers.inRange(number, "").signum();
        switch (rule) {
            case POSITIVE -> Checker.require(sign > 0, "must be positive");
            case NOT_NEGATIVE -> Checker.require(sign >= 0, "must not be negative");
            case NOT_ZERO -> Checker.require(sign != 0, "must not be zero");
            default -> {}
        }
    }

    ValueType<BigDecimal> decimal() {
        return SimpleType.plain(JsonNode::number, this::checkNumber, schemas -> schemas.number("number"));
    }

    private ValueType<Double> real() {
        return SimpleType.plain(
                JsonNode::real,
                real -> {
                    if (rule == Field.Rule.POSITIVE) {
                        Numbers.length(real, "");
                    }
                },
                schemas -> schemas.number("number"));
    }

    /** A formula is checked where it is worked out. */
    private ValueType<Quantity> quantity() {
        return new SimpleType<>(
                node -> node.isText() ? new Quantity.Formula(node.text()) : new Quantity.Literal(node.number()),
                quantity -> quantity instanceof Quantity.Literal literal
                        ? literal.number()
                        : ((Quantity.Formula) quantity).text(),
                (quantity, checker) -> {
                    if (quantity instanceof Quantity.Literal literal) {
                        checkNumber(literal.number());
                    }
                },
                schemas -> schemas.withFormulas(() -> schemas.number("number")));
    }

    /** What it holds is read and checked where it is worked out. */
    private static <T> ValueType<Parametric<T>> parametric(ValueType<T> type) {
        return new SimpleType<>(
                node -> new Parametric.Written<>(node.source()), type::sourceOf, (given, checker) -> {}, type::schema);
    }

    private static <T> ValueType<Optional<T>> optional(ValueType<T> type) {
        return new SimpleType<>(
                node -> node.value().equals(JsonNode.NULL) ? Optional.empty() : Optional.of(type.read(node)),
                given -> given.map(type::write).orElse(JsonNode.NULL),
                (given, checker) -> given.ifPresent(value -> type.check(value, checker)),
                schemas -> Schemas.either(List.of(type.schema(schemas), Schemas.plain("null"))));
    }

    static <T> ValueType<Map<String, T>> mapOf(ValueType<T> type) {
        return new ValueTypes(Field.Rule.ANY, Integer.MIN_VALUE).map(type);
    }

    /** The rule is for its keys. */
    private <T> ValueType<Map<String, T>> map(ValueType<T> type) {
        return new SimpleType<>(
                node -> node.map(type::read),
                values -> {
                    Map<String, Object> json = new LinkedHashMap<>();
                    values.forEach((key, value) -> json.put(key, type.write(value)));
                    return json;
                },
                (values, checker) -> values.forEach((key, value) -> {
                    checkText(key);
                    Checker.within(JsonNode.pointerTo(key), () -> type.check(value, checker));
                }),
                schemas -> Map.of("type", "object", "additionalProperties", type.schema(schemas)));
    }

    private static ValueType<Object> choice(Object[] constants) {
        List<String> names = Stream.of(constants)
                .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                .toList();
        return new SimpleType<>(
                node -> constants[node.indexIn(names)],
                constant -> names.get(List.of(constants).indexOf(constant)),
                (constant, checker) -> {},
                schemas -> Map.of("enum", names));
    }

    private ValueType<Monomial> monomial() {
        return SimpleType.as(
                ListType.ofSize(4, decimal()),
                (numbers, node) -> {
                    List<JsonNode> parts = node.list(part -> part);
                    return new Monomial(
                            numbers.get(0),
                            parts.get(1).count(),
                            parts.get(2).count(),
                            parts.get(3).count());
                },
                term -> List.of(
                        term.c(),
                        BigDecimal.valueOf(term.i()),
                        BigDecimal.valueOf(term.j()),
                        BigDecimal.valueOf(term.k())),
                term -> {
                    Checker.require(
                            Math.min(term.i(), Math.min(term.j(), term.k())) >= 0, "a power must not be negative");
                    Checker.require(
                            (long) term.i() + term.j() + term.k() <= HIGHEST_DEGREE, "the degree must be 3 or less");
                });
    }

    private ValueType<Span> span() {
        return SimpleType.as(
                ListType.ofSize(2, ListType.ofSize(3, real())),
                (corners, node) -> new Span(corners.get(0), corners.get(1)),
                box -> List.of(box.min(), box.max()),
                box -> Checker.require(
                        box.min().size() == 3
                                && box.max().size() == 3
                                && IntStream.range(0, 3)
                                        .allMatch(i -> box.min().get(i)
                                                        < box.max().get(i)
                                                && Math.max(
                                                                -box.min().get(i),
                                                                box.max().get(i))
                                                        <= Numbers.LARGEST),
                        "must be a low corner and a higher one, within ±1e15"));
    }
}
