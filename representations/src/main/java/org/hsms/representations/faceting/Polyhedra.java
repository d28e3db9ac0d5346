package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.planar.Arrangement;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Ranking;

/** Builds a body from a user's own faces, trusting nothing about them. */
public final class Polyhedra {
    private Polyhedra() {}

    static Body of(Shape.Polyhedron shape, Budget budget) {
        List<Point> points = Forks.map(shape.points(), Point::of, budget);
        Ranking ranking = new Ranking(points, budget::checkTime);
        List<Face> faces = new ArrayList<>();
        for (int f = 0; f < shape.faces().size(); f++) {
            budget.checkTime();
            List<Point> loop = shape.faces().get(f).stream()
                    .map(i -> ranking.point(ranking.rank(points.get(i))))
                    .toList();
            if (!addPolygon(loop, budget, faces)) {
                throw new BadShape(shape, "/faces/" + f, "face " + f + " of the polyhedron overlaps itself");
            }
        }
        return checked(faces, shape, "/faces", budget);
    }

    static Body of(Shape.Mesh shape, Budget budget) {
        Numbering<Vec3> places = new Numbering<>();
        int[] numbers = shape.points().stream().mapToInt(places::of).toArray();
        return closed(
                shape, Forks.map(places.items(), Point::near, budget), corners(shape.faces(), i -> numbers[i]), budget);
    }

    static Body of(Shape.Exact shape, Budget budget) {
        return closed(shape, Forks.map(shape.points(), Point::of, budget), corners(shape.faces(), i -> i), budget);
    }

    private static int[] corners(List<List<Integer>> faces, ToIntFunction<Integer> number) {
        return faces.stream().flatMap(List::stream).mapToInt(number).toArray();
    }

    private static Body closed(Shape shape, List<Point> points, int[] corners, Budget budget) {
        IntList open = new EdgeUses(IntStream.range(0, corners.length)
                        .mapToLong(k -> Ranking.pair(corners[k], corners[k - k % 3 + (k + 1) % 3]))
                        .filter(edge -> edge != Long.rotateLeft(edge, 32))
                        .toArray())
                .open();
        if (!open.isEmpty()) {
            Point first = points.get(corners[open.getInt(0)]);
            throw new BadShape(shape, "/faces", "the mesh has " + open.size() + " open edges, the first near " + first);
        }
        return PositiveWinding.of(Arrays.stream(corners).mapToObj(points::get).toList(), budget);
    }

    /** Merges faces that share a plane, and refuses them unless they bound a solid. */
    static Body checked(List<Face> faces, Shape shape, String field, Budget budget) {
        List<Face> merged = new ArrayList<>();
        for (List<Face> group : Coplanar.groups(faces, budget)) {
            if (group.size() == 1) {
                merged.add(group.get(0).touching());
            } else if (!Coplanar.resolve(group.get(0).plane(), Coplanar.edgesOf(group), budget, merged)) {
                Point place = group.get(0).edges().from(0);
                throw notSolid(shape, field, "two faces overlap near " + place);
            }
        }
        Body body = new Body(merged);
        Optional<String> defect;
        try {
            defect = Validator.defect(Sewing.sew(body, budget), budget);
        } catch (KernelFault unsewable) {
            // Nothing has vouched for these faces, so here a failed invariant is the input's fault.
            defect = Optional.of(String.valueOf(unsewable.getMessage()));
        }
        if (defect.isPresent()) {
            throw notSolid(shape, field, defect.get());
        }
        return body;
    }

    private static BadShape notSolid(Shape shape, String field, String defect) {
        return new BadShape(shape, field, "the faces do not bound a solid: " + defect);
    }

    /** Whether a polygon's corners lie in no one plane. */
    public static boolean isBent(List<Point> loop) {
        return somePlane(loop).map(plane -> !isFlat(loop, plane)).orElse(false);
    }

    private static boolean isFlat(List<Point> loop, Plane plane) {
        return loop.size() == 3 || loop.stream().allMatch(point -> plane.side(point) == 0);
    }

    private static Optional<Plane> somePlane(List<Point> loop) {
        for (int i = 2; i < loop.size(); i++) {
            if (!Point.collinear(loop.get(0), loop.get(i - 1), loop.get(i))) {
                return Optional.of(Plane.through(loop.get(0), loop.get(i - 1), loop.get(i)));
            }
        }
        return Optional.empty();
    }

    /** Adds the faces of a polygon, or none if it has no area. Returns false if it overlaps itself. */
    public static boolean addPolygon(List<Point> loop, Budget budget, List<Face> faces) {
        Optional<Plane> plane = somePlane(loop);
        if (plane.isEmpty()) {
            return true;
        }
        Edges edges = Edges.loop(loop.toArray(Point[]::new));
        if (loop.size() == 3) {
            return faces.add(new Face(plane.get(), edges, true));
        }
        if (isFlat(loop, plane.get())) {
            return Coplanar.resolve(plane.get(), edges, budget, faces);
        }
        List<Point> corners = foldIntoTriangles(loop, budget);
        for (int i = 0; i < corners.size(); i += 3) {
            addPolygon(corners.subList(i, i + 3), budget, faces);
        }
        return true;
    }

    /** Cuts a bent polygon as its broadest shadow would be cut; if that shadow is tangled, as a fan. */
    public static List<Point> foldIntoTriangles(List<Point> loop, Budget budget) {
        double[] areas = new double[3];
        int axis = 0;
        for (int k = 0; k < 3; k++) {
            for (int i = 0; i < loop.size(); i++) {
                Point a = loop.get(i);
                Point b = loop.get((i + 1) % loop.size());
                areas[k] += (a.get((k + 1) % 3) - b.get((k + 1) % 3)) * (a.get((k + 2) % 3) + b.get((k + 2) % 3));
            }
            axis = Math.abs(areas[k]) > Math.abs(areas[axis]) ? k : axis;
        }
        int u = (axis + (areas[axis] > 0 ? 1 : 2)) % 3;
        int v = 3 - axis - u;
        Map<Point, Point> shadows = new LinkedHashMap<>();
        for (Point point : loop) {
            Vec4 exact = point.exact();
            shadows.put(Point.of(new Vec4(exact.get(u), exact.get(v), BigInteger.ZERO, exact.w())), point);
        }
        Edges shadow = Edges.loop(shadows.keySet().toArray(Point[]::new));
        List<Point> flat = List.copyOf(shadows.keySet());
        if (new Ranking(flat).size() == loop.size()
                && Loops.isOuter(flat, Profiles.XY_PLANE)
                && new Arrangement(Profiles.XY_PLANE, shadow, budget)
                        .uncrossed()
                        .isSimpleLoop(loop.size())) {
            return Triangulation.of(Profiles.XY_PLANE, shadow).stream()
                    .map(corner -> requireNonNull(shadows.get(corner)))
                    .toList();
        }
        List<Point> fan = new ArrayList<>();
        for (int i = 2; i < loop.size(); i++) {
            Collections.addAll(fan, loop.get(0), loop.get(i - 1), loop.get(i));
        }
        return fan;
    }
}
