package org.hsms.gateway.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Found;
import org.hsms.core.run.Job;
import org.hsms.journal.Workspace;

/** Writes a model's history entries, with the extras that were asked for, within the size of a message. */
public record EntryJson(String model, boolean withEuler, boolean withMesh, int messageBytes) {
    /** Room for what lies around the entries of a message. */
    private static final int ENVELOPE_BYTES = 2048;

    /** No operator takes fewer. */
    private static final int OPERATOR_BYTES = 40;

    private static final int FACE_BYTES = 250;
    private static final int MOST_BYTES_OF_A_CHAR = 3;

    /** What a call's {@code with} may ask for. */
    public enum Extra {
        EULER,
        MESH
    }

    /** An entry with the faces that it changed, unless those were not asked for or are too many. */
    public record Drawn(Entry entry, Optional<Map<String, Found.Redrawn>> mesh) {
        public Drawn(Entry entry) {
            this(entry, Optional.empty());
        }
    }

    /**
     * An entry as the protocol shows it.
     *
     * @param model only in a notification
     * @param more the path of the whole entry, if this one had to be cut down
     */
    public record Shown(
            @IfPresent Optional<String> model,
            long revision,
            String author,
            Instant time,
            Entry.Kind kind,
            List<Edit> edits,
            Set<String> solids,
            String hash,
            @IfPresent Optional<String> invitedBy,
            @IfPresent Optional<Map<String, String>> renamed,
            @IfPresent Optional<Entry.Detail> detail,
            @IfPresent Optional<Long> reverts,
            @IfPresent Optional<Boolean> skipped,
            @IfPresent Optional<Map<String, List<EulerOp>>> euler,
            @IfPresent Optional<Map<String, Found.Redrawn>> mesh,
            @IfPresent Optional<String> more) {}

    public static EntryJson of(String model, List<Extra> extras, int messageBytes) {
        return new EntryJson(model, extras.contains(Extra.EULER), extras.contains(Extra.MESH), messageBytes);
    }

    /** Whatever stops the drawing, the entry still goes out, and its {@code more} leads to the cause. */
    public CompletableFuture<Drawn> draw(Entry entry, Workspace workspace) {
        return withMesh
                ? workspace
                        .redraw(model, entry.revision(), messageBytes / FACE_BYTES)
                        .handle((mesh, failure) -> new Drawn(entry, Optional.ofNullable(mesh)))
                : CompletableFuture.completedFuture(new Drawn(entry));
    }

    /** Draws the entries as work of this thread's job, and gives their {@link #page}. */
    public CompletableFuture<List<Json.Raw<Shown>>> drawPage(List<Entry> entries, Workspace workspace) {
        List<CompletableFuture<Drawn>> drawn =
                entries.stream().map(entry -> draw(entry, workspace)).toList();
        return CompletableFuture.allOf(drawn.toArray(CompletableFuture<?>[]::new))
                .thenRun(Job.current()::checkpoint)
                .thenApply(
                        all -> page(drawn.stream().map(CompletableFuture::join).toList()));
    }

    /** As many of the entries as fit in one message, and at least the first. */
    List<Json.Raw<Shown>> page(List<Drawn> entries) {
        List<Json.Raw<Shown>> page = new ArrayList<>();
        long room = (long) messageBytes - ENVELOPE_BYTES;
        for (Drawn entry : entries) {
            Json.Raw<Shown> json = fitted(entry, Optional.empty());
            room -= size(json.text()) + 1;
            if (room < 0 && !page.isEmpty()) {
                break;
            }
            page.add(json);
        }
        return page;
    }

    /** The params of a notification. */
    public Json.Raw<Shown> notice(Drawn entry) {
        return fitted(entry, Optional.of(model));
    }

    /** An entry with all its extras, however large it is. */
    public static String whole(Drawn drawn, boolean withEuler) {
        return write(drawn, Optional.empty(), drawn.entry.edits(), withEuler, Optional.empty())
                .text();
    }

    /** Drops first the extras and then the edits, until the entry fits. */
    private Json.Raw<Shown> fitted(Drawn drawn, Optional<String> named) {
        Entry entry = drawn.entry;
        long operators = withEuler
                ? entry.euler().values().stream().mapToLong(List::size).sum()
                : 0;
        if (operators * OPERATOR_BYTES < messageBytes && withMesh == drawn.mesh.isPresent()) {
            Json.Raw<Shown> whole = write(drawn, named, entry.edits(), withEuler, Optional.empty());
            if (fits(whole.text())) {
                return whole;
            }
        }
        Optional<String> more = Optional.of(
                "/api/v1/models/" + escape(model) + "/revisions/" + entry.revision() + (withMesh ? "?with=mesh" : ""));
        Json.Raw<Shown> plain = write(new Drawn(entry), named, entry.edits(), false, more);
        return fits(plain.text()) ? plain : write(new Drawn(entry), named, List.of(), false, more);
    }

    private static Json.Raw<Shown> write(
            Drawn drawn, Optional<String> model, List<Edit> edits, boolean withEuler, Optional<String> more) {
        Entry entry = drawn.entry;
        Optional<Long> reverts = Optional.of(entry.reverts()).filter(revision -> revision != 0);
        return Json.Raw.of(new Shown(
                model,
                entry.revision(),
                entry.author(),
                entry.time(),
                entry.kind(),
                edits,
                entry.euler().keySet(),
                entry.hash(),
                entry.invitedBy(),
                Optional.of(entry.renamed()).filter(names -> !names.isEmpty()),
                entry.detail(),
                reverts,
                reverts.map(any -> entry.skipped()),
                withEuler ? Optional.of(entry.euler()) : Optional.empty(),
                drawn.mesh,
                more));
    }

    private boolean fits(String text) {
        int room = messageBytes - ENVELOPE_BYTES;
        return (long) MOST_BYTES_OF_A_CHAR * text.length() <= room || size(text) <= room;
    }

    /** A name as one segment of a URL's path. */
    public static String escape(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    }

    private static int size(String text) {
        return text.getBytes(UTF_8).length;
    }
}
