package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.SolidOfRevolution;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.PatchFacets;

/**
 * The patches of an uncut primitive: 1 for a box or a hyperpatch, 5 for a cylinder or cone, 7 for a sphere and 20 for a
 * torus. Any other primitive has none, and is cut into blocks like any solid.
 */
final class NaturalPatches {
    /** A cubic quarter circle with these handles is within {@link #CIRCLE_ERROR} of the radius. */
    private static final double HANDLE = 0.551_915;

    private static final double CIRCLE_ERROR = 2e-4;

    /** The net over a face of a cube that keeps nearest to the unit sphere: a corner, an edge and an inner point. */
    private static final V3 CORNER = new V3(0.577_41, 0.577_41, 0.577_41);

    private static final V3 EDGE = new V3(0.229_036, 0.750_436, 0.750_436);
    private static final V3 INNER = new V3(0.342_624, 0.342_624, 1.213_146);
    private static final double SPHERE_ERROR = 1.1e-4;

    /** The core's corners are at this share of the radius. */
    private static final double CORE = 0.5;

    private NaturalPatches() {}

    static Optional<Block> of(Leaf leaf) {
        Shape shape = leaf.source().shape();
        if (shape instanceof Shape.Box box) {
            V3 size = V3.of(box.size());
            Bounds own = size.times(box.center() ? 0 : 0.5).around(size.times(0.5));
            return placed(leaf, List.of(Bezier.of(own)), 0, 0);
        } else if (shape instanceof Shape.Hyperpatch patch) {
            return placed(leaf, List.of(PatchFacets.bezier(patch)), 0, 0);
        } else if (!(leaf instanceof SolidOfRevolution)) {
            return Optional.empty();
        }
        // A relative error e in each of n lengths changes a volume by n·e and a little more, which the .01 covers.
        SolidOfRevolution round = (SolidOfRevolution) leaf;
        if (shape instanceof Shape.Sphere sphere) {
            double r = sphere.r().doubleValue();
            List<Bezier> ball = ball().stream()
                    .map(patch -> patch.mapped(point -> point.times(r)))
                    .toList();
            return placed(leaf, ball, SPHERE_ERROR * r, 3.01 * SPHERE_ERROR * round.ownVolume());
        } else if (shape instanceof Shape.Torus torus) {
            double distance = CIRCLE_ERROR
                    * (torus.major().doubleValue() + 2.01 * torus.minor().doubleValue());
            return placed(leaf, ring(torus), distance, 1.01 * distance * round.ownArea());
        }
        Shape.Cone cone = shape instanceof Shape.Cylinder cylinder
                ? Faceting.asCone(cylinder)
                : shape instanceof Shape.Cone own ? own : null;
        if (cone == null) {
            return Optional.empty();
        }
        double radius = cone.r1().max(cone.r2()).doubleValue();
        return placed(leaf, cone(cone), CIRCLE_ERROR * radius, 2.01 * CIRCLE_ERROR * round.ownVolume());
    }

    private static Optional<Block> placed(Leaf leaf, List<Bezier> own, double distance, double volume) {
        Affine placement = leaf.source().placement();
        ApproxAffine map = ApproxAffine.of(placement);
        List<Bezier> patches = own.stream()
                .map(patch -> patch.mapped(map::apply))
                .map(patch -> patch.volume() < 0 ? patch.reversed() : patch)
                .toList();
        double margin = RoundingMargin.of(leaf.bounds());
        double doubt =
                volume * Math.abs(map.determinant()) + margin * leaf.bounds().area();
        return Optional.of(new Block(leaf.bounds(), patches, new Block.Fit(distance * placement.stretch(), doubt)));
    }

    /** Control point i of the unit circle's quarter that starts so many quarter turns from +x. */
    private static V3 arc(int quarter, int i) {
        V3 point = List.of(new V3(1, 0, 0), new V3(1, HANDLE, 0), new V3(HANDLE, 1, 0), new V3(0, 1, 0))
                .get(i);
        for (int turn = 0; turn < quarter; turn++) {
            point = new V3(-point.y(), point.x(), 0);
        }
        return point;
    }

    /** The unit disc as five nets of 16: a square, and four quarters around it. */
    private static List<List<V3>> disc() {
        List<List<V3>> nets = new ArrayList<>();
        nets.add(net((i, j) -> arc(0, 0)
                .toward(arc(1, 0), i / 3.0)
                .toward(arc(3, 0).toward(arc(2, 0), i / 3.0), j / 3.0)
                .times(CORE)));
        for (int quarter = 0; quarter < 4; quarter++) {
            int q = quarter;
            nets.add(net(
                    (i, j) -> arc(q, 0).toward(arc(q, 3), i / 3.0).times(CORE).toward(arc(q, i), j / 3.0)));
        }
        return nets;
    }

    private static List<V3> net(BiFunction<Integer, Integer, V3> points) {
        return IntStream.range(0, 16).mapToObj(n -> points.apply(n % 4, n / 4)).toList();
    }

    private static Bezier layered(int layers, List<V3> net, BiFunction<V3, Integer, V3> lift) {
        return new Bezier(IntStream.range(0, 16 * layers)
                .mapToObj(n -> lift.apply(net.get(n % 16), n / 16))
                .toList());
    }

    private static List<Bezier> cone(Shape.Cone cone) {
        double h = cone.h().doubleValue();
        double[] radii = {cone.r1().doubleValue(), cone.r2().doubleValue()};
        BiFunction<V3, Integer, V3> lift =
                (point, k) -> point.times(radii[k]).plus(new V3(0, 0, k * h - (cone.center() ? h / 2 : 0)));
        return disc().stream().map(net -> layered(2, net, lift)).toList();
    }

    private static List<Bezier> ring(Shape.Torus torus) {
        double major = torus.major().doubleValue();
        double minor = torus.minor().doubleValue();
        List<Bezier> patches = new ArrayList<>();
        IntStream.range(0, 4).forEach(quarter -> {
            BiFunction<V3, Integer, V3> lift = (point, k) ->
                    arc(quarter, k).times(major + minor * point.x()).plus(new V3(0, 0, minor * point.y()));
            disc().forEach(net -> patches.add(layered(4, net, lift)));
        });
        return patches;
    }

    private static List<Bezier> ball() {
        double core = CORE * CORNER.x();
        List<Bezier> patches = new ArrayList<>(List.of(Bezier.of(V3.ZERO.around(core))));
        List<V3> outer = net((i, j) -> {
            V3 size = i % 3 == 0 && j % 3 == 0
                    ? CORNER
                    : j % 3 == 0 ? EDGE : i % 3 == 0 ? new V3(EDGE.y(), EDGE.x(), EDGE.z()) : INNER;
            return new V3(i < 2 ? -size.x() : size.x(), j < 2 ? -size.y() : size.y(), size.z());
        });
        List<V3> inner = net((i, j) -> new V3(i / 1.5 - 1, j / 1.5 - 1, 1).times(core));
        Bezier top = new Bezier(Stream.concat(inner.stream(), outer.stream()).toList());
        for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            int sense = side % 2 == 0 ? 1 : -1;
            patches.add(top.mapped(point ->
                    new V3(point.get(axis), point.get((axis + 1) % 3), point.get((axis + 2) % 3)).times(sense)));
        }
        return patches;
    }
}
