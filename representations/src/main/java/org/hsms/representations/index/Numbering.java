package org.hsms.representations.index;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers things in the order in which they are first met. */
public final class Numbering<T> {
    private final Object2IntOpenHashMap<T> numbers;
    private final List<T> items = new ArrayList<>();

    public Numbering() {
        this(0);
    }

    public Numbering(int expected) {
        numbers = new Object2IntOpenHashMap<>(expected);
        numbers.defaultReturnValue(-1);
    }

    public int of(T item) {
        int known = numbers.putIfAbsent(item, items.size());
        if (known < 0) {
            items.add(item);
        }
        return known < 0 ? items.size() - 1 : known;
    }

    public List<T> items() {
        return items;
    }
}
