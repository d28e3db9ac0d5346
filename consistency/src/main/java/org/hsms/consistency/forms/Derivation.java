package org.hsms.consistency.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Status;
import org.hsms.core.run.Budget;
import org.hsms.representations.csg.tree.Term;
import org.jspecify.annotations.Nullable;

/** One derived form of one solid, through all its revisions. It runs one derivation at a time, each from the last. */
final class Derivation<T> {
    /** Refreshing around a feature costs about as much as deriving so many features' share of the whole. */
    private static final double REFRESH_COST = 4;

    /** A derived form depends on a feature within so many deviations of its facets from its true surface. */
    private static final double REACH_OF_A_FEATURE = 16;

    private final Runnable onChange;
    private final Lock turn = new ReentrantLock();
    private volatile @Nullable Known<T> latest;
    private volatile boolean running;

    private record Known<T>(T form, SolidForms.Source source) {}

    Derivation(Runnable onChange) {
        this.onChange = onChange;
    }

    Status.Standing standing(long current, long revision) {
        Known<T> known = latest;
        if (known != null && known.source.version() == current) {
            return new Status.Standing(Status.State.FRESH, revision);
        }
        return new Status.Standing(
                running ? Status.State.DERIVING : Status.State.STALE, known == null ? 0 : known.source.revision());
    }

    /** The share of the features that changed since the form was last derived, or 1 if it never was. */
    double staleShare(List<Tool> tools) {
        Known<T> known = latest;
        return known == null
                ? 1
                : Math.min(
                        1, REFRESH_COST * changed(known.source.tools(), tools).size() / (tools.size() + 1));
    }

    /** Whoever derives holds this. */
    Lock turn() {
        return turn;
    }

    /** The refresher gets an older form that is right outside some boxes. */
    T derive(
            SolidForms.Source source,
            Predicate<T> canRefresh,
            BiFunction<T, List<Bounds>, T> refresher,
            Supplier<T> afresh,
            Budget budget) {
        Known<T> known = latest;
        running = true;
        onChange.run();
        try {
            T form = known != null && canRefresh.test(known.form)
                    ? refresher.apply(known.form, dirty(known.source.tools(), source.tools(), budget))
                    : afresh.get();
            offer(source, form);
            return form;
        } finally {
            running = false;
            onChange.run();
        }
    }

    synchronized void offer(SolidForms.Source source, T form) {
        Known<T> known = latest;
        if (known == null || known.source.version() < source.version()) {
            latest = new Known<>(form, source);
        }
    }

    /** A feature that intersects reaches everything outside its shape too. */
    private static List<Bounds> dirty(List<Tool> before, List<Tool> now, Budget budget) {
        List<Tool> changed = changed(before, now);
        if (changed.stream().anyMatch(tool -> tool.op() == Feature.Op.INTERSECT)) {
            return List.of(Term.FULL.bounds());
        }
        return changed.stream()
                .map(tool -> tool.term(budget)
                        .bounds()
                        .grown(REACH_OF_A_FEATURE * tool.accuracy(budget).facets()))
                .filter(box -> !box.isEmpty())
                .toList();
    }

    /** Those that are in only one of two ordered lists. */
    private static List<Tool> changed(List<Tool> before, List<Tool> after) {
        List<Tool> changed = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < before.size() || j < after.size()) {
            long first = i < before.size() ? before.get(i).order() : Long.MAX_VALUE;
            long second = j < after.size() ? after.get(j).order() : Long.MAX_VALUE;
            if (first == second && before.get(i).slot().equals(after.get(j).slot())) {
                i++;
                j++;
            } else {
                changed.add(first <= second ? before.get(i++) : after.get(j++));
            }
        }
        return changed;
    }
}
