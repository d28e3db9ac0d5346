package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.hsms.representations.approx.V3;

/** Joins the links of a face into loops, and gives each outer loop its holes. */
final class FaceLoops {
    /** Links that leave one node are told apart at this share of the shortest one. */
    private static final double BESIDE_A_NODE = 1.0 / 128;

    private FaceLoops() {}

    /**
     * The parts that the face falls into. Each is its outer loop, followed by its holes.
     *
     * @param isThread whether it then has one for each turn that it winds round. Its edges are long, and OpenCascade's
     *     volume of such a face over eight periods is off by a hundredth.
     */
    static List<List<List<Coedge>>> of(Seams seams, BooleanSupplier isThread) {
        List<Link> links = Rectangle.links(seams);
        if (LoopCrossings.any(links, seams.chart(), seams.snap())) {
            throw new Unwritable("its edges cross");
        }
        List<List<Link>> loops = traced(links);
        Map<Boolean, List<List<Link>>> byTurn =
                loops.stream().collect(Collectors.partitioningBy(loop -> area(loop) > 0));
        List<List<List<Link>>> parts = byTurn.getOrDefault(true, List.of()).stream()
                .sorted(Comparator.comparingDouble(FaceLoops::area))
                .<List<List<Link>>>map(outer -> new ArrayList<>(List.of(outer)))
                .toList();
        for (List<Link> hole : byTurn.getOrDefault(false, List.of())) {
            V3 place = hole.get(0).at(0.5);
            parts.stream()
                    .filter(part -> parts.size() == 1 || encloses(part.get(0), place))
                    .findFirst()
                    .orElseThrow(() -> new Unwritable("its edges do not enclose it"))
                    .add(hole);
        }
        if (parts.isEmpty()) {
            throw new Unwritable("it has no edges");
        }
        // Every reader takes a face that is halved at its seam, and not every one takes parameters beyond a period.
        return (parts.size() > 2 && seams.chart().canTurn() && !seams.isHalved() && !isThread.getAsBoolean()
                        ? Regluing.of(parts)
                        : parts)
                .stream()
                        .map(part -> part.stream().map(FaceLoops::coedges).toList())
                        .toList();
    }

    private static List<Coedge> coedges(List<Link> loop) {
        List<Coedge> coedges =
                loop.stream().map(Link::coedge).filter(Objects::nonNull).toList();
        for (int i = 0; i < coedges.size(); i++) {
            if (!coedges.get(i)
                    .vertex(true)
                    .equals(coedges.get((i + 1) % coedges.size()).vertex(false))) {
                throw new Unwritable("it has two vertices at one pole");
            }
        }
        return coedges;
    }

    private static List<List<Link>> traced(List<Link> links) {
        Map<Object, List<Link>> leaving = links.stream().collect(Collectors.groupingBy(Link::from));
        Set<Link> done = Collections.newSetFromMap(new IdentityHashMap<>(links.size()));
        List<List<Link>> loops = new ArrayList<>();
        for (Link first : links) {
            List<Link> loop = new ArrayList<>();
            Link link = first;
            while (done.add(link)) {
                loop.add(link);
                link = following(link, leaving.getOrDefault(link.to(), List.of()));
            }
            if (!link.equals(first)) {
                throw new Unwritable("its edges cross at a vertex");
            } else if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** Where a face touches itself, the link that turns farthest to the left bounds the same corner. */
    private static Link following(Link link, List<Link> leaving) {
        if (leaving.isEmpty()) {
            throw new Unwritable("its edges do not close");
        } else if (leaving.size() == 1) {
            return leaving.get(0);
        }
        DoubleFunction<V3> back = share -> link.at(1 - share);
        double distance = BESIDE_A_NODE
                * leaving.stream().mapToDouble(next -> speed(next::at)).reduce(speed(back), Math::min);
        V3 came = heading(back, distance);
        return Collections.min(leaving, Comparator.comparingDouble(next -> {
            V3 way = heading(next::at, distance);
            double clockwise = StrictMath.atan2(way.cross(came).z(), way.dot(came));
            return next.isReverseOf(link) ? Interval.TURN : clockwise > 0 ? clockwise : clockwise + Interval.TURN;
        }));
    }

    private static double speed(DoubleFunction<V3> curve) {
        return curve.apply(BESIDE_A_NODE).distance(curve.apply(0)) / BESIDE_A_NODE;
    }

    /** Tangent curves differ in their chords of one length. */
    private static V3 heading(DoubleFunction<V3> curve, double distance) {
        return curve.apply(distance / speed(curve)).minus(curve.apply(0));
    }

    /** Positive if counter-clockwise. The links count as parabolas between their samples, as in Simpson's rule. */
    static double area(List<Link> closed) {
        double twice = 0;
        for (Link link : closed) {
            V3 origin = closed.get(0).polyline().get(0);
            List<V3> places = link.polyline();
            for (int i = 2; i < places.size(); i += 2) {
                V3 from = places.get(i - 2);
                V3 chord = places.get(i).minus(from);
                twice += from.minus(origin).cross(chord).z()
                        + places.get(i - 1).minus(from).cross(chord).z() * 4 / 3;
            }
        }
        return twice / 2;
    }

    private static boolean encloses(List<Link> loop, V3 place) {
        List<V3> corners =
                loop.stream().flatMap(link -> link.polyline().stream()).toList();
        boolean isInside = false;
        for (int i = 0; i < corners.size(); i++) {
            V3 from = corners.get(i).minus(place);
            V3 to = corners.get((i + 1) % corners.size()).minus(place);
            isInside ^= (from.y() > 0) != (to.y() > 0) && (from.cross(to).z() > 0) == (to.y() > 0);
        }
        return isInside;
    }
}
