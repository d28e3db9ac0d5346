package org.hsms.representations.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.SurfaceTolerances;

/** A mesh's or a polyhedron's flat regions are its sides. Each is named after the first given face within it. */
final class MeshSides {
    private static final String FACE = "face";
    private static final Pattern NAME = Pattern.compile(FACE + "([0-9]{1,9})");

    private final List<Vec3> given;
    private final List<List<Integer>> polygons;
    private final ApproxAffine placement;
    private final double handedness;
    private final Lazy<Index> index = new Lazy<>();
    private final Map<Face, Side> sides = new ConcurrentHashMap<>();

    private record Index(List<V3> points, Bounds bounds, double margin, Lazy<BoxTree> tree) {}

    /** The placement leads from the given points to the body whose faces will be asked about. */
    MeshSides(List<Vec3> points, List<List<Integer>> polygons, Affine placement) {
        given = points;
        this.polygons = polygons;
        this.placement = ApproxAffine.of(placement);
        handedness = placement.handedness();
    }

    private Index index() {
        return index.get(() -> {
            List<V3> points = given.stream()
                    .map(Point::near)
                    .map(point -> placement.apply(new V3(point.x(), point.y(), point.z())))
                    .toList();
            Bounds box = boxOf(points);
            double margin =
                    SurfaceTolerances.SAME * (box.reach() + placement.shift().length());
            return new Index(points, box.grown(margin), margin, new Lazy<>());
        });
    }

    private static Bounds boxOf(List<V3> points) {
        return points.stream().map(point -> point.around(0)).reduce(Bounds.EMPTY, Bounds::union);
    }

    Bounds bounds() {
        return index().bounds;
    }

    private List<V3> corners(int polygon) {
        return polygons.get(polygon).stream().map(index().points::get).toList();
    }

    private Bounds boxOf(int polygon) {
        return boxOf(corners(polygon)).grown(index().margin);
    }

    /** A box that meets every face of that name. */
    Bounds boundsOf(String name) {
        Matcher parts = NAME.matcher(name);
        int polygon = parts.matches() ? Integer.parseInt(parts.group(1)) : polygons.size();
        return polygon < polygons.size() ? boxOf(polygon) : Bounds.EMPTY;
    }

    Side sideOf(Face face) {
        return sides.computeIfAbsent(face, absent -> Side.flat(FACE + firstWithin(face), face.plane()));
    }

    /** A face may also be just a piece of a polygon: of one that is bent, or that another crosses. */
    private int firstWithin(Face face) {
        IntArrayList near = new IntArrayList();
        index().tree
                .get(() -> new BoxTree(polygons.size(), this::boxOf))
                .search(face.bounds(), face.plane(), near::add);
        near.sort(null);
        Flat plane = Flat.of(face.plane());
        int best = 0;
        Fit bestFit = Fit.APART;
        for (int k = 0; k < near.size() && bestFit != Fit.WITHIN; k++) {
            Fit fit = fit(corners(near.getInt(k)), face, plane);
            if (k == 0 || fit.compareTo(bestFit) > 0) {
                best = near.getInt(k);
                bestFit = fit;
            }
        }
        return best;
    }

    /** How well a polygon stands for a face, the worst first. */
    private enum Fit {
        APART,
        FOLDED,
        COPLANAR,
        WITHIN
    }

    private Fit fit(List<V3> corners, Face face, Flat plane) {
        long inPlane = corners.stream()
                .filter(corner -> Math.abs(plane.value(corner)) <= index().margin)
                .count();
        if (inPlane < 3 || handedness * Polygons.vectorArea(corners).dot(plane.normal()) <= 0) {
            return Fit.APART;
        } else if (inPlane < corners.size()) {
            return Fit.FOLDED;
        }
        return face.locateProjected(Polygons.mean(corners).toPoint()) > 0 ? Fit.WITHIN : Fit.COPLANAR;
    }
}
