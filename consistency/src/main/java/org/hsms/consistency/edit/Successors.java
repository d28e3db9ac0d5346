package org.hsms.consistency.edit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.assembly.Mate;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.features.Tool;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.NameMatching;
import org.hsms.representations.sides.Origin;

/**
 * What one transaction removes and makes again, as an upload does, so that mates can pass to the new things. A file
 * numbers its faces as it likes, so they are matched by their shapes, as {@code set} would match them.
 */
final class Successors {
    /** Ends the name of a side that has no successor, lest another side have its number. */
    private static final String LOST = "~lost";

    private final Transaction transaction;
    private final Map<String, Removed> removedByName = new HashMap<>();
    private final Map<String, String> members = new HashMap<>();

    /** By the id of a removed solid, the features that it had. */
    private final Map<String, List<Tool>> features = new HashMap<>();

    private final Map<Tool, Tool> matched = new HashMap<>();

    private record Removed(String id, Optional<String> of, Map<Mate.Key, Mate> mates) {}

    Successors(Transaction transaction) {
        this.transaction = transaction;
    }

    private Assembly assembly() {
        return transaction.model().assembly();
    }

    private String nameOf(String member) {
        return transaction.model().labels().nameOf(Links.Target.MEMBER, member);
    }

    private Optional<String> shownBy(String member) {
        return assembly().find(member).flatMap(ModelState.Member::of);
    }

    void noteRemoval(Solid solid) {
        features.putIfAbsent(solid.id(), List.copyOf(solid.features.all()));
    }

    void noteRemoval(String member) {
        removedByName.put(
                nameOf(member), new Removed(member, shownBy(member), assembly().matesOf(member)));
    }

    /** A new member succeeds a removed one of its name and solid, and takes over that one's mates. */
    Map<Mate.Key, Mate> inheritance(String member) {
        Optional<Removed> former = Optional.ofNullable(removedByName.remove(nameOf(member)))
                .filter(removed -> removed.of.equals(shownBy(member)));
        former.ifPresent(removed -> members.put(removed.id, member));
        return former.map(Removed::mates).orElse(Map.of());
    }

    /** The mates that must change to follow what has been made again since the last call. */
    Map<Mate.Key, Mate> takeChanges(Set<Mate.Key> fresh) {
        Map<Mate.Key, Mate> changes = new LinkedHashMap<>();
        if (!members.isEmpty() || !features.isEmpty()) {
            assembly().mates().forEach((key, mate) -> {
                String to = members.getOrDefault(mate.to(), mate.to());
                Mate next = new Mate(
                        mate.type(),
                        follow(key.instance(), mate.face()),
                        to,
                        follow(to, mate.toFace()),
                        mate.value(),
                        mate.group().map(group -> members.getOrDefault(group, group)),
                        mate.rank());
                if (!next.equals(mate) && !fresh.contains(key)) {
                    changes.put(key, next);
                }
            });
        }
        members.clear();
        features.keySet().removeIf(transaction.model().labels().isSolid());
        return changes;
    }

    private Pick.Reference follow(String node, Pick.Reference face) {
        String solid = shownBy(node).orElse(node);
        Pick.Origin side = face.origins().get(0);
        return features.getOrDefault(solid, List.of()).stream()
                .filter(old -> old.slot().feature().id().equals(side.feature())
                        && !old.slot().feature().isLocal())
                .findFirst()
                .flatMap(old -> Optional.ofNullable(
                                transaction.current(solid).features.find(side.feature()))
                        .map(now -> successor(old, now, side.side())))
                .filter(name -> !name.equals(side.side()))
                .map(name -> new Pick.Reference(List.of(new Pick.Origin(side.feature(), name)), 1, 1))
                .orElse(face);
    }

    private String successor(Tool old, Tool now, String side) {
        Budget budget = transaction.budget();
        Faceting faceting = transaction.model().faceting();
        Tool asOld = matched.computeIfAbsent(
                now,
                absent -> new Tool(
                        now.slot()
                                .with(
                                        now.slot().feature(),
                                        NameMatching.keys(
                                                old.slot().named(), now.slot().named(), faceting, budget)),
                        faceting));
        for (FeatureSides.Located found : asOld.sides().find(side, budget)) {
            Optional<Origin> same = now.sides().over(found.facets().get(0), any -> true, budget);
            if (same.isPresent()) {
                return (found.origin().side().name().equals(side)
                                ? same.get().side()
                                : same.get().picked())
                        .name();
            }
        }
        return side.endsWith(LOST) ? side : side + LOST;
    }
}
