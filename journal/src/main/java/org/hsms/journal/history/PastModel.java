package org.hsms.journal.history;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.SolidImage;
import org.hsms.core.run.Job;
import org.hsms.journal.record.CreationRecord;

/** A second copy of a model, which walks to any revision by operators alone, forward or backward. */
public final class PastModel {
    /** Taking up a copy of the latest revision costs about as much as walking this far. */
    private static final int WORTH_A_COPY = 200;

    private final RevisionReader records;
    private final CreationRecord origin;
    private volatile SoftReference<Model> kept = new SoftReference<>(null);
    private volatile long at;

    /** The latest revision, as a place to start from. */
    public record Start(long revision, List<SolidImage> solids) {}

    public PastModel(RevisionReader records, CreationRecord origin) {
        this.records = records;
        this.origin = origin;
    }

    /** On the writer: the head, if it is much nearer to a revision than this copy or the beginning is. */
    public Optional<Start> shortcut(JournalHead head, long revision) {
        long walk = kept.get() == null ? revision : Math.min(revision, Math.abs(revision - at));
        return walk > head.revision() - revision + WORTH_A_COPY
                ? Optional.of(new Start(head.revision(), head.model().images()))
                : Optional.empty();
    }

    /**
     * The result is good until the next call. A walk that is cancelled or out of time keeps the way that it has made.
     */
    public Model at(long revision, Optional<Start> start) {
        Model model = kept.get();
        if (model == null || start.isPresent() || revision < at - revision) {
            kept.clear();
            model = new Model(origin.tolerance());
            start.map(Start::solids).orElse(List.of()).forEach(model::restore);
            at = start.map(Start::revision).orElse(0L);
            kept = new SoftReference<>(model);
        }
        for (long reached = at; reached != revision; at = reached) {
            Job.checkCurrent();
            // If a step fails halfway, the copy is lost with it.
            kept.clear();
            reached = records.step(reached, revision, model::replay);
            kept = new SoftReference<>(model);
        }
        return model;
    }
}
