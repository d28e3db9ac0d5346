package org.hsms.representations.csg.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.V3;

/** An immutable node of the tree. */
public abstract sealed class Term permits Term.Constant, Combination, Leaf {
    private static final int MOST_FLUSH_LEAVES = 4;

    /** Stands in for all of space. */
    static final Bounds EVERYWHERE = V3.ZERO.around(4 * Numbers.LARGEST);

    public static final Term FULL = new Constant(1, EVERYWHERE);
    public static final Term EMPTY = new Constant(-1, Bounds.EMPTY);

    /** A box around the true points. */
    public abstract Bounds bounds();

    /** A term with the same points inside the box, without the surfaces that certainly miss it. */
    abstract Term within(Bounds box);

    /** The verdict for some points of {@code near}, from those of the leaves that reach it. */
    public abstract int decide(Bounds near, ToIntFunction<Leaf> verdicts);

    /** Visits, in order, the leaves whose boxes pass a test. A box around a passing one must pass too. */
    public abstract void leaves(Predicate<Bounds> test, Consumer<Leaf> visitor);

    public final List<Leaf> leaves() {
        List<Leaf> all = new ArrayList<>();
        leaves(box -> true, all::add);
        return all;
    }

    /** A quick test, which may answer false for a term that has more. */
    public boolean hasMoreLeavesThan(int count) {
        return false;
    }

    /** 1 for {@link #FULL}, -1 for {@link #EMPTY}, and otherwise 0. */
    public int verdict() {
        return 0;
    }

    static Term of(int verdict) {
        return verdict > 0 ? FULL : EMPTY;
    }

    /** Classifies the inside of a box. A constant is never wrong; anything else says that a boundary may pass. */
    public final Term prune(Bounds box) {
        Term rest = within(box);
        return rest instanceof Combination combination && !combination.hasMoreLeavesThan(MOST_FLUSH_LEAVES)
                ? withoutFlushFaces(rest, box)
                : rest;
    }

    /** Where only one plane is left, however many operands have it, the term is known from its two sides. */
    private static Term withoutFlushFaces(Term term, Bounds box) {
        List<Leaf> leaves = term.leaves();
        if (leaves.isEmpty()
                || !(leaves.get(0) instanceof Halfspace first)
                || !leaves.stream()
                        .allMatch(leaf ->
                                leaf instanceof Halfspace other && other.plane().coincidence(first.plane()) != 0)) {
            return term;
        }
        ToIntFunction<Leaf> below = leaf -> ((Halfspace) leaf).plane().coincidence(first.plane());
        int verdict = term.decide(box, below);
        return verdict == term.decide(box, leaf -> -below.applyAsInt(leaf)) ? of(verdict) : term;
    }

    static final class Constant extends Term {
        private final int verdict;
        private final Bounds bounds;

        private Constant(int verdict, Bounds bounds) {
            this.verdict = verdict;
            this.bounds = bounds;
        }

        @Override
        public Bounds bounds() {
            return bounds;
        }

        @Override
        Term within(Bounds box) {
            return this;
        }

        @Override
        public int decide(Bounds near, ToIntFunction<Leaf> verdicts) {
            return verdict;
        }

        @Override
        public void leaves(Predicate<Bounds> test, Consumer<Leaf> visitor) {}

        @Override
        public int verdict() {
            return verdict;
        }
    }
}
