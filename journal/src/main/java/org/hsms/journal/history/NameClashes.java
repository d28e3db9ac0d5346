package org.hsms.journal.history;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.edit.Outlines;

/**
 * Settles the names that a merge would give to two things, one from each side. Both things stay. The one that loses
 * keeps the name that it had in our model if that is free, and otherwise gets a number after the name.
 *
 * @param before the names in our model before the merge
 */
record NameClashes(Labels before, Outlines merged) {
    /** Leaves room for the number within the longest name. */
    private static final int LONGEST_STEM = 190;

    private record Thing(Links.Target target, String id) {}

    void settle(Predicate<ThreeWayMerge.Clash> takesTheirs) {
        Map<String, List<Thing>> bearers = Stream.of(Links.Target.SOLID, Links.Target.MEMBER)
                .flatMap(target -> merged.ids(target).stream().map(id -> new Thing(target, id)))
                .collect(Collectors.groupingBy(
                        thing -> merged.labels().nameOf(thing.target, thing.id), TreeMap::new, Collectors.toList()));
        Set<String> taken = new HashSet<>(bearers.keySet());
        bearers.forEach((name, things) -> {
            if (things.stream().filter(thing -> hadName(thing, name)).count() < things.size() && things.size() > 1) {
                things.sort(Comparator.comparing(thing -> !hadName(thing, name)));
                Thing ours = things.get(0);
                things.remove(takesTheirs.test(new ThreeWayMerge.Clash(placeOf(ours), name, Labels.NAME)) ? 1 : 0);
                things.forEach(loser -> merged.label(loser.target, loser.id, freeName(loser, name, taken)));
            }
        });
    }

    private boolean hadName(Thing thing, String name) {
        return before.exists(thing.target, thing.id)
                && before.nameOf(thing.target, thing.id).equals(name);
    }

    private static Conflicts.Place placeOf(Thing thing) {
        return thing.target == Links.Target.SOLID
                ? new Conflicts.Place(thing.id, Labels.NAME)
                : new Conflicts.Place(Attribute.MODEL, Labels.MEMBER_NAME + thing.id);
    }

    private String freeName(Thing thing, String wanted, Set<String> taken) {
        String stem = wanted.substring(
                0, wanted.offsetByCodePoints(0, Math.min(LONGEST_STEM, wanted.codePointCount(0, wanted.length()))));
        String name = before.find(thing.target, thing.id).orElse(wanted);
        for (int number = 2; !taken.add(name); number++) {
            name = stem + " (" + number + ")";
        }
        return name;
    }
}
