package org.hsms.representations.brep.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.core.run.Lazy;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;

/** A stored B-rep as it was at one moment, with its ids. Any thread may read it. */
public final class Snapshot {
    private final FaceTrie trie;
    private final LastIds lastIds;
    private final Lazy<List<FaceView>> byId = new Lazy<>();

    /** The highest ids ever used. */
    public record LastIds(int vertex, int edge, int face) {}

    /** The faces are by ascending id. */
    public static Snapshot of(List<FaceView> faces, LastIds lastIds) {
        Iterator<FaceView> inTurn = faces.iterator();
        return new Snapshot(
                FaceTrie.EMPTY.with(faces.stream().mapToInt(FaceView::id).toArray(), id -> inTurn.next()), lastIds);
    }

    Snapshot(FaceTrie trie, LastIds lastIds) {
        this.trie = trie;
        this.lastIds = lastIds;
    }

    FaceTrie trie() {
        return trie;
    }

    public Optional<FaceView> face(int id) {
        return Optional.ofNullable(trie.find(id));
    }

    /** Numbers a boundary that is stored nowhere. Its points are not brought to lowest terms. */
    public static Snapshot of(Boundary boundary, Budget budget) {
        budget.keep((double) boundary.faceCount() * Footprint.READ_FACE);
        List<Point> points = boundary.points();
        List<Vertex> vertices = Forks.map(
                points.size(), i -> new Vertex(i + 1, points.get(i).exact().toPoint()), budget);
        List<List<LoopView>> loops = Stream.<List<LoopView>>generate(() -> new ArrayList<>(1))
                .limit(boundary.faceCount())
                .toList();
        boundary.loops().forEach(start -> {
            budget.checkTime();
            int[] halves = boundary.halvesOfLoop(start).toArray();
            int[] ids = Arrays.stream(halves)
                    .map(half -> half < boundary.twin(half) ? half + 1 : -boundary.twin(half) - 1)
                    .toArray();
            List<Vertex> origins = Arrays.stream(halves)
                    .mapToObj(half -> vertices.get(boundary.origin(half)))
                    .toList();
            loops.get(boundary.face(start)).add(new LoopView(ids, origins));
        });
        FaceView[] faces = new FaceView[loops.size()];
        Forks.each(faces.length, face -> faces[face] = new FaceView(face + 1, loops.get(face)), budget);
        return of(List.of(faces), new LastIds(vertices.size(), boundary.halfCount(), faces.length));
    }

    public LastIds lastIds() {
        return lastIds;
    }

    public int faceCount() {
        return trie.size();
    }

    /** By ascending id. */
    public List<FaceView> faces() {
        return byId.get(() -> facesNear(bounds()));
    }

    /** Those whose boxes meet a box, by ascending id. */
    public List<FaceView> facesNear(Bounds box) {
        List<FaceView> found = new ArrayList<>();
        trie.search(box::meets, found::add);
        return found;
    }

    /** Visits those whose boxes pass a test. A box around a passing one must pass too. */
    public void search(Predicate<Bounds> test, Consumer<FaceView> visitor) {
        trie.search(test, visitor);
    }

    public Bounds bounds() {
        return trie.bounds();
    }

    /** Enough of the faces to locate any point of a box. They may have slits, so Booleans do not take them. */
    public Body over(Bounds box, Budget budget) {
        List<FaceView> near = facesNear(box.upward());
        budget.reserve((double) near.size() * Footprint.READ_FACE);
        List<Face> faces = new ArrayList<>(near.size());
        for (FaceView face : near) {
            budget.checkTime(faces.size());
            faces.add(face.near(box.upward()));
        }
        return new Body(faces, bounds());
    }

    public Boundary boundary() {
        return boundary(Budget.unlimited());
    }

    public Boundary boundary(Budget budget) {
        budget.reserve((double) faceCount() * Footprint.READ_FACE);
        List<Point> points = new ArrayList<>();
        IdNumbers vertexNumbers = new IdNumbers(lastIds.vertex, faceCount());
        IdNumbers halfNumbers = new IdNumbers(lastIds.edge, faceCount());
        for (FaceView face : faces()) {
            for (LoopView loop : face.loops()) {
                for (int i = 0; i < loop.size(); i++) {
                    budget.checkTime(halfNumbers.size());
                    halfNumbers.of(loop.half(i));
                    if (vertexNumbers.of(loop.vertex(i).id) == points.size()) {
                        points.add(loop.vertex(i).point);
                    }
                }
            }
        }
        Boundary.Halves table = new Boundary.Halves(halfNumbers.size());
        List<Plane> planes = new ArrayList<>();
        int first = 0;
        for (FaceView face : faces()) {
            for (LoopView loop : face.loops()) {
                for (int i = 0; i < loop.size(); i++) {
                    budget.checkTime(first + i);
                    table.set(
                            first + i,
                            vertexNumbers.of(loop.vertex(i).id),
                            first + (i + 1) % loop.size(),
                            halfNumbers.of(-loop.half(i)),
                            planes.size());
                }
                first += loop.size();
            }
            planes.add(face.plane());
        }
        return new Boundary(points, planes, table);
    }

    /** The faces that another snapshot of the same B-rep does not have as they are here. */
    public List<FaceView> missingFrom(Snapshot other) {
        List<FaceView> found = new ArrayList<>();
        trie.missingFrom(other.trie, found::add);
        return found;
    }
}
