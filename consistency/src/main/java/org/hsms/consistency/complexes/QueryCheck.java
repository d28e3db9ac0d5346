package org.hsms.consistency.complexes;

import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.soe.Lattice;

/** Refuses a query whose fields make no sense, with a JSON pointer to the field. */
public final class QueryCheck {
    private QueryCheck() {}

    public static void check(Query<?> query) {
        int depth = query.depth().orElse(1);
        if (!(query.tolerance().orElse(1) > 0)) {
            throw HsmsException.invalid("/tolerance", "must be positive");
        } else if (depth < 1 || depth > Lattice.DEEPEST) {
            throw HsmsException.invalid("/depth", "must be from 1 to " + Lattice.DEEPEST);
        }
        Vocabulary.check(query.ask());
    }
}
