package org.hsms.core.vocabulary;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Implies;
import org.hsms.core.annotation.Word;
import org.hsms.core.run.Lazy;
import org.jspecify.annotations.Nullable;

/** A record as a JSON object, with a field for each component. */
public final class RecordType<T> implements ValueType<T> {
    private static final Map<Class<?>, RecordType<?>> KNOWN = new ConcurrentHashMap<>();

    private final Class<T> type;

    /** Found at first use, since a record may hold its own kind. */
    private final Lazy<Layout<T>> layout = new Lazy<>();

    /** @param selector the component that its word stands for, which is then no field */
    private record Layout<T>(
            Constructor<T> constructor,
            List<Component> components,
            Optional<Component> selector,
            List<Component> fields,
            List<Method> checks,
            Map<String, Method> implications) {}

    private RecordType(Class<T> type) {
        this.type = type;
    }

    @SuppressWarnings("unchecked") // Each is kept under its own class.
    public static <T> RecordType<T> of(Class<T> type) {
        return (RecordType<T>) KNOWN.computeIfAbsent(type, absent -> new RecordType<>(type));
    }

    private Layout<T> layout() {
        return layout.get(() -> {
            List<Component> components =
                    Stream.of(type.getRecordComponents()).map(Component::new).toList();
            Optional<Component> selector =
                    components.stream().filter(Component::isEnum).findFirst().filter(any -> words().size() > 1);
            Constructor<T> constructor =
                    requireNonNull(call(() -> type.getDeclaredConstructor(Stream.of(type.getRecordComponents())
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))));
            constructor.setAccessible(true);
            return new Layout<>(
                    constructor,
                    components,
                    selector,
                    components.stream()
                            .filter(one -> !selector.equals(Optional.of(one)))
                            .flatMap(one -> one.fields().stream())
                            .toList(),
                    methods(Check.class).toList(),
                    methods(Implies.class)
                            .collect(Collectors.toMap(
                                    method ->
                                            method.getAnnotation(Implies.class).value(),
                                    method -> method)));
        });
    }

    private Stream<Method> methods(Class<? extends Annotation> marked) {
        List<Method> found = Stream.of(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(marked))
                .toList();
        found.forEach(method -> method.setAccessible(true));
        return found.stream();
    }

    /** A use of reflection. */
    interface Reflective<R> {
        @Nullable
        R get() throws ReflectiveOperationException;
    }

    static <R> @Nullable R call(Reflective<R> work) {
        try {
            return work.get();
        } catch (ReflectiveOperationException failure) {
            if (failure.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            } else if (failure.getCause() instanceof Error thrown) {
                throw thrown;
            }
            throw new LinkageError("a record cannot be reached", failure);
        }
    }

    public Class<T> javaType() {
        return type;
    }

    List<String> words() {
        return type.isAnnotationPresent(Word.class)
                ? List.of(type.getAnnotation(Word.class).name())
                : List.of();
    }

    String help() {
        return type.getAnnotation(Word.class).help();
    }

    /** Which of its words a value goes by. */
    int wordIndexOf(Object value) {
        return layout().selector
                .map(selector -> List.of(selector.constants()).indexOf(selector.in(value)))
                .orElse(0);
    }

    public List<Component> fields() {
        return layout().fields;
    }

    public List<String> fieldNames() {
        return fields().stream().map(Component::name).toList();
    }

    @Override
    public T read(JsonNode node) {
        return read(node.only(fieldNames()), 0);
    }

    /** Reads the record that has one of its words, and looks at no other fields than its own. */
    public T read(JsonNode node, int wordIndex) {
        Layout<T> own = layout();
        @Nullable Object[] values = new Object[own.components.size()];
        for (int i = 0; i < values.length; i++) {
            Component component = own.components.get(i);
            values[i] = own.selector.equals(Optional.of(component))
                    ? component.constants()[wordIndex]
                    : component.read(node);
        }
        T given = requireNonNull(call(() -> own.constructor.newInstance(values)));
        if (own.implications.isEmpty()) {
            return given;
        }
        for (int i = 0; i < values.length; i++) {
            if (node.optional(own.components.get(i).name()).isEmpty()) {
                values[i] = implied(own.components.get(i), given).orElse(values[i]);
            }
        }
        return requireNonNull(call(() -> own.constructor.newInstance(values)));
    }

    private Optional<Object> implied(Component component, Object value) {
        return Optional.ofNullable(layout().implications.get(component.name()))
                .flatMap(method -> (Optional<?>) requireNonNull(call(() -> method.invoke(value))));
    }

    @Override
    public Map<String, Object> write(T value) {
        return write(value, new LinkedHashMap<>());
    }

    /** A field that has its usual value is left out. */
    Map<String, Object> write(Object value, Map<String, Object> json) {
        for (Component component : layout().components) {
            Object field = component.in(value);
            if (field != null
                    && !layout().selector.equals(Optional.of(component))
                    && (!component.isUsual(field) || implied(component, value).isPresent())) {
                component.write(field, json);
            }
        }
        return json;
    }

    @Override
    public void check(T value, Checker checker) {
        checkFields(value, checker);
    }

    void checkFields(Object value, Checker checker) {
        layout().components.forEach(component -> component.check(component.in(value), checker));
        layout().checks.forEach(method -> call(() -> method.invoke(value)));
    }

    @Override
    public Map<String, Object> schema(Schemas schemas) {
        return schema(schemas, Map.of(), Map.of());
    }

    /** With some more fields, which it must have, and some that it may have. */
    Map<String, Object> schema(Schemas schemas, Map<String, Object> needed, Map<String, Object> allowed) {
        Map<String, Object> properties = new LinkedHashMap<>(needed);
        fields().forEach(field -> properties.put(field.name(), field.schema(schemas)));
        properties.putAll(allowed);
        return Schemas.object(
                properties,
                Stream.concat(
                                needed.keySet().stream(),
                                fields().stream().filter(Component::isRequired).map(Component::name))
                        .toList());
    }
}
