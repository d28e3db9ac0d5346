package org.hsms.journal.codec;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hsms.core.model.Shape;
import org.hsms.core.vocabulary.JsonNode;

/** JSON values as bytes. One may also hold a shape. */
final class ValueCodec {
    private ValueCodec() {}

    static void write(Writer out, Object value) {
        if (value instanceof String text) {
            out.tag(1).text(text);
        } else if (value instanceof BigDecimal number) {
            out.tag(2).decimal(number);
        } else if (value instanceof Boolean flag) {
            out.tag(3).flag(flag);
        } else if (value instanceof List<?> items) {
            out.tag(4).list(items, ValueCodec::write);
        } else if (value instanceof Map<?, ?> fields) {
            out.tag(5)
                    .list(fields.entrySet(), (to, field) -> write(to.text((String) field.getKey()), field.getValue()));
        } else {
            ShapeCodec.write(out.tag(6), (Shape) value);
        }
    }

    static Object read(Reader in) {
        int tag = in.tag();
        return switch (tag) {
            case 1 -> in.text();
            case 2 -> in.decimal();
            case 3 -> in.flag();
            case 4 -> in.list(ValueCodec::read);
            case 5 -> in.map(ValueCodec::read);
            case 6 -> ShapeCodec.read(in);
            default -> throw Reader.unknown("value", tag);
        };
    }

    static Map<String, Object> readFields(Reader in) {
        return JsonNode.root(read(in)).map(JsonNode::value);
    }
}
