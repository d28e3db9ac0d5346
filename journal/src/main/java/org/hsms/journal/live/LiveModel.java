package org.hsms.journal.live;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.consistency.edit.Model;
import org.hsms.core.model.Damaged;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Filter;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Alarm;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Job;
import org.hsms.core.run.SerialExecutor;
import org.hsms.core.run.Threads;
import org.hsms.core.run.Workers;
import org.hsms.journal.history.Checkpoint;
import org.hsms.journal.history.HistoryView;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.history.PastModel;
import org.hsms.journal.history.Salvage;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;
import org.jspecify.annotations.Nullable;

/** One model in use. Its methods never block, and any thread may call them. */
public final class LiveModel {
    private final String name;

    private final SharedResources resources;
    private final Maintenance maintenance;
    private final SerialExecutor writer = new SerialExecutor();
    private final SerialExecutor syncer = new SerialExecutor();
    private final Workers pastReader = Workers.oneAtATime();
    private final SubscriptionFeeds feeds =
            new SubscriptionFeeds((after, limit) -> using(() -> history(after, limit, Filter.ALL)));
    private final Alarm idle;
    private final AtomicInteger users = new AtomicInteger();

    /** Written by the writer alone. */
    private volatile @Nullable Loaded loaded;

    /** Once set, every call is refused with it. */
    private volatile @Nullable HsmsException halt;

    /** What can still be read of a damaged model. It belongs to the writer. */
    private @Nullable Loaded salvaged;

    private volatile @Nullable Damaged damage;

    private record Loaded(Log log, JournalHead head, PastModel past, Redraws redraws) {
        Loaded(JournalHead head) {
            this(head.records().log(), head, new PastModel(head.records(), head.origin()), new Redraws(head));
        }
    }

    LiveModel(String name, SharedResources resources) {
        this.name = name;
        idle = new Alarm(resources.schedule().idle(), () -> writer.execute(() -> unloadIfIdle(false)));
        this.resources = resources;
        maintenance = new Maintenance(name, resources, this::onHead, feeds::announce);
    }

    /** The model stays in memory until the call is done, and for a while after. */
    public <T> CompletableFuture<T> using(Supplier<CompletableFuture<T>> call) {
        synchronized (users) {
            users.incrementAndGet();
        }
        return CompletableFuture.completedFuture(call)
                .thenCompose(Supplier::get)
                .whenComplete((value, failure) -> {
                    idle.set();
                    users.decrementAndGet();
                });
    }

    /** For when other servers may have written to it. The next edit then finds it current, or not in memory. */
    void review(boolean isOurs) {
        writer.execute(() -> {
            Loaded now = loaded;
            if (now != null && !isOurs) {
                unloadIfIdle(true);
            }
            try {
                if (now != null && loaded != null && !now.log().isLatest() && isOurs) {
                    load();
                }
            } catch (IOException | HsmsException failure) {
                explain(failure);
            }
        });
    }

    private void unloadIfIdle(boolean atOnce) {
        Loaded now = loaded;
        synchronized (users) {
            if (users.get() > 0 || (idle.isSet() && !atOnce)) {
                idle.set();
                return;
            }
            loaded = null;
        }
        try {
            unload(now, halt == null);
        } catch (IOException failure) {
            explain(failure);
        }
    }

    public boolean isLoaded() {
        return loaded != null;
    }

    public <T> CompletableFuture<T> onHead(Function<JournalHead, T> work) {
        return onWriter(now -> work.apply(now.head()), ignored -> {});
    }

    /** A status waits for the cache, which may hold fresh forms. */
    public CompletableFuture<Status> status(String solid) {
        return onHead(head -> head.model().solid(solid, "/solid"))
                .thenCompose(found -> maintenance.restored())
                .thenCompose(ready ->
                        onHead(head -> head.model().solid(solid, "/solid").status(head.revision())));
    }

    public CompletableFuture<Entry> change(BiFunction<JournalHead, Budget, Entry> change) {
        Job job = Job.current();
        Supplier<BiFunction<JournalHead, Budget, Entry>> wanted = job.untilCancelled(change);
        Function<Loaded, Entry> work = now -> {
            job.beginChange();
            return job.spend(resources.limits(), budget -> wanted.get().apply(now.head(), budget));
        };
        return onWriter(work, entry -> {
            feeds.announce(entry);
            maintenance.changed(entry);
        });
    }

    /** Takes something immutable from the model as it was at a revision, or as it is. */
    public <T> CompletableFuture<T> read(OptionalLong revision, BiFunction<Model, Long, T> reading) {
        Job job = Job.current();
        Supplier<BiFunction<Model, Long, T>> reader = job.untilCancelled(reading);
        Function<Loaded, Supplier<CompletableFuture<T>>> work = now -> {
            long head = now.head().revision();
            long wanted = HistoryView.existing(revision.orElse(head), head, "/revision");
            if (wanted < head) {
                Optional<PastModel.Start> start = now.past().shortcut(now.head(), wanted);
                return () -> pastReader.submit(
                        job,
                        () -> job.spend(
                                resources.limits(),
                                budget -> reader.get().apply(now.past().at(wanted, start), wanted)));
            }
            T value = reader.get().apply(now.head().model(), head);
            return () -> CompletableFuture.completedFuture(value);
        };
        return orSalvaged(
                revision,
                onWriter(work, ignored -> {}).thenCompose(Supplier::get),
                now -> work.apply(now).get());
    }

    public CompletableFuture<Map<String, Found.Redrawn>> redraw(long revision, int mostFaces) {
        Job job = Job.current();
        return onWriter(now -> now.redraws().of(job, now.head(), revision, mostFaces), ignored -> {})
                .thenCompose(Supplier::get);
    }

    public CompletableFuture<List<Entry>> history(long after, int limit, Filter filter) {
        Job job = Job.current();
        Loaded now = loaded;
        CompletableFuture<Loaded> source = now != null
                        && halt == null
                        && !now.log().isBroken()
                        && !resources.store().isShared()
                ? CompletableFuture.completedFuture(now)
                : onWriter(fresh -> fresh, ignored -> {});
        Function<Loaded, CompletableFuture<List<Entry>>> page = from ->
                Threads.COMPUTING.submit(job, () -> from.head().records().page(after, limit, filter));
        // An empty page would say that the history ends here.
        return orSalvaged(
                OptionalLong.of(after),
                source.thenCompose(page),
                from -> page.apply(from).thenApply(entries -> {
                    if (entries.isEmpty()) {
                        throw requireNonNull(halt);
                    }
                    return entries;
                }));
    }

    /** Works on the head or, if the model is damaged past a revision that is given, on what is sound of it. */
    public <T> CompletableFuture<T> onSound(OptionalLong revision, Function<JournalHead, T> work) {
        return orSalvaged(revision, onHead(work), now -> CompletableFuture.completedFuture(work.apply(now.head())));
    }

    private <T> CompletableFuture<T> orSalvaged(
            OptionalLong revision, CompletableFuture<T> usual, Function<Loaded, CompletableFuture<T>> work) {
        return usual.exceptionallyCompose(failure -> {
            HsmsException refusal = explain(failure);
            if (revision.isEmpty() || !(refusal.getCause() instanceof Damage)) {
                throw refusal;
            }
            return CompletableFuture.supplyAsync(this::salvage, writer)
                    .thenComposeAsync(
                            found -> work.apply(found.filter(sound ->
                                            revision.getAsLong() <= sound.head().revision())
                                    .orElseThrow(() -> refusal)),
                            writer);
        });
    }

    private Optional<Loaded> salvage() {
        if (salvaged == null && isDamaged()) {
            salvaged = Salvage.of(resources.store(), name).map(Loaded::new).orElse(null);
            idle.set();
        }
        return Optional.ofNullable(salvaged);
    }

    /** Only the first answer about a damaged model waits for the writer. */
    CompletableFuture<Optional<Damaged>> damage() {
        HsmsException refusal = halt;
        return damage != null || refusal == null || !isDamaged()
                ? CompletableFuture.completedFuture(Optional.ofNullable(damage))
                : CompletableFuture.supplyAsync(
                        () -> {
                            damage = new Damaged(
                                    String.valueOf(
                                            requireNonNull(refusal.getCause()).getMessage()),
                                    salvage().map(sound -> sound.head().revision()));
                            return Optional.of(damage);
                        },
                        writer);
    }

    public CompletableFuture<Subscription> subscribe(OptionalLong after, Optional<String> hash, Subscriber subscriber) {
        return onHead(head -> {
                    long last = after.orElse(head.revision());
                    if (hash.isPresent()
                            && last >= 0
                            && (last > head.revision()
                                    || !head.records().hashOf(last).equalsIgnoreCase(hash.get()))) {
                        throw new HsmsException(
                                HsmsException.Kind.CONFLICT,
                                "/hash",
                                "this is another history: it has no revision " + last + " with that hash");
                    }
                    return head.revision();
                })
                .thenApply(
                        head -> feeds.open(HistoryView.existing(after.orElse(head), head, "/after"), head, subscriber));
    }

    /** Reads a revision again, and stops the model if that fails. */
    CompletableFuture<?> confirmDamage(long revision) {
        return using(() -> onHead(head -> revision > head.revision()
                        ? Optional.empty()
                        : Optional.of(head.records().frame(revision))))
                .exceptionally(failure -> {
                    explain(failure);
                    return Optional.empty();
                });
    }

    boolean isDamaged() {
        HsmsException refusal = halt;
        return refusal != null && refusal.getCause() instanceof Damage;
    }

    /** Even a refusal waits for the sync, since it may speak of a revision that a crash would take away. */
    private <T> CompletableFuture<T> onWriter(Function<Loaded, T> work, Consumer<T> onceSynced) {
        CompletableFuture<T> result = new CompletableFuture<>();
        writer.execute(() -> {
            Loaded now;
            CompletableFuture<T> outcome;
            try {
                Loaded known = load();
                long before = known.log().head();
                CompletableFuture<T> first =
                        CompletableFuture.completedFuture(known).thenApply(work);
                // The store refuses a revision that follows a stale one. Any other outcome must be checked.
                boolean holds = known.log().head() > before || known.log().isLatest();
                now = holds ? known : load();
                outcome = holds ? first : CompletableFuture.completedFuture(now).thenApply(work);
            } catch (IOException | RuntimeException | Error failure) {
                result.completeExceptionally(failure);
                return;
            }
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
        if (now != null && now.log().isBroken()) {
            // Until this succeeds, the journal may hold a refused revision, and must not be read again.
            CompletableFuture.runAsync(() -> {}, syncer).join();
            now.log().dropUnsynced();
        }
        loaded = null;
        unload(now, false);
        Log log = resources.store().openForWriting(name);
        try {
            JournalHead head = JournalHead.load(name, log, checkpoint());
            head.model().watch(maintenance::tell);
            now = new Loaded(head);
        } catch (IOException | RuntimeException | Error failure) {
            log.close();
            throw explain(failure);
        }
        loaded = now;
        idle.set();
        maintenance.loaded(now.head().start());
        feeds.reach(log.head());
        return now;
    }

    /** Only a long journal is worth waiting for the cache. */
    private Optional<Checkpoint> checkpoint() throws IOException {
        Store store = resources.store();
        if (!resources.cache().isDone() && store.size(name) < Store.QUICK_TO_REPLAY) {
            return Optional.empty();
        }
        Optional<Checkpoint> own = resources
                .cache()
                .join()
                .get(Maintenance.checkpointKey(name), mark -> true)
                .map(Checkpoint::decode);
        return store.sharedCheckpoint(name, own.map(Checkpoint::mark))
                .map(Checkpoint::decode)
                .or(() -> own);
    }

    /**
     * For what has just ceased to be {@link #loaded}. Its forms and a checkpoint are stored only if it is what the
     * journal holds.
     */
    private void unload(@Nullable Loaded gone, boolean keep) throws IOException {
        Loaded remains = salvaged;
        salvaged = null;
        if (remains != null) {
            remains.log().close();
        }
        if (gone != null) {
            CompletableFuture.runAsync(() -> {}, syncer).join();
            maintenance.unloaded();
            try (Log log = gone.log()) {
                if (log.isBroken()) {
                    log.dropUnsynced();
                } else if (keep && gone.head().isSound() && log.synced() == log.head()) {
                    maintenance.storing(gone.head()).run();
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

    /** Calls that came before are finished first, and later ones get the refusal. */
    CompletableFuture<?> close(HsmsException refusal) {
        return CompletableFuture.runAsync(
                () -> {
                    boolean keep = halt == null;
                    Loaded now = loaded;
                    halt = refusal;
                    loaded = null;
                    feeds.failAll(refusal);
                    try {
                        unload(now, keep);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                writer);
    }
}
