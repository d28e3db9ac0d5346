package org.hsms.consistency.query;

import java.util.OptionalDouble;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Query;
import org.hsms.core.run.Lazy;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Digest;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.formats.Stl;

/** An immutable solid, which keeps the answers that it has worked out. */
public final class SolidView {
    /** Covers the roundings of a sum of areas, each of which is within a few units in its last place. */
    private static final double AREA_ERROR = 0x1p-48;

    private final Boundary boundary;
    private final Affine placement;
    private final boolean hasRoundPart;
    private final Lazy<Mass> mass = new Lazy<>();
    private final Lazy<String> digest = new Lazy<>();

    public SolidView(Boundary boundary, Placement placement, boolean hasRoundPart) {
        this.boundary = boundary;
        this.placement = Affine.of(placement.entries());
        this.hasRoundPart = hasRoundPart;
    }

    public Boundary boundary() {
        return boundary;
    }

    public byte[] stl(Budget budget) {
        return Stl.write(boundary, placement, budget);
    }

    public <T> Answer<T> answer(Query<T> query, long revision, Budget budget) {
        Reading reading = read(query.ask(), budget);
        OptionalDouble error = hasRoundPart ? OptionalDouble.empty() : reading.error();
        query.tolerance().ifPresent(most -> {
            if (error.isEmpty() || error.getAsDouble() > most) {
                String best = error.isEmpty()
                        ? "no bound is proved for this answer"
                        : "the best bound is " + error.getAsDouble();
                throw new HsmsException(HsmsException.Kind.LIMIT, "/tolerance", best);
            }
        });
        @SuppressWarnings("unchecked") // Each case of read gives the type that its ask declares.
        T value = (T) reading.value();
        return new Answer<>(value, Form.BREP, error, revision);
    }

    private record Reading(Object value, OptionalDouble error) {}

    private Reading read(Ask<?> ask, Budget budget) {
        if (ask instanceof Ask.Volume) {
            double volume = mass.get(() -> Mass.of(boundary, budget)).volume();
            return new Reading(volume, OptionalDouble.of(volume == 0 ? 0 : Math.ulp(volume)));
        } else if (ask instanceof Ask.Area) {
            double area = mass.get(() -> Mass.of(boundary, budget)).area();
            return new Reading(area, OptionalDouble.of(area * AREA_ERROR));
        } else if (ask instanceof Ask.Extents) {
            Bounds box = Extent.of(boundary, placement);
            return new Reading(box.span(), OptionalDouble.of(box.isEmpty() ? 0 : Math.ulp(box.reach())));
        }
        Object value = ask instanceof Ask.Counts ? boundary.topology() : digest.get(() -> Digest.of(boundary, budget));
        return new Reading(value, OptionalDouble.empty());
    }
}
