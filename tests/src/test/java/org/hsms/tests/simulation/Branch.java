package org.hsms.tests.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.consistency.edit.SolidImage;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.Frames;
import org.hsms.journal.record.Revision;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.brep.store.Snapshot;

/**
 * One model with its journal in memory, a second copy that only replays that journal, and a client that knows names.
 */
final class Branch {
    final String name;
    final MemoryDisk disk;
    final JournalHead head;
    private final Model replayed;
    private final Map<String, Brep> client = new HashMap<>();
    private long replayedThrough;

    Branch(String name, Frames frames) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        frames.write(name, file);
        this.name = name;
        disk = new MemoryDisk(file.toByteArray());
        head = JournalHead.load(name, new FileLog(disk), Optional.empty());
        replayed = new Model(head.origin().tolerance());
    }

    ModelState state() {
        return head.model().state(0);
    }

    /** Memory must be just what the records lead to, down to the ids that it would give out next. */
    void assertMemoryIsTheJournal() throws IOException {
        assertTrue(head.isSound());
        while (replayedThrough < head.revision()) {
            Revision revision = head.records().get(++replayedThrough);
            revision.replay(replayed);
            revision.eulerByName()
                    .forEach((solid, ops) -> ops.forEach(client.computeIfAbsent(solid, absent -> new Brep())::apply));
        }
        assertEquals(contentsOf(replayed), contentsOf(head.model()));
        assertEquals(replayed.state(0), state());
        client.forEach((solid, brep) -> {
            Optional<Solid> own = head.model().find(solid);
            assertEquals(own.map(found -> halvesOf(found.snapshot())).orElse(Set.of()), halvesOf(brep.snapshot()));
            assertEquals(own.map(Solid::placement).orElse(Placement.IDENTITY), brep.placement());
        });
        assertTrue(client.keySet().containsAll(state().solids().keySet()));
    }

    private static Map<String, List<?>> contentsOf(Model model) {
        return model.images().stream()
                .collect(Collectors.toMap(
                        SolidImage::id,
                        image -> List.of(
                                image.exists(),
                                image.lastOrder(),
                                image.slots(),
                                image.attributes(),
                                image.placement(),
                                image.snapshot().lastIds(),
                                halvesOf(image.snapshot()))));
    }

    private static Set<List<?>> halvesOf(Snapshot snapshot) {
        Set<List<?>> halves = new HashSet<>();
        for (FaceView face : snapshot.faces()) {
            for (LoopView loop : face.loops()) {
                for (int i = 0; i < loop.size(); i++) {
                    halves.add(List.of(
                            face.id(),
                            loop.half(i),
                            loop.half((i + 1) % loop.size()),
                            loop.vertex(i).id(),
                            loop.vertex(i).at()));
                }
            }
        }
        return halves;
    }
}
