package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.surface.StoredEdge;

/** The faces, edges and vertices that one grouping of the facets gives. */
final class Layout {
    /** A chain that has no true length is no longer than so many slacks of its facets. */
    private static final double LONGEST_COLLAPSED = 4;

    private final Grouping grouping;
    private final Boundary boundary;
    private final GeometryCache cache;
    private final List<TrueFace> faces;
    private final int[] faceOfFacet;
    private final List<TrueEdge> chains = new ArrayList<>();
    private final Int2ObjectLinkedOpenHashMap<TrueVertex> corners = new Int2ObjectLinkedOpenHashMap<>();
    private final Set<TrueEdge> collapsed = new HashSet<>();
    private final Map<TrueFace, TrueFace> hosts = new HashMap<>();
    private final Lazy<EntityNames> names = new Lazy<>();

    Layout(Grouping grouping, GeometryCache cache, Budget budget) {
        this.grouping = grouping;
        this.cache = cache;
        boundary = grouping.boundary();
        Buckets groups = grouping.groups(budget);
        faces = IntStream.range(0, groups.keyCount())
                .mapToObj(group -> new TrueFace(this, groups.get(group)))
                .sorted(TrueFace.BY_SIDE)
                .toList();
        faceOfFacet = new int[boundary.faceCount()];
        IntStream.range(0, faces.size())
                .forEach(face -> faces.get(face).members().forEach(facet -> faceOfFacet[facet] = face));
        traceChains(budget);
        for (TrueEdge chain : chains) {
            budget.checkTime();
            collapseIfEmpty(chain);
        }
    }

    Grouping grouping() {
        return grouping;
    }

    GeometryCache cache() {
        return cache;
    }

    EntityNames names() {
        return names.get(() -> new EntityNames(this));
    }

    /** The faces, with those that are hidden. */
    List<TrueFace> groups() {
        return faces;
    }

    List<TrueFace> faces() {
        return hosts.isEmpty()
                ? faces
                : faces.stream().filter(face -> !hosts.containsKey(face)).toList();
    }

    /** Lists the facets of a group that has no true area under another face, and its chains as no edges. */
    void hide(TrueFace group, TrueFace host) {
        hosts.put(group, host);
        host.addGuest(group);
        collapsed.addAll(group.chains());
    }

    /** The face itself, unless it is hidden. */
    TrueFace shown(TrueFace group) {
        return hosts.getOrDefault(group, group);
    }

    TrueFace faceOf(int facet) {
        return faces.get(faceOfFacet[facet]);
    }

    TrueFace leftOf(int half) {
        return faceOf(boundary.face(half));
    }

    /** The edges, with those that have no true length. */
    List<TrueEdge> chains() {
        return chains;
    }

    /** Those of some chains that have a true length, each once. */
    List<TrueEdge> edgesAmong(List<TrueEdge> some) {
        return some.stream().filter(this::isEdge).distinct().toList();
    }

    /** Whether a chain has a true length. */
    boolean isEdge(TrueEdge chain) {
        return !collapsed.contains(chain);
    }

    List<TrueVertex> vertices() {
        return corners.values().stream()
                .filter(vertex -> vertex.merged().equals(vertex) && !collapsed.containsAll(vertex.chains()))
                .toList();
    }

    /** Negative if the face on the half-edge's left comes before that on its right, and 0 within a face. */
    private int order(int half) {
        return faceOfFacet[boundary.face(half)] - faceOfFacet[boundary.face(boundary.twin(half))];
    }

    /** Each chain has the earlier face on its left, so that its direction lasts. */
    private void traceChains(Budget budget) {
        int[] degrees = new int[boundary.points().size()];
        IntArrayList rim = new IntArrayList();
        for (int half = 0; half < boundary.halfCount(); half++) {
            int order = order(half);
            degrees[boundary.origin(half)] += order == 0 ? 0 : 1;
            if (order < 0) {
                rim.add(half);
            }
        }
        StoredEdges stored = new StoredEdges(faces, grouping.resolution());
        BitSet done = new BitSet();
        for (boolean isOpen : new boolean[] {true, false}) {
            for (int i = 0; i < rim.size(); i++) {
                budget.checkTime(i);
                int first = rim.getInt(i);
                if (!done.get(first) && (!isOpen || degrees[boundary.origin(first)] > 2)) {
                    IntArrayList halves = new IntArrayList();
                    for (int half = first;
                            halves.isEmpty() || (half != first && degrees[boundary.origin(half)] == 2);
                            half = following(half)) {
                        halves.add(half);
                        done.set(half);
                    }
                    cutAtStoredVertices(isOpen ? halves : fromLeastCorner(halves), isOpen, stored);
                }
            }
        }
    }

    /** The next half-edge along the rim of the same true face. */
    private int following(int half) {
        int next = boundary.next(half);
        while (order(next) == 0) {
            next = boundary.rotated(next);
        }
        return next;
    }

    private V3 placeOf(int half) {
        return grouping.place(boundary.origin(half));
    }

    /** A closed chain starts where its shape says, and not its history. */
    private IntList fromLeastCorner(IntList halves) {
        int least = 0;
        for (int i = 1; i < halves.size(); i++) {
            least = EntityNames.IN_SPACE.compare(placeOf(halves.getInt(i)), placeOf(halves.getInt(least))) < 0
                    ? i
                    : least;
        }
        return startingAt(least, halves);
    }

    private static IntList startingAt(int index, IntList halves) {
        IntArrayList turned = new IntArrayList(halves.subList(index, halves.size()));
        turned.addAll(halves.subList(0, index));
        return turned;
    }

    /** Cuts a chain wherever it leaves one of an imported part's curves. */
    private void cutAtStoredVertices(IntList halves, boolean isOpen, StoredEdges stored) {
        TrueFace left = leftOf(halves.getInt(0));
        TrueFace right = leftOf(boundary.twin(halves.getInt(0)));
        int count = halves.size();
        List<Optional<StoredEdge>> along = stored.along(
                left,
                right,
                () -> IntStream.concat(halves.intStream(), IntStream.of(boundary.next(halves.getInt(count - 1))))
                        .mapToObj(this::placeOf)
                        .toList());
        if (along.isEmpty()) {
            addChains(halves, isOpen);
            return;
        }
        int[] cuts = IntStream.range(0, count)
                .filter(i -> (isOpen && i == 0)
                        || !stored.runsOn(along.get((i + count - 1) % count), along.get(i), placeOf(halves.getInt(i))))
                .toArray();
        if (cuts.length == 0) {
            addPiece(along.get(0).map(edge -> fromNearest(edge.start(), halves)).orElse(halves), false, along);
        }
        for (int k = 0; k < cuts.length; k++) {
            int[] piece = IntStream.range(cuts[k], k + 1 < cuts.length ? cuts[k + 1] : cuts[0] + count)
                    .map(i -> i % count)
                    .toArray();
            addPiece(
                    IntArrayList.toList(Arrays.stream(piece).map(halves::getInt)),
                    true,
                    Arrays.stream(piece).mapToObj(along::get).toList());
        }
    }

    private IntList fromNearest(V3 point, IntList halves) {
        return startingAt(
                IntStream.range(0, halves.size())
                        .boxed()
                        .min(Comparator.comparingDouble(
                                i -> placeOf(halves.getInt(i)).distance(point)))
                        .orElseThrow(),
                halves);
    }

    private void addPiece(IntList halves, boolean isOpen, List<Optional<StoredEdge>> along) {
        if (along.get(0).isEmpty()) {
            addChains(halves, isOpen);
        } else {
            addChain(
                    halves,
                    isOpen,
                    along.stream().flatMap(Optional::stream).distinct().toList());
        }
    }

    /** Cuts a chain where it passes a pinch. */
    private void addChains(IntList halves, boolean isOpen) {
        Sheet left = leftOf(halves.getInt(0)).sheet();
        Sheet right = leftOf(boundary.twin(halves.getInt(0))).sheet();
        for (Meetings.Pinch pinch : Meetings.pinches(left, right, grouping.resolution())) {
            int index = passing(halves, pinch.at(), pinch.reach(), isOpen);
            if (index >= 0) {
                vertexAt(halves.getInt(index)).pin(pinch.at());
                if (isOpen) {
                    addChains(halves.subList(0, index), true);
                }
                addChains(isOpen ? halves.subList(index, halves.size()) : startingAt(index, halves), true);
                return;
            }
        }
        addChain(halves, isOpen, List.of());
    }

    private void addChain(IntList halves, boolean isOpen, List<StoredEdge> stored) {
        TrueEdge chain = isOpen
                ? new TrueEdge(
                        this,
                        halves,
                        stored,
                        vertexAt(halves.getInt(0)),
                        vertexAt(boundary.next(halves.getInt(halves.size() - 1))))
                : new TrueEdge(this, halves, stored, null, null);
        chains.add(chain);
        chain.left().chains().add(chain);
        chain.right().chains().add(chain);
        chain.ends().forEach(vertex -> vertex.chains().add(chain));
    }

    /** The corner that is nearest to a point, or -1. Only corners between two that are out of reach count. */
    private int passing(IntList halves, V3 point, double reach, boolean isOpen) {
        IntToDoubleFunction distance = i ->
                point.distance(placeOf(i < halves.size() ? halves.getInt(i) : boundary.next(halves.getInt(i - 1))));
        IntSummaryStatistics far = IntStream.rangeClosed(0, halves.size())
                .filter(i -> distance.applyAsDouble(i) > reach)
                .summaryStatistics();
        return IntStream.range(0, halves.size())
                .filter(i -> distance.applyAsDouble(i) <= reach
                        && far.getCount() > 0
                        && (!isOpen || (far.getMin() < i && i < far.getMax())))
                .boxed()
                .min(Comparator.comparingDouble(distance::applyAsDouble))
                .orElse(-1);
    }

    private TrueVertex vertexAt(int half) {
        return corners.computeIfAbsent(boundary.origin(half), (int number) -> new TrueVertex(this, number));
    }

    /** Where four faces meet in a point, their facets have two corners, and so does rounding. */
    private void collapseIfEmpty(TrueEdge chain) {
        Resolution resolution = grouping.resolution();
        double length = chain.chainLength();
        if (chain.ends().isEmpty() || length > resolution.reach()) {
            return;
        }
        TrueVertex start = chain.ends().get(0);
        TrueVertex end = chain.ends().get(1);
        if (start.isAsImported() && end.isAsImported()) {
            return;
        }
        double deviation = Stream.of(start, end)
                .flatMap(vertex -> vertex.chains().stream())
                .mapToDouble(
                        edge -> Math.max(edge.left().deviation(), edge.right().deviation()))
                .max()
                .orElse(0);
        if (length > LONGEST_COLLAPSED * (resolution.slack(deviation) + resolution.rounding())) {
            return;
        }
        List<Sheet> sheets =
                Stream.concat(start.sheets().stream(), end.sheets().stream()).toList();
        double tolerance = sheets.stream().anyMatch(Sheet::isFreeform) ? resolution.on(sheets) : resolution.rounding();
        boolean coincide = !sheets.stream().allMatch(Sheet::isUnturned)
                && start.at().distance(end.at()) <= resolution.doubleRoot()
                && sheets.stream().allMatch(sheet -> sheet.distance(start.at()) <= tolerance);
        if (coincide && (length <= resolution.doubleRoot() || isEmptyBetween(chain, start.at()))) {
            collapsed.add(chain);
            if (!start.equals(end)) {
                end.mergeInto(start);
            }
        }
    }

    /** A short chain may still stand for a small closed curve. */
    private boolean isEmptyBetween(TrueEdge chain, V3 ends) {
        return chain.meeting()
                        .path(chain.places(), List.of(ends, ends))
                        .curve()
                        .get()
                        .length()
                <= grouping.resolution().doubleRoot();
    }
}
