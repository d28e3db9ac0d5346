package org.hsms.representations.faces;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Curve;

/**
 * The names of faces, edges and vertices. A face is called after its earliest side, as {@code f1/top}, and an edge or
 * a vertex after its faces, as {@code f1/top&f2/wall}. Namesakes add the neighbours that tell them apart, in brackets.
 * Only those that have the same neighbours are numbered, along the axes of their primitive.
 */
final class EntityNames {
    static final Comparator<V3> IN_SPACE =
            Comparator.comparingDouble(V3::x).thenComparingDouble(V3::y).thenComparingDouble(V3::z);

    private static final Pattern SEPARATORS = Pattern.compile("[&(),#]");
    private static final int POINTS_OF_A_RIM = 64;

    /** Heights that differ by no more than this share of the reach are level. */
    private static final double LEVEL = 0x1p-16;

    private final Layout layout;
    private final Map<TrueFace, String> faces;
    private final Lazy<Map<TrueEdge, String>> edges = new Lazy<>();
    private final Lazy<Map<TrueVertex, String>> vertices = new Lazy<>();

    EntityNames(Layout layout) {
        this.layout = layout;
        faces = distinct(
                layout.faces(),
                TrueFace::sideName,
                face -> edgesOf(face).stream()
                        .map(edge -> edge.otherThan(face))
                        .sorted(TrueFace.BY_SIDE)
                        .map(TrueFace::sideName),
                face -> new Place(face, middleOf(face)));
    }

    /** Where a namesake is, and the face in whose primitive's axes that is read. */
    private record Place(TrueFace face, V3 at) {}

    /** The sides that a name mentions, its own first. */
    static List<Pick.Origin> sidesIn(String name) {
        return SEPARATORS
                .splitAsStream(name)
                .filter(part -> part.indexOf('/') > 0)
                .map(part ->
                        new Pick.Origin(part.substring(0, part.indexOf('/')), part.substring(part.indexOf('/') + 1)))
                .distinct()
                .toList();
    }

    String of(TrueFace face) {
        return requireNonNull(faces.get(layout.shown(face)));
    }

    String of(TrueEdge edge) {
        return requireNonNull(edges.get(() -> distinct(layout.chains(), layout.edgesAmong(layout.chains())))
                .get(edge));
    }

    String of(TrueVertex vertex) {
        return requireNonNull(vertices.get(() -> distinct(
                        layout.vertices(),
                        one -> joined(one.faces().stream()),
                        one -> Stream.empty(),
                        one -> new Place(Collections.max(one.faces(), TrueFace.BY_SIDE), one.at())))
                .get(vertex.merged()));
    }

    private Map<TrueEdge, String> distinct(List<TrueEdge> chains, List<TrueEdge> real) {
        Map<TrueEdge, String> names = distinct(
                real,
                edge -> joined(Stream.of(edge.left(), edge.right())),
                edge -> edge.ends().stream()
                        .flatMap(vertex -> vertex.faces().stream())
                        .sorted(TrueFace.BY_SIDE)
                        .map(this::of),
                edge -> new Place(edge.right(), middleOf(edge)));
        chains.forEach(chain -> names.putIfAbsent(chain, joined(Stream.of(chain.left(), chain.right()))));
        return names;
    }

    private List<TrueEdge> edgesOf(TrueFace face) {
        return layout.edgesAmong(face.chains());
    }

    private String joined(Stream<TrueFace> some) {
        return some.map(this::of).sorted().collect(Collectors.joining("&"));
    }

    private static V3 middleOf(TrueEdge edge) {
        Curve curve = edge.curve();
        return edge.ends().isEmpty()
                ? Polygons.mean(IntStream.range(0, POINTS_OF_A_RIM)
                        .mapToObj(i -> curve.at((double) i / POINTS_OF_A_RIM))
                        .toList())
                : curve.at(0.5);
    }

    private V3 middleOf(TrueFace face) {
        List<TrueEdge> rim = edgesOf(face);
        return rim.isEmpty()
                ? V3.centreOf(face.facets().get(0).bounds())
                : Polygons.mean(rim.stream().map(EntityNames::middleOf).toList());
    }

    private <T> Map<T, String> distinct(
            List<T> items, Function<T, String> base, Function<T, Stream<String>> neighbours, Function<T, Place> place) {
        Map<T, String> names = new HashMap<>();
        items.stream().collect(Collectors.groupingBy(base)).forEach((name, namesakes) -> {
            if (namesakes.size() == 1) {
                names.put(namesakes.get(0), name);
                return;
            }
            Map<T, Set<String>> around = new HashMap<>();
            Map<String, Set<T>> beside = new HashMap<>();
            for (T item : namesakes) {
                around.put(item, neighbours.apply(item).collect(Collectors.toCollection(LinkedHashSet::new)));
                around.get(item)
                        .forEach(neighbour -> beside.computeIfAbsent(neighbour, unused -> new HashSet<>())
                                .add(item));
            }
            namesakes.stream()
                    .collect(Collectors.groupingBy(
                            item -> name + telling(requireNonNull(around.get(item)), beside, namesakes.size())))
                    .forEach((longer, alike) -> {
                        List<T> ordered = alike.size() == 1 ? alike : inOrder(alike, place);
                        IntStream.range(0, ordered.size())
                                .forEach(i ->
                                        names.put(ordered.get(i), alike.size() == 1 ? longer : longer + "#" + (i + 1)));
                    });
        });
        return names;
    }

    /** The earliest neighbour that no namesake has or, failing that, those that each rule some out. */
    private static <T> String telling(Set<String> neighbours, Map<String, Set<T>> beside, int namesakes) {
        Optional<String> own = neighbours.stream()
                .filter(neighbour -> requireNonNull(beside.get(neighbour)).size() == 1)
                .findFirst();
        List<String> chosen = new ArrayList<>(own.stream().toList());
        Set<T> alike = null;
        for (String neighbour : own.isPresent() ? Set.<String>of() : neighbours) {
            Set<T> sharing = requireNonNull(beside.get(neighbour));
            if (alike == null && sharing.size() < namesakes) {
                alike = new HashSet<>(sharing);
                chosen.add(neighbour);
            } else if (alike != null && alike.retainAll(sharing)) {
                chosen.add(neighbour);
            }
        }
        return chosen.isEmpty() ? "" : "(" + String.join(",", chosen) + ")";
    }

    /** A primitive's own axes turn with the part, so that the order does not change with its place. */
    private <T> List<T> inOrder(List<T> alike, Function<T, Place> place) {
        Map<T, Place> places = alike.stream().collect(Collectors.toMap(item -> item, place));
        List<Origin> origins = requireNonNull(places.get(alike.get(0))).face.origins();
        List<V3> ways = Stream.of(2, 0, 1)
                .map(axis -> origins.isEmpty()
                        ? V3.along(axis)
                        : origins.get(origins.size() - 1).toOwn().row(axis).unit())
                .toList();
        return sorted(alike, item -> requireNonNull(places.get(item)).at, ways);
    }

    /** By the first way and, among those that are level along it, by the next. */
    private <T> List<T> sorted(List<T> items, Function<T, V3> at, List<V3> ways) {
        if (items.size() < 2 || ways.isEmpty()) {
            return items;
        }
        ToDoubleFunction<T> height = item -> at.apply(item).dot(ways.get(0));
        List<T> rising =
                items.stream().sorted(Comparator.comparingDouble(height)).toList();
        List<T> ordered = new ArrayList<>();
        double level = LEVEL * layout.grouping().resolution().reach();
        for (int i = 1; i <= rising.size(); i++) {
            if (i == rising.size()
                    || height.applyAsDouble(rising.get(i)) - height.applyAsDouble(rising.get(i - 1)) > level) {
                ordered.addAll(sorted(rising.subList(ordered.size(), i), at, ways.subList(1, ways.size())));
            }
        }
        return ordered;
    }
}
