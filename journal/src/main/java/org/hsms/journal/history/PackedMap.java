package org.hsms.journal.history;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A map from text to two numbers, most of it in one sorted array of bytes. A checkpoint gives that array back as it is,
 * so a long history opens with no work for each of its keys.
 */
final class PackedMap {
    private static final Comparator<byte[]> ORDER = Arrays::compare;
    private static final int VALUE_BYTES = 2 * Long.BYTES;

    /** A count, where each entry starts and the last one ends, and then each entry's two numbers and key. */
    private final ByteBuffer packed;

    private final Map<String, Pair> recent;

    /** The value. */
    record Pair(long first, long second) {}

    PackedMap() {
        this(new byte[2 * Integer.BYTES]);
    }

    PackedMap(byte[] packed) {
        this(ByteBuffer.wrap(packed), new HashMap<>());
    }

    private PackedMap(ByteBuffer packed, Map<String, Pair> recent) {
        this.packed = packed;
        this.recent = recent;
    }

    PackedMap copy() {
        return new PackedMap(packed, new HashMap<>(recent));
    }

    void put(String key, long first, long second) {
        recent.put(key, new Pair(first, second));
    }

    Optional<Pair> get(String key) {
        return Optional.ofNullable(recent.get(key)).or(() -> {
            byte[] wanted = key.getBytes(StandardCharsets.UTF_8);
            int low = 0;
            int high = packed.getInt(0);
            while (low < high) {
                int middle = (low + high) >>> 1;
                int order = ORDER.compare(keyAt(middle), wanted);
                if (order == 0) {
                    return Optional.of(valueAt(middle));
                }
                low = order < 0 ? middle + 1 : low;
                high = order < 0 ? high : middle;
            }
            return Optional.empty();
        });
    }

    private int start(int index) {
        return packed.getInt(Integer.BYTES * (index + 1));
    }

    private byte[] keyAt(int index) {
        byte[] key = new byte[start(index + 1) - start(index) - VALUE_BYTES];
        packed.get(start(index) + VALUE_BYTES, key);
        return key;
    }

    private Pair valueAt(int index) {
        return new Pair(packed.getLong(start(index)), packed.getLong(start(index) + Long.BYTES));
    }

    byte[] bytes() {
        SortedMap<byte[], Pair> all = new TreeMap<>(ORDER);
        IntStream.range(0, packed.getInt(0)).forEach(index -> all.put(keyAt(index), valueAt(index)));
        recent.forEach((key, value) -> all.put(key.getBytes(StandardCharsets.UTF_8), value));
        int table = Integer.BYTES * (all.size() + 2);
        ByteBuffer out = ByteBuffer.allocate(table
                + all.keySet().stream()
                        .mapToInt(key -> VALUE_BYTES + key.length)
                        .sum());
        ByteBuffer starts = out.duplicate().putInt(all.size()).putInt(table);
        out.position(table);
        all.forEach((key, value) -> starts.putInt(
                out.putLong(value.first).putLong(value.second).put(key).position()));
        return out.array();
    }
}
