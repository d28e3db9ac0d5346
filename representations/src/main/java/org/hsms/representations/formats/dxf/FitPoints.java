package org.hsms.representations.formats.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.Pen;

/**
 * The cubic spline through the fit points of a SPLINE that has no control points. Its parameter runs by the lengths of
 * the chords, and an end with no given tangent is natural.
 */
final class FitPoints {
    /** Each sweep of Gauss and Seidel at least halves the error, since the diagonal is twice the rest of its row. */
    private static final int SWEEPS = 60;

    private FitPoints() {}

    static void draw(List<V3> given, boolean isClosed, Optional<V3> first, Optional<V3> last, Pen pen) {
        List<V3> points = new ArrayList<>();
        Stream.concat(given.stream(), given.stream().limit(isClosed ? 1 : 0)).forEach(point -> {
            if (points.isEmpty() || point.distance(points.get(points.size() - 1)) > 0) {
                points.add(point);
            }
        });
        int spans = points.size() - 1;
        if (spans < 1) {
            return;
        }
        V3[] chords = new V3[spans];
        Arrays.setAll(chords, i -> points.get(i + 1).minus(points.get(i)));
        V3[] tangents = new V3[spans + 1];
        Arrays.fill(tangents, V3.ZERO);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 1; i < spans; i++) {
                tangents[i] = smooth(tangents[i - 1], chords[i - 1], chords[i], tangents[i + 1]);
            }
            if (isClosed) {
                tangents[0] = smooth(tangents[spans - 1], chords[spans - 1], chords[0], tangents[1]);
                tangents[spans] = tangents[0];
            } else {
                tangents[0] = first.orElse(natural(chords[0], tangents[1]));
                tangents[spans] = last.orElse(natural(chords[spans - 1], tangents[spans - 1]));
            }
        }
        pen.moveTo(points.get(0));
        for (int i = 0; i < spans; i++) {
            double third = chords[i].length() / 3;
            V3 to = points.get(i + 1);
            pen.bezier(
                    points.get(i),
                    points.get(i).plus(tangents[i].times(third)),
                    to.minus(tangents[i + 1].times(third)),
                    to);
        }
    }

    /** The tangent between two spans that gives both one second derivative. */
    private static V3 smooth(V3 before, V3 in, V3 out, V3 after) {
        return natural(in, before).toward(natural(out, after), in.length() / (in.length() + out.length()));
    }

    /** The tangent at one end of a span that leaves no second derivative there. */
    private static V3 natural(V3 chord, V3 other) {
        return chord.unit().times(1.5).minus(other.times(0.5));
    }
}
