package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Lazy;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.index.BoxSet;
import org.hsms.representations.sides.Origins;

/**
 * The true faces, edges and vertices of a solid. Facets that touch and lie on one surface are grouped ({@link
 * Grouping}), the chains between groups become edges ({@link Layout}), and groups with no true area go to their
 * neighbours ({@link Absorption}). Curves, vertices, names and integrals are worked out when they are first read. Any
 * thread may read.
 */
public final class TrueFaces {
    private final Snapshot snapshot;
    private final Layout layout;
    private final List<Doubt> absorbedInDoubt;
    private final int[] facetIds;
    private final Lazy<List<TrueEdge>> edges = new Lazy<>();
    private final Lazy<Int2ObjectOpenHashMap<TrueEdge>> edgesById = new Lazy<>();

    private TrueFaces(Snapshot snapshot, List<FacetSide> sides, GeometryCache cache, Budget budget) {
        this.snapshot = snapshot;
        facetIds = snapshot.faces().stream().mapToInt(FaceView::id).toArray();
        Grouping grouping = new Grouping(snapshot.boundary(budget), sides, Resolution.of(snapshot.bounds()));
        List<Doubt> doubts = new ArrayList<>();
        Layout latest = new Layout(grouping, cache, budget);
        while (new Absorption(latest, budget).run(doubts)) {
            latest = new Layout(grouping, cache, budget);
        }
        layout = latest;
        absorbedInDoubt = List.copyOf(doubts);
    }

    public static TrueFaces of(Snapshot facets, Origins origins, Budget budget) {
        return new TrueFaces(
                facets, sides(facets, facet -> Optional.empty(), origins, budget), new GeometryCache(), budget);
    }

    /**
     * The true faces of a later state, in which only the features within some boxes have changed. Facets that are the
     * same and lie outside those keep their origins, and faces and edges that are the same their curves and integrals.
     */
    public TrueFaces refreshed(Snapshot facets, Origins origins, List<Bounds> dirty, Budget budget) {
        BoxSet changes = new BoxSet(dirty);
        return new TrueFaces(
                facets,
                sides(
                        facets,
                        facet -> changes.test(facet.bounds()) ? Optional.empty() : sideOf(facet),
                        origins,
                        budget),
                layout.cache().next(),
                budget);
    }

    private Optional<FacetSide> sideOf(FaceView facet) {
        int number = Arrays.binarySearch(facetIds, facet.id());
        return number < 0
                ? Optional.empty()
                : Optional.of(layout.grouping().side(number))
                        .filter(side -> side.facet().equals(facet));
    }

    private static List<FacetSide> sides(
            Snapshot facets, Function<FaceView, Optional<FacetSide>> known, Origins origins, Budget budget) {
        Resolution resolution = Resolution.of(facets.bounds());
        budget.reserve((double) facets.faceCount() * Footprint.READ_FACE);
        return facets.faces().stream()
                .map(facet -> known.apply(facet).orElseGet(() -> {
                    budget.checkTime();
                    return FacetSide.of(facet, origins, resolution);
                }))
                .toList();
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** In the order of the features that name them. */
    public List<TrueFace> faces() {
        return layout.faces();
    }

    public List<TrueEdge> edges() {
        return edges.get(() -> layout.edgesAmong(layout.chains()));
    }

    public List<TrueVertex> vertices() {
        return layout.vertices();
    }

    /** The facet must be one of the snapshot's. */
    public TrueFace faceOf(int facetId) {
        return layout.shown(layout.faceOf(Arrays.binarySearch(facetIds, facetId)));
    }

    /**
     * Nothing for an edge of the facets that lies within a true face or has no true length. The sign does not count.
     */
    public Optional<TrueEdge> edgeOf(int edgeId) {
        return Optional.ofNullable(edgesById.get(this::indexEdges).get(Math.abs(edgeId)));
    }

    private Int2ObjectOpenHashMap<TrueEdge> indexEdges() {
        IntArrayList ids = new IntArrayList();
        snapshot.faces()
                .forEach(facet -> facet.loops()
                        .forEach(
                                loop -> IntStream.range(0, loop.size()).forEach(i -> ids.add(Math.abs(loop.half(i))))));
        Int2ObjectOpenHashMap<TrueEdge> index = new Int2ObjectOpenHashMap<>();
        edges().forEach(edge -> edge.halves().forEach(half -> index.put(ids.getInt(half), edge)));
        return index;
    }

    public List<TrueEdge> edgesOf(TrueFace face) {
        return layout.edgesAmong(face.chains());
    }

    public List<TrueEdge> edgesAt(TrueVertex vertex) {
        return layout.edgesAmong(vertex.chains());
    }

    /** By its name or, if that has gone to an earlier side on its surface, by the side that only it lies on. */
    public Optional<TrueFace> face(String name) {
        List<TrueFace> onTheSide = faces().stream()
                .filter(face -> face.origins().stream().map(TrueFace::nameOf).anyMatch(name::equals))
                .toList();
        return faces().stream()
                .filter(face -> face.name().equals(name))
                .findFirst()
                .or(() -> onTheSide.size() == 1 ? Optional.of(onTheSide.get(0)) : Optional.empty());
    }

    /** The sides that the name of a face, an edge or a vertex mentions, its own first. */
    public static List<Pick.Origin> sidesIn(String name) {
        return EntityNames.sidesIn(name);
    }

    public Optional<TrueEdge> edge(String name) {
        return edges().stream().filter(edge -> edge.name().equals(name)).findFirst();
    }

    public Optional<TrueVertex> vertex(String name) {
        return vertices().stream().filter(vertex -> vertex.name().equals(name)).findFirst();
    }

    /** The places where the true surfaces do not meet as their facets do. */
    public List<Doubt> doubts() {
        Resolution resolution = layout.grouping().resolution();
        return Stream.of(
                        absorbedInDoubt.stream(),
                        layout.groups().stream()
                                .filter(TrueFace::passesItsSpine)
                                .map(Doubt::around),
                        layout.chains().stream()
                                .filter(chain -> !chain.isSolved())
                                .map(chain ->
                                        Doubt.along(chain, chain.geometry().unsolved(), resolution)))
                .flatMap(Function.identity())
                .toList();
    }

    /** The faces whose surfaces pass through any of some doubts. */
    public Set<TrueFace> facesAt(List<Doubt> doubts) {
        return doubts.stream()
                .flatMap(doubt -> snapshot.facesNear(doubt.at().around(doubt.depth())).stream()
                        .map(facet -> faceOf(facet.id()))
                        .filter(face -> face.sheet().distance(doubt.at()) <= doubt.depth()))
                .collect(Collectors.toSet());
    }

    boolean isAbsorbed(FaceView facet) {
        int number = Arrays.binarySearch(facetIds, facet.id());
        return layout.grouping().isAbsorbed(number) || !layout.faceOf(number).equals(faceOf(facet.id()));
    }

    Layout layout() {
        return layout;
    }
}
