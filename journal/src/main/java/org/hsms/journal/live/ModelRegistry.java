package org.hsms.journal.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.check.Names;
import org.hsms.core.model.Damaged;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Request;
import org.hsms.core.run.Alarm;
import org.hsms.core.run.SerialExecutor;
import org.hsms.core.run.Threads;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.DurableFiles;
import org.hsms.journal.log.FolderLock;
import org.hsms.journal.log.Frames;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.ModelIds;
import org.hsms.journal.log.Store;

/** The models of one store, with a data folder that it holds for itself until it is closed. */
public final class ModelRegistry implements Closeable {
    private static final System.Logger LOG = System.getLogger(ModelRegistry.class.getName());

    /** A list of the damaged models waits this long for the first scan, and then tells what is known. */
    private static final Duration SCAN_PATIENCE = Duration.ofSeconds(2);

    private final Store store;
    private final SharedResources resources;
    private final FolderLock lock;
    private final Map<String, LiveModel> live = new ConcurrentHashMap<>();
    private final Alarm nextScan;
    private final CompletableFuture<Boolean> scanned = new CompletableFuture<>();
    private volatile Predicate<String> isOurs = model -> true;
    private volatile boolean closed;

    public ModelRegistry(Path data, Store store, Limits limits, MaintenanceSchedule schedule) throws IOException {
        this.store = store;
        DurableFiles.createFolders(data.resolve("cache"));
        lock = FolderLock.take(data);
        resources = new SharedResources(
                limits,
                store,
                schedule,
                CompletableFuture.supplyAsync(
                        () -> new Cache(data.resolve("cache"), Cache.DEFAULT_BYTES), Threads.WAITING),
                new SerialExecutor(),
                new BackgroundThrottle());
        nextScan = new Alarm(schedule.laterScans(), this::scan);
        new Alarm(schedule.firstScan(), this::scan).set();
    }

    public Store store() {
        if (closed) {
            throw new HsmsException(HsmsException.Kind.UNAVAILABLE, "the workspace is closed");
        }
        return store;
    }

    /** The path points to the name in the call. */
    public void create(String model, String path, Frames frames) throws IOException {
        if (!store().create(Names.check(model, path), frames)) {
            throw Store.taken(model, path);
        }
    }

    public LiveModel model(String name) {
        try {
            // A database may be slow to answer, so other models do not wait for it.
            if (!live.containsKey(name) && !store().exists(Names.check(name, "/model"))) {
                throw Store.noSuch(name);
            }
        } catch (IOException failure) {
            throw Failures.explain(name, failure);
        }
        synchronized (this) {
            store();
            return live.computeIfAbsent(name, absent -> new LiveModel(name, resources));
        }
    }

    /** Says which models of a shared store are now this server's. The others leave memory, and others scan them. */
    public void own(Predicate<String> models) {
        isOurs = models;
        live.forEach((name, model) -> model.review(models.test(name)));
    }

    /** How many models are in memory. */
    public long loaded() {
        return live.values().stream().filter(LiveModel::isLoaded).count();
    }

    public Limits limits() {
        return resources.limits();
    }

    /** The history is left with a name that shows who deleted it, unless it is too damaged to take one. */
    public CompletableFuture<Deleted> delete(String name, Request request) {
        LiveModel model = model(name);
        return model.change((head, budget) -> head.name(request, "before deletion", OptionalLong.empty(), budget))
                .handle((entry, failure) -> Optional.ofNullable(failure).filter(any -> !model.isDamaged()))
                .thenCompose(failure -> failure.isEmpty()
                        ? model.close(Store.noSuch(name))
                        : CompletableFuture.failedFuture(failure.get()))
                .thenApply(done -> {
                    try {
                        Deleted deleted = new Deleted(name, Instant.ofEpochMilli(System.currentTimeMillis()));
                        // Noted first, so that no crash leaves the name free while its tokens still hold.
                        store.revoke(ModelIds.noteOf(deleted));
                        store.delete(deleted);
                        return deleted;
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    } finally {
                        forget(name, model);
                    }
                });
    }

    private synchronized void forget(String name, LiveModel model) {
        live.remove(name, model);
    }

    /** Of several with that name, the latest, unless a time is given. */
    public void undelete(String name, Optional<Instant> time, String as) throws IOException {
        Deleted deleted = store().deleted().stream()
                .filter(one ->
                        one.name().equals(name) && time.map(one.time()::equals).orElse(true))
                .max(Comparator.comparing(Deleted::time))
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND, "/model", "there is no deleted model \"" + name + "\""));
        store.revoke(ModelIds.noteOf(deleted));
        if (!store.undelete(deleted, Names.check(as, "/as"))) {
            throw Store.taken(as, "/as");
        }
        store.revoke(ModelIds.noteOf(deleted, as, Instant.now()));
    }

    /** By name, the models in which damage has been found. */
    public Map<String, Damaged> damaged() {
        if (resources.schedule().firstScan().isZero()) {
            scanned.copy()
                    .completeOnTimeout(false, SCAN_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        Map<String, Damaged> all = new TreeMap<>();
        live.forEach((name, model) -> model.damage().join().ifPresent(damage -> all.put(name, damage)));
        return all;
    }

    /** Reads every journal in turn. One that is damaged stops its model. */
    private void scan() {
        try {
            for (String name : closed ? List.<String>of() : store.names()) {
                if (isOurs.test(name)) {
                    scan(name);
                }
            }
        } catch (IOException failure) {
            LOG.log(System.Logger.Level.WARNING, () -> "the journals cannot be listed: " + failure.getMessage());
        }
        scanned.complete(true);
        if (!closed) {
            nextScan.set();
        }
    }

    private void scan(String name) {
        try (Log log = store().openForReading(name)) {
            log.scan((revision, frame) -> store());
        } catch (Damage suspected) {
            // The writer may just have been cutting back a failed write, so the model itself has the last word.
            model(name).confirmDamage(suspected.revision()).join();
        } catch (IOException | HsmsException failure) {
            LOG.log(
                    closed ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                    () -> "model \"" + name + "\" could not be scanned: " + failure.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        List<CompletableFuture<?>> closing = new ArrayList<>();
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            live.values()
                    .forEach(model -> closing.add(
                            model.close(new HsmsException(HsmsException.Kind.UNAVAILABLE, "the workspace is closed"))));
        }
        Cache cache = resources.cache().join();
        try (lock;
                store;
                cache) {
            CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failure) {
            throw new IOException("a journal could not be closed", failure.getCause());
        }
    }
}
