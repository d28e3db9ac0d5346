package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * Stretches a hexahedron along its own lines of w until its curved sides lie on their true surfaces. Its other sides
 * stay in their planes, so no gap opens between neighbours.
 */
final class SurfaceFit {
    private static final int SLIVER_MARGINS = 16;

    /** A side gives up less than half of each line, so that a thin cell is never turned inside out. */
    private static final double MOST_SHRINKING = 0.45;

    private final Bezier straight;
    private final Hexahedron hexahedron;
    private final double reach;
    private final double margin;
    private final List<V3> net = new ArrayList<>();
    private Block.Fit fit = Block.Fit.EXACT;

    /** No point moves farther than {@code reach}. */
    SurfaceFit(Hexahedron hexahedron, double reach, double margin) {
        this.reach = reach;
        this.hexahedron = hexahedron;
        this.margin = margin;
        straight = new Bezier(hexahedron.corners());
        if (hexahedron.low() != null || hexahedron.high() != null) {
            addSide(0, hexahedron.low());
            addSide(1, hexahedron.high());
        }
    }

    Bezier patch() {
        return fit.distance() == 0 ? straight : new Bezier(net);
    }

    Block.Fit fit() {
        return fit;
    }

    private V3 grid(int index, int w) {
        List<V3> c = hexahedron.corners();
        double u = index % 4 / 3.0;
        return c.get(4 * w)
                .toward(c.get(4 * w + 1), u)
                .toward(c.get(4 * w + 2).toward(c.get(4 * w + 3), u), (index >> 2) / 3.0);
    }

    private void addSide(int w, @Nullable ImplicitSurface surface) {
        List<V3> flat = IntStream.range(0, 16).mapToObj(i -> grid(i, w)).toList();
        List<V3> shifts = surface == null ? null : shifts(w, surface);
        if (shifts == null) {
            net.addAll(flat);
            return;
        }
        IntStream.range(0, 16).forEach(i -> net.add(flat.get(i).plus(shifts.get(i))));
        // The side sweeps a region within its outline grown by the sideways shift, between the extreme heights.
        List<V3> outline = List.of(flat.get(0), flat.get(3), flat.get(15), flat.get(12));
        V3 area = Polygons.vectorArea(outline);
        DoubleSummaryStatistics heights = Stream.concat(shifts.stream(), Stream.of(V3.ZERO))
                .mapToDouble(area.unit()::dot)
                .summaryStatistics();
        double sideways = shifts.stream()
                .mapToDouble(shift -> shift.cross(area.unit()).length())
                .max()
                .orElseThrow();
        double swept = (heights.getMax() - heights.getMin())
                * (area.length() + sideways * (Polygons.perimeter(outline) + Math.PI * sideways));
        fit = fit.and(
                new Block.Fit(shifts.stream().mapToDouble(V3::length).max().orElseThrow(), swept));
    }

    /** The shifts of the control points; null if the side is a sliver, or reaches past the facet that it stands for. */
    private @Nullable List<V3> shifts(int w, ImplicitSurface surface) {
        V3 area = Polygons.vectorArea(List.of(grid(0, w), grid(3, w), grid(15, w), grid(12, w)));
        if (area.length() <= SLIVER_MARGINS * margin * grid(0, w).distance(grid(15, w))) {
            return null;
        }
        double[][] axes = new double[3][16];
        for (int i = 0; i < 16; i++) {
            V3 from = grid(i, w);
            V3 line = from.minus(grid(i, 1 - w));
            double length = line.length();
            double root = length <= margin
                    ? 0
                    : surface.rootAlong(from, line.unit(), reach).orElse(Double.NaN);
            double shift = Math.max(-MOST_SHRINKING * length, root);
            if (Double.isNaN(shift)) {
                return null;
            }
            for (int axis = 0; axis < 3 && shift != 0; axis++) {
                axes[axis][i] = line.get(axis) * shift / length;
            }
        }
        Arrays.stream(axes).forEach(Bezier::fitted);
        return IntStream.range(0, 16)
                .mapToObj(i -> new V3(axes[0][i], axes[1][i], axes[2][i]))
                .toList();
    }
}
