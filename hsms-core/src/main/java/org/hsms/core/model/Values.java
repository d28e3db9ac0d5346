package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Makes JSON values immutable, and equal when they mean the same. */
final class Values {
    private Values() {}

    /** Fields are sorted by name, and one that is empty is left out. */
    static Map<String, Object> of(Map<?, ?> fields) {
        Map<String, Object> fixed = new TreeMap<>();
        fields.forEach((name, value) -> {
            if (value != null && !Optional.empty().equals(value)) {
                fixed.put(name.toString(), of(value));
            }
        });
        return Collections.unmodifiableMap(fixed);
    }

    static Object of(Object value) {
        if (value instanceof Map<?, ?> fields) {
            return of(fields);
        } else if (value instanceof List<?> items) {
            return items.stream().map(item -> of((Object) item)).toList();
        } else if (value instanceof Number number) {
            return new BigDecimal(number.toString()).stripTrailingZeros();
        } else if (value instanceof String || value instanceof Boolean || value instanceof Shape) {
            return value;
        }
        throw new HsmsException(
                HsmsException.Kind.INVALID, "a list may hold only numbers, strings, flags, lists and objects");
    }
}
