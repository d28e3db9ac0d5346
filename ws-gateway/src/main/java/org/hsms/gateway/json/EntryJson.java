package org.hsms.gateway.json;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.model.Entry;

/** History entries, kept within the size of a message. */
public record EntryJson(String model, boolean withEuler, int messageBytes) {
    /** Room for what lies around the entries of a message. */
    private static final int ENVELOPE_BYTES = 2048;

    /** No operator takes fewer. */
    private static final int OPERATOR_BYTES = 40;

    /** Reads a call's {@code with}. */
    public static EntryJson asked(String model, Node params, int messageBytes) {
        List<Node> extras =
                params.optional("with").map(with -> with.list(extra -> extra)).orElse(List.of());
        for (Node extra : extras) {
            if (!extra.text().equals("euler")) {
                throw extra.notAmong(List.of("euler"));
            }
        }
        return new EntryJson(model, !extras.isEmpty(), messageBytes);
    }

    /** As many of the entries as fit in one message, and at least the first. */
    public List<Json.Raw> page(List<Entry> entries) {
        List<Json.Raw> page = new ArrayList<>();
        long room = messageBytes - ENVELOPE_BYTES;
        for (Entry entry : entries) {
            String text = fitted(entry, Json.object());
            room -= size(text) + 1;
            if (room < 0 && !page.isEmpty()) {
                break;
            }
            page.add(new Json.Raw(text));
        }
        return page;
    }

    /** The params of a notification. */
    public Json.Raw notice(Entry entry) {
        return new Json.Raw(fitted(entry, Json.object("model", model)));
    }

    /** With its operators, however many. */
    public static String whole(Entry entry) {
        return Json.write(withEuler(entry, plain(entry, Json.object())));
    }

    private String fitted(Entry entry, Map<String, Object> start) {
        Map<String, Object> json = plain(entry, start);
        if (withEuler) {
            long operators =
                    entry.euler().values().stream().mapToLong(List::size).sum();
            if (operators * OPERATOR_BYTES < messageBytes) {
                String text = Json.write(withEuler(entry, new LinkedHashMap<>(json)));
                if (size(text) <= messageBytes - ENVELOPE_BYTES) {
                    return text;
                }
            }
            json.put("more", "/api/v1/models/" + escape(model) + "/revisions/" + entry.revision());
        }
        return Json.write(json);
    }

    /** A name as one segment of a URL's path. */
    public static String escape(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A");
    }

    private static Map<String, Object> plain(Entry entry, Map<String, Object> json) {
        json.putAll(Json.object(
                "revision",
                entry.revision(),
                "author",
                entry.author(),
                "time",
                entry.time().toString(),
                "kind",
                entry.kind(),
                "edits",
                Json.each(entry.edits(), EditJson::write),
                "solids",
                entry.euler().keySet(),
                "hash",
                entry.hash()));
        if (entry.reverts() != 0) {
            json.putAll(Json.object("reverts", entry.reverts(), "skipped", entry.skipped()));
        }
        return json;
    }

    private static Map<String, Object> withEuler(Entry entry, Map<String, Object> json) {
        Map<String, Object> euler = Json.object();
        entry.euler().forEach((solid, ops) -> euler.put(solid, Json.each(ops, EulerJson::write)));
        json.put("euler", euler);
        return json;
    }

    private static int size(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
