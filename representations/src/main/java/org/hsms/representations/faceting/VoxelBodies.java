package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Regions;

/** The body of a set of voxels: the walls that lie between a cell and none, merged plane by plane. */
final class VoxelBodies {
    private VoxelBodies() {}

    static Body of(Shape.Voxels shape, Budget budget) {
        Set<List<Integer>> cells = new LinkedHashSet<>(shape.cells());
        Map<List<Integer>, Point> corners = new HashMap<>();
        Function<List<Integer>, Point> corner = index -> corners.computeIfAbsent(
                index, at -> Point.of(times(shape, at.get(0)), times(shape, at.get(1)), times(shape, at.get(2))));
        Map<List<Integer>, Edges> layers = new LinkedHashMap<>();
        for (List<Integer> cell : cells) {
            budget.checkTime();
            budget.reserve((double) corners.size() * Footprint.MADE_POINT);
            for (int side = 0; side < 6; side++) {
                int axis = side / 2;
                int high = side % 2;
                if (!cells.contains(moved(cell, axis, 2 * high - 1))) {
                    List<Integer> first = moved(cell, axis, high);
                    int u = (axis + 2 - high) % 3;
                    int v = (axis + 1 + high) % 3;
                    List<Integer> second = moved(first, u, 1);
                    Stream<List<Integer>> square = Stream.of(first, second, moved(second, v, 1), moved(first, v, 1));
                    layers.computeIfAbsent(List.of(side, first.get(axis)), layer -> new Edges())
                            .addLoop(square.map(corner).toArray(Point[]::new));
                }
            }
        }
        List<Face> faces = new ArrayList<>();
        layers.forEach((layer, squares) -> {
            budget.checkTime();
            Plane across = Plane.across(layer.get(0) / 2, squares.from(0));
            Plane plane = layer.get(0) % 2 == 1 ? across : across.flipped();
            faces.add(new Face(plane, Regions.joined(plane, squares, budget), true));
        });
        return new Body(faces);
    }

    private static BigDecimal times(Shape.Voxels shape, int index) {
        return shape.size().multiply(BigDecimal.valueOf(index));
    }

    private static List<Integer> moved(List<Integer> cell, int axis, int by) {
        return List.of(
                cell.get(0) + (axis == 0 ? by : 0),
                cell.get(1) + (axis == 1 ? by : 0),
                cell.get(2) + (axis == 2 ? by : 0));
    }
}
