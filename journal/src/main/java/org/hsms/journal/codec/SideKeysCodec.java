package org.hsms.journal.codec;

import java.util.Map;
import java.util.function.BiConsumer;
import org.hsms.representations.sides.SideKeys;

/** The lasting names of a feature's sides as bytes. */
final class SideKeysCodec {
    private SideKeysCodec() {}

    static void write(Writer out, SideKeys keys) {
        writeMap(out, keys.operands(), SideKeysCodec::writeOperand);
        writeMap(out, keys.retired(), SideKeysCodec::writeOperand);
        writeMap(out, keys.released(), (to, names) -> to.list(names, Writer::text));
    }

    static SideKeys read(Reader in) {
        return new SideKeys(
                in.map(SideKeysCodec::readOperand),
                in.map(SideKeysCodec::readOperand),
                in.map(from -> from.list(Reader::text)));
    }

    private static void writeOperand(Writer out, SideKeys.Operand operand) {
        writeMap(out.text(operand.key()), operand.sides(), Writer::text);
        writeMap(out, operand.retired(), Writer::text);
    }

    private static SideKeys.Operand readOperand(Reader in) {
        return new SideKeys.Operand(in.text(), in.map(Reader::text), in.map(Reader::text));
    }

    private static <T> void writeMap(Writer out, Map<String, T> map, BiConsumer<Writer, T> each) {
        out.list(map.entrySet(), (to, entry) -> each.accept(to.text(entry.getKey()), entry.getValue()));
    }
}
