package org.hsms.journal.log;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Changes of the file system that survive a power cut once they return. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Writes what a file is to hold. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Readers see the old file or the new one, never a part. */
    public static void write(Path file, Content content) throws IOException {
        put(file, content, true);
    }

    /** The same, but it returns false and changes nothing if the file exists, whichever process made it. */
    static boolean create(Path file, Content content) throws IOException {
        try {
            put(file, content, false);
            return true;
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
    }

    private static void put(Path file, Content content, boolean replaces) throws IOException {
        Path draft = file.resolveSibling("." + UUID.randomUUID() + ".new");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
                content.writeTo(out);
            }
            sync(draft);
            if (replaces) {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } else {
                link(draft, file);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
        sync(file.toAbsolutePath().getParent());
    }

    /**
     * A link refuses a taken name atomically. A file system that has no links gets a plain move, which refuses it too.
     */
    private static void link(Path draft, Path file) throws IOException {
        try {
            Files.createLink(file, draft);
        } catch (UnsupportedOperationException | FileSystemException noLink) {
            Files.move(draft, file);
        }
    }

    public static void createFolders(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createFolders(parent);
            Files.createDirectories(folder);
            sync(parent);
        }
    }

    /** Syncs a file, or a folder's list of names. */
    public static void sync(@Nullable Path path) throws IOException {
        // Windows cannot open a folder, and keeps its names safe without being asked.
        if (path == null || (File.separatorChar == '\\' && Files.isDirectory(path))) {
            return;
        }
        try (FileChannel channel =
                FileChannel.open(path, Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }
}
