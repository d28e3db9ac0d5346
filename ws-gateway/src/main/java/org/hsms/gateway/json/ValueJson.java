package org.hsms.gateway.json;

import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.hsms.core.model.Comparison;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Span;
import org.hsms.core.model.Status;
import org.hsms.core.vocabulary.ValueType;
import org.hsms.core.vocabulary.Vocabulary;

/** The JSON form of the Java API's values. Most are objects whose fields have the names of the record's components. */
final class ValueJson {
    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            return List.of(type.getRecordComponents());
        }
    };

    private static final ValueType<Placement> PLACEMENT = Vocabulary.typeOf(Placement.class);

    private ValueJson() {}

    static Object of(Object value) {
        if (value instanceof Span span) {
            return List.of(span.min(), span.max());
        } else if (value instanceof Monomial term) {
            return List.of(term.c(), term.i(), term.j(), term.k());
        } else if (value instanceof Instant time) {
            return time.toString();
        } else if (value instanceof Placement placement) {
            return PLACEMENT.write(placement);
        } else if (value instanceof Feature feature) {
            return ModelJson.feature(feature);
        } else if (value instanceof Status status) {
            return status.forms();
        } else if (value instanceof Shape shape) {
            return Vocabulary.SHAPE.write(shape);
        }
        Map<String, Object> fields = value instanceof Comparison comparison
                ? Json.object("consistent", comparison.consistent())
                : Json.object();
        for (RecordComponent component : COMPONENTS.get(value.getClass())) {
            try {
                fields.put(component.getName(), component.getAccessor().invoke(value));
            } catch (ReflectiveOperationException failure) {
                throw new LinkageError("the values of the API are public records", failure);
            }
        }
        return fields;
    }
}
