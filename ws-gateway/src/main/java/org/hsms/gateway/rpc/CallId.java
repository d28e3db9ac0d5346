package org.hsms.gateway.rpc;

import java.util.List;
import java.util.Map;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Schemas;
import org.hsms.core.vocabulary.ValueType;

/** The id of a call, as a param names it. */
@ValueType.Custom(CallId.JsonType.class)
public record CallId(Object value) {
    /** A number or a string. */
    public static final class JsonType implements ValueType<CallId> {
        @Override
        public CallId read(JsonNode node) {
            if (!node.isText() && !node.isNumber()) {
                throw node.invalid("must be the id of a call: a string or a number");
            }
            return new CallId(node.value());
        }

        @Override
        public Object write(CallId id) {
            return id.value;
        }

        @Override
        public Object schema(Schemas schemas) {
            return Map.of("type", List.of("number", "string"));
        }
    }
}
