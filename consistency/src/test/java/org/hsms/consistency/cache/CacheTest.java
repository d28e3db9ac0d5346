package org.hsms.consistency.cache;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    private static final Cache.Mark MARK = new Cache.Mark(3, "abc");
    private static final long SMALL = 8 << 20;

    @TempDir
    Path folder;

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    @Test
    void aLargeValueComesBackOnlyUnderItsOwnMark() throws IOException {
        try (Cache cache = new Cache(folder, SMALL)) {
            cache.put("a", MARK, noise(2_000_000));
        }
        try (Cache cache = new Cache(folder, SMALL)) {
            assertArrayEquals(noise(2_000_000), cache.get("a", MARK::equals).orElseThrow());
            assertEquals(Optional.empty(), cache.get("a", new Cache.Mark(3, "other")::equals));
        }
    }

    @Test
    void aFullMapGoesOnTakingValues() throws IOException {
        try (Cache cache = new Cache(folder, SMALL)) {
            for (int i = 0; i < 40; i++) {
                cache.put("v" + i, MARK, noise(1_000_000 + i));
                assertArrayEquals(
                        noise(1_000_000 + i), cache.get("v" + i, MARK::equals).orElseThrow());
            }
            assertEquals(Optional.empty(), cache.get("v0", MARK::equals));
        }
    }

    @Test
    void aMapThatWasNeverClosedIsRecoveredAndOneOfRubbishIsReplaced() throws IOException {
        try (Cache cache = new Cache(folder, SMALL)) {
            cache.put("a", MARK, noise(100));
        }
        Files.delete(folder.resolve("closed"));
        try (Cache cache = new Cache(folder, SMALL)) {
            assertArrayEquals(noise(100), cache.get("a", MARK::equals).orElseThrow());
        }
        Files.write(folder.resolve("forms-" + Cache.LAYOUT + ".map"), noise(50_000));
        try (Cache cache = new Cache(folder, SMALL)) {
            assertEquals(Optional.empty(), cache.get("a", MARK::equals));
            cache.put("b", MARK, noise(9));
            assertArrayEquals(noise(9), cache.get("b", MARK::equals).orElseThrow());
        }
    }
}
