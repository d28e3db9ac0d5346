package org.hsms.journal.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.consistency.edit.Model;
import org.hsms.core.check.Budget;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Serial;
import org.hsms.core.run.Threads;
import org.hsms.journal.history.Checkpoint;
import org.hsms.journal.history.Head;
import org.hsms.journal.history.Past;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Log;
import org.jspecify.annotations.Nullable;

/** One model in use. Its methods never block, and any thread may call them. */
public final class LiveModel {
    /** A longer journal is worth waiting for the cache, which may hold a checkpoint of it. */
    private static final long QUICK_TO_REPLAY = 16 << 20;

    private final String name;
    private final Path file;
    private final Surroundings surroundings;
    private final Upkeep upkeep;
    private final Serial writer = new Serial();
    private final Serial syncer = new Serial();
    private final Serial traveller = new Serial();
    private final Feeds feeds = new Feeds(this::history);

    /** Written by the writer alone. */
    private volatile @Nullable Loaded loaded;

    /** Once set, every call is refused with it. */
    private volatile @Nullable HsmsException halt;

    private record Loaded(Log log, Head head, Past past) {}

    LiveModel(String name, Path file, Surroundings surroundings) {
        this.name = name;
        this.file = file;
        this.surroundings = surroundings;
        upkeep = new Upkeep(name, surroundings, this::onHead, feeds::announce);
    }

    private <T> CompletableFuture<T> onHead(Function<Head, T> work) {
        return onWriter(now -> work.apply(now.head()), ignored -> {});
    }

    /** It waits for the cache, which may hold fresh forms. */
    public CompletableFuture<Status> status(String solid) {
        return onHead(head -> head.model().solid(solid, "/solid"))
                .thenCompose(found -> upkeep.restored())
                .thenCompose(ready ->
                        onHead(head -> head.model().solid(solid, "/solid").status(head.revision())));
    }

    public CompletableFuture<Entry> change(BiFunction<Head, Budget, Entry> change) {
        return onWriter(now -> change.apply(now.head(), new Budget(surroundings.limits())), entry -> {
            feeds.announce(entry);
            upkeep.changed(entry);
        });
    }

    /** Takes something immutable from the model as it was at a revision, or as it is. */
    public <T> CompletableFuture<T> read(OptionalLong revision, BiFunction<Model, Long, T> reader) {
        Function<Loaded, Supplier<CompletableFuture<T>>> work = now -> {
            long head = now.head().revision();
            long wanted = existing(revision.orElse(head), head, "/revision");
            if (wanted < head) {
                return () -> CompletableFuture.supplyAsync(
                        () -> reader.apply(now.past().at(wanted), wanted), traveller);
            }
            T value = reader.apply(now.head().model(), head);
            return () -> CompletableFuture.completedFuture(value);
        };
        return onWriter(work, ignored -> {}).thenCompose(Supplier::get);
    }

    public CompletableFuture<List<Entry>> history(long after, int limit) {
        Loaded now = loaded;
        CompletableFuture<Loaded> source =
                now != null && halt == null && !now.log().isBroken()
                        ? CompletableFuture.completedFuture(now)
                        : onWriter(fresh -> fresh, ignored -> {});
        return source.thenApplyAsync(from -> from.head().records().page(after, limit), Threads.COMPUTING);
    }

    public CompletableFuture<Subscription> subscribe(OptionalLong after, Subscriber subscriber) {
        return onWriter(now -> now.head().revision(), ignored -> {})
                .thenApply(head -> feeds.open(existing(after.orElse(head), head, "/after"), head, subscriber));
    }

    private static long existing(long revision, long head, String path) {
        if (revision < 0 || revision > head) {
            HsmsException.Kind kind = revision < 0 ? HsmsException.Kind.INVALID : HsmsException.Kind.NOT_FOUND;
            throw new HsmsException(kind, path, "the model's revisions are 0 to " + head);
        }
        return revision;
    }

    /** Even a refusal waits for the sync, since it may speak of a revision that a crash would take away. */
    private <T> CompletableFuture<T> onWriter(Function<Loaded, T> work, Consumer<T> onceSynced) {
        CompletableFuture<T> result = new CompletableFuture<>();
        writer.execute(() -> {
            Loaded now;
            try {
                now = load();
            } catch (IOException | RuntimeException | Error failure) {
                result.completeExceptionally(failure);
                return;
            }
            CompletableFuture<T> outcome =
                    CompletableFuture.completedFuture(now).thenApply(work);
            long seen = now.log().head();
            syncer.execute(() -> {
                try {
                    now.log().syncThrough(seen);
                    T value = outcome.join();
                    onceSynced.accept(value);
                    result.complete(value);
                } catch (IOException | RuntimeException failure) {
                    result.completeExceptionally(failure);
                }
            });
        });
        return result;
    }

    private Loaded load() throws IOException {
        HsmsException refusal = halt;
        if (refusal != null) {
            throw refusal;
        }
        Loaded now = loaded;
        if (now != null && now.head().isSound()) {
            return now;
        }
        unload(null);
        Log log = new Log(surroundings.opener().open(file));
        try {
            Head head = Head.load(name, log, checkpoint());
            head.model().watch(upkeep::tell);
            now = new Loaded(log, head, new Past(head.records(), head.origin()));
        } catch (IOException | RuntimeException | Error failure) {
            log.close();
            throw explain(failure);
        }
        loaded = now;
        upkeep.loaded(now.head().start());
        return now;
    }

    private Optional<Checkpoint> checkpoint() throws IOException {
        if (!surroundings.cache().isDone() && Files.size(file) < QUICK_TO_REPLAY) {
            return Optional.empty();
        }
        return surroundings
                .cache()
                .join()
                .get(Upkeep.checkpointKey(name), mark -> true)
                .map(Checkpoint::decode);
    }

    /** Stores the forms and a checkpoint of {@code kept}, if that is still what the file holds. */
    private void unload(@Nullable Loaded kept) throws IOException {
        Loaded now = loaded;
        if (now != null) {
            CompletableFuture.runAsync(() -> {}, syncer).join();
            if (now.log().isBroken()) {
                now.log().dropUnsynced();
            }
            loaded = null;
            try (Log log = now.log()) {
                if (kept != null && now.head().isSound() && log.synced() == log.head()) {
                    upkeep.storing(now.head()).run();
                }
            }
        }
    }

    /** The refusal for a failure. Damage, wherever it is met, stops the model for good. */
    public HsmsException explain(Throwable failure) {
        HsmsException refusal = Failures.explain(name, failure);
        if (refusal.getCause() instanceof Damage) {
            halt = refusal;
            feeds.failAll(refusal);
        }
        return refusal;
    }

    /** Calls that came before are finished first. */
    public CompletableFuture<?> close() {
        return CompletableFuture.runAsync(
                () -> {
                    HsmsException closed = new HsmsException(HsmsException.Kind.UNAVAILABLE, "the workspace is closed");
                    Loaded now = halt == null ? loaded : null;
                    halt = closed;
                    upkeep.close();
                    feeds.failAll(closed);
                    try {
                        unload(now);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                writer);
    }
}
