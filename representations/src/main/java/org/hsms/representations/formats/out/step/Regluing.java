package org.hsms.representations.formats.out.step;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * Joins the parts into which a seam has cut a face that winds round its surface many times, as a thread's crest does.
 * Each part moves by whole periods to lie beside the last, and the seam stays only where the face closes on itself.
 */
final class Regluing {
    private final List<List<List<Link>>> parts;
    private final IdentityHashMap<Link, Step> steps = new IdentityHashMap<>();
    private final @Nullable V3[] shifts;

    /** A link of a loop, with the other use of its edge if that is a seam. */
    private static final class Step {
        final Link link;
        final int part;
        final Link next;

        @Nullable
        Step twin;

        Step(Link link, int part, Link next) {
            this.link = link;
            this.part = part;
            this.next = next;
        }
    }

    private Regluing(List<List<List<Link>>> parts) {
        this.parts = parts;
        shifts = new V3[parts.size()];
        Map<Edge.Piece, Step> firstUses = new HashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            for (List<Link> loop : parts.get(part)) {
                for (int i = 0; i < loop.size(); i++) {
                    Step step = new Step(loop.get(i), part, loop.get((i + 1) % loop.size()));
                    steps.put(step.link, step);
                    Coedge coedge = step.link.coedge();
                    step.twin = coedge == null ? null : firstUses.putIfAbsent(coedge.piece(), step);
                    if (step.twin != null) {
                        step.twin.twin = step;
                    }
                }
            }
        }
    }

    /** Each part is its outer loop, followed by its holes. */
    static List<List<List<Link>>> of(List<List<List<Link>>> parts) {
        Regluing gluing = new Regluing(parts);
        List<List<List<Link>>> glued = new ArrayList<>();
        for (int part = parts.size() - 1; part >= 0; part--) {
            if (gluing.shifts[part] == null) {
                glued.add(gluing.loops(gluing.spreadFrom(part)));
            }
        }
        return glued;
    }

    private Step stepOf(Link link) {
        return requireNonNull(steps.get(link));
    }

    private V3 placeOf(Step step, double share) {
        return step.link.at(share).plus(requireNonNull(shifts[step.part]));
    }

    /** Lays out the parts that hang together with one, and gives their steps. */
    private List<Step> spreadFrom(int first) {
        shifts[first] = V3.ZERO;
        List<Step> found = new ArrayList<>(stepsOf(first));
        for (int i = 0; i < found.size(); i++) {
            Step twin = found.get(i).twin;
            if (twin != null && shifts[twin.part] == null) {
                shifts[twin.part] = placeOf(found.get(i), 0).minus(twin.link.at(1));
                found.addAll(stepsOf(twin.part));
            }
        }
        return found;
    }

    private List<Step> stepsOf(int part) {
        return parts.get(part).stream().flatMap(List::stream).map(this::stepOf).toList();
    }

    /** The two uses of a seam coincide or are whole turns apart. */
    private boolean isGlued(Step step) {
        return step.twin != null && placeOf(step, 0).distance(placeOf(step.twin, 1)) < Interval.TURN / 2;
    }

    private List<List<Link>> loops(List<Step> all) {
        Set<Step> done = new HashSet<>();
        List<List<Link>> loops = new ArrayList<>();
        for (Step first : all) {
            List<Link> loop = new ArrayList<>();
            Step step = first;
            while (!isGlued(step) && done.add(step)) {
                loop.add(step.link.shifted(requireNonNull(shifts[step.part])));
                step = stepOf(step.next);
                while (isGlued(step)) {
                    step = stepOf(requireNonNull(step.twin).next);
                }
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        loops.sort(Comparator.comparingDouble(loop -> -FaceLoops.area(loop)));
        return loops;
    }
}
