package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.hsms.representations.index.Partition;
import org.hsms.representations.sketch.Geometry.Line;
import org.hsms.representations.sketch.Geometry.Round;

/** Rules that hang together through their unknowns, and so are solved together. They are in order of precedence. */
record Part(List<Rule> rules, List<Geometry> curves) {

    /** Each part has the curves that lie wholly among its points. */
    static List<Part> split(List<Rule> rules, Collection<Geometry> curves, SketchDrawing drawing) {
        Partition joined = new Partition(drawing.size());
        for (Rule rule : rules) {
            int first = rule.equations().get(0).firstUnknown();
            rule.forEachUnknown(unknown -> {
                joined.join(first, unknown);
                joined.join(first, drawing.mateOf(unknown));
            });
        }
        Int2ObjectLinkedOpenHashMap<Part> parts = new Int2ObjectLinkedOpenHashMap<>();
        for (Rule rule : rules) {
            parts.computeIfAbsent(
                            joined.find(rule.equations().get(0).firstUnknown()),
                            absent -> new Part(new ArrayList<>(), new ArrayList<>()))
                    .rules
                    .add(rule);
        }
        for (Geometry curve : curves) {
            int own = joined.find(curve instanceof Line line ? line.from() : ((Round) curve).radius());
            if (parts.containsKey(own) && curve.ends().stream().allMatch(end -> joined.find(end) == own)) {
                parts.get(own).curves.add(curve);
            }
        }
        return List.copyOf(parts.values());
    }

    /** The innate rules and those constraints that pass a test, which may fall into several parts. */
    List<Part> keeping(Predicate<Rule> test, SketchDrawing drawing) {
        return split(
                rules.stream()
                        .filter(rule -> rule.name().isEmpty() || test.test(rule))
                        .toList(),
                curves,
                drawing);
    }

    boolean hasConstraints() {
        return rules.get(rules.size() - 1).name().isPresent();
    }
}
