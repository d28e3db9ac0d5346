package org.hsms.core.run;

import org.jspecify.annotations.Nullable;

/** A value computed at first use, once however many threads ask. */
public final class Lazy<T> extends Memo<T> {
    private volatile @Nullable T value;

    public boolean isKnown() {
        return value != null;
    }

    @Override
    @Nullable
    T known() {
        return value;
    }

    @Override
    void keep(T made) {
        value = made;
    }
}
