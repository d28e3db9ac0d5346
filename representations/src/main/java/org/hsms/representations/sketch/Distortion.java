package org.hsms.representations.sketch;

import java.util.ArrayList;
import java.util.List;
import org.hsms.representations.sketch.Geometry.Line;
import org.hsms.representations.sketch.Geometry.Round;
import org.jspecify.annotations.Nullable;

/**
 * Judges a part's moves by what they do to its vectors, each against its own length. A small detail thus counts as much
 * as the whole outline.
 */
final class Distortion {
    final Hinges hinges;
    private final EquationSystem system;
    private final int[] vectors;
    private final List<Round> arcs = new ArrayList<>();

    Distortion(EquationSystem system, SketchDrawing drawing) {
        hinges = new Hinges(system, drawing);
        this.system = system;
        vectors = system.vectors();
        for (Geometry curve : system.part.curves()) {
            if (curve instanceof Round round && round.isArc()) {
                arcs.add(round);
            }
        }
    }

    private double dx(double[] values, int vector) {
        return values[vectors[vector + 2]] - values[vectors[vector]];
    }

    private double dy(double[] values, int vector) {
        return values[vectors[vector + 3]] - values[vectors[vector + 1]];
    }

    private double squared(double[] values, int vector) {
        return dx(values, vector) * dx(values, vector) + dy(values, vector) * dy(values, vector);
    }

    /** The tangent of the widest angle by which a vector turns, or infinity from a right angle on. */
    double turn(double[] before, double[] after, double reach) {
        double least = SketchTolerances.COLLAPSED * reach;
        double widest = 0;
        for (int k = 0; k < vectors.length; k += 4) {
            double dot = dx(before, k) * dx(after, k) + dy(before, k) * dy(after, k);
            double cross = dx(before, k) * dy(after, k) - dy(before, k) * dx(after, k);
            if (!(Math.min(squared(before, k), squared(after, k)) <= least * least)) {
                widest = Math.max(widest, dot > 0 ? Math.abs(cross) / dot : Double.POSITIVE_INFINITY);
            }
        }
        return widest;
    }

    /** The largest change of a vector, as a share of its length. */
    double strain(double[] before, double[] after, double reach) {
        double least = SketchTolerances.COLLAPSED * reach;
        double largest = 0;
        for (int k = 0; k < vectors.length; k += 4) {
            double x = dx(after, k) - dx(before, k);
            double y = dy(after, k) - dy(before, k);
            largest = Math.max(largest, (x * x + y * y) / Math.max(least * least, squared(after, k)));
        }
        return Math.sqrt(largest);
    }

    /** The length of the shortest vector that has one, or else the reach. */
    double shortest(double[] values, double reach) {
        double shortest = reach;
        for (int k = 0; k < vectors.length; k += 4) {
            double length = Math.sqrt(squared(values, k));
            shortest = length > SketchTolerances.COLLAPSED * reach ? Math.min(shortest, length) : shortest;
        }
        return shortest;
    }

    /** The angles of the arcs, each the nearest to its earlier one. They leave 0 to 2π if an end passes the other. */
    double[] sweeps(double[] values, double @Nullable [] earlier) {
        double[] sweeps = new double[arcs.size()];
        for (int k = 0; k < sweeps.length; k++) {
            double angle = measure(arcs.get(k).sweep(), values);
            sweeps[k] = earlier == null ? Angles.positive(angle) : earlier[k] + Angles.shortest(angle - earlier[k]);
        }
        return sweeps;
    }

    /** The curves that have shrunk to a point, or through one. */
    List<Geometry> collapsed(double[] values, double[] sweeps, double reach) {
        double least = SketchTolerances.COLLAPSED * reach;
        List<Geometry> collapsed = new ArrayList<>();
        for (Geometry curve : system.part.curves()) {
            Summand size = curve instanceof Line line ? line.length() : Summand.value(((Round) curve).radius());
            if (measure(size, values) <= least) {
                collapsed.add(curve);
            }
        }
        for (int k = 0; k < sweeps.length; k++) {
            if (sweeps[k] <= 0
                    || sweeps[k] >= Angles.TURN
                    || measure(arcs.get(k).chord().length(), values) <= least) {
                collapsed.add(arcs.get(k));
            }
        }
        return collapsed;
    }

    private double measure(Summand term, double[] values) {
        return term.at(unknown -> values[system.columnOf(unknown)]);
    }
}
