package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Partition;
import org.hsms.representations.surface.Flat;

/** Finds the faces that a draft moves, and the new surface of each. */
final class DraftedFaces {
    private DraftedFaces() {}

    /** The given faces and all that tangent edges lead to, short of floors, which are square to the pull. */
    static List<TrueFace> of(TrueFaces solid, List<TrueFace> picked, V3 pull) {
        List<TrueFace> found = new ArrayList<>(picked.stream().distinct().toList());
        Set<TrueFace> known = new HashSet<>(found);
        for (int next = 0; next < found.size(); next++) {
            TrueFace face = found.get(next);
            tangentEdges(solid, face)
                    .map(edge -> edge.otherThan(face))
                    .filter(other -> !isFloor(other, pull) && known.add(other))
                    .forEach(found::add);
        }
        return found;
    }

    private static Stream<TrueEdge> tangentEdges(TrueFaces solid, TrueFace face) {
        return solid.edgesOf(face).stream().filter(edge -> edge.bend() == Bend.SMOOTH);
    }

    private static boolean isFloor(TrueFace face, V3 pull) {
        return face.surface() instanceof Flat && !Leaning.isWall(face, pull);
    }

    static Map<TrueFace, Moved> moved(
            TrueMesh mesh, List<TrueFace> picked, Plane neutral, double radians, double weld) {
        V3 normal = V3.normalOf(neutral);
        picked.stream()
                .filter(face -> !Leaning.isWall(face, normal))
                .findFirst()
                .ifPresent(face -> {
                    throw TrueMesh.refusal(
                            isFloor(face, normal)
                                    ? "a face that is parallel to the neutral face cannot be drafted"
                                    : "only a flat face, or a cylinder or cone that is square to the neutral "
                                            + "face, can be drafted, and not the "
                                            + face.surface().type(),
                            mesh.place(mesh.verticesOf(face)[0]));
                });
        List<TrueFace> faces = of(mesh.solid(), picked, normal);
        Map<TrueFace, Leaning> walls = new LinkedHashMap<>();
        for (List<TrueFace> group : connected(mesh, faces)) {
            Plane pulled = liesBehind(mesh, group, Flat.of(neutral), weld) ? neutral.flipped() : neutral;
            group.stream()
                    .filter(face -> Leaning.isWall(face, normal))
                    .forEach(face -> walls.put(face, new Leaning(mesh, face, pulled, radians)));
        }
        Map<TrueFace, Moved> moved = new LinkedHashMap<>(walls);
        faces.forEach(face -> moved.computeIfAbsent(face, fillet -> rerolled(mesh, fillet, walls, normal)));
        return moved;
    }

    /** Faces that reach both sides of the neutral plane lean inward on the side to which the neutral face looks. */
    private static boolean liesBehind(TrueMesh mesh, List<TrueFace> faces, Flat neutral, double weld) {
        return faces.stream()
                .flatMapToInt(face -> Arrays.stream(mesh.verticesOf(face)))
                .allMatch(vertex -> neutral.value(mesh.place(vertex)) <= weld);
    }

    private static Collection<List<TrueFace>> connected(TrueMesh mesh, List<TrueFace> faces) {
        Numbering<TrueFace> numbers = new Numbering<>();
        faces.forEach(numbers::of);
        Set<TrueFace> all = Set.copyOf(faces);
        Partition groups = new Partition(faces.size());
        mesh.chains().stream()
                .filter(chain -> all.contains(chain.left()) && all.contains(chain.right()))
                .forEach(chain -> groups.join(numbers.of(chain.left()), numbers.of(chain.right())));
        return faces.stream()
                .collect(
                        Collectors.groupingBy(face -> groups.find(numbers.of(face)), TreeMap::new, Collectors.toList()))
                .values();
    }

    private static Moved rerolled(TrueMesh mesh, TrueFace fillet, Map<TrueFace, Leaning> walls, V3 pull) {
        List<TrueEdge> edges = tangentEdges(mesh.solid(), fillet).toList();
        List<TrueEdge> onWalls = edges.stream()
                .filter(edge -> walls.containsKey(edge.otherThan(fillet)))
                .toList();
        Optional<TrueFace> floor = edges.stream()
                .map(edge -> edge.otherThan(fillet))
                .filter(other -> isFloor(other, pull))
                .findFirst();
        V3 place = mesh.place(mesh.verticesOf(fillet)[0]);
        if (!Rerolled.canRoll(fillet, pull)
                || floor.isEmpty()
                || onWalls.isEmpty()
                || onWalls.stream().anyMatch(edge -> !isSameWall(edge, onWalls.get(0), fillet))) {
            throw TrueMesh.refusal(
                    "a face is tangent to a " + fillet.surface().type() + " that cannot lean with it; draft before "
                            + "you round the edges",
                    place);
        }
        TrueEdge contact = onWalls.get(0);
        return new Rerolled(
                fillet,
                requireNonNull(walls.get(contact.otherThan(fillet))),
                contact.curve().at(0.5),
                floor.get().normalAt(place));
    }

    private static boolean isSameWall(TrueEdge one, TrueEdge other, TrueFace fillet) {
        return one.otherThan(fillet)
                .surface()
                .isSameAs(
                        other.otherThan(fillet).surface(), 1 + one.curve().at(0).length());
    }
}
