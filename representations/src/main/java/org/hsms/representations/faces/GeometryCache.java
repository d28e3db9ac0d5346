package org.hsms.representations.faces;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The curves and integrals of one solid, each under all that it depends on, so that the next solid can take them over.
 */
final class GeometryCache {
    private final Map<Object, Object> own = new ConcurrentHashMap<>();
    private final Map<Object, Object> inherited;
    private volatile boolean isComplete;

    GeometryCache() {
        this(Map.of());
    }

    private GeometryCache(Map<Object, Object> inherited) {
        this.inherited = inherited;
    }

    /** Equal keys must stand for equal values. */
    <T> T get(Object key, Class<T> type, Supplier<T> maker) {
        Object known = own.get(key);
        if (known == null) {
            Object old = inherited.get(key);
            Object made = old != null ? old : maker.get();
            known = Objects.requireNonNullElse(own.putIfAbsent(key, made), made);
        }
        return type.cast(known);
    }

    /** Says that every face has been measured. Until then, the next solid is better served by what this inherited. */
    void markComplete() {
        isComplete = true;
    }

    GeometryCache next() {
        return new GeometryCache(isComplete || inherited.isEmpty() ? own : inherited);
    }
}
