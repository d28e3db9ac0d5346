package org.hsms.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.HsmsException;

/** What one node asks of another, or gets back. */
public record NodeMessage(JsonObject head, Buffer body) {
    private static final Pattern HALF_PAIR = Pattern.compile("\\p{Cs}");

    public NodeMessage(JsonObject head) {
        this(head, Buffer.buffer());
    }

    public static NodeMessage ofText(String text) {
        return new NodeMessage(new JsonObject(), Buffer.buffer(text));
    }

    /** UTF-8 would turn half a surrogate pair into a question mark, and so bad text into good. */
    public static NodeMessage withJson(JsonObject head, String json) {
        return new NodeMessage(
                head,
                Buffer.buffer(HALF_PAIR
                        .matcher(json)
                        .replaceAll(half ->
                                "\\\\u" + Integer.toHexString(half.group().charAt(0)))));
    }

    public String text() {
        return body.toString(UTF_8);
    }

    Buffer encode() {
        Buffer fields = head.toBuffer();
        return Buffer.buffer(Integer.BYTES + fields.length() + body.length())
                .appendInt(fields.length())
                .appendBuffer(fields)
                .appendBuffer(body);
    }

    static NodeMessage decode(Buffer bytes) {
        int end = Integer.BYTES + bytes.getInt(0);
        return new NodeMessage(new JsonObject(bytes.slice(Integer.BYTES, end)), bytes.slice(end, bytes.length()));
    }

    static NodeMessage of(HsmsException refusal) {
        return new NodeMessage(JsonObject.of(
                "refused", refusal.kind().name(),
                "path", refusal.path().orElse(null),
                "reason", refusal.reason(),
                "conflicts",
                        new JsonArray(refusal.conflicts().stream()
                                .map(conflict -> JsonArray.of(
                                        conflict.solid(),
                                        conflict.part(),
                                        conflict.author(),
                                        conflict.revision(),
                                        new JsonArray(conflict.fields())))
                                .toList())));
    }

    NodeMessage unlessRefusal() {
        if (!head.containsKey("refused")) {
            return this;
        }
        JsonArray listed = head.getJsonArray("conflicts");
        List<Conflict> conflicts = IntStream.range(0, listed.size())
                .mapToObj(listed::getJsonArray)
                .map(one -> new Conflict(
                        one.getString(0),
                        one.getString(1),
                        one.getString(2),
                        one.getLong(3),
                        one.getJsonArray(4).stream().map(String::valueOf).toList()))
                .toList();
        throw conflicts.isEmpty()
                ? new HsmsException(
                        HsmsException.Kind.valueOf(head.getString("refused")),
                        head.getString("path"),
                        head.getString("reason"))
                : new HsmsException(head.getString("path"), head.getString("reason"), conflicts);
    }
}
