package org.hsms.representations.formats;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Profile;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.CurveCount;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.drawing.RingProfiles;

/**
 * What the readers of drawings share while one file is read.
 *
 * @param unit the caller's word on what one unit of the drawing is
 * @param layers the only ones to read, if there are any
 */
public record DrawingContext(
        Optional<Unit> unit,
        List<String> layers,
        double gap,
        double tolerance,
        CurveCount count,
        DrawingWarnings warnings) {
    private static final int LAYERS_SHOWN = 30;

    public Budget budget() {
        return count.budget();
    }

    public Pen pen(PlaneMap map) {
        return new Pen(map, tolerance, count);
    }

    public OptionalDouble millimetresPerUnit() {
        return unit.stream()
                .mapToDouble(given -> given.inMillimetres(BigDecimal.ONE).doubleValue())
                .findFirst();
    }

    /** Layers' names are alike in upper and lower case. */
    public boolean isChosen(String layer) {
        return layers.stream().anyMatch(layer::equalsIgnoreCase);
    }

    /** Refuses a chosen layer that is not among the file's, and names those. */
    public void checkLayers(Collection<String> known) {
        for (String layer : layers) {
            if (known.stream().noneMatch(layer::equalsIgnoreCase)) {
                String names = known.stream()
                        .limit(LAYERS_SHOWN)
                        .map(DrawingWarnings::quoted)
                        .collect(Collectors.joining(", ", "", known.size() > LAYERS_SHOWN ? " and more" : ""));
                throw HsmsException.invalid(
                        "/layers",
                        "the drawing has no layer " + DrawingWarnings.quoted(layer) + "; it has "
                                + (known.isEmpty() ? "none" : names));
            }
        }
    }

    /** Refuses a file whose groups, references or blocks lie too deep within each other. */
    public void checkNesting(int depth) {
        if (depth > budget().limits().nesting()) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    "the drawing passes the limit of " + budget().limits().nesting() + " levels of nesting");
        }
    }

    public ImportedProfile result(Profile profile, Bounds box) {
        return new ImportedProfile(
                profile,
                List.of(
                        RingProfiles.written(V3.cornerOf(box, 0), box.reach()),
                        RingProfiles.written(V3.cornerOf(box, 3), box.reach())),
                warnings.list());
    }
}
