package org.hsms.core.vocabulary;

import java.util.IdentityHashMap;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;

/** Refuses a value whose fields make no sense, with a JSON pointer to the field. It builds no geometry. */
public final class Checker {
    private final Limits limits;

    /** The greatest depth at which each shape and profile has passed, so that a shared one is not walked again. */
    private final IdentityHashMap<Object, Integer> passed = new IdentityHashMap<>();

    private int depth;

    Checker(Limits limits) {
        this.limits = limits;
    }

    public static <T> T check(ValueType<T> type, T value, String path, Limits limits) {
        within(path, () -> type.check(value, new Checker(limits)));
        return value;
    }

    /** A path is put together only on the way out of a refusal, which saves making one for each good point. */
    static void within(String path, Runnable check) {
        try {
            check.run();
        } catch (HsmsException refusal) {
            throw prefixed(path, refusal);
        }
    }

    static HsmsException prefixed(String path, HsmsException refusal) {
        return new HsmsException(refusal.kind(), path + refusal.path().orElse(""), refusal.reason());
    }

    static void require(boolean condition, String reason) {
        if (!condition) {
            throw HsmsException.invalid("", reason);
        }
    }

    /** Checks a shape or profile that lies so many levels below the one being checked. */
    void descend(Object value, int levels, Runnable check) {
        depth += levels;
        if (depth > limits.nesting()) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "", "shapes nest deeper than the limit of " + limits.nesting());
        } else if (passed.getOrDefault(value, -1) < depth) {
            check.run();
            passed.put(value, depth);
        }
        depth -= levels;
    }

    boolean isWithinShape() {
        return depth > 0;
    }
}
