package org.hsms.core.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A question, the solid that it is about, and the terms of its answer. */
public final class Query<T> {
    private final String solid;
    private final Ask<T> ask;
    private final OptionalLong revision;
    private final @Nullable Form via;
    private final OptionalDouble tolerance;
    private final OptionalInt depth;

    private Query(
            String solid,
            Ask<T> ask,
            OptionalLong revision,
            @Nullable Form via,
            OptionalDouble tolerance,
            OptionalInt depth) {
        this.depth = depth;
        this.solid = solid;
        this.ask = ask;
        this.revision = revision;
        this.via = via;
        this.tolerance = tolerance;
    }

    /** About the latest revision, by whichever form answers best. */
    public static <T> Query<T> of(String solid, Ask<T> ask) {
        return new Query<>(solid, ask, OptionalLong.empty(), null, OptionalDouble.empty(), OptionalInt.empty());
    }

    public Query<T> withRevision(long past) {
        return new Query<>(solid, ask, OptionalLong.of(past), via, tolerance, depth);
    }

    public Query<T> withVia(Form form) {
        return new Query<>(solid, ask, revision, form, tolerance, depth);
    }

    /** The answer's error is then no larger, or the query fails with {@code LIMIT}. */
    public Query<T> withTolerance(double most) {
        return new Query<>(solid, ask, revision, via, OptionalDouble.of(most), depth);
    }

    /**
     * An octree that answers has at least 2 to this power of cells along the solid's longest side. The default is 7.
     */
    public Query<T> withDepth(int levels) {
        return new Query<>(solid, ask, revision, via, tolerance, OptionalInt.of(levels));
    }

    public String solid() {
        return solid;
    }

    public Ask<T> ask() {
        return ask;
    }

    public OptionalLong revision() {
        return revision;
    }

    public Optional<Form> via() {
        return Optional.ofNullable(via);
    }

    public OptionalDouble tolerance() {
        return tolerance;
    }

    public OptionalInt depth() {
        return depth;
    }
}
