package org.hsms.core.model;

import java.util.Optional;

/** A question about a solid, whose answer is a {@code T}. */
public sealed interface Ask<T> {
    /** In cubic millimetres. */
    record Volume() implements Ask<Double> {}

    /** In square millimetres. */
    record Area() implements Ask<Double> {}

    /** The smallest box around the solid, if the solid is not empty. */
    record Extents() implements Ask<Optional<Span>> {}

    /** The counts of the B-rep. */
    record Counts() implements Ask<Topology> {}

    /** A string that two B-reps share exactly when they bound the same points, in their own coordinates. */
    record Fingerprint() implements Ask<String> {}
}
