package org.hsms.representations.brep.store;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Triangulation;
import org.jspecify.annotations.Nullable;

/** A face as it was at one moment. Snapshots share the object for as long as the face does not change. */
public final class FaceView {
    /** Covers the outward rounding of boxes, as a share of their largest coordinate. */
    private static final double BOX_MARGIN = 0x1p-30;

    private final int id;
    private final List<LoopView> loops;
    private final Bounds bounds;

    /** Threads may race to fill this in, with equal planes. */
    private @Nullable Plane plane;

    /** The loops may come in any order. */
    public FaceView(int id, List<LoopView> unordered) {
        this.id = id;
        bounds = unordered.stream().map(LoopView::bounds).reduce(Bounds::union).orElseThrow();
        loops = unordered.size() == 1 ? List.of(unordered.get(0)) : outerFirst(unordered, bounds);
    }

    /** Only a loop whose box is about that of the whole face can be the outer one. */
    private static List<LoopView> outerFirst(List<LoopView> loops, Bounds all) {

        LoopView outer = loops.stream()
                .filter(loop -> loop.bounds().grown(BOX_MARGIN * all.reach()).holds(all))
                .min(Comparator.comparing(loop -> Collections.min(loop.points(), Point::compare), Point::compare))
                .orElseThrow(() -> new KernelFault("a face has no outer loop"));
        return Stream.concat(Stream.of(outer), loops.stream().filter(loop -> !loop.equals(outer)))
                .toList();
    }

    public int id() {
        return id;
    }

    /** The outer one first. */
    public List<LoopView> loops() {
        return loops;
    }

    public Bounds bounds() {
        return bounds;
    }

    public Plane plane() {
        Plane known = plane;
        if (known == null) {
            known = Loops.planeOf(List.of(loops.get(0).points()));
            plane = known;
        }
        return known;
    }

    /** Three corners for each triangle, counter-clockwise from outside. */
    List<Point> triangles() {
        return Triangulation.of(plane(), near(bounds).edges());
    }

    /** The face without those of its rings that miss a box. */
    public Face near(Bounds box) {
        Edges edges = new Edges();
        for (LoopView loop : loops) {
            if (edges.size() == 0 || loop.bounds().meets(box)) {
                edges.addLoop(loop.points().toArray(Point[]::new));
            }
        }
        return new Face(plane(), edges, bounds, true);
    }
}
