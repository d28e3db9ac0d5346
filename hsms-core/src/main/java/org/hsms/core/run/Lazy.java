package org.hsms.core.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed at first use, once however many threads ask. A failed attempt is not kept. */
public final class Lazy<T> extends Exclusive {
    private volatile @Nullable T value;

    public T get(Supplier<T> maker) {
        T known = value;
        return known != null ? known : exclusively(() -> make(maker));
    }

    public boolean isKnown() {
        return value != null;
    }

    private T make(Supplier<T> maker) {
        T known = value;
        if (known == null) {
            known = maker.get();
            value = known;
        }
        return known;
    }
}
