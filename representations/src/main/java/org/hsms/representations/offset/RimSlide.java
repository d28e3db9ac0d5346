package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/**
 * Where the corners of drafted faces go. Each slides within the neighbours that stay, to the new surfaces. It keeps to
 * a round neighbour's own facets if it slides along their rulings. Otherwise it keeps to the true surface, as it does
 * in a flat face whose facets rounding has creased.
 */
final class RimSlide {
    /** A corner slides along a ruling if the surface's normal turns less than this, in radians. */
    private static final double ALONG_A_RULING = 1e-6;
    /** In distances of the new surface from the old: how far a corner may slide. */
    private static final double FARTHEST = 1000;

    private final TrueMesh mesh;
    private final Boundary boundary;
    private final Map<TrueFace, Moved> moved;
    private final V3 pull;
    private final Precision precision;
    /** For each corner, a half-edge that leaves it: on the rim, one that has a drafted face on its left only. */
    private final Int2IntMap leaving = new Int2IntLinkedOpenHashMap();

    private final Set<TrueFace> offTheirFacets = new HashSet<>();
    private final Int2ObjectMap<Locus> facetLoci = new Int2ObjectOpenHashMap<>();
    private final Map<TrueFace, Locus> faceLoci = new HashMap<>();

    RimSlide(TrueMesh mesh, Map<TrueFace, Moved> moved, V3 pull, Precision precision, Budget budget) {
        this.mesh = mesh;
        this.moved = moved;
        this.pull = pull;
        this.precision = precision;
        boundary = mesh.boundary();
        moved.keySet().stream()
                .flatMapToInt(face -> mesh.facetsOf(face).intStream())
                .flatMap(facet -> Arrays.stream(boundary.halvesOf(facet)))
                .forEach(half -> {
                    if (isRim(half) || !leaving.containsKey(boundary.origin(half))) {
                        leaving.put(boundary.origin(half), half);
                    }
                });
        Set<TrueFace> checked = new HashSet<>();
        for (int vertex : leaving.keySet()) {
            budget.checkTime();
            List<TrueFace> round = staying(vertex).stream()
                    .map(mesh::faceOf)
                    .filter(face -> !(face.surface() instanceof Flat))
                    .toList();
            Optional<V3> slid = round.isEmpty() ? Optional.empty() : solved(vertex, staying(vertex));
            round.stream()
                    .filter(face ->
                            slid.filter(to -> followsARuling(face, vertex, to)).isEmpty())
                    .forEach(offTheirFacets::add);
            staying(vertex).stream()
                    .map(mesh::faceOf)
                    .filter(face -> face.surface() instanceof Flat && checked.add(face) && !mesh.isExactlyFlat(face))
                    .forEach(offTheirFacets::add);
        }
    }

    private boolean followsARuling(TrueFace face, int vertex, V3 to) {
        V3 from = V3.of(mesh.corner(vertex));
        return from.distance(to) <= precision.weld()
                || (staying(vertex).size() > 1 && face.normalAt(from).distance(face.normalAt(to)) <= ALONG_A_RULING);
    }

    IntSet vertices() {
        return leaving.keySet();
    }

    boolean isRim(int half) {
        return moves(boundary.face(half)) && !moves(boundary.face(boundary.twin(half)));
    }

    private boolean moves(int facet) {
        return moved.containsKey(mesh.faceOf(facet));
    }

    /** From the facet across the rim that leaves the vertex, round to that across the rim that arrives. */
    private IntList around(int vertex) {
        IntList facets = new IntArrayList();
        int half = leaving.get(vertex);
        do {
            half = boundary.rotated(half);
            facets.add(boundary.face(half));
        } while (half != leaving.get(vertex));
        return facets;
    }

    List<Integer> staying(int vertex) {
        return around(vertex).intStream().filter(facet -> !moves(facet)).boxed().toList();
    }

    List<TrueFace> moving(int vertex) {
        return around(vertex)
                .intStream()
                .filter(this::moves)
                .mapToObj(mesh::faceOf)
                .distinct()
                .toList();
    }

    Moved movedOf(TrueFace face) {
        return requireNonNull(moved.get(face));
    }

    /** What continues a facet that stays. */
    Locus locusOf(int facet) {
        TrueFace face = mesh.faceOf(facet);
        Side own = TrueMesh.sideOf(face);
        if (offTheirFacets.contains(face)) {
            return faceLoci.computeIfAbsent(face, absent -> Locus.curved(own.name(), face.surface()));
        }
        return facetLoci.computeIfAbsent(facet, absent -> {
            Flat flat = Flat.of(boundary.plane(facet));
            Surface meant = face.surface() instanceof Flat ? flat : face.surface();
            double deviation = face.surface() instanceof Flat && face.isImported() ? 0 : face.deviation();
            return new Locus(flat, boundary.plane(facet), new Side(own.name(), meant, deviation, own.whole()));
        });
    }

    /**
     * One place, unless a single face leaves a corner of more than two neighbours: it then meets each of their edges,
     * or just the outer two if it leaves them all behind.
     */
    List<V3> targets(int vertex) {
        List<Integer> staying = staying(vertex);
        Optional<V3> common = solved(vertex, staying);
        if (common.isPresent()) {
            return List.of(common.get());
        } else if (staying.size() < 3 || moving(vertex).size() > 1) {
            throw missed(vertex);
        }
        List<V3> targets = new ArrayList<>();
        boolean isBehind = true;
        int half = boundary.rotated(leaving.get(vertex));
        V3 corner = V3.of(mesh.corner(vertex));
        for (int k = 1; k < staying.size(); k++) {
            half = boundary.rotated(half);
            V3 target = solved(vertex, staying.subList(k - 1, k + 1)).orElseThrow(() -> missed(vertex));
            isBehind &= target.minus(corner).dot(V3.of(boundary.to(half)).minus(corner)) < 0;
            targets.add(target);
        }
        return !isBehind
                ? targets
                : List.of(solved(vertex, List.of(staying.get(0), staying.get(staying.size() - 1)))
                        .orElseThrow(() -> missed(vertex)));
    }

    HsmsException missed(int vertex) {
        return TrueMesh.refusal("the drafted faces would no longer meet their neighbours", mesh.place(vertex));
    }

    private Optional<V3> solved(int vertex, List<Integer> staying) {
        List<TrueFace> moving = moving(vertex);
        V3 place = mesh.place(vertex);
        V3 guess = leader(moving).orElseThrow().image(place);
        List<Surface> surfaces = new ArrayList<>();
        moving.forEach(face -> surfaces.add(movedOf(face).locus().surface()));
        staying.stream().map(facet -> locusOf(facet).surface()).distinct().forEach(surfaces::add);
        for (TrueMesh.Chain chain : mesh.chainsAt(vertex)) {
            if (chain.bend() == Bend.SMOOTH) {
                contact(chain, place).ifPresent(surfaces::add);
            }
        }
        double shift = moving.stream()
                .mapToDouble(face -> movedOf(face).image(place).distance(place))
                .sum();
        return Locus.commonPoint(surfaces, guess, precision.weld() / 4)
                .filter(found -> found.distance(place) <= FARTHEST * (shift + precision.tolerance()));
    }

    /** The one of some faces that knows best where their common points go. A fillet knows its lines of contact. */
    private Optional<Moved> leader(List<TrueFace> faces) {
        return faces.stream()
                .filter(moved::containsKey)
                .map(this::movedOf)
                .max(Comparator.comparing(Rerolled.class::isInstance));
    }

    /** Tangent surfaces leave a direction free. This one crosses them along their curve of contact. */
    private Optional<Surface> contact(TrueMesh.Chain chain, V3 place) {
        TrueEdge edge = chain.edge().orElseThrow();
        Moved one = leader(List.of(chain.left(), chain.right())).orElse(null);
        if (one == null) {
            return locusOf(mesh.facetsOf(chain.left()).getInt(0)).plane() == null
                            || locusOf(mesh.facetsOf(chain.right()).getInt(0)).plane() == null
                    ? Offsets.normalsAlong(edge, edge.left(), precision.weld())
                    : Optional.empty();
        }
        V3 guess = one.image(place);
        Curve curve = edge.curve();
        V3 chord = curve.at(0.75).minus(curve.at(0.25));
        if (Math.abs(chord.dot(pull)) > precision.weld()) {
            V3 level = Axes.across(chain.left().normalAt(curve.at(0.5)), pull);
            return Optional.of(Flat.through(guess, level.cross(pull).unit()));
        }
        V3 normal = one.locus().surface().normal(guess);
        if (curve instanceof Curve.Arc arc) {
            V3 arm = guess.minus(arc.centre());
            V3 from = new V3(Axes.across(arm, pull).length(), arm.dot(pull), 0);
            V3 way = new V3(normal.dot(Axes.outward(arm, pull)), normal.dot(pull), 0);
            return Optional.of(Conical.swept(arc.centre(), pull, from, from.plus(way)));
        }
        return Optional.of(Flat.through(guess, normal.cross(chord).unit()));
    }
}
