package org.hsms.consistency.edit;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A model's solids without their B-reps. It moves through history at no geometric cost. */
public record Outlines(SortedMap<String, Outline> solids) {
    public Outlines() {
        this(new TreeMap<>());
    }

    public Outline of(String solid) {
        return solids.getOrDefault(solid, new Outline());
    }

    public Outlines copy() {
        Outlines copy = new Outlines();
        solids.forEach((name, outline) -> copy.solids.put(name, outline.copy()));
        return copy;
    }

    public void apply(Effect effect) {
        solids.computeIfAbsent(effect.solid(), absent -> new Outline()).apply(effect);
    }

    /** An effect for each solid that differs, by name. */
    public List<Effect> to(Outlines other) {
        return Stream.concat(solids.keySet().stream(), other.solids.keySet().stream())
                .distinct()
                .sorted()
                .flatMap(name -> of(name).to(other.of(name), name).stream())
                .toList();
    }
}
