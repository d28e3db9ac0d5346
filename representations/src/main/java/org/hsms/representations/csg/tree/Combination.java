package org.hsms.representations.csg.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Lazy;
import org.hsms.representations.index.BoxTree;

/** Operands that are added, cut or intersected in turn, starting from nothing. The later ones are looked at first. */
public final class Combination extends Term {
    private static final int MOST_WITHOUT_INDEX = 12;

    private final List<Operand> operands;
    private final Bounds bounds;
    private final Lazy<BoxTree> tree = new Lazy<>();

    /** One step of the fold. */
    public record Operand(Feature.Op op, Term term) {
        /** Where the operand can change the result. */
        Bounds reach() {
            return op == Feature.Op.INTERSECT ? EVERYWHERE : term.bounds();
        }
    }

    private Combination(List<Operand> operands) {
        this.operands = operands;
        Bounds box = Bounds.EMPTY;
        for (Operand operand : operands) {
            box = switch (operand.op) {
                case ADD -> box.union(operand.term.bounds());
                case CUT -> box;
                case INTERSECT -> box.intersection(operand.term.bounds());
            };
        }
        bounds = box;
    }

    public static Term of(List<Operand> operands) {
        int first = 0;
        while (first < operands.size() && operands.get(first).op != Feature.Op.ADD) {
            first++;
        }
        if (operands.size() - first <= 1) {
            return first == operands.size() ? EMPTY : operands.get(first).term;
        }
        return new Combination(operands.subList(first, operands.size()));
    }

    public static Term of(Term first, Feature.Op op, Term second) {
        return of(List.of(new Operand(Feature.Op.ADD, first), new Operand(op, second)));
    }

    private boolean isSmall() {
        return operands.size() <= MOST_WITHOUT_INDEX;
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    Term within(Bounds box) {
        if (!bounds.meets(box)) {
            return EMPTY;
        }
        List<Operand> kept = new ArrayList<>();
        IntArrayList found = tree.isKnown() ? reaching(box::meets) : null;
        for (int i = (found == null ? operands.size() : found.size()) - 1; i >= 0; i--) {
            Operand operand = operands.get(found == null ? i : found.getInt(i));
            Term rest = operand.term.within(box);
            if (rest.verdict() == 0) {
                kept.add(rest.equals(operand.term) ? operand : new Operand(operand.op, rest));
            } else if ((rest.verdict() > 0) != (operand.op == Feature.Op.INTERSECT)) {
                if (operand.op == Feature.Op.ADD) {
                    startFull(kept);
                }
                break;
            }
        }
        Collections.reverse(kept);
        return of(kept);
    }

    /** The operands are last first. What is added to everything changes nothing. */
    private static void startFull(List<Operand> kept) {
        while (!kept.isEmpty() && kept.get(kept.size() - 1).op == Feature.Op.ADD) {
            kept.remove(kept.size() - 1);
        }
        boolean intersects = !kept.isEmpty() && kept.get(kept.size() - 1).op == Feature.Op.INTERSECT;
        kept.add(new Operand(Feature.Op.ADD, intersects ? kept.remove(kept.size() - 1).term : FULL));
    }

    @Override
    public int decide(Bounds near, ToIntFunction<Leaf> verdicts) {
        IntArrayList found = isSmall() ? null : reaching(near::meets);
        int least = -1;
        int most = 1;
        for (int i = (found == null ? operands.size() : found.size()) - 1; i >= 0 && least < most; i--) {
            Operand operand = operands.get(found == null ? i : found.getInt(i));
            int verdict = operand.term.decide(near, verdicts);
            if (operand.op == Feature.Op.ADD) {
                least = Math.max(least, Math.min(most, verdict));
            } else {
                most = Math.max(least, Math.min(most, operand.op == Feature.Op.CUT ? -verdict : verdict));
            }
        }
        return least;
    }

    @Override
    public void leaves(Predicate<Bounds> test, Consumer<Leaf> visitor) {
        if (isSmall()) {
            operands.forEach(operand -> operand.term.leaves(test, visitor));
        } else {
            reaching(test).forEach(i -> operands.get(i).term.leaves(test, visitor));
        }
    }

    private IntArrayList reaching(Predicate<Bounds> test) {
        IntArrayList found = new IntArrayList();
        tree.get(() -> new BoxTree(operands.size(), i -> operands.get(i).reach()))
                .search(test, found::add);
        found.sort(null);
        return found;
    }

    @Override
    public boolean hasMoreLeavesThan(int count) {
        return operands.size() > count + 1
                || operands.stream().anyMatch(operand -> operand.term.hasMoreLeavesThan(count));
    }
}
