package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.csg.tree.Sheets;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.push.Deviations;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/** Makes a solid of what a raw skin winds around. */
record Untangling(Precision precision, Budget budget) {
    /** The deviation that covers an overhang, as a share of it. */
    private static final double OF_AN_OVERHANG = 0.625;

    /** The points that the facets wind around positively or, if they are inside out, negatively. */
    SidedBody within(SidedBody facets, boolean isInsideOut) {
        List<Point> corners = new ArrayList<>();
        facets.body().faces().forEach(face -> corners.addAll(Triangulation.of(face.plane(), face.edges(), budget)));
        if (isInsideOut) {
            Collections.reverse(corners);
        }
        return SidedBody.madeOf(PositiveWinding.of(corners, budget), List.of(facets));
    }

    /** Without the lumps that only rounding or two facetings of a surface have left, unless they have a given side. */
    SidedBody withoutSlivers(SidedBody given, Predicate<Side> isMeant) {
        if (given.body().isEmpty()) {
            return given;
        }
        Boundary boundary = Sewing.sew(given.body(), budget);
        Buckets shells = boundary.shells();
        SidedBody parts = SidedBody.madeOf(boundary.faces(), List.of(given));
        List<Face> faces = parts.body().faces();
        List<Face> kept = IntStream.range(0, shells.keyCount())
                .mapToObj(shells::get)
                .filter(shell -> !isSliver(shell, parts)
                        || Arrays.stream(shell).anyMatch(face -> isMeant.test(parts.sideOf(faces.get(face)))))
                .flatMap(shell -> Arrays.stream(shell).mapToObj(faces::get))
                .toList();
        return kept.size() == faces.size()
                ? given
                : SidedBody.madeOf(Coplanar.merged(kept, true, budget), List.of(given));
    }

    /**
     * A solid with a true side for each facet, but for those at some places. A hidden facet may show as a ledge between
     * two facetings of a surface, and then goes to that surface. Any other means that the solid is not the one meant.
     */
    record Labelled(SidedBody solid, Supplier<UnaryOperator<Side>> reaching, List<V3> exposed) {
        /** For a solid whose acute edges will show. Those of a draft's wedges lie within the old faces. */
        Labelled withAcuteEdges() {
            return new Labelled(solid.withSides(reaching.get()), reaching, exposed);
        }

        SidedBody orRefuse(String reason) {
            if (!exposed.isEmpty()) {
                throw TrueMesh.refusal(reason, exposed.get(0));
            }
            return Deviations.measured(solid);
        }
    }

    Labelled labelled(SidedBody given) {
        if (given.body().isEmpty()) {
            return new Labelled(given, UnaryOperator::identity, List.of());
        }
        Boundary boundary = Sewing.sew(given.body(), budget);
        SidedBody parts = SidedBody.madeOf(boundary.faces(), List.of(given));
        Side[] sides = parts.body().faces().stream().map(parts::sideOf).toArray(Side[]::new);
        IntList hidden = IntArrayList.toList(IntStream.range(0, sides.length));
        boolean hasShrunk = true;
        while (hasShrunk) {
            hasShrunk = hidden.removeIf(face -> !sides[face].equals(RawSkin.HIDDEN) || adopt(face, boundary, sides));
        }
        return new Labelled(
                SidedBody.of(parts.body(), face -> sides[face]),
                () -> reachingAcuteEdges(boundary, sides),
                hidden.intStream()
                        .mapToObj(face -> V3.of(boundary.pointIn(face)))
                        .toList());
    }

    /**
     * The CSG looks for a true face within two deviations of its facets. At an acute edge it may reach farther past
     * them, so the deviation of a curved side is raised to cover that.
     */
    private UnaryOperator<Side> reachingAcuteEdges(Boundary boundary, Side[] sides) {
        Map<Side, Double> needed = new HashMap<>();
        for (int half = 0; half < boundary.halfCount(); half++) {
            budget.checkTime(half);
            Side own = sides[boundary.face(half)];
            int other = boundary.face(boundary.twin(half));
            if (!(own.surface() instanceof Flat) && !own.equals(sides[other])) {
                V3 from = V3.of(boundary.from(half));
                V3 normal = V3.normalOf(boundary.plane(boundary.face(half)));
                V3 beyond = V3.normalOf(boundary.plane(other));
                if (normal.dot(beyond) < 0) {
                    double gap = Stream.of(from, from.toward(V3.of(boundary.to(half)), 0.5))
                            .mapToDouble(at -> Math.abs(own.surface().value(at))
                                    + Math.abs(sides[other].surface().value(at)))
                            .max()
                            .orElseThrow();
                    double overhang = gap / Math.max(normal.cross(beyond).length(), Double.MIN_NORMAL);
                    needed.merge(own, Math.min(OF_AN_OVERHANG * overhang, precision.clearance(0)), Math::max);
                }
            }
        }
        return side -> needed.getOrDefault(side, 0.0) <= side.deviation()
                ? side
                : new Side(side.name(), side.surface(), requireNonNull(needed.get(side)), side.whole());
    }

    /** Whether a shell is on average no thicker than its facets' own doubt. Most are told without their sides. */
    private boolean isSliver(int[] shell, SidedBody parts) {
        List<Face> faces =
                Arrays.stream(shell).mapToObj(parts.body().faces()::get).toList();
        V3 apex = V3.of(faces.get(0).edges().from(0));
        double[] areas = faces.stream().mapToDouble(Sheets::area).toArray();
        double volume = 0;
        for (int k = 0; k < areas.length; k++) {
            budget.checkTime(k);
            Face face = faces.get(k);
            volume += areas[k]
                    * V3.normalOf(face.plane()).dot(V3.of(face.edges().from(0)).minus(apex))
                    / 3;
        }
        return Math.abs(volume) <= Arrays.stream(areas).sum() * doubt(RawSkin.HIDDEN)
                && Math.abs(volume)
                        <= IntStream.range(0, areas.length)
                                .mapToDouble(k -> areas[k] * doubt(parts.sideOf(faces.get(k))))
                                .sum();
    }

    private double doubt(Side side) {
        return side.surface() instanceof Flat && !side.equals(RawSkin.HIDDEN) ? precision.weld() : precision.sag() / 2;
    }

    /** Gives a facet the side of the neighbour whose surface it stays nearest to, if it is a mere ledge beside that. */
    private boolean adopt(int face, Boundary boundary, Side[] sides) {
        budget.checkTime();
        List<V3> corners = Arrays.stream(boundary.halvesOf(face))
                .mapToObj(half -> V3.of(boundary.from(half)))
                .toList();
        ToDoubleFunction<Side> distance = side -> corners.stream()
                .mapToDouble(corner -> Math.abs(side.surface().value(corner)))
                .max()
                .orElse(0);
        Optional<Side> host = Arrays.stream(boundary.halvesOf(face))
                .mapToObj(half -> sides[boundary.face(boundary.twin(half))])
                .filter(side -> !side.equals(RawSkin.HIDDEN)
                        && distance.applyAsDouble(side)
                                <= (side.surface() instanceof Flat
                                        ? 2 * precision.weld()
                                        : precision.clearance(side.deviation())))
                .min(Comparator.comparingDouble(distance));
        host.ifPresent(side -> sides[face] = side);
        return host.isPresent();
    }
}
