package org.hsms.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.query.CrossCheck;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.consistency.query.SketchQuery;
import org.hsms.core.check.Names;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Blame;
import org.hsms.core.model.Comparison;
import org.hsms.core.model.Damaged;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.Difference;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Export;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Filter;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Imported;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Merge;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.core.vocabulary.Edits;
import org.hsms.journal.history.Archive;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.live.Failures;
import org.hsms.journal.live.FileImport;
import org.hsms.journal.live.HistoryQueries;
import org.hsms.journal.live.LiveModel;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.live.ProfileImport;
import org.hsms.journal.log.DurableFiles;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Frames;
import org.hsms.journal.record.CreationRecord;
import org.hsms.representations.faceting.Faceting;

/**
 * The models of one data folder, with no server. One workspace at a time may have a folder open.
 *
 * <p>Any thread may call any method. A model takes calls in the order in which they were made. A future completes only
 * once what it tells is on disk, and fails with an {@link HsmsException}, whose path names the argument at fault as the
 * protocol would. A failed call has changed nothing, except that after {@code UNAVAILABLE} the outcome is unknown:
 * repeat the call under its {@linkplain Request#withKey key}. Cancelling the future of a call that only reads
 * stops its work.
 */
public final class Workspace implements Closeable {
    private final ModelRegistry registry;
    private final HistoryQueries histories;
    private final Limits limits;

    Workspace(ModelRegistry registry) {
        this.registry = registry;
        limits = registry.limits();
        histories = new HistoryQueries(registry, limits);
    }

    /** Opens a data folder, and makes it if it is new. */
    public static Workspace open(Path data) throws IOException {
        return open(data, Limits.DEFAULT);
    }

    public static Workspace open(Path data, Limits limits) throws IOException {
        DurableFiles.createFolders(data.resolve("journal"));
        return new Workspace(new ModelRegistry(data, new FileStore(data), limits, MaintenanceSchedule.USUAL));
    }

    /** Makes an empty model whose round shapes are faceted within 0.01 mm. The result is its revision, 0. */
    public CompletableFuture<Long> create(String model, String author) {
        return create(model, author, Faceting.DEFAULT_TOLERANCE);
    }

    public CompletableFuture<Long> create(String model, String author, double tolerance) {
        return onFolder(model, () -> {
            Numbers.length(tolerance, "/tolerance");
            registry.create(
                    model,
                    "/model",
                    Frames.of(new CreationRecord(Names.check(author, "/author"), Instant.now(), tolerance, model)
                            .encode()));
            return 0L;
        });
    }

    /** The names of the models, in order. */
    public CompletableFuture<List<String>> models() {
        return onFolder("", () -> registry.store().names());
    }

    /** Those of them in which damage has been found. Each can be read and forked at a revision before it. */
    public CompletableFuture<Map<String, Damaged>> damaged() {
        return onFolder("", registry::damaged);
    }

    /**
     * Makes a new model that shares this one's history, through a revision or else all of it. The result is that
     * revision.
     */
    public CompletableFuture<Long> fork(String model, String as, OptionalLong revision) {
        return onModel(model, live -> histories.fork(model, as, revision));
    }

    /** Sets a model aside with its whole history, and frees its name. */
    public CompletableFuture<Deleted> delete(String model, String author) {
        return delete(model, Request.by(author));
    }

    public CompletableFuture<Deleted> delete(String model, Request request) {
        return onModel(model, live -> registry.delete(model, checked(request)));
    }

    public CompletableFuture<List<Deleted>> deleted() {
        return onFolder("", () -> registry.store().deleted());
    }

    /** Brings back the model of this name that was deleted at a time, or else last. The result is its name. */
    public CompletableFuture<String> undelete(String model, Optional<Instant> time, String as) {
        return onFolder(model, () -> {
            registry.undelete(model, time, as);
            return as;
        });
    }

    /**
     * Verifies a model and writes it with its whole history, while it stays in use. The result is the last revision
     * written.
     */
    public CompletableFuture<Long> exportArchive(String model, OutputStream out) {
        return onArchive(
                model, Budget.unlimited().limits(), budget -> Archive.write(registry.store(), model, out, budget));
    }

    /** Verifies an archive of at most so many bytes, unzipped, and adds it as a new model with the same hashes. */
    public CompletableFuture<String> importArchive(String model, InputStream in, long mostBytes) {
        return onArchive(
                model, limits, budget -> Archive.read(in, registry.store(), Optional.of(model), mostBytes, budget));
    }

    public CompletableFuture<ModelState> get(String model) {
        return reading(model, live -> live.read(OptionalLong.empty(), Model::state));
    }

    public CompletableFuture<ModelState> get(String model, long revision) {
        return reading(model, live -> live.read(OptionalLong.of(revision), Model::state));
    }

    /** Applies all the edits as one revision, or none of them. */
    public CompletableFuture<Entry> edit(String model, Request request, List<Edit> edits) {
        try {
            List<Edit> admitted = IntStream.range(0, edits.size())
                    .mapToObj(i -> Edits.admit(edits.get(i), "/edits/" + i))
                    .toList();
            return change(model, request, (head, budget) -> head.edit(request, admitted, budget));
        } catch (HsmsException malformed) {
            return CompletableFuture.failedFuture(malformed);
        }
    }

    /** Makes a solid of these features alone, as one revision. Any solid that had the name is removed first. */
    public CompletableFuture<Entry> replace(String model, Request request, String solid, List<Feature> features) {
        List<Feature> fixed = List.copyOf(features);
        return change(model, request, (head, budget) -> head.replace(request, solid, fixed, budget));
    }

    /**
     * Reads a STEP, STL, OBJ, OFF, 3MF or OpenSCAD file into one revision, in place of any solid that has the name. A
     * STEP file also takes the place of a group, and makes one if it has several solids. The content decides the
     * format, and a mesh that names no unit is in millimetres.
     */
    public CompletableFuture<Imported> importFile(String model, Request request, String name, byte[] file) {
        return importFile(model, FileImport.of(request, name, file.clone()));
    }

    CompletableFuture<Imported> importFile(String model, FileImport file) {
        return onModel(model, live -> {
            checked(file.request());
            return file.into(live, limits);
        });
    }

    /** Reads an SVG or DXF file as a profile, within the model's tolerance. The model is not changed. */
    public CompletableFuture<ImportedProfile> readProfile(String model, byte[] file, DrawingOptions options) {
        byte[] bytes = file.clone();
        return onModel(model, live -> ProfileImport.read(live, bytes, options, limits));
    }

    /** Takes back the author's last change, as a new revision. Other people's later work stays. */
    public CompletableFuture<Entry> undo(String model, Request request) {
        return change(model, request, (head, budget) -> head.revert(request, Entry.Kind.UNDO, budget));
    }

    /** Takes back the author's last undo, unless the author has edited since. */
    public CompletableFuture<Entry> redo(String model, Request request) {
        return change(model, request, (head, budget) -> head.revert(request, Entry.Kind.REDO, budget));
    }

    /** Makes a new revision that equals an old one. It can be undone like an edit. */
    public CompletableFuture<Entry> restore(String model, Request request, long revision) {
        return change(model, request, (head, budget) -> head.restore(request, revision, budget));
    }

    /**
     * Merges another model into this one, all or nothing. A refusal lists its {@linkplain HsmsException#conflicts
     * conflicts}.
     */
    public CompletableFuture<Entry> merge(String model, Request request, Merge merge) {
        Job job = Job.current();
        return reading(model, live -> histories.plan(model, merge))
                .thenCompose(plan ->
                        job.within(() -> change(model, request, (head, budget) -> head.merge(request, plan, budget))));
    }

    /** Names a revision, or else the latest. The naming is itself a revision, which changes no solid. */
    public CompletableFuture<Entry> name(String model, Request request, String name, OptionalLong revision) {
        return change(model, request, (head, budget) -> head.name(request, name, revision, budget));
    }

    /** For each name, the entry that last gave it. */
    public CompletableFuture<List<Entry>> versions(String model) {
        return reading(model, live -> live.onSound(OptionalLong.of(0), JournalHead::versions));
    }

    /**
     * The solids that differ between a revision of one model and a revision, or else the latest, of the same or
     * another.
     */
    public CompletableFuture<Map<String, Difference>> diff(
            String model, long from, String other, OptionalLong to, boolean withFaces) {
        return reading(model, live -> histories.diff(model, from, other, to, withFaces));
    }

    /** Who made a face, and in which revision. */
    public CompletableFuture<Blame> blame(String model, String solid, Pick face) {
        return reading(model, live -> histories.blame(live, solid, face));
    }

    /**
     * The revisions past {@code after}, oldest first. A page may be shorter than the limit; an empty one is the end.
     */
    public CompletableFuture<List<Entry>> history(String model, long after, int limit) {
        return history(model, after, limit, Filter.ALL);
    }

    public CompletableFuture<List<Entry>> history(String model, long after, int limit, Filter filter) {
        return reading(model, live -> {
            if (after < 0 || limit < 1) {
                throw after < 0
                        ? HsmsException.invalid("/after", "must not be negative")
                        : HsmsException.invalid("/limit", "must be positive");
            }
            return live.history(after, limit, filter);
        });
    }

    /** Tells the subscriber of every revision from now on. */
    public CompletableFuture<Subscription> subscribe(String model, Subscriber subscriber) {
        return onModel(model, live -> live.subscribe(OptionalLong.empty(), Optional.empty(), subscriber));
    }

    /** Tells the subscriber of every revision past {@code after}, old and new. */
    public CompletableFuture<Subscription> subscribe(String model, long after, Subscriber subscriber) {
        return onModel(model, live -> live.subscribe(OptionalLong.of(after), Optional.empty(), subscriber));
    }

    /** The same, but a {@code CONFLICT} unless revision {@code after} has the hash that the subscriber last saw. */
    public CompletableFuture<Subscription> subscribe(String model, long after, String hash, Subscriber subscriber) {
        return onModel(model, live -> live.subscribe(OptionalLong.of(after), Optional.of(hash), subscriber));
    }

    public <T> CompletableFuture<Answer<T>> query(String model, Query<T> query) {
        return onViews(model, query.revision(), (state, at) -> new ModelQueries(state, at).asking(query));
    }

    /**
     * For each solid that a revision touched, the faces that it changed. More than {@code mostFaces} are a
     * {@code LIMIT}.
     */
    public CompletableFuture<Map<String, Found.Redrawn>> redraw(String model, long revision, int mostFaces) {
        return reading(model, live -> live.redraw(revision, mostFaces));
    }

    /** The parts that share volume: as the model stands, or at so many even steps along one of its motions. */
    public CompletableFuture<List<Found.Frame>> clashes(String model, Optional<String> motion, int steps) {
        return onViews(model, OptionalLong.empty(), (state, at) -> new ModelQueries(state, at).clashes(motion, steps));
    }

    /** Solves a sketch with the model's parameters, and stores nothing. Conflicts are named, not refused. */
    public CompletableFuture<Sketch.Solution> solve(String model, Sketch sketch) {
        return solve(model, Parametric.of(sketch), Optional.empty(), Optional.empty());
    }

    /** The same for a sketch that may stand on a face, and one of whose points may then be dragged. */
    public CompletableFuture<Sketch.Solution> solve(
            String model, Parametric<Profile> sketch, Optional<Sketch.Support> on, Optional<Sketch.Drag> drag) {
        return onViews(model, OptionalLong.empty(), (state, at) -> SketchQuery.of(state, at, sketch, on, drag));
    }

    /** How current each form of a solid is. */
    public CompletableFuture<Status> status(String model, String solid) {
        return reading(model, live -> live.status(solid));
    }

    /** Derives all four forms of a solid and compares them. */
    public CompletableFuture<Comparison> check(String model, String solid) {
        return onViews(model, OptionalLong.empty(), (state, at) -> {
            SolidView view = state.view(solid, "/solid", at);
            return budget -> CrossCheck.of(view, at, budget);
        });
    }

    /** A solid, an instance or a group as a file, in the model's axes. */
    public CompletableFuture<Export.Written> export(String model, String solid, Export export) {
        return onViews(model, export.revision(), (state, at) -> new ModelQueries(state, at).writing(solid, export));
    }

    /** The whole model as one file, with its groups and instances where the format has them. */
    public CompletableFuture<Export.Written> export(String model, Export export) {
        return onViews(model, export.revision(), (state, at) -> new ModelQueries(state, at).writingAll(model, export));
    }

    /** Finishes the changes that were asked for, and frees the folder. */
    @Override
    public void close() throws IOException {
        registry.close();
    }

    private static Request checked(Request request) {
        Names.check(request.author(), "/author");
        request.inviter().ifPresent(name -> Names.check(name, "/invitedBy"));
        request.key().ifPresent(key -> Names.checkText(key, "/key"));
        return request;
    }

    private CompletableFuture<Entry> change(
            String model, Request request, BiFunction<JournalHead, Budget, Entry> change) {
        return onModel(model, live -> {
            checked(request);
            return Job.current().unlessCancelled(live.change(change));
        });
    }

    /** The writer only hands out a view, so a slow question holds up no edit. */
    private <T> CompletableFuture<T> onViews(
            String model, OptionalLong revision, BiFunction<Model, Long, Function<Budget, T>> work) {
        return reading(model, live -> {
            Job job = Job.current();
            return live.read(revision, work).thenCompose(task -> job.compute(limits, task));
        });
    }

    /** For a call that changes nothing. It ends the moment that its job or its future is cancelled. */
    private <T> CompletableFuture<T> reading(String model, Function<LiveModel, CompletableFuture<T>> call) {
        Job job = Job.current();
        CompletableFuture<T> result =
                onModel(model, live -> job.unlessCancelled(live.using(() -> job.within(() -> call.apply(live)))));
        var unused = result.whenComplete((value, failure) -> {
            if (result.isCancelled()) {
                job.cancel();
            }
        });
        return result;
    }

    private interface ArchiveWork<T> {
        T run(Budget budget) throws IOException;
    }

    private static <T> CompletableFuture<T> onArchive(String model, Limits within, ArchiveWork<T> work) {
        return handOver(
                Job.current().compute(within, budget -> {
                    try {
                        return work.run(budget);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                }),
                failure -> Failures.explain(model, failure));
    }

    private <T> CompletableFuture<T> onModel(String model, Function<LiveModel, CompletableFuture<T>> call) {
        try {
            LiveModel live = registry.model(model);
            return handOver(live.using(() -> call.apply(live)), live::explain);
        } catch (HsmsException refusal) {
            return CompletableFuture.failedFuture(refusal);
        }
    }

    private static <T> CompletableFuture<T> onFolder(String model, Callable<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Threads.WAITING.execute(() -> {
            try {
                result.complete(work.call());
            } catch (Exception failure) {
                result.completeExceptionally(Failures.explain(model, failure));
            }
        });
        return result;
    }

    /** What callers chain to a future runs on a thread that no model needs, so it may block. */
    private static <T> CompletableFuture<T> handOver(
            CompletableFuture<T> work, Function<Throwable, HsmsException> explain) {
        return work.handleAsync(
                (value, failure) -> {
                    if (failure != null) {
                        throw explain.apply(failure);
                    }
                    return value;
                },
                Threads.WAITING);
    }
}
