package org.hsms.core.vocabulary;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** A value type put together from its four parts. */
record SimpleType<T>(
        Function<JsonNode, T> reader,
        Function<T, Object> writer,
        BiConsumer<T, Checker> rule,
        Function<Schemas, Object> description)
        implements ValueType<T> {
    /** One that JSON holds as it is. */
    static <T> ValueType<T> plain(
            Function<JsonNode, T> reader, Consumer<T> rule, Function<Schemas, Object> description) {
        return new SimpleType<>(reader, value -> value, (value, checker) -> rule.accept(value), description);
    }

    /** One that is written and checked as a value of another type, and has a rule of its own. */
    static <T, W> ValueType<T> as(
            ValueType<W> written, BiFunction<W, JsonNode, T> reader, Function<T, W> writer, Consumer<T> rule) {
        return new SimpleType<>(
                node -> reader.apply(written.read(node), node),
                value -> written.write(writer.apply(value)),
                (value, checker) -> {
                    written.check(writer.apply(value), checker);
                    rule.accept(value);
                },
                written::schema);
    }

    @Override
    public T read(JsonNode node) {
        return reader.apply(node);
    }

    @Override
    public Object write(T value) {
        return writer.apply(value);
    }

    @Override
    public void check(T value, Checker checker) {
        rule.accept(value, checker);
    }

    @Override
    public Object schema(Schemas schemas) {
        return description.apply(schemas);
    }
}
