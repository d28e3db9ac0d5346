package org.hsms.journal.codec;

import com.esotericsoftware.kryo.io.Output;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import org.hsms.core.model.Shape;
import org.jspecify.annotations.Nullable;

/** Writes the plain values that everything stored is made of. {@link Reader} mirrors it. */
public final class Writer {
    private final Output out = new Output(512, -1);
    private final IdentityHashMap<Shape, Integer> shapes = new IdentityHashMap<>();

    public byte[] bytes() {
        return out.toBytes();
    }

    public Writer tag(int tag) {
        out.writeByte(tag);
        return this;
    }

    public Writer flag(boolean flag) {
        return tag(flag ? 1 : 0);
    }

    /** A small number of either sign takes one byte. */
    public Writer number(long number) {
        out.writeVarLong(number, false);
        return this;
    }

    public Writer real(double real) {
        out.writeDouble(real);
        return this;
    }

    public Writer blob(byte[] bytes) {
        out.writeVarInt(bytes.length, true);
        out.writeBytes(bytes);
        return this;
    }

    public Writer text(String text) {
        return blob(text.getBytes(StandardCharsets.UTF_8));
    }

    public Writer optionalText(@Nullable String text) {
        return text == null ? flag(false) : flag(true).text(text);
    }

    public Writer integer(BigInteger integer) {
        return blob(integer.signum() == 0 ? new byte[0] : integer.toByteArray());
    }

    public Writer decimal(BigDecimal decimal) {
        return integer(decimal.unscaledValue()).number(decimal.scale());
    }

    /** With no count before them. */
    public Writer decimals(List<BigDecimal> decimals) {
        decimals.forEach(this::decimal);
        return this;
    }

    public <T> Writer list(Collection<T> items, BiConsumer<Writer, T> each) {
        out.writeVarInt(items.size(), true);
        items.forEach(item -> each.accept(this, item));
        return this;
    }

    /** A shape that was written before is written as its number. */
    public Writer shape(Shape shape) {
        Integer known = shapes.get(shape);
        number(known == null ? 0 : known);
        if (known == null) {
            shapes.put(shape, shapes.size() + 1);
            ShapeCodec.write(this, shape);
        }
        return this;
    }

    /** Eight bytes each, which read back much faster than numbers. */
    public Writer longs(long[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
        bytes.asLongBuffer().put(values);
        return blob(bytes.array());
    }
}
