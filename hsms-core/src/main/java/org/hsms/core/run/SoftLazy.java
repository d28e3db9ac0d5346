package org.hsms.core.run;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/** A value that is computed on demand, and may be forgotten when memory is short. */
public final class SoftLazy<T> extends Exclusive {
    private static final Set<SoftLazy<?>> KNOWN =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private volatile SoftReference<T> kept = new SoftReference<>(null);

    /** The collector keeps these values until memory has run out, so they would count as live. */
    public static void forgetAll() {
        KNOWN.forEach(value -> value.kept.clear());
    }

    public static <T> Supplier<T> of(Supplier<T> maker) {
        SoftLazy<T> value = new SoftLazy<>();
        return () -> value.get(maker);
    }

    public T get(Supplier<T> maker) {
        T known = kept.get();
        return known != null ? known : exclusively(() -> make(maker));
    }

    private T make(Supplier<T> maker) {
        T known = kept.get();
        if (known == null) {
            known = maker.get();
            kept = new SoftReference<>(known);
            KNOWN.add(this);
        }
        return known;
    }
}
