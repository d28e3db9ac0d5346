package org.hsms.consistency.attributes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** For each name, the ids of the things that are labelled with it, whether they still exist or not. */
public final class NameIndex {
    private final Map<String, List<String>> solids = new HashMap<>();
    private final Map<String, List<String>> members = new HashMap<>();

    /** For every change of an attribute. */
    public void note(String owner, Attribute.Change change) {
        if (change.name().equals(Labels.NAME)) {
            move(solids, owner, change);
        } else if (change.name().startsWith(Labels.MEMBER_NAME)) {
            move(members, change.name().substring(Labels.MEMBER_NAME.length()), change);
        }
    }

    private static void move(Map<String, List<String>> index, String id, Attribute.Change change) {
        change.before().map(Attribute::text).ifPresent(name -> {
            requireNonNull(index.get(name)).remove(id);
            index.remove(name, List.of());
        });
        change.after()
                .map(Attribute::text)
                .ifPresent(name -> index.computeIfAbsent(name, absent -> new ArrayList<>(1))
                        .add(id));
    }

    /** The candidates include the name itself, which is the id of a thing from journal format 1. */
    public Stream<String> candidates(Links.Target target, String name) {
        return Stream.concat(
                        (target == Links.Target.MEMBER ? members : solids).getOrDefault(name, List.of()).stream(),
                        Stream.of(name).filter(Labels::isFirstName))
                .distinct();
    }
}
