package org.hsms.gateway.json;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.model.Feature;
import org.hsms.core.vocabulary.Schemas;
import org.hsms.core.vocabulary.Vocabulary;

/** Describes, as JSON Schema, what {@link Json} writes for a value of some Java type. */
public record ResultSchemas(Schemas schemas) {
    public Object of(Type type) {
        return of(type, Object.class);
    }

    /** The same, but a record's own properties stand here, and not behind a reference. */
    public Object inPlace(Type type) {
        return type instanceof Class<?> record && record.isRecord() ? object(record, Object.class) : of(type);
    }

    /** @param argument what the type variable of the generic record around it stands for */
    private Object of(Type type, Type argument) {
        if (type instanceof TypeVariable) {
            return of(argument);
        }
        if (!(type instanceof ParameterizedType generic)) {
            return ofClass(type instanceof Class<?> plain ? plain : Object.class);
        }
        Type[] arguments = generic.getActualTypeArguments();
        Type item = arguments[arguments.length - 1];
        Class<?> raw = (Class<?>) generic.getRawType();
        if (raw == Optional.class) {
            return Schemas.either(List.of(of(item, argument), Schemas.plain("null")));
        } else if (raw == Map.class) {
            return Map.of("type", "object", "additionalProperties", of(item, argument));
        } else if (raw == Json.Raw.class) {
            return of(item, argument);
        }
        return raw.isRecord() ? object(raw, item) : Schemas.list(of(item, argument));
    }

    private Object ofClass(Class<?> type) {
        if (type == Feature.class) {
            return ofClass(FeatureJson.class);
        } else if (type.isEnum() || JsonLayout.customOf(type).isPresent() || !(type.isRecord() || type.isSealed())) {
            return Vocabulary.typeOf(type).schema(schemas);
        } else if (type.isSealed()) {
            return Schemas.either(
                    Stream.of(type.getPermittedSubclasses()).map(this::ofClass).toList());
        }
        String name = type.getCanonicalName().substring(type.getPackageName().length() + 1);
        return schemas.refer(name, () -> object(type, Object.class));
    }

    private Object object(Class<?> record, Type argument) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        for (JsonLayout.Property property : JsonLayout.of(record).properties()) {
            Type type = property.type();
            if (property.mayBeLeftOut()) {
                type = ((ParameterizedType) type).getActualTypeArguments()[0];
            } else {
                required.add(property.name());
            }
            properties.put(property.name(), of(type, argument));
        }
        return Schemas.object(properties, required);
    }
}
