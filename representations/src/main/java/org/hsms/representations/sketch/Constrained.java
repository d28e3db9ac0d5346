package org.hsms.representations.sketch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Sketch;
import org.hsms.representations.sketch.Geometry.Dot;
import org.hsms.representations.sketch.Geometry.Line;
import org.hsms.representations.sketch.Geometry.Round;

/** What one constraint is of, sorted by kind. Those of one kind keep their order. */
final class Constrained {
    final String name;
    final Sketch.Constraint constraint;
    final List<Geometry> all = new ArrayList<>(2);
    final List<Integer> points = new ArrayList<>(2);
    final List<Line> lines = new ArrayList<>(2);
    final List<Round> rounds = new ArrayList<>(2);
    private final SketchDrawing drawing;

    Constrained(String name, Sketch.Constraint constraint, SketchDrawing drawing) {
        this.name = name;
        this.constraint = constraint;
        this.drawing = drawing;
        for (String argument : constraint.of()) {
            Geometry element = drawing.find(argument, () -> drawing.pathOf("constraints", name) + "/of/" + all.size());
            all.add(element);
            if (element instanceof Dot dot) {
                points.add(dot.at());
            } else if (element instanceof Line line) {
                lines.add(line);
            } else {
                rounds.add((Round) element);
            }
        }
    }

    boolean are(int pointCount, int lineCount, int roundCount) {
        return points.size() == pointCount && lines.size() == lineCount && rounds.size() == roundCount;
    }

    /** Whether they are two or more, and all in one of the lists. */
    boolean areSeveral(List<?> ofOneKind) {
        return all.size() > 1 && ofOneKind.size() == all.size();
    }

    /** The curve, if they are one curve and some points. */
    Optional<Geometry> onlyCurve() {
        return lines.size() + rounds.size() != 1 || points.isEmpty()
                ? Optional.empty()
                : Optional.of(lines.isEmpty() ? rounds.get(0) : lines.get(0));
    }

    HsmsException invalid(String field, String reason) {
        return HsmsException.invalid(drawing.pathOf("constraints", name) + field, reason);
    }

    HsmsException refusal(String wanted) {
        return invalid(
                "/of",
                constraint.type().name().toLowerCase(Locale.ROOT) + " takes " + wanted + ", but is given "
                        + Wording.list(all.stream().map(Geometry::kind).toList()));
    }
}
