package org.hsms.representations.trimmed;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.faceting.SideLabels;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Partition;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.StoredEdge;

/** Makes a body of a skin: turns each shell the right way out, and merges neighbours that lie in one plane. */
final class SkinBody {
    private final Skin skin;
    private final List<Side> sides;
    private final int outerFaces;
    private final Budget budget;
    /** For each triangle, the number of its connected shell. */
    private final int[] shells;

    private final double[] volumes;
    private final int[] firstTriangles;
    private final double largest;

    /** There is a side for each face. The first faces are those of the outer shell. */
    SkinBody(Skin skin, List<Side> sides, int outerFaces, Budget budget) {
        this.skin = skin;
        this.sides = sides;
        this.outerFaces = outerFaces;
        this.budget = budget;
        shells = findShells();
        volumes = new double[Arrays.stream(shells).max().orElse(-1) + 1];
        firstTriangles = new int[volumes.length];
        for (int t = skin.size() - 1; t >= 0; t--) {
            firstTriangles[shells[t]] = t;
        }
        for (int t = 0; t < skin.size(); t++) {
            volumes[shells[t]] += skin.volume(t, V3.of(skin.corner(firstTriangles[shells[t]], 0)));
        }
        largest = Arrays.stream(volumes).reduce(0, (one, other) -> Math.abs(one) >= Math.abs(other) ? one : other);
    }

    /** By shared points, so that each shell is closed even where an edge is crowded. */
    private int[] findShells() {
        Partition joined = new Partition(skin.size());
        Map<Point, Integer> atCrowdedEdges = new HashMap<>();
        for (int half = 0; half < 3 * skin.size(); half++) {
            int t = half / 3;
            joined.join(
                    t,
                    skin.twin(half) == Skin.CROWDED
                            ? atCrowdedEdges.computeIfAbsent(skin.origin(half), fresh -> t)
                            : skin.twin(half) / 3);
            if (skin.twin(half) == Skin.CROWDED) {
                joined.join(t, atCrowdedEdges.computeIfAbsent(skin.origin(Skin.next(half)), fresh -> t));
            }
        }
        return joined.numbered();
    }

    /** Whether a shell is said to be a void, or runs the other way than the largest. */
    private boolean mayBeVoid(int shell) {

        return skin.owner(firstTriangles[shell]) >= outerFaces || volumes[shell] * largest < 0;
    }

    /** The body of a skin that does not touch itself. It is empty if a shell lies within material and is no void. */
    Optional<SidedBody> plain() {
        Map<Face, Side> labels = new HashMap<>();
        List<List<Face>> outward = Stream.<List<Face>>generate(ArrayList::new)
                .limit(volumes.length)
                .toList();
        Partition flats = flats();
        Edges[] outlines = new Edges[skin.size()];
        int[] labelled = new int[skin.size()];
        for (int half = 0; half < 3 * skin.size(); half++) {
            budget.checkTime(half);
            int flat = flats.find(half / 3);
            if (outlines[flat] == null) {
                outlines[flat] = new Edges();
                labelled[flat] = flat;
            }
            labelled[flat] =
                    skin.isInPolygon(half / 3) && !skin.isInPolygon(labelled[flat]) ? half / 3 : labelled[flat];
            if (flats.find(skin.twin(half) / 3) != flat) {
                outlines[flat].add(skin.origin(half), skin.origin(Skin.next(half)), null);
            }
        }
        UnaryOperator<Side> heir = withAbsorbedEdges(t -> labelled[flats.find(t)]);
        for (int t = 0; t < skin.size(); t++) {
            if (outlines[t] != null) {
                Face face = new Face(requireNonNull(skin.plane(t)), outlines[t], false);
                face = volumes[shells[t]] < 0 ? face.flipped() : face;
                outward.get(shells[t]).add(face);
                labels.put(face, heir.apply(sides.get(skin.owner(labelled[t]))));
            }
        }
        return nested(outward.stream().map(Body::new).toList(), labels);
    }

    /** A flat face that is merged into another passes on its true edges, which now bound that one. */
    private UnaryOperator<Side> withAbsorbedEdges(IntUnaryOperator labelling) {
        IdentityHashMap<Side, Side> heirs = new IdentityHashMap<>();
        Set<Long> done = new HashSet<>();
        for (int t = 0; t < skin.size(); t++) {
            int keeper = skin.owner(labelling.applyAsInt(t));
            Side kept = sides.get(keeper);
            Side lost = sides.get(skin.owner(t));
            if (skin.isInPolygon(t)
                    && !kept.name().equals(lost.name())
                    && done.add(Ranking.pair(keeper, skin.owner(t)))) {
                Side known = heirs.getOrDefault(kept, kept);
                List<StoredEdge> edges = Stream.concat(known.edges().stream(), lost.edges().stream())
                        .distinct()
                        .toList();
                heirs.put(kept, new Side(kept.name(), kept.surface(), kept.deviation(), null, edges));
            }
        }
        return side -> heirs.getOrDefault(side, side);
    }

    private Partition flats() {
        Partition flats = new Partition(skin.size());
        for (int half = 0; half < 3 * skin.size(); half++) {
            budget.checkTime(half);
            int twin = skin.twin(half);
            int t = half / 3;
            if (twin > half
                    && ((skin.isInPolygon(t) && skin.owner(t) == skin.owner(twin / 3))
                            || requireNonNull(skin.plane(t)).side(skin.origin(Skin.next(Skin.next(twin)))) == 0)) {
                flats.join(t, twin / 3);
            }
        }
        return flats;
    }

    /** A shell within an odd number of others is a void. */
    private Optional<SidedBody> nested(List<Body> outward, Map<Face, Side> labels) {
        BoxTree tree = new BoxTree(outward.size(), shell -> outward.get(shell).bounds());
        List<Face> faces = new ArrayList<>();
        List<Side> ownSides = new ArrayList<>();
        for (int shell = 0; shell < outward.size(); shell++) {
            budget.checkTime();
            Point corner = skin.corner(firstTriangles[shell], 0);
            IntList around = new IntArrayList();
            tree.search(Bounds.around(corner), null, around::add);
            around.rem(shell);
            boolean isVoid = around.intStream()
                                    .filter(other -> Locator.side(outward.get(other), corner) > 0)
                                    .count()
                            % 2
                    == 1;
            if (isVoid && !mayBeVoid(shell)) {
                return Optional.empty();
            }
            for (Face face : outward.get(shell).faces()) {
                faces.add(isVoid ? face.flipped() : face);
                ownSides.add(labels.get(face));
            }
        }
        return Optional.of(SidedBody.of(new Body(faces), ownSides::get));
    }

    /** The volume within the skin, where what it winds around twice counts twice. */
    double volume() {
        return IntStream.range(0, volumes.length)
                .mapToDouble(shell -> Math.abs(volumes[shell]) * (mayBeVoid(shell) ? -1 : 1))
                .sum();
    }

    /** The points that a skin winds around, however it touches or crosses itself. */
    SidedBody untangled(List<SkinContacts.Contact> contacts) {
        List<Point> corners = new ArrayList<>();
        List<Side> ownSides = new ArrayList<>();
        BitSet isTurned = new BitSet();
        IntStream.range(0, volumes.length)
                .forEach(shell -> isTurned.set(shell, volumes[shell] < 0 != mayBeVoid(shell)));
        for (int t = 0; t < skin.size(); t++) {
            if (skin.plane(t) != null) {
                int second = isTurned.get(shells[t]) ? 2 : 1;
                Collections.addAll(corners, skin.corner(t, 0), skin.corner(t, second), skin.corner(t, 3 - second));
                ownSides.add(sides.get(skin.owner(t)));
            }
        }
        SidedBody pieces = SidedBody.of(SideLabels.triangles(corners), ownSides::get);
        SidedBody touching = SideLabels.of(PositiveWinding.of(corners, budget), pieces, budget);
        int[] tangled = contacts.stream()
                .flatMapToInt(contact -> IntStream.of(contact.one(), contact.other()))
                .distinct()
                .toArray();
        BoxTree tree = new BoxTree(tangled.length, i -> skin.bounds(tangled[i]), budget::checkTime);
        List<Face> faces = touching.body().faces();
        List<Face> marked = Forks.map(
                faces, face -> new Face(face.plane(), face.edges(), face.bounds(), meetsAny(face, tree)), budget);
        return SidedBody.of(new Body(marked), Forks.map(faces, touching::sideOf, budget)::get);
    }

    /** A face that is near no contact touches only its neighbours, which spares the kernel a search. */
    private static boolean meetsAny(Face face, BoxTree tangled) {
        boolean[] meets = {false};
        tangled.search(face.bounds(), null, i -> meets[0] = true);
        return meets[0];
    }
}
