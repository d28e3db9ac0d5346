package org.hsms.representations.approx;

import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.representations.brep.body.Edges;

/** Measures of flat loops of points. */
public final class Polygons {
    /** A loop that is thinner than this share of its coordinates has lost its normal's digits to their rounding. */
    private static final double SLIVER = 0x1p-24;

    private Polygons() {}

    /** As long as the area is large, and pointing to the side from which the loop runs counter-clockwise. */
    public static V3 vectorArea(List<V3> loop) {
        V3 sum = V3.ZERO;
        for (int i = 2; i < loop.size(); i++) {
            sum = sum.plus(loop.get(i - 1).minus(loop.get(0)).cross(loop.get(i).minus(loop.get(0))));
        }
        return sum.times(0.5);
    }

    /** The plane of a loop. Its corners give that quickly, unless it is a sliver, and then the exact one is taken. */
    public static ApproxPlane planeOf(List<V3> loop, Supplier<Plane> exact) {
        V3 area = vectorArea(loop);
        V3 corner = loop.get(0);
        return area.length() > SLIVER * perimeter(loop) * corner.length()
                ? new ApproxPlane(area.unit(), area.unit().dot(corner))
                : ApproxPlane.of(exact.get(), corner);
    }

    public static double perimeter(List<V3> loop) {
        double sum = 0;
        for (int i = 0; i < loop.size(); i++) {
            sum += loop.get(i).distance(loop.get((i + 1) % loop.size()));
        }
        return sum;
    }

    public static V3 mean(Collection<V3> points) {
        V3 sum = V3.ZERO;
        for (V3 point : points) {
            sum = sum.plus(point);
        }
        return sum.times(1.0 / points.size());
    }

    /** The point of a convex polygon that is nearest to another. */
    public static V3 nearest(List<V3> loop, V3 point) {
        V3 normal = vectorArea(loop);
        boolean isOver = normal.length() > 0;
        V3 best = loop.get(0);
        for (int i = 0; i < loop.size(); i++) {
            V3 from = loop.get(i);
            V3 to = loop.get((i + 1) % loop.size());
            isOver &= to.minus(from).cross(point.minus(from)).dot(normal) >= 0;
            V3 onEdge = point.clampedTo(from, to);
            best = onEdge.distance(point) < best.distance(point) ? onEdge : best;
        }
        return isOver ? new ApproxPlane(normal.unit(), normal.unit().dot(loop.get(0))).foot(point) : best;
    }

    /** The sum of a function of each edge's two ends. */
    public static double sumOverEdges(Edges edges, ToDoubleBiFunction<V3, V3> term) {
        return IntStream.range(0, edges.size())
                .mapToDouble(edge -> term.applyAsDouble(V3.of(edges.from(edge)), V3.of(edges.to(edge))))
                .sum();
    }

    /** Six times the signed volume of a tetrahedron. */
    public static double sixVolumes(V3 a, V3 b, V3 c, V3 d) {
        return b.minus(a).cross(c.minus(a)).dot(d.minus(a));
    }
}
