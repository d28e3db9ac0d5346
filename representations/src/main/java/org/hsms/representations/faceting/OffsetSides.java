package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparators;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.RuledSurfaces;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The sides of a polyhedron that a ball, or an upright cylinder, has been added to. Each facet is parallel to a face
 * or an edge of the polyhedron, or else lies around one of its corners.
 */
final class OffsetSides {
    private final Boundary base;
    private final Body faces;
    private final List<HullGenerator> tool;

    /** The tool is one ball, or the two equal rims of a cylinder. */
    private OffsetSides(Boundary base, List<HullGenerator> tool) {
        this.base = base;
        this.tool = tool;
        faces = base.faces();
    }

    /** For a sum of just such a pair. */
    static Optional<OffsetSides> of(Shape.Combined sum, Faceting faceting, Budget budget) {
        Map<Boolean, List<Shape>> byRoundness =
                sum.of().stream().collect(Collectors.partitioningBy(Faceting::hasRoundPart));
        List<Shape> flat = requireNonNull(byRoundness.get(false));
        Shape round = requireNonNull(byRoundness.get(true)).stream().findFirst().orElse(sum);
        Shape own = round;
        while (own instanceof Shape.Placed placed) {
            own = placed.shape();
        }
        if (sum.of().size() != 2 || !(own instanceof Shape.Sphere || own instanceof Shape.Cylinder) || flat.isEmpty()) {
            return Optional.empty();
        }
        List<HullGenerator> tool = HullGenerator.of(round, faceting, budget);
        Body body = Evaluator.evaluate(flat.get(0), faceting, budget);
        return tool.isEmpty() ? Optional.empty() : Optional.of(new OffsetSides(Sewing.sew(body, budget), tool));
    }

    /** The names and surfaces that a facet may stand for, the likeliest first. */
    Stream<Map.Entry<String, Surface>> candidates(Face facet) {
        V3 normal = V3.normalOf(facet.plane());
        V3 support = Collections.max(
                tool.stream().map(one -> one.support(normal)).toList(), Comparator.comparingDouble(normal::dot));
        HullGenerator first = tool.get(0);
        V3 height = tool.get(tool.size() - 1).centre().minus(first.centre());
        V3 middle = V3.of(Point.centroid(Triangulation.of(facet.plane(), facet.edges())))
                .minus(first.centre());
        IntArrayList near = new IntArrayList();
        faces.faceTree().search(middle.around(2 * (first.ball() + first.circle()) + height.length()), null, near::add);
        near.sort(IntComparators.asIntComparator(Comparator.comparingDouble(
                (Integer face) -> Nearest.toFace(faces.faces().get(face), middle, Double.POSITIVE_INFINITY))));
        int[] halves = near.intStream()
                .flatMap(face -> Arrays.stream(base.halvesOf(face)))
                .toArray();
        Stream<Map.Entry<String, Surface>> planes = near.intStream()
                .filter(face -> V3.normalOf(base.plane(face)).distance(normal) <= SurfaceTolerances.SAME)
                .mapToObj(face -> Map.entry(
                        "face" + (face + 1),
                        Flat.through(V3.of(base.from(base.halvesOf(face)[0])).plus(support), normal)));
        Stream<Map.Entry<String, Surface>> alongEdges = Arrays.stream(halves)
                .filter(half -> Math.abs(way(half).dot(normal)) <= SurfaceTolerances.SAME)
                .mapToObj(half -> alongEdge(Math.min(half, base.twin(half)), normal, support));
        Stream<Map.Entry<String, Surface>> aroundCorners = Arrays.stream(halves)
                .map(base::origin)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        corner -> V3.of(base.points().get(corner)).distance(middle)))
                .map(corner -> aroundCorner(corner, normal, support));
        return Stream.concat(planes, Stream.concat(alongEdges, aroundCorners));
    }

    private V3 way(int half) {
        return V3.of(base.to(half)).minus(V3.of(base.from(half))).unit();
    }

    private Map.Entry<String, Surface> alongEdge(int half, V3 normal, V3 support) {
        HullGenerator first = tool.get(0);
        V3 from = V3.of(base.from(half));
        String name = "edge" + (half + 1);
        if (first.ball() > 0) {
            return Map.entry(name, new Cylindrical(from.plus(first.centre()), way(half), first.ball()));
        } else if (Math.abs(way(half).dot(first.axis())) <= SurfaceTolerances.SAME) {
            return Map.entry(
                    name + (first.isLevelWith(normal) ? ":end" : ":wall"), Flat.through(from.plus(support), normal));
        }
        HullGenerator rim = Collections.max(
                tool, Comparator.comparingDouble(one -> one.centre().dot(normal)));
        boolean isUpright = SurfaceTolerances.areParallel(way(half), first.axis());
        return Map.entry(
                isUpright ? name : name + ":" + rim.name(),
                RuledSurfaces.between(shifted(rim, from), shifted(rim, V3.of(base.to(half)))));
    }

    private Map.Entry<String, Surface> aroundCorner(int corner, V3 normal, V3 support) {
        HullGenerator first = tool.get(0);
        V3 at = V3.of(base.points().get(corner));
        String name = "corner" + (corner + 1);
        if (first.ball() > 0) {
            return Map.entry(name, new Spherical(at.plus(first.centre()), first.ball()));
        }
        return first.isLevelWith(normal)
                ? Map.entry(name + ":end", Flat.through(at.plus(support), normal))
                : Map.entry(name, RuledSurfaces.between(shifted(first, at), shifted(tool.get(1), at)));
    }

    private static Rail shifted(HullGenerator rim, V3 by) {
        return rim.rim(rim.axis()).placed(new ApproxAffine(V3.along(0), V3.along(1), V3.along(2), by));
    }
}
