package org.hsms.core.vocabulary;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import org.hsms.core.model.HsmsException;

/**
 * A list of one type.
 *
 * @param size how many items it has, unless that is {@link #ANY_SIZE}
 */
record ListType<T>(ValueType<T> item, int fewest, int size) implements ValueType<List<T>> {
    static final int ANY_SIZE = -1;

    static <T> ValueType<List<T>> of(ValueType<T> item) {
        return new ListType<>(item, 0, ANY_SIZE);
    }

    static <T> ValueType<List<T>> ofSize(int size, ValueType<T> item) {
        return new ListType<>(item, 0, size);
    }

    @Override
    public List<T> read(JsonNode node) {
        if (size != ANY_SIZE && !(node.value() instanceof List<?> items && items.size() == size)) {
            throw node.invalid("must be an array of " + size + (item instanceof ListType ? " arrays" : " numbers"));
        }
        return node.list(item::read);
    }

    @Override
    public Object write(List<T> values) {
        return new AbstractList<Object>() {
            @Override
            public Object get(int index) {
                return item.write(values.get(index));
            }

            @Override
            public int size() {
                return values.size();
            }
        };
    }

    @Override
    public void check(List<T> values, Checker checker) {
        if (values.size() < fewest) {
            throw HsmsException.invalid(
                    "", fewest == 1 ? "must not be empty" : "must have at least " + fewest + " items");
        }
        for (int index = 0; index < values.size(); index++) {
            try {
                item.check(values.get(index), checker);
            } catch (HsmsException refusal) {
                throw Checker.prefixed("/" + index, refusal);
            }
        }
    }

    @Override
    public Object schema(Schemas schemas) {
        return size == ANY_SIZE
                ? Schemas.list(item.schema(schemas))
                : Map.of("type", "array", "items", item.schema(schemas), "minItems", size, "maxItems", size);
    }
}
