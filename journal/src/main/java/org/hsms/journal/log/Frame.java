package org.hsms.journal.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import org.hsms.core.check.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A payload as it lies in a file, where {@code hash} is the SHA-256 of the hash before it and the payload.
 *
 * <pre>
 * length: 4 bytes | CRC-32C of the length: 4 | payload | hash: 32
 * </pre>
 */
public final class Frame {
    static final int HEAD = 8;
    public static final int HASH = 32;

    private final byte[] payload;
    private final byte[] hash;

    private Frame(byte[] payload, byte[] hash) {
        this.payload = payload;
        this.hash = hash;
    }

    public static Frame after(byte[] previousHash, byte[] payload) {
        MessageDigest digest = Sha256.start();
        digest.update(previousHash);
        return new Frame(payload, digest.digest(payload));
    }

    /** The first of a chain. */
    public static Frame first(byte[] payload) {
        return after(new byte[HASH], payload);
    }

    /** The frame whose head is at {@code position}, if its hash is right. Its head is not looked at. */
    static @Nullable Frame read(Disk disk, long position, int length, byte[] previousHash) throws IOException {
        byte[] bytes = disk.read(position + HEAD, length + HASH);
        Frame frame = after(previousHash, Arrays.copyOf(bytes, length));
        return Arrays.equals(frame.hash, 0, HASH, bytes, length, bytes.length) ? frame : null;
    }

    /** The payload length that the head at {@code at} gives, or a negative number if these bytes are no head. */
    static int lengthIn(byte[] bytes, int at) {
        ByteBuffer head = ByteBuffer.wrap(bytes);
        int length = head.getInt(at);
        return head.getInt(at + Integer.BYTES) == checksum(length) && length <= Integer.MAX_VALUE - HEAD - HASH
                ? length
                : -1;
    }

    /** Zeroed bytes fail it, and erased ones give a negative length. */
    private static int checksum(int length) {
        CRC32C crc = new CRC32C();
        crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
        return (int) crc.getValue();
    }

    public byte[] payload() {
        return payload;
    }

    public byte[] hash() {
        return hash;
    }

    public String hexHash() {
        return HexFormat.of().formatHex(hash);
    }

    int size() {
        return HEAD + payload.length + HASH;
    }

    byte[] bytes() {
        return ByteBuffer.allocate(size())
                .putInt(payload.length)
                .putInt(checksum(payload.length))
                .put(payload)
                .put(hash)
                .array();
    }
}
