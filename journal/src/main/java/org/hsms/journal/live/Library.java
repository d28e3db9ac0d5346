package org.hsms.journal.live;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.check.Names;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Serial;
import org.hsms.core.run.Threads;
import org.hsms.journal.log.Disk;
import org.hsms.journal.log.Durable;
import org.hsms.journal.log.FolderLock;
import org.hsms.journal.log.Journals;
import org.hsms.journal.record.Origin;

/** The models of one data folder, which it holds for itself until it is closed. */
public final class Library implements Closeable {
    private final Journals journals;
    private final Surroundings surroundings;
    private final FolderLock lock;
    private final Map<String, LiveModel> live = new HashMap<>();
    private boolean closed;

    public Library(Path data, Limits limits, Disk.Opener opener) throws IOException {

        journals = new Journals(data);
        Durable.createFolders(journals.folder());
        Files.createDirectories(data.resolve("cache"));
        lock = FolderLock.take(data);
        surroundings = new Surroundings(
                limits,
                opener,
                CompletableFuture.supplyAsync(
                        () -> new Cache(data.resolve("cache"), Cache.DEFAULT_BYTES), Threads.WAITING),
                new Serial());
    }

    public void create(String model, Origin origin) throws IOException {
        Names.check(model, "/model");
        requireOpen();
        if (!journals.create(model, origin.encode())) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT, "/model", "the model \"" + model + "\" exists already");
        }
    }

    public List<String> names() throws IOException {
        requireOpen();
        return journals.files().stream()
                .map(Journals::modelIn)
                .flatMap(Optional::stream)
                .sorted()
                .toList();
    }

    public synchronized LiveModel model(String name) {
        requireOpen();
        return live.computeIfAbsent(name, absent -> {
            Path file = journals.fileOf(Names.check(name, "/model"));
            if (!Files.exists(file)) {
                throw new HsmsException(HsmsException.Kind.NOT_FOUND, "/model", "there is no model \"" + name + "\"");
            }
            return new LiveModel(name, file, surroundings);
        });
    }

    private synchronized void requireOpen() {
        if (closed) {
            throw new HsmsException(HsmsException.Kind.UNAVAILABLE, "the workspace is closed");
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
            live.values().forEach(model -> closing.add(model.close()));
        }
        Cache cache = surroundings.cache().join();
        try (lock;
                cache) {
            CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failure) {
            throw new IOException("a journal could not be closed", failure.getCause());
        }
    }
}
