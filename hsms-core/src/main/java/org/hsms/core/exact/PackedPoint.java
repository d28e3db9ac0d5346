package org.hsms.core.exact;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.hsms.core.model.ExactPoint;

/** An exact point in one array, which takes a third of the memory of its four integers. */
final class PackedPoint implements Supplier<Vec4> {
    private static final int LONG_LENGTH = 0xff;

    /** Each integer is its length and then its bytes. A length is one byte, or {@link #LONG_LENGTH} and four more. */
    private final byte[] bytes;

    PackedPoint(ExactPoint point) {
        byte[][] parts = {
            point.x().toByteArray(),
            point.y().toByteArray(),
            point.z().toByteArray(),
            point.w().toByteArray()
        };
        int size = 0;
        for (byte[] part : parts) {
            size += part.length + (part.length < LONG_LENGTH ? 1 : 1 + Integer.BYTES);
        }
        ByteBuffer out = ByteBuffer.allocate(size);
        for (byte[] part : parts) {
            out.put((byte) Math.min(LONG_LENGTH, part.length));
            if (part.length >= LONG_LENGTH) {
                out.putInt(part.length);
            }
            out.put(part);
        }
        bytes = out.array();
    }

    @Override
    public Vec4 get() {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new Vec4(next(in), next(in), next(in), next(in));
    }

    private BigInteger next(ByteBuffer in) {
        int length = in.get() & 0xff;
        length = length < LONG_LENGTH ? length : in.getInt();
        in.position(in.position() + length);
        return new BigInteger(bytes, in.position() - length, length);
    }
}
