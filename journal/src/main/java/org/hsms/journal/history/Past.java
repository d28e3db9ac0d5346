package org.hsms.journal.history;

import java.lang.ref.SoftReference;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.journal.record.Origin;

/** A second copy of a model, which walks to any revision by operators alone, forward or backward. */
public final class Past {
    private final Records records;
    private final Origin origin;
    private SoftReference<Model> kept = new SoftReference<>(null);
    private long at;

    public Past(Records records, Origin origin) {
        this.records = records;
        this.origin = origin;
    }

    /** The result is good until the next call. */
    public Model at(long revision) {
        Model model = kept.get();
        // If a step fails halfway, the copy is lost with it.
        kept.clear();
        if (model == null || revision < at - revision) {
            model = new Model(origin.tolerance());
            at = 0;
        }
        for (; at < revision; at++) {
            records.get(at + 1).effects().forEach(model::replay);
        }
        for (; at > revision; at--) {
            records.get(at).effects().stream().map(Effect::inverse).forEach(model::replay);
        }
        kept = new SoftReference<>(model);
        return model;
    }
}
