package org.hsms.representations.faceting;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.RuledSurfaces;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/**
 * The sides of a hull, or of a Minkowski sum of convex shapes. A facet's corners say which generators it touches: one
 * gives a sphere or a torus, two a cone or a cylinder, and three a plane.
 */
final class HullSides {
    private static final int NEWTON_STEPS = 12;

    private final List<HullGenerator> generators;
    private final double deviation;
    private final double reach;
    private final Map<Point, Integer> owners = new HashMap<>();

    /** Each facet lies within the deviation of the true hull. */
    HullSides(List<HullGenerator> generators, double deviation, double reach) {
        this.generators = generators;
        this.deviation = deviation;
        this.reach = reach;
    }

    /** The generator that a corner is on, or -1. */
    private int owner(Point corner) {
        return owners.computeIfAbsent(corner, fresh -> {
            V3 at = V3.of(corner);
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < generators.size(); i++) {
                HullGenerator one = generators.get(i);
                double distance = one.distance(at);
                // The corners of a rounded rim are sums of two facetings, and so miss it a little.
                double room = SurfaceTolerances.SAME * reach + (one.circle() > 0 ? deviation : 0);
                if (distance <= room && distance < least - SurfaceTolerances.SAME * reach) {
                    least = distance;
                    best = i;
                }
            }
            return best;
        });
    }

    /** The name and the true surface of a facet, where they are known. */
    Optional<Map.Entry<String, Surface>> surfaceOf(Face facet) {
        int[] touched = facet.edges().ends().stream()
                .mapToInt(this::owner)
                .distinct()
                .sorted()
                .toArray();
        if (touched[0] < 0) {
            return Optional.empty();
        }
        V3 normal = V3.normalOf(facet.plane());
        List<HullGenerator> all =
                Arrays.stream(touched).mapToObj(generators::get).toList();
        HullGenerator first = all.get(0);
        HullGenerator second = Collections.max(
                all, Comparator.comparingDouble(one -> one.centre().distance(first.centre())));
        V3 run = second.centre().minus(first.centre());
        Optional<HullGenerator> third = all.stream()
                .filter(one -> !SurfaceTolerances.isNothing(
                        one.centre().minus(first.centre()).cross(run).length(), reach * reach))
                .findFirst();
        boolean isLevel = all.stream().allMatch(one -> one.isLevelWith(normal))
                && all.stream().anyMatch(one -> one.circle() > 0);
        if (isLevel || third.isPresent()) {
            List<HullGenerator> named = all.subList(0, Math.min(all.size(), 3));
            V3 sense = isLevel
                    ? first.axis()
                    : named.get(1)
                            .centre()
                            .minus(first.centre())
                            .cross(named.get(2).centre().minus(first.centre()));
            Optional<Surface> plane = isLevel
                    ? Optional.of(Flat.through(first.support(normal), normal))
                    : tangentPlane(List.of(first, second, third.orElseThrow()), normal);
            return plane.map(found -> Map.entry(name(named) + (sense.dot(normal) > 0 ? ":front" : ":back"), found));
        } else if (all.size() == 1) {
            return Optional.of(Map.entry(
                    first.name(), Toroidal.swept(first.centre(), first.axis(), first.circle(), first.ball())));
        }
        return between(first, all.size() == 2 ? all.get(1) : second, normal);
    }

    private static String name(List<HullGenerator> touched) {
        return touched.stream().map(HullGenerator::name).collect(Collectors.joining("|"));
    }

    /** The plane through three supports has a better normal than the one that they were taken for. */
    private Optional<Surface> tangentPlane(List<HullGenerator> three, V3 start) {
        V3 normal = start;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 area = Polygons.vectorArea(three.stream().map(supportIn(normal)).toList());
            normal = area.times(Math.signum(area.dot(start))).unit();
        }
        Flat plane = Flat.through(three.get(0).support(normal), normal);
        return three.stream().map(supportIn(normal)).allMatch(at -> SurfaceTolerances.isNothing(plane.value(at), reach))
                ? Optional.of(plane)
                : Optional.empty();
    }

    private static Function<HullGenerator, V3> supportIn(V3 way) {
        return one -> one.support(way);
    }

    private Optional<Map.Entry<String, Surface>> between(HullGenerator one, HullGenerator other, V3 normal) {
        String name = name(List.of(one, other));
        V3 run = other.centre().minus(one.centre());
        V3 axis = one.circle() > 0 ? one.axis() : other.circle() > 0 ? other.axis() : run.unit();
        if (!one.isLevelWith(axis) || !other.isLevelWith(axis)) {
            return Optional.empty();
        } else if (SurfaceTolerances.isNothing(Axes.across(run, axis).length(), reach)) {
            return coaxial(one, other, axis, normal).map(found -> Map.entry(name, found));
        } else if (one.ball() == 0 && other.ball() == 0) {
            return Optional.of(Map.entry(name, RuledSurfaces.between(one.rim(axis), other.rim(axis))));
        } else if (!SurfaceTolerances.isNothing(Math.abs(run.dot(axis)) + Math.abs(one.ball() - other.ball()), reach)
                || !SurfaceTolerances.isNothing(one.circle() - other.circle(), reach)) {
            return Optional.empty();
        }
        V3 left = axis.cross(run).unit();
        double sense = Math.signum(left.dot(normal));
        return Optional.of(Map.entry(
                name + (sense > 0 ? ":left" : ":right"),
                new Cylindrical(one.centre().plus(left.times(sense * one.circle())), run.unit(), one.ball())));
    }

    /** In the plane through the axis, the common tangent of two circles that faces as the facet does. */
    private static Optional<Surface> coaxial(HullGenerator one, HullGenerator other, V3 axis, V3 normal) {
        V3 from = new V3(one.circle(), 0, 0);
        V3 to = new V3(other.circle(), other.centre().minus(one.centre()).dot(axis), 0);
        V3 along = to.minus(from).unit();
        double lean = (one.ball() - other.ball()) / to.distance(from);
        V3 aside = along.cross(V3.along(2));
        V3 facing = new V3(Axes.across(normal, axis).length(), normal.dot(axis), 0);
        V3 out = along.times(lean).plus(aside.times(Math.copySign(Math.sqrt(1 - lean * lean), aside.dot(facing))));
        return Math.abs(lean) < 1
                ? Optional.of(Conical.swept(
                        one.centre(), axis, from.plus(out.times(one.ball())), to.plus(out.times(other.ball()))))
                : Optional.empty();
    }
}
