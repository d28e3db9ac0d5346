package org.hsms.consistency.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.hsms.representations.approx.ApproxAffine;

/** The placements of a model's members and solids in floating point, with some members tried elsewhere. */
final class Poses {
    private final Function<String, Node> stored;
    private final Map<String, ApproxAffine> tried;

    /** A member or a solid, placed within its parent. */
    record Node(Optional<String> parent, ApproxAffine pose) {}

    Poses(Function<String, Node> nodes) {
        Map<String, Node> known = new HashMap<>();
        stored = id -> known.computeIfAbsent(id, nodes);
        tried = Map.of();
    }

    private Poses(Function<String, Node> stored, Map<String, ApproxAffine> tried) {
        this.stored = stored;
        this.tried = tried;
    }

    /** The members that have been tried elsewhere. */
    Set<String> moved() {
        return tried.keySet();
    }

    /** Within its parent. */
    ApproxAffine pose(String id) {
        return tried.getOrDefault(id, stored.apply(id).pose);
    }

    /** It and the groups around it, the nearest first. */
    List<String> lineage(String id) {
        List<String> all = new ArrayList<>();
        for (Optional<String> at = Optional.of(id); at.isPresent(); at = stored.apply(at.get()).parent) {
            all.add(at.get());
        }
        return all;
    }

    ApproxAffine world(String id) {
        return lineage(id).stream().map(this::pose).reduce(ApproxAffine::then).orElseThrow();
    }

    /** Each motion is in the model's axes, and is made as if it were the only one. */
    Poses after(Map<String, ApproxAffine> motions) {
        Map<String, ApproxAffine> next = new TreeMap<>(tried);
        motions.forEach((id, motion) -> next.put(
                id,
                pose(id).then(stored.apply(id)
                        .parent
                        .map(this::world)
                        .map(parent -> within(parent, motion))
                        .orElse(motion))));
        return new Poses(stored, next);
    }

    /** A shift stays a shift, with no rounding in its turn. */
    private static ApproxAffine within(ApproxAffine parent, ApproxAffine motion) {
        return Turns.isNone(motion)
                ? Turns.shift(parent.transposed(motion.shift()))
                : parent.then(motion).then(parent.inverse());
    }
}
