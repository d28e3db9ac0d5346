package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.edit.Outlines;

/**
 * Finds, for a merge, which of our solids and members each of the source's is. Most share their ids. Two that each
 * side made by itself under one name are taken to be one, and that is noted in our model for the merges to come.
 */
final class Counterparts {
    private final MergePlan.Step step;
    private final Outlines ours;
    private final Map<String, List<String>> noted = new HashMap<>();

    private Counterparts(MergePlan.Step step, Outlines ours) {
        this.step = step;
        this.ours = ours;
        for (Outlines side : List.of(ours, step.theirs())) {
            Attribute.values(side.of(Attribute.MODEL).attributes(), Links.SAME).forEach((id, same) -> {
                noted.computeIfAbsent(id, absent -> new ArrayList<>()).add((String) same);
                noted.computeIfAbsent((String) same, absent -> new ArrayList<>())
                        .add(id);
            });
        }
    }

    /** Gives our id for each of the source's. */
    static Links.Rewrite of(MergePlan.Step step, Outlines ours) {
        Counterparts counterparts = new Counterparts(step, ours);
        Map<String, String> solids = counterparts.match(Links.Target.SOLID);
        Map<String, String> members = counterparts.match(Links.Target.MEMBER);
        return (target, id) -> switch (target) {
            case SOLID, SOURCE -> solids.getOrDefault(id, id);
            case MEMBER -> members.getOrDefault(id, id);
            case MOVED -> members.getOrDefault(id, solids.getOrDefault(id, id));
        };
    }

    private Map<String, String> match(Links.Target target) {
        Map<String, String> ourIds = new HashMap<>();
        Set<String> taken = new HashSet<>();
        Predicate<String> isOnlyOurs =
                id -> !taken.contains(id) && !knows(step.theirs(), target, id) && !knows(step.base(), target, id);
        List<String> strangers = Stream.of(step.base(), step.theirs())
                .flatMap(side -> side.ids(target).stream())
                .distinct()
                .filter(id -> !knows(ours, target, id))
                .toList();
        for (String id : strangers) {
            noted.getOrDefault(id, List.of()).stream()
                    .filter(same -> knows(ours, target, same) && isOnlyOurs.test(same))
                    .findFirst()
                    .ifPresent(same -> {
                        ourIds.put(id, same);
                        taken.add(same);
                    });
        }
        Map<String, String> byName = new HashMap<>();
        ours.ids(target).forEach(id -> byName.put(ours.labels().nameOf(target, id), id));
        for (String id : strangers) {
            Outlines side = step.base().labels().exists(target, id) ? step.base() : step.theirs();
            String same = byName.get(side.labels().nameOf(target, id));
            if (!ourIds.containsKey(id) && same != null && isOnlyOurs.test(same)) {
                ourIds.put(id, same);
                taken.add(same);
                ours.touch(Attribute.MODEL).set(Links.SAME + id, Attribute.ofText(same));
            }
        }
        return ourIds;
    }

    /** Whether a model has or had a thing. */
    private static boolean knows(Outlines model, Links.Target target, String id) {
        return model.labels().exists(target, id)
                || (target == Links.Target.SOLID
                        ? model.of(id).attribute(Labels.NAME).isPresent()
                        : model.of(Attribute.MODEL)
                                .attribute(Labels.MEMBER_NAME + id)
                                .isPresent());
    }
}
