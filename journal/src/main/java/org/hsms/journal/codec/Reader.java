package org.hsms.journal.codec;

import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hsms.core.model.Shape;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Writer} wrote. Bytes that make no sense give a {@link KryoException}. */
public final class Reader {
    private final Input in;
    private final List<Shape> shapes = new ArrayList<>();

    public Reader(byte[] bytes) {
        in = new Input(bytes);
    }

    public static KryoException unknown(String what, int tag) {
        return new KryoException("there is no " + what + " with the tag " + tag);
    }

    public int tag() {
        return in.readByteUnsigned();
    }

    public boolean flag() {
        return tag() != 0;
    }

    public long number() {
        return in.readVarLong(false);
    }

    public int small() {
        return Math.toIntExact(number());
    }

    public double real() {
        return in.readDouble();
    }

    public byte[] blob() {
        return in.readBytes(count());
    }

    public String text() {
        return new String(blob(), StandardCharsets.UTF_8);
    }

    public @Nullable String optionalText() {
        return flag() ? text() : null;
    }

    public BigInteger integer() {
        byte[] bytes = blob();
        return bytes.length == 0 ? BigInteger.ZERO : new BigInteger(bytes);
    }

    public BigDecimal decimal() {
        return new BigDecimal(integer(), small());
    }

    public List<BigDecimal> decimals(int count) {
        return several(count, Reader::decimal);
    }

    public <T> List<T> list(Function<Reader, T> each) {
        return several(count(), each);
    }

    private <T> List<T> several(int count, Function<Reader, T> each) {
        List<T> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(each.apply(this));
        }
        return Collections.unmodifiableList(items);
    }

    /** Every item takes a byte or more, so a false count is caught before it costs memory. */
    private int count() {
        int count = in.readVarInt(true);
        if (count < 0 || count > in.limit() - in.position()) {
            throw new KryoException("a count of " + count + " passes the end of the data");
        }
        return count;
    }

    public Shape shape() {
        int known = small();
        if (known == 0) {
            shapes.add(ShapeCodec.read(this));
        }
        return shapes.get((known == 0 ? shapes.size() : known) - 1);
    }

    public boolean isAtEnd() {
        return in.position() == in.limit();
    }

    public void expectEnd() {
        if (!isAtEnd()) {
            throw new KryoException("bytes are left over");
        }
    }

    /** A list of names, each with its value. */
    public <T> Map<String, T> map(Function<Reader, T> each) {
        Map<String, T> all = new LinkedHashMap<>();
        list(from -> Map.entry(text(), each.apply(from))).forEach(entry -> all.put(entry.getKey(), entry.getValue()));
        return all;
    }

    public long[] longs() {
        LongBuffer buffer = ByteBuffer.wrap(blob()).asLongBuffer();
        long[] values = new long[buffer.remaining()];
        buffer.get(values);
        return values;
    }
}
