package org.hsms.representations.formats.openscad;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.jspecify.annotations.Nullable;

/** What a statement makes: a solid, a flat profile, or nothing. */
record StatementResult(@Nullable Shape solid, @Nullable Profile flat) {
    static final StatementResult NOTHING = new StatementResult(null, null);

    static StatementResult of(Shape solid) {
        return new StatementResult(solid, null);
    }

    static StatementResult of(Profile flat) {
        return new StatementResult(null, flat);
    }

    boolean isNothing() {
        return solid == null && flat == null;
    }

    /** Combines one part or more, all solid or all flat. */
    static StatementResult combined(Combiner by, List<StatementResult> parts) {
        if (parts.size() == 1 && by != Combiner.HULL) {
            return parts.get(0);
        }
        return parts.get(0).solid != null
                ? of(new Shape.Combined(
                        by,
                        parts.stream().map(part -> requireNonNull(part.solid)).toList()))
                : of(new Profile.Combined(
                        by,
                        parts.stream().map(part -> requireNonNull(part.flat)).toList()));
    }

    /** The body of a solid result. What is truly round in it is faceted within the default tolerance. */
    Body body(Budget budget) {
        return Evaluator.evaluate(requireNonNull(solid), new Faceting(Faceting.DEFAULT_TOLERANCE), budget);
    }
}
