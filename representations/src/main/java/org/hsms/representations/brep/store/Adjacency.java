package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;

/** The nine relations among the vertices, edges and faces of a snapshot. */
public final class Adjacency {
    private final Int2ObjectOpenHashMap<Use> halves = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<Use> vertices = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<FaceView> faces = new Int2ObjectOpenHashMap<>();

    /** A half-edge in its place. */
    private record Use(FaceView face, LoopView loop, int index) {
        int id() {
            return loop.half(index);
        }

        int origin() {
            return loop.vertex(index).id;
        }
    }

    public Adjacency(Snapshot snapshot) {
        for (FaceView face : snapshot.faces()) {
            faces.put(face.id(), face);
            uses(face).forEach(use -> {
                halves.put(use.id(), use);
                vertices.putIfAbsent(use.origin(), use);
            });
        }
    }

    /** In order around the entity, each once. Nothing if there is no such entity. */
    public Optional<List<Integer>> of(Ask.Element from, int id, Ask.Element to) {
        Optional<Stream<Use>> found = switch (from) {
            case VERTEX -> Optional.ofNullable(vertices.get(id)).map(this::around);
            case EDGE ->
                Optional.ofNullable(halves.get(id)).filter(use -> id > 0).map(use -> Stream.of(use, twin(use)));
            case FACE -> Optional.ofNullable(faces.get(id)).map(Adjacency::uses);
        };
        return found.map(uses -> uses.flatMap(use ->
                        from != to ? Stream.of(use) : to == Ask.Element.EDGE ? around(use) : Stream.of(twin(use)))
                .map(use -> switch (to) {
                    case VERTEX -> use.origin();
                    case EDGE -> Math.abs(use.id());
                    case FACE -> use.face.id();
                })
                .filter(other -> from != to || other != id)
                .distinct()
                .toList());
    }

    private static Stream<Use> uses(FaceView face) {
        return face.loops().stream()
                .flatMap(loop -> IntStream.range(0, loop.size()).mapToObj(i -> new Use(face, loop, i)));
    }

    private Use twin(Use use) {
        return halves.get(-use.id());
    }

    /** The half-edges that leave the same vertex. */
    private Stream<Use> around(Use first) {
        List<Use> all = new ArrayList<>();
        Use use = first;
        do {
            all.add(use);
            Use back = twin(use);
            use = new Use(back.face, back.loop, (back.index + 1) % back.loop.size());
        } while (use.id() != first.id());
        return all.stream();
    }
}
