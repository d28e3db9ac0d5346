package org.hsms.core.vocabulary;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.hsms.core.model.Parametric;

/** One type of value, and its JSON: maps, lists, strings, flags and numbers. */
public interface ValueType<T> {
    /** Names the value type of a class that the vocabulary does not know. It has a public constructor. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Custom {
        Class<? extends ValueType<?>> value();
    }

    /** Refuses JSON of the wrong form. The values are judged by {@link #check}. */
    T read(JsonNode node);

    /** Long lists are views, whose items are made as they are read. */
    Object write(T value);

    /** A refusal has its path within the value. */
    default void check(T value, Checker checker) {}

    /** As JSON Schema. */
    Object schema(Schemas schemas);

    /** Reads a value that was given with formulas, as the scope has them now. */
    default T evaluate(Parametric<T> given, String path, Scope scope) {
        return read(JsonNode.at(path, sourceOf(given), scope));
    }

    default Object sourceOf(Parametric<T> given) {
        return given instanceof Parametric.Written<T> written
                ? written.source()
                : write(((Parametric.Fixed<T>) given).value());
    }
}
