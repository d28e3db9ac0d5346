package org.hsms.representations.offset;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The material of a draft. The new faces, the old ones turned over, and the strips that their rims sweep on their
 * neighbours make a closed skin. It winds one way around what is added, and the other way around what is removed.
 */
public final class Drafting {
    private static final String FORMER = "former/";

    /** A drafted face's side is called after the side that it was, as {@code feature/side}. */
    public record Material(SidedBody added, SidedBody removed) {}

    private final TrueMesh mesh;
    private final Boundary boundary;
    private final Precision precision;
    private final Budget budget;
    private final Map<TrueFace, Moved> moved;
    private final RimSlide slide;
    private final RawSkin skin;
    private final Nodes nodes;
    private final Int2ObjectMap<int[]> targets = new Int2ObjectOpenHashMap<>();

    /** The angle is in radians, and less than a right one either way. The solid must be whole around what moves. */
    public Drafting(
            TrueFaces solid, List<TrueFace> faces, Plane neutral, double angle, double tolerance, Budget budget) {
        this.budget = budget;
        mesh = new TrueMesh(solid, budget);
        boundary = mesh.boundary();
        precision = Precision.of(tolerance, tolerance, solid.snapshot().bounds());
        moved = DraftedFaces.moved(mesh, faces, neutral, angle, precision.weld());
        slide = new RimSlide(mesh, moved, V3.normalOf(neutral), precision, budget);
        skin = new RawSkin(precision, budget);
        nodes = skin.nodes();
    }

    /** The faces that would move: the given ones, and the walls and fillets that are tangent to them. */
    public static List<TrueFace> moving(TrueFaces solid, List<TrueFace> faces, Plane neutral) {
        return DraftedFaces.of(solid, faces, V3.normalOf(neutral));
    }

    /** The function gives the solid, cropped to a little more than a box. */
    public Material material(Function<Bounds, SidedBody> solidWithin) {
        slide.vertices().forEach(this::old);
        slide.vertices().forEach(this::findTargets);
        moved.keySet().forEach(this::addFace);
        for (TrueMesh.Chain chain : mesh.chains()) {
            if (moved.containsKey(chain.left()) || moved.containsKey(chain.right())) {
                checkLength(chain);
                chain.halves()
                        .intStream()
                        .flatMap(half -> IntStream.of(half, boundary.twin(half)))
                        .filter(slide::isRim)
                        .forEach(half -> addStrip(half, chain.bend()));
            }
        }
        SidedBody facets = skin.facets();
        if (facets.body().isEmpty()) {
            return new Material(SidedBody.EMPTY, SidedBody.EMPTY);
        }
        budget.checkReach(facets.body().bounds().reach());
        SidedBody solid = solidWithin.apply(facets.body().bounds()).withSides(Drafting::former);
        Untangling untangling = new Untangling(precision, budget);
        Predicate<Side> isOld = side -> side.name().startsWith(FORMER);
        SidedBody added = untangling.withoutSlivers(untangling.within(facets, false), isOld);
        SidedBody removed = untangling.withoutSlivers(untangling.within(facets, true), isOld);
        Body outside = Booleans.difference(added.body(), solid.body(), budget);
        String reason = "a neighbour cannot be continued to meet the drafted faces";
        return new Material(
                untangling
                        .labelled(SidedBody.madeOf(outside, List.of(solid, added)))
                        .orRefuse(reason),
                untangling.labelled(solid.intersection(removed, budget)).orRefuse(reason));
    }

    private static Side former(Side side) {
        return side.renamed(name -> FORMER + name);
    }

    private int old(int vertex) {
        return nodes.fixedAt(mesh.corner(vertex));
    }

    private int target(int vertex) {
        return targets.get(vertex)[0];
    }

    private void findTargets(int vertex) {
        budget.checkTime();
        int[] own = slide.targets(vertex).stream().mapToInt(nodes::at).toArray();
        targets.put(vertex, own);
        // The neighbours' planes come first: a strip that missed one would leave a sliver of its facet standing.
        for (int facet : slide.staying(vertex)) {
            Arrays.stream(own).forEach(node -> nodes.hold(node, slide.locusOf(facet), precision.weld()));
        }
        for (int k = 1; k < own.length; k++) {
            skin.add(
                    old(vertex),
                    own[k - 1],
                    own[k],
                    slide.locusOf(slide.staying(vertex).get(k)));
        }
    }

    private void addFace(TrueFace face) {
        Side side = former(TrueMesh.sideOf(face));
        for (int facet : mesh.facetsOf(face)) {
            Locus was = new Locus(Flat.of(boundary.plane(facet)), boundary.plane(facet), side);
            int[] corners = mesh.triangles(facet);
            for (int k = 0; k < corners.length; k += 3) {
                skin.add(old(corners[k]), old(corners[k + 2]), old(corners[k + 1]), was);
                skin.add(
                        target(corners[k]),
                        target(corners[k + 1]),
                        target(corners[k + 2]),
                        slide.movedOf(face).locus());
            }
        }
    }

    /** Edges that turned over in two directions at once would leave a phantom behind, so none may. */
    private void checkLength(TrueMesh.Chain chain) {
        int[] vertices = mesh.verticesOf(chain);
        double agreement = 0;
        for (int k = 1; k < vertices.length; k++) {
            V3 was = mesh.place(vertices[k]).minus(mesh.place(vertices[k - 1]));
            agreement += was.dot(nodes.place(target(vertices[k])).minus(nodes.place(target(vertices[k - 1]))));
        }
        if (agreement < 0 && chain.edge().isPresent()) {
            throw TrueMesh.refusal(
                    "the angle is too large: the drafted faces would use up an edge", mesh.place(vertices[0]));
        }
    }

    private void addStrip(int half, Bend bend) {
        int from = boundary.origin(half);
        int to = boundary.origin(boundary.next(half));
        Locus neighbour = slide.locusOf(boundary.face(boundary.twin(half)));
        Locus own = slide.movedOf(mesh.faceOf(boundary.face(half))).locus();
        int[] ends = targets.get(to);
        for (int k = ends.length - 1; k > 0; k--) {
            skin.add(target(from), ends[k], ends[k - 1], own);
        }
        int[] first = path(from, target(from), half, bend);
        int[] second = path(to, ends[ends.length - 1], half, bend);
        Locus roof = first[0] == first[1] && second[0] == second[1] ? neighbour : lifted(half, bend);
        List<@Nullable Locus> rows = Arrays.asList(null, roof, own);
        for (int row = 0; row < rows.size(); row++) {
            skin.add(first[row], second[row], second[row + 1], first[row + 1], rows.get(row));
            skin.add(first[0], first[row], first[row + 1], null);
            skin.add(second[0], second[row + 1], second[row], null);
        }
    }

    /** A round neighbour's surface, clear of its facets on the side where nothing changes. */
    private Locus lifted(int half, Bend bend) {
        int facet = boundary.face(boundary.twin(half));
        TrueFace face = mesh.faceOf(facet);
        V3 place = V3.of(boundary.from(half));
        double lift = precision.clearance(face.deviation())
                * (bend == Bend.CONVEX ? 1 : -1)
                * Math.signum(face.normalAt(place).dot(face.surface().normal(place)));
        Surface clear = Offsets.of(face.surface(), lift, 0)
                .orElseThrow(() -> TrueMesh.refusal(
                        "the " + face.surface().type() + " face beside a drafted one cannot be cut back", place));
        return new Locus(clear, null, slide.locusOf(facet).side());
    }

    /**
     * From a corner to its target, by way of two more nodes. Where a round neighbour is cut back, those stand clear of
     * its facets, which new ones on its surface would cross.
     */
    private int[] path(int vertex, int target, int half, Bend bend) {
        int start = old(vertex);
        TrueFace face = mesh.faceOf(boundary.face(half));
        V3 place = nodes.place(start);
        double outward = nodes.place(target).minus(place).dot(face.normalAt(place));
        boolean isCutBack = bend == Bend.CONVEX ? outward < precision.weld() : outward > -precision.weld();
        if (!isCutBack || slide.locusOf(boundary.face(boundary.twin(half))).plane() != null) {
            return new int[] {start, start, target, target};
        }
        Surface clear = lifted(half, bend).surface();
        return new int[] {
            start,
            beside(vertex, clear, TrueFace::surface, place),
            beside(vertex, clear, each -> slide.movedOf(each).locus().surface(), nodes.place(target)),
            target
        };
    }

    /** A node on a lifted surface and on those of the drafted faces at a vertex and, if it can be, in its flat ones. */
    private int beside(int vertex, Surface lifted, Function<TrueFace, Surface> surfaceOf, V3 near) {
        List<Surface> needed = Stream.concat(
                        Stream.of(lifted), slide.moving(vertex).stream().map(surfaceOf))
                .toList();
        List<Locus> flats = slide.staying(vertex).stream()
                .map(slide::locusOf)
                .filter(locus -> locus.plane() != null)
                .toList();
        List<Surface> all = Stream.concat(needed.stream(), flats.stream().map(Locus::surface))
                .toList();
        int node = nodes.at(Locus.commonPoint(all, near, precision.weld() / 4)
                .or(() -> Locus.commonPoint(needed, near, precision.weld() / 4))
                .orElseThrow(() -> slide.missed(vertex)));
        flats.forEach(flat -> nodes.hold(node, flat, precision.weld()));
        slide.moving(vertex).stream()
                .filter(face -> mesh.isExactlyFlat(face))
                .forEach(face -> nodes.hold(node, Locus.flat("", mesh.planeOf(face)), precision.weld()));
        return node;
    }
}
