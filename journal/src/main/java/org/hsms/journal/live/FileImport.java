package org.hsms.journal.live;

import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hsms.core.check.Names;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Imported;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Request;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.read.DesignReader;
import org.hsms.representations.formats.read.ReadOptions;

/**
 * Brings a file into a model under a name. The file is read on a worker before the change is queued, so that it holds
 * up no edit. Both steps share one budget.
 */
public record FileImport(Request request, String name, BiFunction<Faceting, Budget, Design> reader) {

    /** What a server allows a 3MF file by default. */
    private static final long MOST_UNPACKED_BYTES = 256L << 20;

    /** With the usual options, and no files beside it. */
    public static FileImport of(Request request, String name, byte[] file) {
        Function<String, byte[]> beside = other -> {
            throw BadFile.because("a file that is given as bytes has no files beside it");
        };
        return new FileImport(
                request,
                name,
                (faceting, budget) -> DesignReader.read(
                        "",
                        file,
                        new ReadOptions(Unit.MM, false, RoundFrom.NEVER, faceting, MOST_UNPACKED_BYTES, beside),
                        budget));
    }

    public CompletableFuture<Imported> into(LiveModel live, Limits limits) {
        Names.check(name, "/solid");
        Job job = Job.current();
        return job.unlessCancelled(live.read(OptionalLong.empty(), (model, at) -> model.faceting()))
                .thenCompose(faceting -> Threads.COMPUTING.begin(
                        job,
                        () -> job.spendInSteps(limits, budget -> store(live, job, reader.apply(faceting, budget)))));
    }

    private CompletableFuture<Imported> store(LiveModel live, Job job, Design design) {
        CompletableFuture<Entry> change =
                job.within(() -> live.change((head, budget) -> head.importDesign(request, name, design, budget)));
        return job.unlessCancelled(change).handle((entry, failure) -> {
            if (failure != null) {
                HsmsException refusal = live.explain(failure);
                throw refusal.getCause() instanceof BadShape bad
                        ? design.explain().apply(bad)
                        : refusal;
            }
            return new Imported(entry, design.warnings());
        });
    }
}
