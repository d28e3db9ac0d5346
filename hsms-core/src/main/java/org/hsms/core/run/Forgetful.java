package org.hsms.core.run;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;

/** A value that is computed on demand, and may be forgotten when memory is short. */
public final class Forgetful<T> {
    private SoftReference<T> kept = new SoftReference<>(null);

    public static <T> Supplier<T> of(Supplier<T> maker) {
        Forgetful<T> value = new Forgetful<>();
        return () -> value.get(maker);
    }

    public synchronized T get(Supplier<T> maker) {
        T known = kept.get();
        if (known == null) {
            known = maker.get();
            kept = new SoftReference<>(known);
        }
        return known;
    }
}
