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
        return new EntryJson(model, extras(params, List.of("euler")).contains("euler"), messageBytes);
    }

    public static List<String> extras(Node params, List<String> known) {
        return params.optional("with")
                .map(with -> with.list(extra -> {
                    if (!known.contains(extra.text())) {
                        throw extra.notAmong(known);
                    }
                    return extra.text();
                }))
                .orElse(List.of());
    }

    /** As many of the entries as fit in one message, and at least the first. */
    public List<Json.Raw> page(List<Entry> entries) {
        List<Json.Raw> page = new ArrayList<>();
        long room = (long) messageBytes - ENVELOPE_BYTES;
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

    /** However large it is. */
    public static String whole(Entry entry, boolean withEuler) {
        Map<String, Object> json = plain(entry, Json.object());
        return Json.write(withEuler ? withEuler(entry, json) : json);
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
        entry.detail().ifPresent(detail -> json.put("detail", detail));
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
