package org.hsms.gateway.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Found;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.journal.Workspace;

/** History entries, kept within the size of a message. */
public record EntryJson(String model, boolean withEuler, boolean withMesh, int messageBytes) {
    /** Room for what lies around the entries of a message. */
    private static final int ENVELOPE_BYTES = 2048;

    /** No operator takes fewer. */
    private static final int OPERATOR_BYTES = 40;

    private static final int FACE_BYTES = 250;

    /** An entry with the faces that it changed, unless those were not asked for or are too many. */
    public record Drawn(Entry entry, Optional<Map<String, Found.Redrawn>> mesh) {}

    /** Reads a call's {@code with}. */
    public static EntryJson asked(String model, JsonNode params, int messageBytes) {
        List<String> extras = extras(params, List.of("euler", "mesh"));
        return new EntryJson(model, extras.contains("euler"), extras.contains("mesh"), messageBytes);
    }

    public static List<String> extras(JsonNode params, List<String> known) {
        return params.optional("with")
                .map(with -> with.list(extra -> {
                    if (!known.contains(extra.text())) {
                        throw extra.notAmong(known);
                    }
                    return extra.text();
                }))
                .orElse(List.of());
    }

    /** Whatever stops the drawing, the entry still goes out, and its {@code more} leads to the cause. */
    public CompletableFuture<Drawn> draw(Entry entry, Workspace workspace) {
        return withMesh
                ? workspace
                        .redraw(model, entry.revision(), messageBytes / FACE_BYTES)
                        .handle((mesh, failure) -> new Drawn(entry, Optional.ofNullable(mesh)))
                : CompletableFuture.completedFuture(new Drawn(entry, Optional.empty()));
    }

    /** As many of the entries as fit in one message, and at least the first. */
    public List<Json.Raw> page(List<Drawn> entries) {
        List<Json.Raw> page = new ArrayList<>();
        long room = (long) messageBytes - ENVELOPE_BYTES;
        for (Drawn entry : entries) {
            String text = fitted(entry, Map.of());
            room -= size(text) + 1;
            if (room < 0 && !page.isEmpty()) {
                break;
            }
            page.add(new Json.Raw(text));
        }
        return page;
    }

    /** The params of a notification. */
    public Json.Raw notice(Drawn entry) {
        return new Json.Raw(fitted(entry, Map.of("model", model)));
    }

    /** However large it is. */
    public static String whole(Drawn drawn, boolean withEuler) {
        return Json.write(withExtras(drawn, withEuler, plain(drawn.entry, Map.of())));
    }

    private String fitted(Drawn drawn, Map<String, Object> start) {
        Entry entry = drawn.entry;
        long operators = withEuler
                ? entry.euler().values().stream().mapToLong(List::size).sum()
                : 0;
        if (operators * OPERATOR_BYTES < messageBytes && withMesh == drawn.mesh.isPresent()) {
            String text = Json.write(withExtras(drawn, withEuler, plain(entry, start)));
            if (fits(text)) {
                return text;
            }
        }
        Map<String, Object> json = plain(entry, start);
        json.put(
                "more",
                "/api/v1/models/" + escape(model) + "/revisions/" + entry.revision() + (withMesh ? "?with=mesh" : ""));
        String text = Json.write(json);
        if (fits(text)) {
            return text;
        }
        json.put("edits", List.of());
        return Json.write(json);
    }

    private boolean fits(String text) {
        return 3L * text.length() <= messageBytes - ENVELOPE_BYTES || size(text) <= messageBytes - ENVELOPE_BYTES;
    }

    /** A name as one segment of a URL's path. */
    public static String escape(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    }

    private static Map<String, Object> plain(Entry entry, Map<String, Object> start) {
        Map<String, Object> json = new LinkedHashMap<>(start);
        json.putAll(Json.object(
                "revision",
                entry.revision(),
                "author",
                entry.author(),
                "time",
                entry.time(),
                "kind",
                entry.kind(),
                "edits",
                Json.each(entry.edits(), Vocabulary.EDIT::write),
                "solids",
                entry.euler().keySet(),
                "hash",
                entry.hash()));
        entry.invitedBy().ifPresent(name -> json.put("invitedBy", name));
        if (!entry.renamed().isEmpty()) {
            json.put("renamed", entry.renamed());
        }
        entry.detail().ifPresent(detail -> json.put("detail", detail));
        if (entry.reverts() != 0) {
            json.putAll(Json.object("reverts", entry.reverts(), "skipped", entry.skipped()));
        }
        return json;
    }

    private static Map<String, Object> withExtras(Drawn drawn, boolean withEuler, Map<String, Object> json) {
        if (withEuler) {
            Map<String, Object> euler = Json.object();
            drawn.entry.euler().forEach((solid, ops) -> euler.put(solid, Json.each(ops, Vocabulary.OPERATOR::write)));
            json.put("euler", euler);
        }
        drawn.mesh.ifPresent(mesh -> json.put("mesh", mesh));
        return json;
    }

    private static int size(String text) {
        return text.getBytes(UTF_8).length;
    }
}
