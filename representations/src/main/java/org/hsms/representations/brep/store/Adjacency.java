package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;

/** The nine relations among the vertices, edges and faces of a snapshot. */
public final class Adjacency {
    private final Int2ObjectOpenHashMap<HalfEdgeView> halves = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<HalfEdgeView> vertices = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<FaceView> faces = new Int2ObjectOpenHashMap<>();

    public Adjacency(Snapshot snapshot) {
        for (FaceView face : snapshot.faces()) {
            faces.put(face.id(), face);
            HalfEdgeView.of(face).forEach(half -> {
                halves.put(half.id(), half);
                vertices.putIfAbsent(half.id(Ask.Element.VERTEX), half);
            });
        }
    }

    /** In order around the entity, each once. Nothing if there is no such entity. */
    public Optional<List<Integer>> of(Ask.Element from, int id, Ask.Element to) {
        Optional<Stream<HalfEdgeView>> found = switch (from) {
            case VERTEX -> Optional.ofNullable(vertices.get(id)).map(this::around);
            case EDGE ->
                Optional.ofNullable(halves.get(id)).filter(half -> id > 0).map(half -> Stream.of(half, twin(half)));
            case FACE -> Optional.ofNullable(faces.get(id)).map(HalfEdgeView::of);
        };
        return found.map(all -> all.flatMap(half ->
                        from != to ? Stream.of(half) : to == Ask.Element.EDGE ? around(half) : Stream.of(twin(half)))
                .map(half -> half.id(to))
                .filter(other -> from != to || other != id)
                .distinct()
                .toList());
    }

    private HalfEdgeView twin(HalfEdgeView half) {
        return halves.get(-half.id());
    }

    /** The half-edges that leave the same vertex. */
    private Stream<HalfEdgeView> around(HalfEdgeView first) {
        List<HalfEdgeView> all = new ArrayList<>();
        HalfEdgeView half = first;
        do {
            all.add(half);
            HalfEdgeView back = twin(half);
            half = new HalfEdgeView(
                    back.face(), back.loop(), (back.index() + 1) % back.loop().size());
        } while (half.id() != first.id());
        return all.stream();
    }
}
