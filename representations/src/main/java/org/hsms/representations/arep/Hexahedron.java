package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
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
        for (Polytope.Wall lid : cell.walls()) {
            List<Hexahedron> prisms =
                    lid.corners().size() + 2 == cell.walls().size() ? prisms(cell, lid, curved) : null;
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

    private static @Nullable List<Hexahedron> prisms(Polytope cell, Polytope.Wall lid, List<Polytope.Wall> curved) {
        List<V3> top = new ArrayList<>(lid.corners());
        List<V3> bottom = new ArrayList<>();
        List<Polytope.Wall> sides = new ArrayList<>();
        for (int i = 0; i < top.size(); i++) {
            V3 from = top.get(i);
            V3 to = top.get((i + 1) % top.size());
            Polytope.Wall side = cell.walls().stream()
                    .filter(wall -> wall.corners().size() == 4
                            && wall.corners().contains(to)
                            && wall.corners()
                                    .get((wall.corners().indexOf(to) + 1) % 4)
                                    .equals(from))
                    .findFirst()
                    .orElse(null);
            if (side == null) {
                return null;
            }
            sides.add(side);
            bottom.add(side.corners().get((side.corners().indexOf(from) + 1) % 4));
        }
        Polytope.Wall floor = cell.walls().stream()
                .filter(wall ->
                        wall.corners().size() == top.size() && wall.corners().containsAll(bottom))
                .findFirst()
                .orElse(null);
        if (floor == null || new HashSet<>(bottom).size() < top.size() || !Collections.disjoint(top, bottom)) {
            return null;
        }
        if (sides.stream().noneMatch(curved::contains)) {
            return between(bottom, top, floor.surface(), lid.surface());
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
        all.set(
                0,
                new Hexahedron(
                        List.of(c.get(0), c.get(4), c.get(1), c.get(5), c.get(2), c.get(6), c.get(3), c.get(7)),
                        curved.get(0).surface(),
                        null));
        return all;
    }

    /** The top is counter-clockwise from outside. Both polygons are cut into a fan of quads, the last perhaps a triangle. */
    private static List<Hexahedron> between(
            List<V3> bottom, List<V3> top, @Nullable ImplicitSurface low, @Nullable ImplicitSurface high) {
        List<Hexahedron> all = new ArrayList<>();
        for (int i = 1; i + 1 < top.size(); i += 2) {
            int last = Math.min(i + 2, top.size() - 1);
            all.add(new Hexahedron(
                    List.of(
                            bottom.get(0),
                            bottom.get(i),
                            bottom.get(last),
                            bottom.get(i + 1),
                            top.get(0),
                            top.get(i),
                            top.get(last),
                            top.get(i + 1)),
                    low,
                    high));
        }
        return all;
    }
}
