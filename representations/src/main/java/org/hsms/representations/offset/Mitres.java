package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.surface.Surface;

/**
 * Moves the ends of mitred edges to where the inner sides of all the faces at a vertex meet. An edge is always
 * lengthened to there. It is shortened only where its overshoot would show, since one that is too short turns over.
 */
final class Mitres {
    /** In distances of the mitre from its edge: how far along the edge it may move. */
    private static final double FARTHEST = 64;
    /** The cosine of how far it may move around a curved side, which one triangle must then span. */
    private static final double WIDEST_TURN = 0.25;
    /** In the same measure: how near to its end a gap in the wall may be its fault. */
    private static final double NEAR = 4;

    /** The start or the end of a seam. */
    private record End(Seam seam, boolean isStart) {
        /** Counting from this end. */
        int index(int count) {
            return isStart ? count : seam.joints().size() - 1 - count;
        }

        Joint joint() {
            return seam.joints().get(index(0));
        }

        V3 place() {
            return seam.places().get(index(0));
        }

        /** Along the edge, toward this end. */
        V3 outward(int count) {
            return seam.direction(seam.places().get(index(count))).times(isStart ? -1 : 1);
        }

        double beyond(V3 point) {
            return point.minus(joint().hub()).dot(outward(0));
        }

        /** How many joints from this end lie past a point. */
        int countPast(V3 point) {
            int count = 1;
            while (count < seam.joints().size()
                    && point.minus(seam.joints().get(index(count)).hub()).dot(outward(count)) <= 0) {
                count++;
            }
            return count;
        }
    }

    private final Precision precision;
    private final Map<TrueVertex, List<End>> ends = new LinkedHashMap<>();

    Mitres(List<Seam> seams, Precision precision) {
        this.precision = precision;
        for (Seam seam : seams) {
            Optional<TrueEdge> edge = seam.chain().edge();
            for (boolean isStart : List.of(true, false)) {
                edge.flatMap(own -> isStart ? own.start() : own.end())
                        .ifPresent(vertex -> ends.computeIfAbsent(vertex, absent -> new ArrayList<>())
                                .add(new End(seam, isStart)));
            }
        }
    }

    void move(Budget budget) {
        Map<Seam, Map<End, V3>> targets = new LinkedHashMap<>();
        for (List<End> around : ends.values()) {
            budget.checkTime();
            List<End> mitred = around.stream().filter(Mitres::isMitred).toList();
            Optional<V3> common =
                    mitred.stream().findFirst().flatMap(end -> meeting(end, surfacesAt(around), guess(end, around)));
            if (isPit(around) && around.stream().anyMatch(end -> end.joint().kind() == Joint.Kind.DIRECT)) {
                // Fans from the vertex itself would leave out the pyramid between it and the vanished face's spine.
                V3 tip = common.orElse(around.get(0).joint().hub());
                around.forEach(end -> end.seam.tips().set(end.index(0), tip));
            }
            boolean mustTrim = !mitred.isEmpty() && mustTrim(around);
            for (End end : mitred) {
                common.or(() -> ownMeeting(end, around))
                        .filter(target -> mustTrim || end.beyond(target) > 0)
                        .ifPresent(target -> targets.computeIfAbsent(end.seam, absent -> new LinkedHashMap<>())
                                .put(end, target));
            }
        }
        targets.forEach(Mitres::move);
    }

    /** In a pit whose third face has vanished, the mitre of the other two ends beside that one's spine. */
    private static V3 guess(End mitred, List<End> around) {
        return around.stream()
                .filter(end -> isPit(around) && end.joint().kind() == Joint.Kind.DIRECT)
                .findFirst()
                .orElse(mitred)
                .joint()
                .hub();
    }

    /** The continuations of the mitres that end near some places, where a convex face beside them would hide those. */
    List<Seam.Run> runsOn(List<V3> places) {
        return ends.values().stream()
                .filter(around -> !isPit(around))
                .flatMap(List::stream)
                .filter(end -> isMitred(end) && end.seam.chain().bend() == Bend.CONCAVE)
                .filter(end -> places.stream()
                        .anyMatch(place -> place.distance(end.place())
                                <= NEAR * end.joint().hub().distance(end.place())))
                .map(end -> end.seam.runOn(end.isStart))
                .toList();
    }

    private static void move(Seam seam, Map<End, V3> targets) {
        List<Joint> joints = seam.joints();
        List<Joint> moved = new ArrayList<>(joints);
        int total = 0;
        for (Map.Entry<End, V3> target : targets.entrySet()) {
            int count = target.getKey().countPast(target.getValue());
            IntStream.range(0, count)
                    .map(target.getKey()::index)
                    .forEach(index -> moved.set(index, joints.get(index).at(target.getValue())));
            total += count;
        }
        End start = new End(seam, true);
        V3 run = moved.get(moved.size() - 1).hub().minus(moved.get(0).hub());
        if (total < joints.size() || (total == joints.size() && run.dot(start.outward(0)) < 0)) {
            Collections.copy(joints, moved);
        } else {
            targets.forEach((end, target) -> {
                if (end.beyond(target) > 0) {
                    joints.set(end.index(0), end.joint().at(target));
                }
            });
        }
    }

    private static boolean isPit(List<End> around) {
        return around.stream().allMatch(end -> end.seam.chain().bend() == Bend.CONCAVE);
    }

    private static boolean isMitred(End end) {
        return end.joint().kind() == Joint.Kind.MITRED;
    }

    private static boolean isCrossed(End end) {
        return end.joint().kind() == Joint.Kind.CROSSED;
    }

    /** With no crossed edge nothing hides an overshoot, and on a curved side two overshoots would leave ledges. */
    private static boolean mustTrim(List<End> around) {
        Set<Lining> crossed = around.stream()
                .filter(Mitres::isCrossed)
                .flatMap(end -> end.seam.linings().stream())
                .collect(Collectors.toSet());
        return crossed.isEmpty()
                || liningsAt(around).stream()
                        .anyMatch(lining -> !lining.isOpen() && !lining.isFlat() && !crossed.contains(lining));
    }

    private static List<Lining> liningsAt(List<End> around) {
        V3 place = around.get(0).place();
        return around.stream()
                .flatMap(end -> end.seam.linings().stream())
                .distinct()
                .filter(lining -> lining.locus() != null && !lining.foot(place).isShort())
                .toList();
    }

    /** Tangent sides leave a direction free, which the normals along their edge fix. */
    private List<Surface> surfacesAt(List<End> around) {
        List<Lining> linings = liningsAt(around);
        List<Surface> surfaces =
                new ArrayList<>(linings.stream().map(Mitres::surfaceOf).toList());
        for (End end : around) {
            if (end.seam.isSmooth()
                    && end.joint().kind() == Joint.Kind.DIRECT
                    && linings.containsAll(end.seam.linings())) {
                TrueEdge edge = end.seam.chain().edge().orElseThrow();
                Offsets.normalsAlong(edge, edge.left(), precision.weld()).ifPresent(surfaces::add);
            }
        }
        return surfaces;
    }

    private static Surface surfaceOf(Lining lining) {
        return requireNonNull(lining.locus()).surface();
    }

    private Optional<V3> meeting(End end, List<Surface> others, V3 guess) {
        V3 mitre = end.joint().hub();
        List<Surface> surfaces = Stream.concat(end.seam.linings().stream().map(Mitres::surfaceOf), others.stream())
                .distinct()
                .toList();
        return Locus.commonPoint(surfaces, guess, precision.weld() / 4)
                .filter(point -> point.distance(mitre) <= FARTHEST * mitre.distance(end.place()))
                .filter(point -> surfaces.stream()
                        .allMatch(surface -> surface.normal(point).dot(surface.normal(mitre)) > WIDEST_TURN));
    }

    /** Where four sides or more have no point in common, an edge ends at one of them. */
    private Optional<V3> ownMeeting(End end, List<End> around) {
        boolean isPit = isPit(around);
        Stream<V3> meetings = liningsAt(around).stream()
                .filter(third -> !end.seam.linings().contains(third))
                .filter(third -> isPit
                        || around.stream()
                                .map(other -> other.seam.linings())
                                .anyMatch(pair ->
                                        pair.contains(third) && !Collections.disjoint(pair, end.seam.linings())))
                .flatMap(third ->
                        meeting(end, List.of(surfaceOf(third)), end.joint().hub()).stream());
        Comparator<V3> outward = Comparator.comparingDouble(end::beyond);
        return isPit ? meetings.min(outward) : meetings.max(outward);
    }

    /** Fills the gap that is left in an inner side where it is continued past both its edges at a vertex. */
    void fillGaps(RawSkin skin) {
        for (List<End> around : ends.values()) {
            for (End leaving : around) {
                around.stream()
                        .filter(arriving -> arriving.seam
                                .linings()
                                .get(arriving.isStart ? 1 : 0)
                                .equals(leaving.seam.linings().get(leaving.isStart ? 0 : 1)))
                        .findFirst()
                        .ifPresent(arriving -> fillGap(arriving, leaving, skin));
            }
        }
    }

    /** The triangle is the base of a pyramid that has the vertex for its tip. */
    private void fillGap(End arriving, End leaving, RawSkin skin) {
        Lining side = leaving.seam.linings().get(leaving.isStart ? 0 : 1);
        Joint.Arm before =
                arriving.isStart ? arriving.joint().right() : arriving.joint().left();
        Joint.Arm after =
                leaving.isStart ? leaving.joint().left() : leaving.joint().right();
        double twiceArea = before.end()
                .minus(after.start())
                .cross(after.end().minus(after.start()))
                .dot(side.face().normalAt(leaving.place()));
        if (before.shows() && after.shows() && !side.isOpen() && twiceArea > precision.weld() * side.depth()) {
            Nodes nodes = skin.nodes();
            int vertex = nodes.at(leaving.seam.tips().get(leaving.index(0)));
            int foot = nodes.at(after.start());
            int from = nodes.at(before.end());
            int to = nodes.at(after.end());
            skin.add(foot, from, to, side.locus());
            skin.add(vertex, from, foot, null);
            skin.add(vertex, to, from, null);
            skin.add(vertex, foot, to, null);
        }
    }
}
