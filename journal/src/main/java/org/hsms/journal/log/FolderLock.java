package org.hsms.journal.log;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a data folder to one writer. The operating system lets go of it when the process dies. */
public final class FolderLock implements Closeable {
    /** Closing any channel of a file frees the whole process's lock on it, so a second one is never opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    public static FolderLock take(Path data) throws IOException {
        Path file = data.toRealPath().resolve("lock");
        if (HELD.add(file)) {
            boolean locked = false;
            try {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = channel.tryLock() != null;
                if (locked) {
                    return new FolderLock(file, channel);
                }
                channel.close();
            } finally {
                if (!locked) {
                    HELD.remove(file);
                }
            }
        }
        throw new IOException(data + " is in use by another server or workspace");
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(file);
    }
}
