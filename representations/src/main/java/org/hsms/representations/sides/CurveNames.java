package org.hsms.representations.sides;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;

/** The names that a user gave to a profile's curves. They settle which wall is which, whatever the walls look like. */
record CurveNames(Set<String> names) {
    private static final CurveNames NONE = new CurveNames(Set.of());

    /** A skin no longer has its profiles, so its names are those that the feature's recipe gives. */
    static CurveNames of(Shape primitive, Set<String> ofRecipe) {
        if (primitive instanceof Shape.Extrude extrude) {
            return in(extrude.profile());
        } else if (primitive instanceof Shape.Revolve revolve) {
            return in(revolve.profile());
        }
        return primitive instanceof Shape.Derived ? new CurveNames(ofRecipe) : NONE;
    }

    private static CurveNames in(Profile root) {
        Set<String> names = new HashSet<>();
        Set<Profile> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Profile> left = new ArrayDeque<>(List.of(root));
        while (!left.isEmpty()) {
            Profile profile = left.pop();
            if (profile instanceof Profile.Placed placed) {
                left.push(placed.profile());
            } else if (profile instanceof Profile.Combined combined && seen.add(profile)) {
                left.addAll(combined.of());
            } else if (profile instanceof Profile.Loops loops) {
                loops.loops().forEach(loop -> loop.forEach(segment -> names.add(segment.name())));
            }
        }
        return new CurveNames(names);
    }

    /** A wall is called as in {@code wall:ab}, {@code wall:1/ab} or {@code run2/ab}. */
    private Optional<String> curveOf(SideOutline side) {
        int slash = side.name.lastIndexOf('/');
        int start = slash >= 0 ? slash : side.name.indexOf(':');
        return start < 0
                ? Optional.empty()
                : Optional.of(side.name.substring(start + 1)).filter(names::contains);
    }

    /**
     * Pairs the walls of each named curve, unless they have become more or fewer, as when a sweep gains a run. A wall
     * whose curve is in only one of two sketches is gone or new.
     */
    static void pair(Correspondence<SideOutline> pairing, CurveNames before, CurveNames after) {
        if (before.names.isEmpty() || after.names.isEmpty()) {
            return;
        }
        Map<String, List<SideOutline>> old = before.walls(pairing.all().before());
        Map<String, List<SideOutline>> fresh = after.walls(pairing.all().after());
        old.forEach((curve, walls) -> {
            List<SideOutline> next = fresh.getOrDefault(curve, List.of());
            if (next.isEmpty()) {
                walls.forEach(pairing::doubt);
            } else if (next.size() == walls.size()) {
                pairing.byKey(
                        new Correspondence.Group<>(walls, next),
                        wall -> walls.size() == 1 ? curve : wall.name,
                        (one, other) -> true);
            }
        });
        fresh.keySet().removeAll(old.keySet());
        fresh.values().forEach(walls -> walls.forEach(pairing::doubt));
    }

    private Map<String, List<SideOutline>> walls(List<SideOutline> sides) {
        Map<String, List<SideOutline>> walls = new TreeMap<>();
        sides.forEach(side -> curveOf(side)
                .ifPresent(curve -> walls.computeIfAbsent(curve, absent -> new ArrayList<>())
                        .add(side)));
        return walls;
    }
}
