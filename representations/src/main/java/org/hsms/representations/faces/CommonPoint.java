package org.hsms.representations.faces;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Solves a vertex on its true surfaces by damped least squares. Two tangent surfaces leave a direction free, so their
 * curve of contact is a constraint too. What is still free stays where the facets have it.
 */
final class CommonPoint {
    private static final int MOST_STEPS = 60;

    /** Keeps the normal equations regular through their rounding. */
    private static final double LEAST_DAMPING = 0x1p-44;

    /** Constraints may disagree by so many times the gap between a stored edge and its surfaces. */
    private static final double GAPS = 4;

    private final V3[] rows = {V3.ZERO, V3.ZERO, V3.ZERO};
    private V3 gradient = V3.ZERO;
    private double worst;

    private CommonPoint(V3 at, List<Sheet> sheets, List<Meeting> contacts) {
        for (Sheet sheet : sheets) {
            constrain(sheet.surface().normal(at), sheet.surface().value(at));
        }
        for (Meeting contact : contacts) {
            contact.settled(at).ifPresent(on -> {
                V3 along = contact.direction(on);
                // Surfaces that touch in one point have no direction there.
                List<V3> fixed = Double.isFinite(along.length())
                        ? List.of(Axes.squareTo(along), along.cross(Axes.squareTo(along)))
                        : List.of(V3.along(0), V3.along(1), V3.along(2));
                fixed.forEach(way -> constrain(way, way.dot(at.minus(on))));
            });
        }
    }

    static Optional<V3> of(V3 corner, List<Sheet> sheets, List<TrueEdge> edges, Resolution resolution) {
        List<TrueEdge> stored = edges.stream().filter(TrueEdge::isStored).toList();
        Optional<V3> given = storedVertex(corner, stored, stored.size() == edges.size(), resolution);
        if (given.isPresent()) {
            return given;
        }
        if (sheets.stream().allMatch(sheet -> sheet.isFlat() && sheet.distance(corner) <= resolution.rounding())) {
            return Optional.of(corner);
        }
        List<Meeting> contacts = edges.stream()
                .filter(edge -> edge.isStored() || edge.meeting().isTangent())
                .map(TrueEdge::meeting)
                .toList();
        // A stored curve stands for both its surfaces, which it may miss.
        List<Sheet> others = sheets.stream()
                .filter(sheet -> stored.stream()
                        .noneMatch(edge -> edge.left().sheet().equals(sheet)
                                || edge.right().sheet().equals(sheet)))
                .toList();
        double tolerance = resolution.on(sheets)
                + GAPS * stored.stream().mapToDouble(edge -> gap(edge, corner)).sum();
        // Splines are off by more than rounding, and the way to their own common point may be long.
        double enough = sheets.stream().anyMatch(Sheet::isFreeform)
                ? SurfaceTolerances.SPLINE / 2
                : RoundingMargin.FEW_STEPS * resolution.reach() / 4;
        V3 at = corner;
        V3 best = corner;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && least > enough; step++) {
            CommonPoint equations = new CommonPoint(at, others, contacts);
            if (equations.worst < least) {
                least = equations.worst;
                best = at;
            } else if (least <= tolerance) {
                break;
            }
            at = at.minus(equations.step(resolution));
        }
        V3 found = best;
        return least <= tolerance
                        && edges.stream()
                                .allMatch(
                                        edge -> edge.isStored() || staysBeside(edge, corner, found, sheets, resolution))
                ? Optional.of(found)
                : Optional.empty();
    }

    /** The file's own vertex, if the corner is at one. With no other edge there, it may have been moved a little. */
    private static Optional<V3> storedVertex(V3 corner, List<TrueEdge> stored, boolean areAll, Resolution resolution) {
        double deviation = stored.stream()
                .mapToDouble(
                        edge -> Math.max(edge.left().deviation(), edge.right().deviation()))
                .max()
                .orElse(0);
        return stored.stream()
                .flatMap(edge -> edge.stored().stream())
                .flatMap(edge -> Stream.of(edge.start(), edge.end()))
                .min(Comparator.comparingDouble(corner::distance))
                .filter(vertex -> vertex.distance(corner)
                        <= (areAll ? resolution.slack(deviation) + resolution.doubleRoot() : resolution.same()));
    }

    private static double gap(TrueEdge edge, V3 corner) {
        V3 on = edge.meeting().settled(corner).orElseThrow();
        return edge.left().sheet().distance(on) + edge.right().sheet().distance(on);
    }

    /** A corner lies off each surface by up to the largest deviation, where a ledge has been absorbed. */
    private static boolean staysBeside(TrueEdge edge, V3 corner, V3 common, List<Sheet> sheets, Resolution resolution) {
        double deviation = sheets.stream().mapToDouble(Sheet::deviation).max().orElse(0);
        Sheet left = edge.left().sheet();
        return corner.distance(common) <= resolution.slack(deviation)
                || new Sheet(left.surface(), left.sense(), deviation)
                        .staysBeside(edge.right().sheet(), corner, common, resolution);
    }

    private void constrain(V3 normal, double residual) {
        Arrays.setAll(rows, axis -> rows[axis].plus(normal.times(normal.get(axis))));
        gradient = gradient.plus(normal.times(residual));
        worst = Math.max(worst, Math.abs(residual));
    }

    /** By symmetric elimination, which stays accurate though the equations are nearly singular. */
    private V3 step(Resolution resolution) {
        double damping = LEAST_DAMPING + Math.pow(worst / resolution.reach(), 2);
        V3 first = rows[0].plus(V3.along(0).times(damping));
        double secondShare = first.y() / first.x();
        double thirdShare = first.z() / first.x();
        V3 second = rows[1].plus(V3.along(1).times(damping)).minus(first.times(secondShare));
        V3 third = rows[2].plus(V3.along(2).times(damping)).minus(first.times(thirdShare));
        double secondSide = gradient.y() - secondShare * gradient.x();
        double lastShare = second.z() / second.y();
        double z = (gradient.z() - thirdShare * gradient.x() - lastShare * secondSide)
                / (third.z() - lastShare * second.z());
        double y = (secondSide - second.z() * z) / second.y();
        return new V3((gradient.x() - first.y() * y - first.z() * z) / first.x(), y, z);
    }
}
