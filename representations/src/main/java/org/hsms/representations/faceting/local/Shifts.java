package org.hsms.representations.faceting.local;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.brep.Boundary;

/** Moves a face or a vertex. */
public final class Shifts {
    private Shifts() {}

    /**
     * The face's plane shifts, and meets the planes of its neighbours again.
     *
     * @param slack how far outward to take the neighbour across each half-edge */
    public static SurfaceChange push(Boundary solid, int face, double distance, IntToDoubleFunction slack) {
        Vec4 normal = SurfaceChange.normal(solid.plane(face));
        Vec4 target = planeAt(solid.from(solid.halvesOf(face)[0]), normal, distance);
        SurfaceChange change = new SurfaceChange();
        solid.loops().intStream().filter(start -> solid.face(start) == face).forEach(start -> {
            int[] halves = IntStream.concat(
                            IntStream.of(start),
                            IntStream.iterate(solid.next(start), half -> half != start, solid::next))
                    .toArray();
            List<Vec4> walls = new ArrayList<>();
            for (int half : halves) {
                Vec4 outward = SurfaceChange.normal(solid.plane(solid.face(solid.twin(half))));
                walls.add(planeAt(solid.from(half), outward, slack.applyAsDouble(half)));
            }
            List<Point> old = new ArrayList<>();
            List<Point> moved = new ArrayList<>();
            for (int k = 0; k < halves.length; k++) {
                Point at = solid.from(halves[k]);
                Vec4 before = walls.get((k + halves.length - 1) % halves.length);
                Vec4 wall = walls.get(k);
                Point corner = SurfaceChange.meet(at, normal.cross(before), wall)
                        .flatMap(on -> SurfaceChange.meet(on, normal.cross(wall), before))
                        .orElseThrow(() -> SurfaceChange.refusal("the face's neighbours do not meet in a line", at));
                old.add(corner);
                moved.add(SurfaceChange.meet(corner, before.cross(wall), target).orElseThrow());
            }
            for (int k = 0; k < halves.length; k++) {
                if (edge(old, k).dot3(edge(moved, k)).signum() < 0) {
                    throw SurfaceChange.refusal("the face's neighbours would cross", old.get(k));
                }
            }
            change.add(moved);
            change.add(SurfaceChange.reversed(old));
            change.join(old, moved);
        });
        return change;
    }

    private static Vec4 planeAt(Point from, Vec4 normal, double distance) {
        return normal.planeThrough(SurfaceChange.shifted(from, normal, distance).exact());
    }

    private static Vec4 edge(List<Point> loop, int k) {
        return loop.get(k).exact().towards(loop.get((k + 1) % loop.size()).exact());
    }

    /** In each face around the vertex, the triangle at that corner follows it. */
    public static SurfaceChange tweak(Boundary solid, int leaving, Point to) {
        SurfaceChange change = new SurfaceChange();
        int half = leaving;
        do {
            int next = solid.rotated(half);
            change.add(List.of(solid.to(half), to, solid.to(next)));
            change.add(List.of(solid.to(next), solid.from(half), solid.to(half)));
            half = next;
        } while (half != leaving);
        return change;
    }
}
