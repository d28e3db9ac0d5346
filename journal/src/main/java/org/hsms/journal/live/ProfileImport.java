package org.hsms.journal.live;

import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.representations.formats.read.DrawingReader;

/** Reads a drawing as a profile, on a worker and within a model's tolerance. It changes nothing. */
public final class ProfileImport {
    private ProfileImport() {}

    public static CompletableFuture<ImportedProfile> read(
            LiveModel live, byte[] file, DrawingOptions options, Limits limits) {
        Job job = Job.current();
        return job.unlessCancelled(live.read(OptionalLong.empty(), (model, at) -> model.faceting()))
                .thenCompose(faceting -> Threads.COMPUTING.begin(
                        job,
                        () -> job.spendInSteps(
                                limits,
                                budget -> CompletableFuture.completedFuture(
                                        DrawingReader.read(file, options, faceting, budget)))));
    }
}
