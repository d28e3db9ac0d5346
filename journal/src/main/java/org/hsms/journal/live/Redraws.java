package org.hsms.journal.live;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.TrueDrawing;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Job;
import org.hsms.core.run.Lazy;
import org.hsms.core.run.Workers;
import org.hsms.journal.history.HistoryView;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.history.PastModel;
import org.hsms.journal.history.RevisionReader;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faceting.Faceting;

/** Finds the faces that each revision changed, on a copy of the model that follows those who watch it. */
final class Redraws {
    private static final int KEPT = 8;

    private final RevisionReader records;
    private final PastModel past;
    private final Workers thread = Workers.oneAtATime();

    /** Viewers ask for one revision at about one time, and share the work. */
    private final Map<Long, Changes> recent = new LinkedHashMap<>();

    /** Only the writer reads and writes it. */
    private Evaluated latest = new Evaluated(0, Map.of());

    /** Each solid's features as the writer has them, whose bodies need not be built a second time. */
    private record Evaluated(long revision, Map<String, List<Tool>> tools) {}

    private record Change(
            boolean exists,
            Placement placement,
            List<Integer> removed,
            List<FaceView> faces,
            Supplier<List<Found.Drawn>> drawing) {}

    private record Changes(Map<String, Change> solids, Lazy<Map<String, Found.Redrawn>> drawn) {}

    Redraws(JournalHead head) {
        records = head.records();
        past = new PastModel(records, head.origin());
    }

    /** On the writer. The result starts the work, once the revision is on disk. */
    Supplier<CompletableFuture<Map<String, Found.Redrawn>>> of(
            Job job, JournalHead head, long revision, int mostFaces) {
        if (HistoryView.existing(revision, head.revision(), "/revision") == 0) {
            throw HsmsException.invalid("/revision", "revision 0 changes nothing");
        }
        Optional<PastModel.Start> start = past.shortcut(head, revision - 1);
        if (revision == head.revision() && latest.revision != revision) {
            latest = new Evaluated(
                    revision,
                    head.model().solids().stream()
                            .collect(Collectors.toMap(Solid::name, solid -> toolsOf(solid, revision))));
        }
        Map<String, List<Tool>> evaluated = latest.revision == revision ? latest.tools : Map.of();
        return () -> thread.submit(job, () -> drawn(changes(revision, start, evaluated), mostFaces));
    }

    private static List<Tool> toolsOf(Solid solid, long revision) {
        return solid.view(revision).forms().tools();
    }

    private Changes changes(long revision, Optional<PastModel.Start> start, Map<String, List<Tool>> evaluated) {
        Changes found = recent.computeIfAbsent(revision, absent -> {
            Model before = past.at(revision - 1, start);
            Map<String, Snapshot> old = new TreeMap<>();
            records.get(revision).eulerByName().keySet().forEach(name -> old.put(name, facesOf(before, name)));
            Model after = past.at(revision, Optional.empty());
            Map<String, Change> solids = new TreeMap<>();
            old.forEach((name, earlier) -> {
                Snapshot later = facesOf(after, name);
                List<FaceView> fresh = later.missingFrom(earlier);
                List<Tool> tools = evaluated.containsKey(name)
                        ? evaluated.get(name)
                        : after.find(name)
                                .map(solid -> toolsOf(solid, revision))
                                .orElse(List.of());
                Faceting faceting = after.faceting();
                solids.put(
                        name,
                        new Change(
                                after.find(name).isPresent(),
                                after.find(name).map(Solid::placement).orElse(Placement.IDENTITY),
                                earlier.missingFrom(later).stream()
                                        .map(FaceView::id)
                                        .filter(id -> later.face(id).isEmpty())
                                        .toList(),
                                fresh,
                                () -> TrueDrawing.of(fresh, tools, later, faceting, Budget.unlimited())));
            });
            return new Changes(solids, new Lazy<>());
        });
        if (recent.size() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return found;
    }

    private static Snapshot facesOf(Model model, String solid) {
        return model.find(solid).map(Solid::snapshot).orElseGet(() -> new Brep().snapshot());
    }

    private static Map<String, Found.Redrawn> drawn(Changes changes, int mostFaces) {
        if (changes.solids.values().stream()
                        .mapToLong(change -> change.faces.size())
                        .sum()
                > mostFaces) {
            throw new HsmsException(HsmsException.Kind.LIMIT, "the revision changed more than " + mostFaces + " faces");
        }
        return changes.drawn.get(() -> {
            Map<String, Found.Redrawn> all = new TreeMap<>();
            changes.solids.forEach((name, change) -> all.put(
                    name, new Found.Redrawn(change.exists, change.placement, change.removed, change.drawing.get())));
            return Collections.unmodifiableMap(all);
        });
    }
}
