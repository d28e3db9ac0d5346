package org.hsms.representations.blend;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Curve;

/**
 * Ends a blend that meets no other. It runs on to the face that ends its edge or, where no one face does, until it has
 * left the stock. If something is in the way of that, it stops square at the end of its edge.
 *
 * @param edges all that meet at that end
 */
record RunOut(End end, Surroundings around, List<TrueEdge> edges, Budget budget) {
    /** A blend is tried at distances past its end that grow by a factor, in shares of its own width. */
    private static final double FIRST_TRY = 1.0 / 8;

    private static final double GROWTH = 1.5;
    private static final int TRIES = 16;

    /** A round blend runs on through at most this share of the rest of its circle, at each end. */
    private static final double MOST_OF_THE_GAP = 0.45;

    /** A face that an edge meets at a smaller angle than about this, in radians, does not end it. */
    private static final double GRAZING = 0.02;

    void plan() {
        Strip strip = end.strip;
        List<TrueFace> others = beside(edge -> true);
        if (others.size() > 1) {
            others = beside(edge -> edge.bend() == (strip.isConvex() ? Bend.CONCAVE : Bend.CONVEX));
        }
        V3 vertex = end.section().edge();
        boolean areAllWalls = others.size() == 1
                || edges.stream()
                                .filter(edge -> Course.isConvex(edge) == strip.isConvex())
                                .count()
                        == 1;
        if (areAllWalls && !others.isEmpty() && others.stream().allMatch(face -> endsIt(face, vertex))) {
            trimAt(others, vertex);
        } else {
            OptionalDouble clear = firstPast(this::isClear, this::isBlocked);
            end.stopsSquare = clear.isEmpty();
            end.t = clear.orElse(end.t);
        }
    }

    /** Past a round face with no stock behind it, the blend just fades out. */
    private boolean endsIt(TrueFace face, V3 vertex) {
        double slope = face.normalAt(vertex).dot(end.onward());
        return Math.abs(slope) > GRAZING && (end.strip.isConvex() == slope < 0 || Trim.isFlat(face));
    }

    /** The faces that some of the edges have, other than the blend's own two. */
    private List<TrueFace> beside(Predicate<TrueEdge> test) {
        TrueEdge own = end.strip.course.edgeAt(end.isLast);
        return edges.stream()
                .filter(test)
                .flatMap(edge -> Stream.of(edge.left(), edge.right()))
                .filter(face -> !face.equals(own.left()) && !face.equals(own.right()))
                .distinct()
                .toList();
    }

    /** The first parameter past the end whose outline passes a test, unless the way there is barred. */
    private OptionalDouble firstPast(Predicate<List<V3>> test, Predicate<List<V3>> barred) {
        BlendSection section = end.section();
        double distance = FIRST_TRY * Math.max(section.left().distance(section.right()), end.strip.gauge.clearance());
        double most = end.strip.roller.curve() instanceof Curve.Arc arc
                ? MOST_OF_THE_GAP * arc.length() * (2 * Math.PI / arc.sweep() - 1)
                : Double.POSITIVE_INFINITY;
        for (int tries = 0; tries < TRIES && distance < GROWTH * most; tries++) {
            double t = end.past(Math.min(most, distance));
            List<V3> outline;
            try {
                outline = end.strip.roller.at(t).outline(end.strip.gauge);
            } catch (Misfit facesPart) {
                break;
            }
            if (barred.test(outline)) {
                break;
            } else if (test.test(outline)) {
                return OptionalDouble.of(t);
            }
            distance *= GROWTH;
        }
        return OptionalDouble.empty();
    }

    /** Whether the skin has left the true stock, which may lie a little beyond its facets. */
    private boolean isClear(List<V3> outline) {
        int steps = end.strip.gauge.steps();
        V3 ridge = outline.get(steps + 2);
        V3 inward = outline.get(0).toward(outline.get(steps), 0.5).minus(ridge).unit();
        V3 margin = inward.minus(end.onward()).times(end.strip.gauge.clearance());
        return IntStream.rangeClosed(0, 2 * steps)
                .mapToObj(k -> outline.get(k / 2).toward(outline.get((k + 1) / 2), 0.5))
                .flatMap(at -> Stream.of(at.plus(margin), at.toward(ridge, 0.5)))
                .noneMatch(at -> around.isStock(at, end.strip.isConvex()));
    }

    private boolean isBlocked(List<V3> outline) {
        return outline.subList(outline.size() - BlendSection.HIDDEN_ROWS, outline.size()).stream()
                .anyMatch(at -> around.isStock(at, end.strip.isConvex()));
    }

    /** The tool ends at whichever wall it comes to first. */
    private void trimAt(List<TrueFace> walls, V3 vertex) {
        V3 onward = end.onward();
        ToDoubleFunction<TrueFace> sense =
                wall -> Math.signum(wall.surface().normal(vertex).dot(onward));
        ToDoubleFunction<V3> depth = at -> walls.stream()
                .mapToDouble(wall -> sense.applyAsDouble(wall) * wall.surface().value(at))
                .max()
                .orElseThrow();
        double margin = end.strip.gauge.clearance()
                + 2 * walls.stream().mapToDouble(TrueFace::deviation).max().orElseThrow();
        int steps = end.strip.gauge.steps();
        // A round wall may be too thin for all of the tool to get behind it. Then its skin will do.
        OptionalDouble past = Stream.<Predicate<List<V3>>>of(
                        outline -> outline.stream().allMatch(at -> depth.applyAsDouble(at) > margin + end.overrun),
                        outline -> outline.stream().allMatch(at -> depth.applyAsDouble(at) > margin),
                        outline -> outline.subList(0, steps + 1).stream().allMatch(at -> depth.applyAsDouble(at) > 0))
                .flatMapToDouble(isPast -> firstPast(isPast, outline -> false).stream())
                .findFirst();
        if (past.isEmpty()) {
            throw Misfit.unended(vertex);
        }
        end.t = past.getAsDouble();
        Bounds zone = zone(outline -> outline.stream().allMatch(at -> depth.applyAsDouble(at) < -margin));
        Trim trim = new Trim(zone, end.strip.endName(), budget);
        end.trim = SidedBody.union(
                walls.stream()
                        .map(wall -> trim.beyond(wall, sense.applyAsDouble(wall)))
                        .toList(),
                budget);
    }

    /** A box around the tool, from its end back to where all of it lies before the wall. */
    private Bounds zone(Predicate<List<V3>> isBefore) {
        Bounds zone = Bounds.EMPTY;
        double step = (end.past(0) - end.t) / 2;
        for (int k = 0; k <= 2 * TRIES; k++) {
            double t = end.t + step * (k <= 2 ? k : 2 * StrictMath.pow(GROWTH, k - 2));
            List<V3> outline = end.strip
                    .roller
                    .at(end.isLast ? Math.max(0, t) : Math.min(1, t))
                    .outline(end.strip.gauge);
            zone = outline.stream().map(at -> at.around(0)).reduce(zone, Bounds::union);
            if (isBefore.test(outline)) {
                break;
            }
        }
        return Window.around(zone.grown(zone.extent() / 8 + end.strip.gauge.clearance()), 0)
                .bounds();
    }
}
