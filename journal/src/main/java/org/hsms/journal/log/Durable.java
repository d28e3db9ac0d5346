package org.hsms.journal.log;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Changes of the file system that survive a power cut once they return. */
public final class Durable {
    private Durable() {}

    /** Readers see the old file or the new one, never a part. */
    public static void write(Path file, byte[] bytes) throws IOException {
        Path draft = file.resolveSibling("." + UUID.randomUUID() + ".new");
        try {
            Files.write(draft, bytes);
            sync(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        sync(file.toAbsolutePath().getParent());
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
