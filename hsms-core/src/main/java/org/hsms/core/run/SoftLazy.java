package org.hsms.core.run;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on demand, and may be forgotten when memory is short. */
public final class SoftLazy<T> extends Memo<T> {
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

    @Override
    @Nullable
    T known() {
        return kept.get();
    }

    @Override
    void keep(T made) {
        kept = new SoftReference<>(made);
        KNOWN.add(this);
    }
}
