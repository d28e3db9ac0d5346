package org.hsms.gateway.json;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.model.Edit;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Span;
import org.hsms.core.model.Vec2;
import org.hsms.core.vocabulary.ValueType;
import org.hsms.core.vocabulary.Vocabulary;

/**
 * How the values of one class are written: as the vocabulary has them, or else as an object with a property for each of
 * the record's components.
 */
record JsonLayout(Optional<ValueType<Object>> custom, List<Property> properties) {
    private static final List<Class<?>> IN_VOCABULARY = List.of(
            Span.class,
            Monomial.class,
            Instant.class,
            Placement.class,
            Shape.class,
            Edit.class,
            EulerOp.class,
            Pick.class,
            Quantity.class,
            Profile.class,
            Vec2.class);
    private static final ClassValue<JsonLayout> KNOWN = new ClassValue<>() {
        @Override
        @SuppressWarnings("unchecked") // A layout writes only values of its own class.
        protected JsonLayout computeValue(Class<?> type) {
            Optional<ValueType<Object>> custom =
                    customOf(type).map(known -> (ValueType<Object>) Vocabulary.typeOf(known));
            return new JsonLayout(
                    custom,
                    custom.isPresent()
                            ? List.of()
                            : Stream.of(type.getRecordComponents())
                                    .map(Property::of)
                                    .toList());
        }
    };

    record Property(String name, Type type, boolean mayBeLeftOut, Method accessor) {
        static Property of(RecordComponent component) {
            component.getAccessor().setAccessible(true);
            return new Property(
                    component.getName(),
                    component.getGenericType(),
                    component.isAnnotationPresent(IfPresent.class),
                    component.getAccessor());
        }

        Object in(Object record) {
            try {
                return accessor.invoke(record);
            } catch (ReflectiveOperationException failure) {
                throw new LinkageError("a record cannot be read", failure);
            }
        }
    }

    static JsonLayout of(Class<?> type) {
        return KNOWN.get(type);
    }

    /** The class under which the vocabulary writes this one, if it does. */
    static Optional<Class<?>> customOf(Class<?> type) {
        return type.isAnnotationPresent(ValueType.Custom.class)
                ? Optional.of(type)
                : IN_VOCABULARY.stream()
                        .filter(known -> known.isAssignableFrom(type))
                        .findFirst();
    }
}
