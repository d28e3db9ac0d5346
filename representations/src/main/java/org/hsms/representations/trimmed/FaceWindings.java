package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import org.hsms.representations.approx.V3;

/**
 * Gives each triangle of a layout the number of times that the rim winds around it. That is 1 in the face and 0
 * outside, and anything else only in slivers where chords cross.
 */
final class FaceWindings {
    /** A part of a closed surface may be a sliver only if it covers less than this share of the chart. */
    private static final double SLIVER_SHARE = 0.01;

    private final FaceLayout layout;
    private final PeriodicTriangulation mesh;
    private final BitSet isSeen = new BitSet();

    private FaceWindings(FaceLayout layout) {
        this.layout = layout;
        mesh = layout.mesh();
    }

    /** Returns -1 if the rim runs the other way round than the face's sense says, and else 1. The rim is believed. */
    static int assign(FaceLayout layout) {
        return new FaceWindings(layout).assign();
    }

    private int assign() {
        int turn = 1;
        if (layout.chart().period(0) == 0 || layout.chart().period(1) == 0) {
            IntList open = flood(mesh.leaving(0));
            Int2DoubleMap areas = areas(open);
            turn = areas.get(-1) > areas.get(1) ? -1 : 1;
            for (int half : open) {
                mesh.setWinding(half, turn * mesh.winding(half));
            }
        }
        for (int half = isSeen.nextClearBit(0); half < mesh.halfCount(); half = isSeen.nextClearBit(half)) {
            IntList closed = flood(half);
            int inside = inside(closed);
            for (int one : closed) {
                mesh.setWinding(one, mesh.winding(one) - inside + 1);
            }
        }
        return turn;
    }

    /** Numbers the triangles that can be reached from one, which gets 0, and returns them. */
    private IntList flood(int start) {
        IntList reached = new IntArrayList();
        visit(start, 0, reached);
        for (int i = 0; i < reached.size(); i++) {
            for (int k = 0, half = reached.getInt(i); k < 3; k++, half = mesh.next(half)) {
                int beyond = mesh.winding(half) - mesh.weight(half);
                if (mesh.tag(half) == FaceLayout.WALL) {
                    continue;
                }
                if (!isSeen.get(half ^ 1)) {
                    visit(half ^ 1, beyond, reached);
                } else if (mesh.winding(half ^ 1) != beyond) {
                    throw new BadFace("its loops enclose no part of its surface");
                }
            }
        }
        return reached;
    }

    private void visit(int half, int winding, IntList reached) {
        mesh.setWinding(half, winding);
        isSeen.set(half);
        isSeen.set(mesh.next(half));
        isSeen.set(mesh.previous(half));
        reached.add(half);
    }

    private Int2DoubleMap areas(IntList triangles) {
        Int2DoubleRBTreeMap areas = new Int2DoubleRBTreeMap();
        triangles.forEach((int half) -> areas.addTo(mesh.winding(half), mesh.area(half)));
        return areas;
    }

    /** On a closed surface no place is known to be outside. The face is the higher of the two largest regions. */
    private int inside(IntList triangles) {
        Int2DoubleMap areas = areas(triangles);
        int largest =
                Collections.max(areas.keySet(), Comparator.comparingDouble(winding -> areas.get(winding.intValue())));
        boolean isInvertedSliver = areas.get(largest - 1) > 0
                && areas.get(largest - 1) < SLIVER_SHARE * areas.get(largest)
                && isWithinSag(triangles, largest - 1);
        return areas.get(largest + 1) > areas.get(largest - 1) || isInvertedSliver ? largest + 1 : largest;
    }

    private boolean isWithinSag(IntList triangles, int winding) {
        double area = 0;
        for (int half : triangles) {
            if (mesh.winding(half) == winding) {
                V3 a = layout.corner(mesh.origin(half)).foot();
                V3 b = layout.corner(mesh.origin(half ^ 1)).foot();
                V3 c = layout.corner(mesh.origin(mesh.previous(half))).foot();
                area += b.minus(a).cross(c.minus(a)).length() / 2;
            }
        }
        return area
                < layout.segments().stream()
                        .mapToDouble(segment ->
                                segment.chord().length() * segment.chord().sag())
                        .sum();
    }
}
