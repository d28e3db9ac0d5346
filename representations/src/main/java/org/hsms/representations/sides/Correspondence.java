package org.hsms.representations.sides;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hsms.core.run.Budget;

/** Pairs old things with new ones, rule after rule. Each rule sees only those that are still open. */
final class Correspondence<T> {
    /** A rule that compares each with each is left out for a larger group. */
    private static final int LARGEST_GROUP = 3000;

    /** The nearest is clearly so if the next is this many times as far. */
    private static final double CLEAR_MARGIN = 1.5;

    private final List<T> before;
    private final List<T> after;
    private final IdentityHashMap<T, T> partners = new IdentityHashMap<>();
    private final Set<T> doubtful = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Budget budget;

    /** Some old things and some new ones. */
    record Group<T>(List<T> before, List<T> after) {}

    Correspondence(List<T> before, List<T> after, Budget budget) {
        this.before = before;
        this.after = after;
        this.budget = budget;
    }

    /** Of an old thing or a new one. */
    Optional<T> partnerOf(T thing) {
        return Optional.ofNullable(partners.get(thing));
    }

    void pair(T old, T fresh) {
        partners.put(old, fresh);
        partners.put(fresh, old);
    }

    void unpair(T thing) {
        partners.remove(partners.remove(thing));
    }

    /** No later rule may pair it. */
    void doubt(T thing) {
        doubtful.add(thing);
    }

    private List<T> openBefore() {
        return open(before);
    }

    private List<T> open(List<T> things) {
        return things.stream()
                .filter(thing -> !partners.containsKey(thing) && !doubtful.contains(thing))
                .toList();
    }

    /** The open things by key, where there are both old and new ones, in the order of the old things. */
    List<Group<T>> groups(Function<T, Object> key) {
        return groups(all(), key);
    }

    Group<T> all() {
        return new Group<>(before, after);
    }

    private List<Group<T>> groups(Group<T> among, Function<T, Object> key) {
        budget.checkTime();
        List<T> old = open(among.before);
        List<T> fresh = open(among.after);
        if (old.isEmpty() || fresh.isEmpty()) {
            return List.of();
        }
        Map<Object, Group<T>> groups = new LinkedHashMap<>();
        Function<T, Group<T>> groupOf = thing ->
                groups.computeIfAbsent(key.apply(thing), absent -> new Group<>(new ArrayList<>(), new ArrayList<>()));
        old.forEach(thing -> groupOf.apply(thing).before.add(thing));
        fresh.forEach(thing -> groupOf.apply(thing).after.add(thing));
        return groups.values().stream()
                .filter(group -> !group.before.isEmpty() && !group.after.isEmpty())
                .toList();
    }

    /** Pairs those that alone have their key, on both sides, and pass a test. Returns the old ones. */
    List<T> byKey(Group<T> among, Function<T, Object> key, BiPredicate<T, T> test) {
        List<Group<T>> single = groups(among, key).stream()
                .filter(group -> group.before.size() == 1 && group.after.size() == 1)
                .filter(group -> test.test(group.before.get(0), group.after.get(0)))
                .toList();
        single.forEach(group -> pair(group.before.get(0), group.after.get(0)));
        return single.stream().map(group -> group.before.get(0)).toList();
    }

    void byKey(Function<T, Object> key) {
        byKey(all(), key, (old, fresh) -> true);
    }

    /** Pairs by a key if that pairs everything, agrees with the pairs so far, and passes a test. */
    void allByKey(Function<T, Object> key, Predicate<Correspondence<T>> test) {
        if (before.size() != after.size() || openBefore().isEmpty() || !doubtful.isEmpty()) {
            return;
        }
        Correspondence<T> trial = new Correspondence<>(before, after, budget);
        trial.byKey(key);
        if (trial.openBefore().isEmpty()
                && before.stream()
                        .allMatch(old ->
                                !partners.containsKey(old) || partnerOf(old).equals(trial.partnerOf(old)))
                && test.test(trial)) {
            partners.putAll(trial.partners);
        }
    }

    /** Whether no two things of one kind have changed places, as they would if listed in another order. */
    boolean keepsOrder(Function<T, Object> kind, Function<T, double[]> place) {
        for (List<T> alike :
                before.stream().collect(Collectors.groupingBy(kind)).values()) {
            List<double[]> old = alike.stream().map(place).toList();
            List<double[]> fresh = alike.stream()
                    .map(thing -> place.apply(partnerOf(thing).orElseThrow()))
                    .toList();
            for (int i = 0; i < old.size(); i++) {
                budget.checkTime(i);
                for (int j = Math.max(0, i - LARGEST_GROUP); j < i; j++) {
                    if (dot(old.get(i), old.get(j), fresh.get(i), fresh.get(j)) < 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** (a − b) · (c − d) */
    private static double dot(double[] a, double[] b, double[] c, double[] d) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (c[k] - d[k]);
        }
        return sum;
    }

    /** Within a group, pairs those that are clearly each other's nearest and pass a test. Returns the old ones. */
    List<T> byNearness(Group<T> group, Function<T, double[]> place, BiPredicate<T, T> test) {
        List<T> paired = new ArrayList<>();
        if (Math.max(group.before.size(), group.after.size()) > LARGEST_GROUP) {
            return paired;
        }
        List<double[]> old = group.before.stream().map(place).toList();
        List<double[]> fresh = group.after.stream().map(place).toList();
        for (int i = 0; i < old.size(); i++) {
            budget.checkTime(i);
            int j = clearlyNearest(old.get(i), fresh);
            if (j >= 0
                    && clearlyNearest(fresh.get(j), old) == i
                    && test.test(group.before.get(i), group.after.get(j))) {
                pair(group.before.get(i), group.after.get(j));
                paired.add(group.before.get(i));
            }
        }
        return paired;
    }

    private static int clearlyNearest(double[] place, List<double[]> others) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        double next = least;
        for (int i = 0; i < others.size(); i++) {
            double square = dot(place, others.get(i), place, others.get(i));
            next = Math.min(next, Math.max(least, square));
            nearest = square < least ? i : nearest;
            least = Math.min(least, square);
        }
        return next > CLEAR_MARGIN * CLEAR_MARGIN * least ? nearest : -1;
    }
}
