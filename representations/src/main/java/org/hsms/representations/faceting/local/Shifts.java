package org.hsms.representations.faceting.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.brep.Boundary;

/** Moves a face or a vertex. */
public final class Shifts {
    private Shifts() {}

    /** The face's plane shifts, and meets the planes of its neighbours again.
     *
     * @param slack how far outward to take the neighbour across each half-edge */
    public static SurfaceChange push(Boundary solid, int face, double distance, IntToDoubleFunction slack) {
        Plane plane = solid.plane(face);
        Vec4 normal = SurfaceChange.normal(plane);
        Vec4 target = normal.planeThrough(SurfaceChange.shifted(solid.from(solid.halvesOf(face)[0]), normal, distance)
                .exact());
        SurfaceChange change = new SurfaceChange();
        solid.loops().intStream().filter(start -> solid.face(start) == face).forEach(start -> {
            int[] halves = IntStream.concat(
                            IntStream.of(start),
                            IntStream.iterate(solid.next(start), half -> half != start, solid::next))
                    .toArray();
            List<Vec4> walls = Arrays.stream(halves)
                    .mapToObj(half -> {
                        Vec4 wall = SurfaceChange.normal(solid.plane(solid.face(solid.twin(half))));
                        return wall.planeThrough(
                                SurfaceChange.shifted(solid.from(half), wall, slack.applyAsDouble(half))
                                        .exact());
                    })
                    .toList();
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
                int next = (k + 1) % halves.length;
                if (old.get(k)
                                .exact()
                                .towards(old.get(next).exact())
                                .dot3(moved.get(k)
                                        .exact()
                                        .towards(moved.get(next).exact()))
                                .signum()
                        < 0) {
                    throw SurfaceChange.refusal("the face's neighbours would cross", old.get(k));
                }
            }
            change.add(moved);
            change.add(SurfaceChange.reversed(old));
            change.join(old, moved);
        });
        return change;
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
