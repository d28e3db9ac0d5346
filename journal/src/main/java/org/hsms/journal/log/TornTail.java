package org.hsms.journal.log;

import java.io.IOException;
import java.util.Arrays;

/**
 * Tells a write that was cut short from damage. A crash leaves bytes missing, zeroed or meaningless at the very end of
 * a file. It never leaves a whole frame with a few wrong bits, nor any frame after the bad one.
 */
final class TornTail {
    private static final int SECTOR = 512;
    private static final int CHUNK = 1 << 16;

    private TornTail() {}

    /** For the bytes from {@code position} on, which do not begin with a good frame. */
    static boolean isTorn(Disk disk, long position, long size, byte[] previousHash) throws IOException {
        long room = size - position - Frame.HEAD - Frame.HASH;
        if (room < 0) {
            return true;
        }
        int length = Frame.lengthIn(disk.read(position, Frame.HEAD), 0);
        if (length > room) {
            return true;
        }
        if (length < 0) {
            boolean isWhole = room < Integer.MAX_VALUE - Frame.HASH
                    && Frame.read(disk, position, (int) room, previousHash) != null;
            return !isWhole && !holdsFrame(disk, position + 1, size);
        }
        long end = position + Frame.HEAD + length + Frame.HASH;
        return !holdsFrame(disk, end, size) && hasBlankSector(disk, position + Frame.HEAD, end);
    }

    private static boolean holdsFrame(Disk disk, long from, long size) throws IOException {
        for (long start = from; start + Frame.HEAD <= size; start += CHUNK) {
            byte[] chunk = disk.read(start, (int) Math.min(CHUNK + Frame.HEAD - 1, size - start));
            for (int at = 0; at + Frame.HEAD <= chunk.length; at++) {
                int length = Frame.lengthIn(chunk, at);
                if (length >= 0 && start + at + Frame.HEAD + length + Frame.HASH <= size) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the frame's share of some sector is all zeros, as it is where a sector never reached the disk. */
    private static boolean hasBlankSector(Disk disk, long from, long end) throws IOException {
        for (long start = (from + SECTOR - 1) / SECTOR * SECTOR; start < end; start += SECTOR) {
            byte[] share = disk.read(start, (int) Math.min(SECTOR, end - start));
            if (Arrays.equals(share, new byte[share.length])) {
                return true;
            }
        }
        return false;
    }
}
