package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.Polytope;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * Eight corners, u fastest and w slowest, with flat sides and a positive Jacobian. Corners may coincide.
 *
 * @param low the true surface for which the side w = 0 stands, if any
 * @param high the same for w = 1
 */
record Hexahedron(
        List<V3> corners,
        @Nullable ImplicitSurface low,
        @Nullable ImplicitSurface high) {
    /** A prism is cut lengthwise. Any other cell becomes pyramids, as does one with curved walls that meet. */
    static List<Hexahedron> fill(Polytope cell) {
        List<Polytope.Wall> curved =
                cell.walls().stream().filter(wall -> wall.surface() != null).toList();
        for (Polytope.Wall cap : cell.walls()) {
            List<Hexahedron> prisms =
                    cap.corners().size() + 2 == cell.walls().size() ? prisms(cell, cap, curved) : null;
            if (prisms != null) {
                return prisms;
            }
        }
        V3 apex = curved.isEmpty() ? cell.walls().get(0).corners().get(0) : cell.middle();
        List<Hexahedron> pyramids = new ArrayList<>();
        for (Polytope.Wall wall : cell.walls()) {
            if (!wall.corners().contains(apex)) {
                pyramids.addAll(between(
                        Collections.nCopies(wall.corners().size(), apex), wall.corners(), null, wall.surface()));
            }
        }
        return pyramids;
    }

    private static @Nullable List<Hexahedron> prisms(Polytope cell, Polytope.Wall cap, List<Polytope.Wall> curved) {
        List<V3> top = new ArrayList<>(cap.corners());
        List<V3> bottom = new ArrayList<>();
        List<Polytope.Wall> sides = new ArrayList<>();
        for (int i = 0; i < top.size(); i++) {
            V3 from = top.get(i);
            V3 to = top.get((i + 1) % top.size());
            Predicate<List<V3>> isSide = quad ->
                    quad.size() == 4 && quad.contains(to) && after(quad, to).equals(from);
            Polytope.Wall side = wallWhere(cell, isSide);
            if (side == null) {
                return null;
            }
            sides.add(side);
            bottom.add(after(side.corners(), from));
        }
        Polytope.Wall floor = wallWhere(cell, corners -> corners.size() == top.size() && corners.containsAll(bottom));
        if (floor == null || new HashSet<>(bottom).size() < top.size() || !Collections.disjoint(top, bottom)) {
            return null;
        }
        if (sides.stream().noneMatch(curved::contains)) {
            return between(bottom, top, floor.surface(), cap.surface());
        }
        if (curved.size() > 1) {
            return null;
        }
        // The curved side becomes the first one's side v = 0, and that one is then turned to have it at w = 0.
        int first = sides.indexOf(curved.get(0));
        Collections.rotate(top, -first);
        Collections.rotate(bottom, -first);
        List<Hexahedron> all = between(bottom, top, null, null);
        List<V3> c = all.get(0).corners;
        List<V3> turned = IntStream.of(0, 4, 1, 5, 2, 6, 3, 7).mapToObj(c::get).toList();
        all.set(0, new Hexahedron(turned, curved.get(0).surface(), null));
        return all;
    }

    private static Polytope.@Nullable Wall wallWhere(Polytope cell, Predicate<List<V3>> corners) {
        return cell.walls().stream()
                .filter(wall -> corners.test(wall.corners()))
                .findFirst()
                .orElse(null);
    }

    private static V3 after(List<V3> quad, V3 corner) {
        return quad.get((quad.indexOf(corner) + 1) % 4);
    }

    /** The top is counter-clockwise from outside. Both polygons become a fan of quads, the last maybe a triangle. */
    private static List<Hexahedron> between(
            List<V3> bottom, List<V3> top, @Nullable ImplicitSurface low, @Nullable ImplicitSurface high) {
        List<Hexahedron> all = new ArrayList<>();
        for (int i = 1; i + 1 < top.size(); i += 2) {
            int last = Math.min(i + 2, top.size() - 1);
            List<V3> corners = new ArrayList<>(8);
            for (List<V3> end : List.of(bottom, top)) {
                Collections.addAll(corners, end.get(0), end.get(i), end.get(last), end.get(i + 1));
            }
            all.add(new Hexahedron(corners, low, high));
        }
        return all;
    }
}
