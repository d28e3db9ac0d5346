package org.hsms.gateway.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hsms.core.model.Feature;

/** Writes maps, lists, scalars, optionals and records as JSON. {@link ResultSchemas} describes what it writes. */
public final class Json {
    public static final Raw<?> NULL = new Raw<>("null");

    /** Whole doubles below this are written with no fraction. */
    private static final double LARGEST_PLAIN = 1e15;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Json() {}

    /** A {@code T} that is JSON already. */
    @SuppressWarnings("UnusedTypeParameter") // ResultSchemas reads it.
    public record Raw<T>(String text) {
        public static <T> Raw<T> of(T value) {
            return new Raw<>(write(value));
        }
    }

    /** An object of names and values, given in turn. It keeps their order, and more can be put in. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i + 1 < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }

    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(out, value);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Number number) {
            writeNumber(out, number);
        } else if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Map<?, ?> fields) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                out.writeFieldName(
                        field.getKey() instanceof Enum<?> constant
                                ? name(constant)
                                : field.getKey().toString());
                write(out, field.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof Optional<?> optional) {
            write(out, optional.isPresent() ? optional.get() : NULL);
        } else if (value instanceof OptionalDouble optional) {
            write(out, optional.isPresent() ? optional.getAsDouble() : NULL);
        } else if (value instanceof Enum<?> constant) {
            out.writeString(name(constant));
        } else if (value instanceof Raw<?> raw) {
            out.writeRawValue(raw.text());
        } else if (value instanceof Feature feature) {
            write(out, FeatureJson.of(feature));
        } else {
            writeCompound(out, value, JsonLayout.of(value.getClass()));
        }
    }

    private static void writeCompound(JsonGenerator out, Object value, JsonLayout layout) throws IOException {
        if (layout.custom().isPresent()) {
            write(out, layout.custom().get().write(value));
            return;
        }
        out.writeStartObject();
        for (JsonLayout.Property property : layout.properties()) {
            Object held = property.in(value);
            if (!property.mayBeLeftOut() || ((Optional<?>) held).isPresent()) {
                out.writeFieldName(property.name());
                write(out, held);
            }
        }
        out.writeEndObject();
    }

    private static void writeNumber(JsonGenerator out, Number number) throws IOException {
        double real = number.doubleValue();
        if (number instanceof BigDecimal decimal) {
            out.writeNumber(
                    Math.abs(real) <= LARGEST_PLAIN && decimal.scale() < 0
                            ? decimal.toPlainString()
                            : decimal.toString());
        } else if (number instanceof Float && real != Math.rint(real)) {
            out.writeNumber(number.floatValue());
        } else if ((number instanceof Double || number instanceof Float)
                && !(real == Math.rint(real) && Math.abs(real) < LARGEST_PLAIN)) {
            out.writeNumber(real);
        } else {
            out.writeNumber(number.longValue());
        }
    }
}
