package org.hsms.gateway.auth;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.hsms.journal.log.DurableFiles;

/** The key that signs a data folder's tokens. */
public final class Secret {
    public static final String VARIABLE = "HSMS_SECRET";

    private static final int BYTES = 32;

    private Secret() {}

    /** The environment's, or else the folder's, which is made at first use. */
    public static String of(Path data) throws IOException {
        String given = System.getenv(VARIABLE);
        if (given != null && !given.isEmpty()) {
            return given;
        }
        Path file = data.resolve("token.key");
        if (!Files.exists(file)) {
            create(data, file);
        }
        PosixFileAttributeView rights = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (rights != null
                && !PosixFilePermissions.toString(rights.readAttributes().permissions())
                        .endsWith("------")) {
            rights.setPermissions(PosixFilePermissions.fromString("rw-------"));
        }
        String kept = Files.readString(file).strip();
        if (kept.isEmpty()) {
            throw new IOException(file + " is empty; delete it to get a new key");
        }
        return kept;
    }

    /** A server and a token command may both find no key. The lock makes them agree on one. */
    private static synchronized void create(Path data, Path file) throws IOException {
        DurableFiles.createFolders(data);
        try (FileChannel turn =
                FileChannel.open(data.resolve("token.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (!Files.exists(file)) {
                byte[] key = new byte[BYTES];
                new SecureRandom().nextBytes(key);
                // A temporary file is readable by its owner alone.
                Path draft = Files.createTempFile(data, "token", ".new");
                Files.writeString(draft, HexFormat.of().formatHex(key) + "\n");
                DurableFiles.sync(draft);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                DurableFiles.sync(data);
            }
        }
    }
}
