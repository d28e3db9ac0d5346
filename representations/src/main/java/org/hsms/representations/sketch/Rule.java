package org.hsms.representations.sketch;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/** The equations of one constraint. Those that make an arc round, or hold an outside reference, have no name. */
record Rule(Optional<String> name, List<Equation> equations) {
    static Rule innate(List<Equation> equations) {
        return new Rule(Optional.empty(), equations);
    }

    void forEachUnknown(IntConsumer action) {
        for (Equation equation : equations) {
            for (Summand term : equation.terms()) {
                for (int unknown : term.unknowns) {
                    action.accept(unknown);
                }
            }
        }
    }
}
