package org.hsms.journal.codec;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.arep.Block;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.brep.store.Vertex;
import org.hsms.representations.soe.Lattice;
import org.hsms.representations.soe.Octree;
import org.hsms.representations.soe.OctreeNode;

/**
 * The B-rep, the octree and the patches as bytes. Only the cache holds these, so their layout may change with its
 * version.
 */
public final class FormCodec {
    private static final List<OctreeNode> LEAVES = List.of(OctreeNode.EMPTY, OctreeNode.FULL, OctreeNode.BOUNDARY);

    private FormCodec() {}

    public static void write(Writer out, Snapshot snapshot) {
        out.number(snapshot.lastIds().vertex())
                .number(snapshot.lastIds().edge())
                .number(snapshot.lastIds().face());
        IntSet written = new IntOpenHashSet();
        out.list(
                snapshot.faces(),
                (to, face) -> to.number(face.id()).list(face.loops(), (same, loop) -> {
                    out.number(loop.size());
                    for (int i = 0; i < loop.size(); i++) {
                        out.number(loop.half(i)).number(loop.vertex(i).id());
                        if (written.add(loop.vertex(i).id())) {
                            EulerCodec.point(out, loop.vertex(i).at());
                        }
                    }
                }));
    }

    public static Snapshot readSnapshot(Reader in) {
        Snapshot.LastIds last = new Snapshot.LastIds(in.small(), in.small(), in.small());
        Int2ObjectOpenHashMap<Vertex> known = new Int2ObjectOpenHashMap<>();
        List<FaceView> faces = in.list(face -> new FaceView(in.small(), in.list(loop -> {
            int[] halves = new int[in.small()];
            Vertex[] vertices = new Vertex[halves.length];
            for (int i = 0; i < halves.length; i++) {
                halves[i] = in.small();
                vertices[i] = known.computeIfAbsent(in.small(), (int id) -> new Vertex(id, EulerCodec.point(in)));
            }
            return new LoopView(halves, List.of(vertices));
        })));
        return Snapshot.of(faces, last);
    }

    public static byte[] bytes(Octree octree) {
        Writer out = box(new Writer(), octree.lattice().root())
                .number(octree.lattice().levels());
        write(out, octree.root());
        return out.bytes();
    }

    private static void write(Writer out, OctreeNode node) {
        out.tag(node.children().isEmpty() ? LEAVES.indexOf(node) : LEAVES.size());
        node.children().forEach(child -> write(out, child));
    }

    public static Octree readOctree(byte[] bytes) {
        Reader in = new Reader(bytes);
        return new Octree(new Lattice(box(in), in.small()), node(in));
    }

    private static OctreeNode node(Reader in) {
        int tag = in.tag();
        return tag < LEAVES.size()
                ? LEAVES.get(tag)
                : OctreeNode.of(Stream.generate(() -> node(in)).limit(8).toList());
    }

    public static byte[] bytes(Arep arep) {
        Writer out = new Writer();
        write(out, arep.root());
        return out.flag(arep.natural()).real(arep.margin()).bytes();
    }

    private static void write(Writer out, Block block) {
        out.flag(block.halves().isEmpty());
        block.halves().forEach(half -> write(out, half));
        if (block.halves().isEmpty()) {
            box(out, block.box())
                    .list(
                            block.patches(),
                            (to, patch) -> to.list(
                                    patch.points(),
                                    (same, point) ->
                                            same.real(point.x()).real(point.y()).real(point.z())));
            out.real(block.fit().distance()).real(block.fit().volume());
        }
    }

    public static Arep readArep(byte[] bytes) {
        Reader in = new Reader(bytes);
        return new Arep(block(in), in.flag(), in.real());
    }

    private static Block block(Reader in) {
        return !in.flag()
                ? new Block(block(in), block(in))
                : new Block(
                        box(in),
                        in.list(patch -> new Bezier(in.list(point -> new V3(in.real(), in.real(), in.real())))),
                        new Block.Fit(in.real(), in.real()));
    }

    private static Writer box(Writer out, Bounds box) {
        return out.real(box.lowX())
                .real(box.lowY())
                .real(box.lowZ())
                .real(box.highX())
                .real(box.highY())
                .real(box.highZ());
    }

    private static Bounds box(Reader in) {
        return new Bounds(in.real(), in.real(), in.real(), in.real(), in.real(), in.real());
    }
}
