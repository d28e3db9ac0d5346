package org.hsms.consistency.local;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Picking;

/** References to the vertices of facets, which a tweak moves. */
record Corners(UpstreamSolid upstream) {
    /** A vertex of a part of the solid, as a half-edge that leaves it. */
    record Corner(Boundary solid, int leaving) {
        Point point() {
            return solid.from(leaving);
        }
    }

    Corner find(Pick.Reference reference) {
        return Namesakes.chosen(all(reference.origins()), reference, Ask.Element.VERTEX);
    }

    Pick.Reference referTo(Picking.Spot vertex, String path) {
        List<Pick.Origin> origins = upstream.originsAt(vertex);
        List<Corner> all = all(origins);
        int index = IntStream.range(0, all.size())
                .filter(k -> Point.compare(all.get(k).point(), vertex.point()) == 0)
                .findFirst()
                .orElseThrow(() -> HsmsException.invalid(path, "only a flat face is split near " + vertex.point()));
        return new Pick.Reference(origins, index + 1, all.size());
    }

    /** The window grows until it holds all the edges of each. */
    private List<Corner> all(List<Pick.Origin> origins) {
        Bounds region = upstream.regionOf(origins, "vertex");
        List<NamedSide> sides = upstream.sides(origins);
        for (Bounds box = region.grown(upstream.margin()); ; box = box.grown(box.extent())) {
            Window window = Window.around(box, 0);
            Boundary solid = Sewing.sew(upstream.within(window), upstream.budget());
            List<Corner> found = onAll(sides, solid, region);
            if (found.stream()
                    .flatMapToInt(corner -> fan(solid, corner.leaving))
                    .flatMap(half -> fan(solid, solid.twin(half)))
                    .noneMatch(half -> window.isWall(solid.plane(solid.face(half))))) {
                return Namesakes.inOrder(found, sides, corner -> List.of(corner.point()));
            }
        }
    }

    private static List<Corner> onAll(List<NamedSide> sides, Boundary solid, Bounds region) {
        List<Face> faces = solid.faces().faces();
        Map<Integer, Corner> vertices = new TreeMap<>();
        IntStream.range(0, solid.halfCount())
                .filter(half -> region.mayHold(solid.from(half)))
                .forEach(half -> vertices.putIfAbsent(solid.origin(half), new Corner(solid, half)));
        List<Corner> found = new ArrayList<>(vertices.values());
        for (NamedSide side : sides) {
            Map<Integer, Boolean> isOnSide = new HashMap<>();
            found.removeIf(corner -> fan(solid, corner.leaving)
                    .map(solid::face)
                    .noneMatch(face -> isOnSide.computeIfAbsent(
                            face, absent -> side.over(faces.get(face)).isPresent())));
        }
        return found;
    }

    private static IntStream fan(Boundary solid, int first) {
        return IntStream.concat(
                IntStream.of(first), IntStream.iterate(solid.rotated(first), half -> half != first, solid::rotated));
    }
}
