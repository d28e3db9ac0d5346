package org.hsms.representations.faceting;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.JacobianSign;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.surface.Bicubic;
import org.hsms.representations.surface.Side;

/** Facets a hyperpatch on an even grid of its parameters. The grid's points are exact, so a flat side is one face. */
public final class PatchFacets {
    private static final int MOST_STEPS = 1 << 20;

    private final Shape.Hyperpatch shape;

    /** Bounds |Puu| + 2|Puv| + |Pvv| over each side that is not flat. */
    private final double bend;

    private final List<List<Point>> sides = new ArrayList<>();

    public PatchFacets(Shape.Hyperpatch shape) {
        this.shape = shape;
        List<Point> points = shape.points().stream().map(Point::of).toList();
        int[] strides = {1, 4, 16};
        for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            boolean isHigh = side % 2 == 1;
            int across = strides[(axis + (isHigh ? 1 : 2)) % 3];
            int up = strides[(axis + (isHigh ? 2 : 1)) % 3];
            sides.add(IntStream.range(0, 16)
                    .mapToObj(i -> points.get((isHigh ? 3 * strides[axis] : 0) + i % 4 * across + i / 4 * up))
                    .toList());
        }
        bend = sides.stream().mapToDouble(PatchFacets::bendOf).max().orElseThrow();
    }

    public static Bezier bezier(Shape.Hyperpatch shape) {
        return new Bezier(shape.points().stream().map(V3::of).toList());
    }

    /** A flat side is as good as its rim, so only the rows and columns at its rim count. */
    private static double bendOf(List<Point> side) {
        List<V3> net = side.stream().map(V3::of).toList();
        boolean isFlat = !isBent(side);
        double alongU = 0;
        double alongV = 0;
        double twist = 0;
        for (int i = 0; i < 16; i++) {
            V3 at = net.get(i);
            if (i % 4 < 2 && (!isFlat || i / 4 % 3 == 0)) {
                alongU = Math.max(
                        alongU, at.plus(net.get(i + 2)).distance(net.get(i + 1).times(2)));
            }
            if (i < 8 && (!isFlat || i % 4 % 3 == 0)) {
                alongV = Math.max(
                        alongV, at.plus(net.get(i + 8)).distance(net.get(i + 4).times(2)));
            }
            if (i % 4 < 3 && i < 12 && !isFlat) {
                twist = Math.max(
                        twist, at.plus(net.get(i + 5)).minus(net.get(i + 1)).distance(net.get(i + 4)));
            }
        }
        // A cubic's second derivative is at most 3·2 times its net's second difference, and the mixed one 3·3 times.
        return 6 * alongU + 6 * alongV + 18 * twist;
    }

    private static boolean isBent(List<Point> side) {
        Ranking distinct = new Ranking(side);
        return Polyhedra.isBent(
                IntStream.range(0, distinct.size()).mapToObj(distinct::point).toList());
    }

    /** A chord over a step h lies within bend·h²/8 of the surface. */
    private int steps(Faceting faceting) {
        return (int) Math.max(1, Math.min(MOST_STEPS, Math.ceil(Math.sqrt(bend / 8 / faceting.tolerance()))));
    }

    public double deviation(Faceting faceting) {
        return bend / 8 / Math.pow(steps(faceting), 2)
                + RoundingMargin.of(bezier(shape).bounds());
    }

    double faces(Faceting faceting) {
        double steps = steps(faceting);
        return sides.stream()
                .mapToDouble(side -> isBent(side) ? 2 * steps * steps : 4 * steps)
                .sum();
    }

    Body body(Faceting faceting, Budget budget) {
        return body(faceting, (face, side) -> {}, budget);
    }

    /** Each side is named by the parameter that is fixed on it, as "u0" or "w1". */
    SidedBody sided(Faceting faceting, Budget budget) {
        List<Face> pieces = new ArrayList<>();
        List<Side> labels = new ArrayList<>();
        Map<Integer, Side> known = new HashMap<>();
        Body body = body(
                faceting,
                (face, number) -> {
                    pieces.add(face);
                    labels.add(known.computeIfAbsent(number, side -> {
                        String name = "uvw".charAt(side / 2) + Integer.toString(side % 2);
                        List<Point> net = sides.get(side);
                        return isBent(net)
                                ? new Side(
                                        name,
                                        new Bicubic(net.stream().map(V3::of).toList()),
                                        deviation(faceting))
                                : Side.flat(name, face.plane());
                    }));
                },
                budget);
        return SidedBody.madeOf(body, List.of(SidedBody.of(new Body(pieces), labels::get)));
    }

    /** The visitor gets each face as it is made, with the number of its side. */
    private Body body(Faceting faceting, ObjIntConsumer<Face> visitor, Budget budget) {
        Bezier patch = bezier(shape);
        double volume = patch.volume();
        JacobianSign.find(patch).ifPresent(at -> {
            Point place = patch.jet(at).at().toPoint();
            throw new BadShape(shape, "/points", "the patch folds over itself near " + place);
        });
        int steps = steps(faceting);
        Map<Vec4, Point> known = new HashMap<>();
        BigInteger unit = sides.stream()
                .flatMap(List::stream)
                .map(point -> point.exact().w())
                .reduce(BigInteger.ONE, BigInteger::max);
        List<Face> faces = new ArrayList<>();
        for (int number = 0; number < sides.size(); number++) {
            List<Point> side = sides.get(number);
            int before = faces.size();
            // Each denominator is a power of ten, so the largest is a multiple of all.
            List<Vec4> net = side.stream()
                    .map(point -> point.exact().times(unit.divide(point.exact().w())))
                    .toList();
            IntFunction<List<Vec4>> row = j -> IntStream.range(0, 4)
                    .mapToObj(
                            i -> along(List.of(net.get(i), net.get(i + 4), net.get(i + 8), net.get(i + 12)), j, steps))
                    .toList();
            List<List<Vec4>> rows =
                    IntStream.rangeClosed(0, steps).mapToObj(row).toList();
            BiFunction<Integer, Integer, Point> grid =
                    (i, j) -> known.computeIfAbsent(along(rows.get(j), i, steps), Point::of);
            for (List<Point> loop : isBent(side) ? triangles(grid, steps) : List.of(rim(grid, steps))) {
                budget.checkTime();
                List<Point> outward = new ArrayList<>(loop);
                if (volume < 0) {
                    Collections.reverse(outward);
                }
                if (!Polyhedra.addPolygon(outward, budget, faces)) {
                    throw new BadShape(shape, "/points", "a side of the patch overlaps itself");
                }
            }
            for (Face face : faces.subList(before, faces.size())) {
                visitor.accept(face, number);
            }
        }
        Body body = Polyhedra.checked(faces, shape, "/points", budget);
        if (body.isEmpty()) {
            throw new BadShape(shape, "/points", "the patch has no volume");
        }
        return body;
    }

    /** The point of a cubic at {@code step / steps}. */
    private static Vec4 along(List<Vec4> control, int step, int steps) {
        BigInteger t = BigInteger.valueOf(step);
        BigInteger s = BigInteger.valueOf(steps - step);
        BigInteger inner = s.multiply(t).multiply(BigInteger.valueOf(3));
        return control.get(0)
                .times(s.pow(3))
                .plus(control.get(1).times(inner.multiply(s)))
                .plus(control.get(2).times(inner.multiply(t)))
                .plus(control.get(3).times(t.pow(3)));
    }

    private static List<List<Point>> triangles(BiFunction<Integer, Integer, Point> grid, int steps) {
        List<List<Point>> triangles = new ArrayList<>();
        for (int j = 0; j < steps; j++) {
            for (int i = 0; i < steps; i++) {
                List<Point> quad =
                        List.of(grid.apply(i, j), grid.apply(i + 1, j), grid.apply(i + 1, j + 1), grid.apply(i, j + 1));
                // Diagonals run into the corners, or a triangle there could lie along the rim, in the next side.
                int first = (2 * i < steps) == (2 * j < steps) ? 0 : 1;
                triangles.add(List.of(quad.get(first), quad.get(first + 1), quad.get(first + 2)));
                triangles.add(List.of(quad.get(first), quad.get(first + 2), quad.get((first + 3) % 4)));
            }
        }
        return triangles;
    }

    private static List<Point> rim(BiFunction<Integer, Integer, Point> grid, int steps) {
        return IntStream.range(0, 4 * steps)
                .mapToObj(k -> switch (k / steps) {
                    case 0 -> grid.apply(k, 0);
                    case 1 -> grid.apply(steps, k - steps);
                    case 2 -> grid.apply(3 * steps - k, steps);
                    default -> grid.apply(0, 4 * steps - k);
                })
                .toList();
    }
}
