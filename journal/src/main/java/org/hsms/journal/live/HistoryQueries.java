package org.hsms.journal.live;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.consistency.local.TruePicks;
import org.hsms.consistency.query.Differences;
import org.hsms.core.model.Blame;
import org.hsms.core.model.Difference;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.journal.history.HistoryView;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.history.MergePlan;
import org.hsms.journal.log.Damage;
import org.hsms.journal.record.Revision;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.Origin;

/** The calls that read across revisions or models. Their work is done away from the writers. */
public record HistoryQueries(ModelRegistry registry, Limits limits) {
    /** Given the last revision that the work needs, a model that is damaged only past that one will do. */
    private <T> CompletableFuture<T> onHistory(
            String model, String path, OptionalLong needed, Function<HistoryView, CompletableFuture<T>> work) {
        Job job = Job.current();
        try {
            LiveModel live = registry.model(model);
            return live.using(() -> live.onSound(needed, JournalHead::view)
                            .thenCompose(view -> Threads.COMPUTING.begin(job, () -> work.apply(view))))
                    .exceptionally(failure -> {
                        throw suspect(live, model, failure);
                    });
        } catch (HsmsException refusal) {
            throw new HsmsException(refusal.kind(), path, refusal.reason());
        }
    }

    public CompletableFuture<Long> fork(String model, String as, OptionalLong revision) {
        return onHistory(model, "/model", revision, view -> {
            long last = HistoryView.existing(revision.orElse(view.revision()), view.revision(), "/revision");
            try {
                registry.create(as, "/as", view.records().log().through(last));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return CompletableFuture.completedFuture(last);
        });
    }

    public CompletableFuture<MergePlan> plan(String model, Merge merge) {
        return onHistory(
                model,
                "/model",
                OptionalLong.empty(),
                ours -> onHistory(
                        merge.source(),
                        "/source",
                        OptionalLong.empty(),
                        theirs -> CompletableFuture.completedFuture(
                                Job.current().spend(limits, budget -> MergePlan.of(merge, ours, theirs)))));
    }

    public CompletableFuture<Map<String, Difference>> diff(
            String model, long from, String other, OptionalLong to, boolean withFaces) {
        return onHistory(
                model,
                "/model",
                OptionalLong.of(from),
                first -> onHistory(
                        other,
                        "/other",
                        to,
                        second -> CompletableFuture.completedFuture(Job.current()
                                .spend(
                                        limits,
                                        budget -> new Differences(
                                                        new Faceting(
                                                                second.origin().tolerance()),
                                                        withFaces,
                                                        budget)
                                                .between(
                                                        first.at(from, "/from"),
                                                        second.at(to.orElse(second.revision()), "/to"))))));
    }

    public CompletableFuture<Blame> blame(LiveModel live, String solid, Pick pick) {
        Job job = Job.current();
        return live.onHead(head -> {
                    SolidForms forms = head.model()
                            .solid(solid, "/solid")
                            .view(head.revision())
                            .forms();
                    Map<String, Long> stamps = head.stamps(
                            head.model().solid(solid, "/solid"),
                            forms.tools().stream().map(Tool::id).toList());
                    Function<Budget, Blame> work = budget -> {
                        TrueFaces faces = forms.trueFaces(budget);
                        TrueFace face = TruePicks.face(faces, pick, "/face");
                        return new Blame(
                                TruePicks.facet(faces, face, pick).id(),
                                face.origins().stream()
                                        .map(Origin::feature)
                                        .distinct()
                                        .map(id -> {
                                            Revision made = head.records().get(requireNonNull(stamps.get(id)));
                                            return new Blame.Maker(id, made.author(), made.number(), made.time());
                                        })
                                        .toList());
                    };
                    return work;
                })
                .thenCompose(work -> job.compute(limits, work));
    }

    /** Two journals are being read, so damage stops only a model that finds it again in its own. */
    private static HsmsException suspect(LiveModel live, String model, Throwable failure) {
        HsmsException refusal = Failures.explain(model, failure);
        if (refusal.getCause() instanceof Damage damage) {
            var unused = live.confirmDamage(damage.revision());
            HsmsException passed = new HsmsException(refusal.kind(), refusal.reason());
            passed.initCause(refusal);
            return passed;
        }
        return refusal;
    }
}
