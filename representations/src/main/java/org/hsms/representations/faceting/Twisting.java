package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.planar.Triangulation;

/** An extrusion that turns as it rises. Each bent side is folded along its shorter diagonal. */
final class Twisting {
    private Twisting() {}

    /** The four corners of one fold of a wall, from its lower left, and the edge of the outline that it is on. */
    record Cell(int edge, Point a, Point b, Point c, Point d) {
        /** Three corners for each of its two triangles. */
        List<Point> triangles() {
            // Rounded, so that diagonals that are equal but for the sine's last digit fold alike in every layer.
            boolean foldsAtA = (float) Extrusion.span(a, c) <= (float) Extrusion.span(b, d);
            return foldsAtA ? List.of(a, b, c, a, c, d) : List.of(a, b, d, b, c, d);
        }
    }

    static Body of(Shape.Extrude shape, Edges outline, Budget budget) {
        Edges ground = divided(outline, counts(outline, shape.segments()));
        List<Point> cap = Triangulation.of(Profiles.XY_PLANE, ground);
        List<Point> corners = new ArrayList<>(cap);
        Collections.reverse(corners);
        UnaryOperator<Point> top = visit(shape, ground, cell -> corners.addAll(cell.triangles()), budget);
        cap.stream().map(top).forEach(corners::add);
        return PositiveWinding.of(corners, budget);
    }

    /** The cells of the walls, layer by layer. With no twist, the outline is not divided. */
    static List<Cell> cells(Shape.Extrude shape, Edges outline, Budget budget) {
        int[] counts = counts(outline, shape.twist().signum() == 0 ? 0 : shape.segments());
        int[] owners = IntStream.range(0, counts.length)
                .flatMap(edge -> IntStream.generate(() -> edge).limit(counts[edge]))
                .toArray();
        List<Cell> cells = new ArrayList<>();
        visit(
                shape,
                divided(outline, counts),
                cell -> cells.add(new Cell(owners[cell.edge], cell.a, cell.b, cell.c, cell.d)),
                budget);
        return cells;
    }

    /** Returns the map to the top. */
    private static UnaryOperator<Point> visit(
            Shape.Extrude shape, Edges ground, Consumer<Cell> visitor, Budget budget) {
        UnaryOperator<Point> lower = UnaryOperator.identity();
        for (int slice = 1; slice <= shape.slices(); slice++) {
            budget.checkTime();
            UnaryOperator<Point> upper = new Mapping(layer(shape, slice)).remembering();
            for (int edge = 0; edge < ground.size(); edge++) {
                Point from = ground.from(edge);
                Point to = ground.to(edge);
                visitor.accept(new Cell(edge, lower.apply(from), lower.apply(to), upper.apply(to), upper.apply(from)));
            }
            lower = upper;
        }
        return lower;
    }

    private static Affine layer(Shape.Extrude shape, int slice) {
        BigDecimal done = BigDecimal.valueOf(slice);
        Sine.Pair turn = Sine.ofDegrees(shape.twist().multiply(done).negate(), shape.slices());
        UnaryOperator<BigDecimal> share =
                whole -> whole.multiply(done).divide(BigDecimal.valueOf(shape.slices()), MathContext.DECIMAL64);
        BigDecimal x = BigDecimal.ONE.add(share.apply(shape.scale().x().subtract(BigDecimal.ONE)));
        BigDecimal y = BigDecimal.ONE.add(share.apply(shape.scale().y().subtract(BigDecimal.ONE)));
        BigDecimal zero = BigDecimal.ZERO;
        List<BigDecimal> rows = new ArrayList<>();
        Collections.addAll(rows, x.multiply(turn.cos()), x.multiply(turn.sin()).negate(), zero, zero);
        Collections.addAll(rows, y.multiply(turn.sin()), y.multiply(turn.cos()), zero, zero);
        Collections.addAll(rows, zero, zero, BigDecimal.ONE, share.apply(shape.h()));
        return Affine.of(rows);
    }

    /** The pieces of each edge: the one with the longest gets one more, until there are {@code segments} in all. */
    private static int[] counts(Edges outline, int segments) {
        int[] counts = new int[outline.size()];
        Arrays.fill(counts, 1);
        double[] lengths = IntStream.range(0, counts.length)
                .mapToDouble(edge -> Extrusion.span(outline.from(edge), outline.to(edge)))
                .toArray();
        Queue<Integer> longest =
                new PriorityQueue<>(Comparator.<Integer>comparingDouble(edge -> -lengths[edge] / counts[edge])
                        .thenComparing(edge -> outline.from(edge), Point::compare));
        IntStream.range(0, counts.length).forEach(longest::add);
        for (int total = counts.length; total < segments; total++) {
            int edge = longest.remove();
            counts[edge]++;
            longest.add(edge);
        }
        return counts;
    }

    private static Edges divided(Edges outline, int[] counts) {
        Edges pieces = new Edges();
        for (int edge = 0; edge < counts.length; edge++) {
            Point from = outline.from(edge);
            for (int k = 1; k <= counts[edge]; k++) {
                Point to = k == counts[edge]
                        ? outline.to(edge)
                        : Extrusion.between(outline.from(edge), outline.to(edge), k, counts[edge] - k);
                pieces.add(from, to, null);
                from = to;
            }
        }
        return pieces;
    }
}
