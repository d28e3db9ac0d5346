package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * A cylinder or a sphere that a shape runs up to. Two facetings of one surface never agree, so the shape runs a little
 * past it: an add into the material, and a cut out of it. That changes nothing as long as the whole end lands on the
 * face, which is checked.
 */
record RoundEnd(ShownFace face, Feature.Op op, Predecessors before, String path) implements EndFace {
    /** In tolerances past the face's facets: where the end begins to be checked. It lies twice as far. */
    private static final double OVERLAP = 1.25;

    @Override
    public int sense(ThroughShape shape, int usual) {
        if (across(shape.direction(1)).length() <= SurfaceTolerances.SAME) {
            throw new Unsupported(path, "it runs along the face that it should end on");
        }
        return usual;
    }

    @Override
    public Optional<BigDecimal> exactLength(ThroughShape shape, int sense) {
        return Optional.empty();
    }

    @Override
    public double farthest(List<V3> points, V3 direction) {
        V3 inward = across(direction);
        return points.stream()
                        .mapToDouble(point -> Math.abs(centre().minus(point).dot(inward.unit())) + radiusPast(2))
                        .max()
                        .orElse(0)
                / inward.length();
    }

    @Override
    public Shape trim(Shape shape, List<V3> points, V3 direction) {
        V3 inward = across(direction).unit();
        double room = Math.min(radius(), radiusPast(2) - before.tolerance());
        if (points.stream()
                .anyMatch(point ->
                        Axes.across(across(point.minus(centre())), inward).length() >= room)) {
            throw new Unsupported(path, "it does not pass wholly within the round face that it should end on");
        }
        Bounds box = body(shape).bounds();
        Shape trimmed = trim(shape, box, inward, radiusPast(2));
        Budget budget = before.budget();
        Body end = Booleans.difference(body(trimmed), body(trim(shape, box, inward, radiusPast(1))), budget);
        if (end.isEmpty()) {
            throw new Unsupported(path, "the face that it should end on does not lie ahead of it");
        }
        Body solid = before.solid().bodyAround(end.bounds());
        Body astray = op == Feature.Op.ADD
                ? Booleans.difference(end, solid, budget)
                : Booleans.intersection(end, solid, budget);
        if (!astray.isEmpty()) {
            throw new Unsupported(
                    path,
                    "it does not land wholly on the round face that it should end on, near "
                            + astray.points().get(0));
        }
        return trimmed;
    }

    /** An add meets a rod, and a cut a bore, before it passes the middle. */
    private boolean endsOnNearSide() {
        return face.isConvex() == (op == Feature.Op.ADD);
    }

    private Shape trim(Shape shape, Bounds box, V3 inward, double radius) {
        Shape round = round(box, radius);
        Shape near =
                new Shape.Halfspace(FaceAxes.plain(inward, 1), FaceAxes.plain(inward.dot(centre()), centre().length()));
        return new Shape.Combined(
                Combiner.INTERSECTION,
                List.of(
                        shape,
                        new Shape.Combined(
                                endsOnNearSide() ? Combiner.DIFFERENCE : Combiner.UNION, List.of(near, round))));
    }

    /** The solid within the surface, at another radius, as far as it matters within a box. */
    private Shape round(Bounds box, double radius) {
        BigDecimal r = FaceAxes.plain(radius, radius);
        if (!(face.surface() instanceof Cylindrical cylinder)) {
            return new Shape.Sphere(r, Shape.ROUND)
                    .place(new Step.Translate(FaceAxes.plain(centre(), centre().length())));
        }
        V3 middle = cylinder.centreAt(V3.centreOf(box));
        Vec4 square = Point.of(FaceAxes.plain(cylinder.axis(), 1))
                .exact()
                .planeThrough(Point.of(0, 0, 0).exact());
        return new Shape.Cylinder(r, ThroughAll.beyond(2 * cylinder.axis().spanOver(V3.halfOf(box))), true, Shape.ROUND)
                .place(
                        Steps.of(FaceAxes.of(square, () -> Affine.IDENTITY)),
                        new Step.Translate(FaceAxes.plain(middle, middle.length())));
    }

    private double radiusPast(int overlaps) {
        return radius() + (endsOnNearSide() ? -1 : 1) * (face.deviation() + overlaps * OVERLAP * before.tolerance());
    }

    private double radius() {
        return face.surface() instanceof Cylindrical cylinder
                ? cylinder.radius()
                : ((Spherical) face.surface()).radius();
    }

    private V3 centre() {
        return face.surface() instanceof Cylindrical cylinder
                ? cylinder.origin()
                : ((Spherical) face.surface()).centre();
    }

    /** The part of a vector that comes nearer to the axis or the centre. */
    private V3 across(V3 vector) {
        return face.surface() instanceof Cylindrical cylinder ? Axes.across(vector, cylinder.axis()) : vector;
    }

    private Body body(Shape shape) {
        return Evaluator.evaluate(shape, new Faceting(before.tolerance()), before.budget());
    }
}
