package org.hsms.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.query.CrossCheck;
import org.hsms.consistency.query.Planner;
import org.hsms.consistency.query.SolidView;
import org.hsms.core.check.Budget;
import org.hsms.core.check.Names;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Comparison;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Threads;
import org.hsms.journal.history.Head;
import org.hsms.journal.live.Failures;
import org.hsms.journal.live.Library;
import org.hsms.journal.live.LiveModel;
import org.hsms.journal.log.Disk;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.record.Origin;
import org.hsms.representations.csg.Faceting;

/**
 * The models of one data folder, with no server. One workspace at a time may have a folder open.
 *
 * <p>Any thread may call any method. A model takes calls in the order in which they were made. A future completes only
 * once what it tells is on disk, and fails with an {@link HsmsException}, whose path names the argument at fault as the
 * protocol would. A failed call has changed nothing, except that after {@code UNAVAILABLE} the outcome is unknown:
 * repeat the call under its {@linkplain Request#withKey key}.
 */
public final class Workspace implements Closeable {
    private final Library library;
    private final Limits limits;

    Workspace(Path data, Limits limits, Disk.Opener opener) throws IOException {
        this.limits = limits;
        library = new Library(data, limits, opener);
    }

    /** Opens a data folder, and makes it if it is new. */
    public static Workspace open(Path data) throws IOException {
        return open(data, Limits.DEFAULT);
    }

    public static Workspace open(Path data, Limits limits) throws IOException {
        return new Workspace(data, limits, FileDisk::forWriting);
    }

    /** Makes an empty model whose round shapes are faceted within 0.01 mm. The result is its revision, 0. */
    public CompletableFuture<Long> create(String model, String author) {
        return create(model, author, Faceting.DEFAULT_TOLERANCE);
    }

    public CompletableFuture<Long> create(String model, String author, double tolerance) {
        return onFolder(model, () -> {
            ShapeCheck.tolerance(tolerance, "/tolerance");
            library.create(model, new Origin(Names.check(author, "/author"), Instant.now(), tolerance));
            return 0L;
        });
    }

    /** The names of the models, in order. */
    public CompletableFuture<List<String>> models() {
        return onFolder("", library::names);
    }

    public CompletableFuture<ModelState> get(String model) {
        return onModel(model, live -> live.read(OptionalLong.empty(), Model::state));
    }

    public CompletableFuture<ModelState> get(String model, long revision) {
        return onModel(model, live -> live.read(OptionalLong.of(revision), Model::state));
    }

    /** Applies all the edits as one revision, or none of them. */
    public CompletableFuture<Entry> edit(String model, Request request, List<Edit> edits) {
        List<Edit> fixed = List.copyOf(edits);
        return change(model, request, (head, budget) -> head.edit(request, fixed, budget));
    }

    /** Takes back the author's last change, as a new revision. Other people's later work stays. */
    public CompletableFuture<Entry> undo(String model, Request request) {
        return change(model, request, (head, budget) -> head.revert(request, Entry.Kind.UNDO, budget));
    }

    /** Takes back the author's last undo, unless the author has edited since. */
    public CompletableFuture<Entry> redo(String model, Request request) {
        return change(model, request, (head, budget) -> head.revert(request, Entry.Kind.REDO, budget));
    }

    /** The revisions past {@code after}, oldest first. A page may be shorter than the limit; an empty one is the end. */
    public CompletableFuture<List<Entry>> history(String model, long after, int limit) {
        return onModel(model, live -> {
            if (after < 0 || limit < 1) {
                throw after < 0
                        ? HsmsException.invalid("/after", "must not be negative")
                        : HsmsException.invalid("/limit", "must be positive");
            }
            return live.history(after, limit);
        });
    }

    /** Tells the subscriber of every revision from now on. */
    public CompletableFuture<Subscription> subscribe(String model, Subscriber subscriber) {
        return onModel(model, live -> live.subscribe(OptionalLong.empty(), subscriber));
    }

    /** Tells the subscriber of every revision past {@code after}, old and new. */
    public CompletableFuture<Subscription> subscribe(String model, long after, Subscriber subscriber) {
        return onModel(model, live -> live.subscribe(OptionalLong.of(after), subscriber));
    }

    public <T> CompletableFuture<Answer<T>> query(String model, Query<T> query) {
        return onModel(
                model,
                live -> live.read(query.revision(), (state, at) -> {
                            SolidView view =
                                    state.solid(query.solid(), "/solid").view(at);
                            SolidView other = query.ask() instanceof Ask.Interferes ask
                                    ? state.solid(ask.other(), "/other").view(at)
                                    : view;
                            Supplier<Answer<T>> work = () -> Planner.answer(query, view, other, at, new Budget(limits));
                            return work;
                        })
                        .thenApplyAsync(Supplier::get, Threads.COMPUTING));
    }

    /** How current each form of a solid is. */
    public CompletableFuture<Status> status(String model, String solid) {
        return onModel(model, live -> live.status(solid));
    }

    /** Derives all four forms of a solid and compares them. */
    public CompletableFuture<Comparison> check(String model, String solid) {
        return onSolid(model, solid, OptionalLong.empty(), (view, at) -> CrossCheck.of(view, at, new Budget(limits)));
    }

    /** A solid as a binary STL file, in the model's axes. */
    public CompletableFuture<byte[]> exportStl(String model, String solid) {
        return onSolid(model, solid, OptionalLong.empty(), (view, at) -> view.stl(new Budget(limits)));
    }

    public CompletableFuture<byte[]> exportStl(String model, String solid, long revision) {
        return onSolid(model, solid, OptionalLong.of(revision), (view, at) -> view.stl(new Budget(limits)));
    }

    /** Finishes the changes that were asked for, and frees the folder. */
    @Override
    public void close() throws IOException {
        library.close();
    }

    private CompletableFuture<Entry> change(String model, Request request, BiFunction<Head, Budget, Entry> change) {
        return onModel(model, live -> {
            Names.check(request.author(), "/author");
            request.key().ifPresent(key -> Names.checkText(key, "/key"));
            return live.change(change);
        });
    }

    /** The writer only hands out a view, so a slow question holds up no edit. */
    private <T> CompletableFuture<T> onSolid(
            String model, String solid, OptionalLong revision, BiFunction<SolidView, Long, T> work) {
        return onModel(
                model,
                live -> live.read(
                                revision,
                                (state, at) ->
                                        Map.entry(state.solid(solid, "/solid").view(at), at))
                        .thenApplyAsync(found -> work.apply(found.getKey(), found.getValue()), Threads.COMPUTING));
    }

    private <T> CompletableFuture<T> onModel(String model, Function<LiveModel, CompletableFuture<T>> call) {
        try {
            LiveModel live = library.model(model);
            return handOver(call.apply(live), live::explain);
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
