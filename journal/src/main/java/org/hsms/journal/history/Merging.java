package org.hsms.journal.history;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.edit.JoinedFeature;
import org.hsms.consistency.edit.Outlines;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;

/** Carries a merge out. A feature whose two sides' fields give nothing valid together is a conflict as a whole. */
record Merging(MergePlan plan, Conflicts conflicts) {
    /** The function makes the revision, or refuses and changes nothing. */
    Entry run(BiFunction<Outlines, Collection<JoinedFeature>, Entry> commit) {
        Map<Conflicts.Place, String> unjoinable = new LinkedHashMap<>();
        while (true) {
            ThreeWayMerge merge = new ThreeWayMerge(plan.merge(), conflicts.model(), unjoinable.keySet());
            Outlines merged = merge.merge(plan.steps());
            if (!merge.unsettled().isEmpty()) {
                throw Conflicts.refusal(
                        null,
                        "cannot merge what both sides changed: ",
                        merge.unsettled().stream().map(conflicts::inMerge).toList(),
                        merge.unsettled().stream()
                                .flatMap(clash -> Stream.ofNullable(unjoinable.get(clash.ours())))
                                .collect(Collectors.joining()));
            }
            try {
                return commit.apply(merged, merge.joined().values());
            } catch (HsmsException refusal) {
                String path = refusal.path().orElse("");
                Map.Entry<Conflicts.Place, JoinedFeature> cause = merge.joined().entrySet().stream()
                        .filter(one -> refusal.kind() == HsmsException.Kind.INVALID
                                && path.startsWith(one.getValue().path() + "/"))
                        .findFirst()
                        .orElseThrow(() -> refusal);
                unjoinable.put(
                        cause.getKey(),
                        "; with both sides' fields it would be wrong at "
                                + path.substring(cause.getValue().path().length()) + ": " + refusal.reason());
            }
        }
    }
}
