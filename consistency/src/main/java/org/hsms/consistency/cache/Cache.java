package org.hsms.consistency.cache;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import org.hsms.core.check.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Values of any size in a Chronicle Map. A value lies in chunks behind a head that holds its checksum, so one that was
 * half written or half lost reads as absent. A failure of the map is logged, and only costs the time to derive again.
 */
public final class Cache implements Closeable {
    public static final long DEFAULT_BYTES = 4L << 30;

    /**
     * The number changes with the layout of any form or checkpoint, so that none is read by another release's rules.
     */
    public static final int LAYOUT = 2;

    private static final System.Logger LOG = System.getLogger(Cache.class.getName());

    private static final int PAGE = 1 << 10;
    private static final int CHUNK = 63 * PAGE;
    private static final int KEY_BYTES = 24;
    private static final int SEGMENTS = 4;

    /** A write to a mapped file on a full disk would fault, so this much is left free. */
    private static final long SPARE_DISK = 256L << 20;

    private final Path folder;
    private final long capacity;
    private @Nullable ChronicleMap<byte[], byte[]> map;

    /** The place in a journal that a value was derived from. */
    public record Mark(long revision, String hash) {}

    private record Head(Mark mark, int length, long checksum) {
        byte[] encode() {
            byte[] hash = mark.hash.getBytes(StandardCharsets.UTF_8);
            return ByteBuffer.allocate(Integer.BYTES + 2 * Long.BYTES + hash.length)
                    .putInt(length)
                    .putLong(checksum)
                    .putLong(mark.revision)
                    .put(hash)
                    .array();
        }

        static Head decode(byte[] bytes) {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            int length = in.getInt();
            long checksum = in.getLong();
            return new Head(
                    new Mark(in.getLong(), StandardCharsets.UTF_8.decode(in).toString()), length, checksum);
        }
    }

    /** Opening takes seconds. If the map cannot be opened, the cache keeps nothing. */
    public Cache(Path folder, long capacity) {
        this.folder = folder;
        this.capacity = capacity;
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        try {
            map = open();
        } catch (IOException | RuntimeException | LinkageError | AssertionError failure) {
            LOG.log(System.Logger.Level.WARNING, () -> "running with no cache, since it cannot be opened: " + failure);
        }
    }

    /** A killed writer leaves its lock in the file, where a plain reopening would wait on it for good. */
    private ChronicleMap<byte[], byte[]> open() throws IOException {
        File file = Files.createDirectories(folder).resolve(fileOf(LAYOUT)).toFile();
        for (int layout = 1; layout < LAYOUT; layout++) {
            Files.deleteIfExists(folder.resolve(fileOf(layout)));
        }
        boolean wasClosed = Files.deleteIfExists(folder.resolve("closed"));
        if (file.exists()) {
            try {
                return wasClosed
                        ? builder().createPersistedTo(file)
                        : builder().recoverPersistedTo(file, false, corruption -> {});
            } catch (IOException | RuntimeException | AssertionError damaged) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        () -> "starting a new cache, since the old one is damaged: " + damaged);
                Files.delete(file.toPath());
            }
        }
        return builder().createPersistedTo(file);
    }

    private static String fileOf(int layout) {
        return "forms-" + layout + ".map";
    }

    private ChronicleMapBuilder<byte[], byte[]> builder() {
        long pages = capacity / PAGE / SEGMENTS;
        return ChronicleMap.of(byte[].class, byte[].class)
                .constantKeySizeBySample(new byte[KEY_BYTES])
                .actualSegments(SEGMENTS)
                .actualChunkSize(PAGE)
                .actualChunksPerSegmentTier(pages)
                .entriesPerSegment(pages / 16)
                .entries(SEGMENTS * pages / 16)
                .maxChunksPerEntry(CHUNK / PAGE + 1)
                .checksumEntries(true)
                .skipCloseOnExitHook(true)
                .sparseFile(true);
    }

    /** Chunk -1 is the head. */
    private static byte[] key(String name, int chunk) {
        return ByteBuffer.allocate(KEY_BYTES)
                .put(Sha256.start().digest(name.getBytes(StandardCharsets.UTF_8)), 0, KEY_BYTES - Integer.BYTES)
                .putInt(chunk)
                .array();
    }

    private static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }

    private static Optional<Head> head(Map<byte[], byte[]> from, String name) {
        return Optional.ofNullable(from.get(key(name, -1))).map(Head::decode);
    }

    /** The value, if it is whole and its mark is trusted. */
    public synchronized Optional<byte[]> get(String name, Predicate<Mark> trusted) {
        ChronicleMap<byte[], byte[]> from = map;
        try {
            return from == null
                    ? Optional.empty()
                    : head(from, name).filter(head -> trusted.test(head.mark)).map(head -> {
                        ByteBuffer bytes = ByteBuffer.allocate(head.length);
                        for (int chunk = 0; (long) chunk * CHUNK < head.length; chunk++) {
                            byte[] part = from.get(key(name, chunk));
                            if (part == null || part.length > bytes.remaining()) {
                                return null;
                            }
                            bytes.put(part);
                        }
                        return checksum(bytes.array()) == head.checksum ? bytes.array() : null;
                    });
        } catch (RuntimeException | InternalError damaged) {
            LOG.log(System.Logger.Level.WARNING, () -> "an entry of the cache cannot be read: " + damaged);
            return Optional.empty();
        }
    }

    /** A map that is full is emptied, and fills again with what is still in use. */
    public synchronized void put(String name, Mark mark, byte[] bytes) {
        ChronicleMap<byte[], byte[]> into = map;
        if (into == null
                || bytes.length > capacity / 2
                || folder.toFile().getUsableSpace() < bytes.length + SPARE_DISK) {
            return;
        }
        try {
            try {
                write(into, name, mark, bytes);
            } catch (IllegalStateException full) {
                into.clear();
                write(into, name, mark, bytes);
            }
        } catch (RuntimeException | InternalError failure) {
            LOG.log(System.Logger.Level.WARNING, () -> "an entry of the cache cannot be written: " + failure);
        }
    }

    private static void write(Map<byte[], byte[]> into, String name, Mark mark, byte[] bytes) {
        int old = head(into, name).map(Head::length).orElse(0);
        into.remove(key(name, -1));
        for (int chunk = 0; (long) chunk * CHUNK < Math.max(old, bytes.length); chunk++) {
            into.remove(key(name, chunk));
            if (chunk * CHUNK < bytes.length) {
                into.put(key(name, chunk), Arrays.copyOfRange(bytes, chunk * CHUNK, (int)
                        Math.min(bytes.length, (chunk + 1L) * CHUNK)));
            }
        }
        into.put(key(name, -1), new Head(mark, bytes.length, checksum(bytes)).encode());
    }

    @Override
    public synchronized void close() throws IOException {
        if (map != null) {
            map.close();
            map = null;
            Files.write(folder.resolve("closed"), new byte[0]);
        }
    }
}
