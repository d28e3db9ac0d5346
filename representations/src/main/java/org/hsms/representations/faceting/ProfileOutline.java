package org.hsms.representations.faceting;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Lazy;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.index.BoxTree;

/** A profile's edges, counter-clockwise in the plane z = 0, and the curve that each stands for. */
public final class ProfileOutline {
    static final ProfileOutline EMPTY = new ProfileOutline(new Edges(), 0, List::of);

    private final Edges edges;
    private final double deviation;
    private final Supplier<List<OutlineCurve>> finder;
    private final Lazy<List<OutlineCurve>> curves = new Lazy<>();

    /** The curves are found only when asked for, in the order of the edges. */
    ProfileOutline(Edges edges, double deviation, Supplier<List<OutlineCurve>> finder) {
        this.edges = edges;
        this.deviation = deviation;
        this.finder = finder;
    }

    /** Edges that lie along those of some others. Each takes its curve from the first that it overlaps. */
    static ProfileOutline along(Edges edges, List<ProfileOutline> sources) {
        return along(edges, sources, edge -> {
            throw new KernelFault("an edge of an outline lies on none of its sources");
        });
    }

    /** The same, where some edges are new. */
    static ProfileOutline along(Edges edges, List<ProfileOutline> sources, IntFunction<OutlineCurve> otherwise) {
        double deviation =
                sources.stream().mapToDouble(ProfileOutline::deviation).max().orElse(0);
        return new ProfileOutline(edges, deviation, () -> {
            Edges given = new Edges();
            sources.forEach(source -> given.addAll(source.edges));
            List<OutlineCurve> theirs =
                    sources.stream().flatMap(source -> source.curves().stream()).toList();
            BoxTree tree = new BoxTree(given.size(), edge -> Bounds.around(given.from(edge), given.to(edge)));
            return IntStream.range(0, edges.size())
                    .mapToObj(edge -> {
                        IntStream.Builder near = IntStream.builder();
                        tree.search(Bounds.around(edges.from(edge), edges.to(edge)), null, near);
                        OptionalInt first = near.build()
                                .filter(other ->
                                        overlap(edges.from(edge), edges.to(edge), given.from(other), given.to(other)))
                                .min();
                        return first.isPresent() ? theirs.get(first.getAsInt()) : otherwise.apply(edge);
                    })
                    .toList();
        });
    }

    private static boolean overlap(Point a, Point b, Point c, Point d) {
        Comparator<Point> order = Point::compare;
        BinaryOperator<Point> lower = BinaryOperator.minBy(order);
        BinaryOperator<Point> higher = BinaryOperator.maxBy(order);
        Point start = higher.apply(lower.apply(a, b), lower.apply(c, d));
        Point end = lower.apply(higher.apply(a, b), higher.apply(c, d));
        return Point.compare(start, end) < 0 && Point.turn(2, a, b, c) == 0 && Point.turn(2, a, b, d) == 0;
    }

    public Edges edges() {
        return edges;
    }

    /** The edges of one curve share one object. */
    public OutlineCurve curveOf(int edge) {
        return curves().get(edge);
    }

    /** How far an edge may lie from its curve. */
    public double deviation() {
        return deviation;
    }

    private List<OutlineCurve> curves() {
        return curves.get(finder);
    }

    /** The image under a map of the plane that does not flatten. */
    ProfileOutline placed(Affine map) {
        Edges mapped = edges.mapped(new Mapping(map).remembering());
        boolean mirrors = map.handedness() < 0;
        return new ProfileOutline(mirrors ? mapped.reversed() : mapped, deviation * map.stretch(), () -> {
            IdentityHashMap<OutlineCurve, OutlineCurve> images = new IdentityHashMap<>();
            return IntStream.range(0, edges.size())
                    .mapToObj(edge -> curveOf(mirrors ? edges.size() - 1 - edge : edge))
                    .map(curve -> images.computeIfAbsent(curve, own -> own.placed(map)))
                    .toList();
        });
    }
}
