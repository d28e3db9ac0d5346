package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.core.run.Budget;

/**
 * Finds constraints that cannot hold together, though any fewer of them can. The rank would name only those that pull
 * against each other at the compromise, so each candidate set is really solved.
 */
final class ConflictSearch {
    /** A larger set is not cut down, and is then just those constraints that the compromise misses. */
    private static final int MOST_CANDIDATES = 128;

    private static final int FEWEST_CANDIDATES = 8;

    /** A constraint that the compromise misses by this share of the worst miss has a part in the conflict. */
    private static final double STRAINED = 1e-4;

    private final Part part;
    private final SketchDrawing drawing;
    private final double[] drawn;
    private final Budget budget;

    private ConflictSearch(Part part, SketchDrawing drawing, double[] drawn, Budget budget) {
        this.part = part;
        this.drawing = drawing;
        this.drawn = drawn;
        this.budget = budget;
    }

    /** In order of precedence. */
    static List<Rule> of(Homotopy failed, SketchDrawing drawing, double[] drawn, Budget budget) {
        Part part = failed.system.part;
        Set<Rule> found = identitySet(new ConflictSearch(part, drawing, drawn, budget).around(suspects(failed)));
        return part.rules().stream().filter(found::contains).toList();
    }

    private static Set<Rule> identitySet(List<Rule> rules) {
        Set<Rule> set = Collections.newSetFromMap(new IdentityHashMap<>());
        set.addAll(rules);
        return set;
    }

    /**
     * The constraints that are missed, the worst first, and those that hold a curve which has collapsed. If the missed
     * ones include a dependency, the others only lag behind it.
     */
    private static List<Rule> suspects(Homotopy failed) {
        BitSet involved = Rank.involved(failed);
        double worst = failed.misfit();
        if (involved.stream()
                .noneMatch(row -> Math.abs(failed.system.residual(row, failed.goals)) >= STRAINED * worst)) {
            involved.set(0, failed.system.rows());
        }
        boolean isMissed = !(worst <= SketchTolerances.SATISFIED * failed.reach());
        IntSet collapsed = new IntOpenHashSet();
        for (Geometry curve : failed.collapsed()) {
            curve.ends().forEach(end -> collapsed.addAll(List.of(end, end + 1)));
            if (curve instanceof Geometry.Round round) {
                collapsed.add(round.radius());
            }
        }
        List<Map.Entry<Rule, Double>> misses = new ArrayList<>();
        int row = 0;
        for (Rule rule : failed.system.part.rules()) {
            double miss = 0;
            for (int end = row + rule.equations().size(); row < end; row++) {
                miss = Math.max(miss, involved.get(row) ? Math.abs(failed.system.residual(row, failed.goals)) : 0);
            }
            if ((isMissed && !(miss < STRAINED * worst))
                    || unknownsOf(rule).intStream().anyMatch(collapsed::contains)) {
                misses.add(Map.entry(rule, -miss));
            }
        }
        return misses.stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static IntList unknownsOf(Rule rule) {
        IntList unknowns = new IntArrayList();
        rule.forEachUnknown(unknowns::add);
        return unknowns;
    }

    private List<Rule> around(List<Rule> suspects) {
        List<Rule> candidates = named(outward(suspects));
        for (int count = FEWEST_CANDIDATES; count <= MOST_CANDIDATES; count *= 2) {
            List<Rule> nearest = candidates.subList(0, Math.min(count, candidates.size()));
            if (nearest.size() == candidates.size() || !canHold(nearest)) {
                return minimal(nearest);
            }
        }
        return named(suspects).isEmpty() ? candidates : named(suspects);
    }

    private static List<Rule> named(List<Rule> rules) {
        return rules.stream().filter(rule -> rule.name().isPresent()).toList();
    }

    /** All the part's rules, breadth first from some. */
    private List<Rule> outward(List<Rule> from) {
        Map<Integer, List<Rule>> users = new HashMap<>();
        for (Rule rule : part.rules()) {
            rule.forEachUnknown(unknown -> users.computeIfAbsent(pointOf(unknown), absent -> new ArrayList<>())
                    .add(rule));
        }
        List<Rule> order = new ArrayList<>(from.isEmpty() ? part.rules() : from);
        Set<Rule> seen = identitySet(order);
        for (int k = 0; k < order.size(); k++) {
            order.get(k)
                    .forEachUnknown(unknown -> Optional.ofNullable(users.remove(pointOf(unknown)))
                            .ifPresent(rules -> rules.stream().filter(seen::add).forEachOrdered(order::add)));
        }
        return order;
    }

    private int pointOf(int unknown) {
        return Math.min(unknown, drawing.mateOf(unknown));
    }

    /** A deletion filter, which tries ever shorter runs, and the least suspect first. */
    private List<Rule> minimal(List<Rule> conflicting) {
        List<Rule> kept = conflicting;
        int run = Math.max(1, kept.size() / 4);
        while (run > 0) {
            int before = kept.size();
            for (int end = kept.size(); end > 0; end -= run) {
                List<Rule> fewer = new ArrayList<>(kept);
                fewer.subList(Math.max(0, end - run), end).clear();
                kept = canHold(fewer) ? kept : fewer;
            }
            // Leaving one out changes the path, so one that was needed a moment ago may no longer be.
            run = run == 1 && kept.size() < before ? 1 : run / 2;
        }
        return kept;
    }

    private boolean canHold(List<Rule> constraints) {
        return part.keeping(identitySet(constraints)::contains, drawing).stream()
                .filter(Part::hasConstraints)
                .allMatch(own -> Homotopy.solve(own, drawing, drawn, budget).isSolved());
    }
}
