package org.hsms.representations.formats.dxf;

import static org.hsms.representations.formats.dxf.DxfEntity.POINT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.formats.dxf.DxfGroups.Group;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;

/** Draws the entities that are curves. */
record DxfCurves(DxfEntity entity, Pen pen) {
    static final Set<String> TYPES = Set.of("LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE");

    private static final int CLOSED = 1;
    private static final int IN_SPACE = 8;
    private static final int MESH = 16 | 64;
    private static final int FRAME_VERTEX = 16;
    private static final int BULGE = 42;
    private static final int HIGHEST_DEGREE = 25;
    private static final double TURN = 2 * Math.PI;

    /** Files write a whole turn of an ellipse with as few as six digits. */
    private static final double WHOLE = 1e-5;

    /** A corner of a polyline, and the tangent of a quarter of the angle of the arc that leaves it. */
    private record Vertex(V3 at, double bulge) {}

    static boolean isMesh(DxfEntity entity) {
        return entity.type().equals("POLYLINE") && entity.hasFlag(MESH);
    }

    /** Whether its points are in the plane of its extrusion direction, and not in the world's axes. */
    static boolean hasOwnAxes(DxfEntity entity) {
        return switch (entity.type()) {
            case "LINE", "ELLIPSE", "SPLINE" -> false;
            case "POLYLINE" -> !entity.hasFlag(IN_SPACE);
            default -> true;
        };
    }

    static boolean isWide(DxfEntity entity) {
        return entity.type().endsWith("POLYLINE")
                && Stream.concat(Stream.of(entity), entity.parts().stream())
                        .anyMatch(part -> IntStream.of(40, 41, 43)
                                .anyMatch(code ->
                                        Arrays.stream(part.numbers(code)).anyMatch(width -> width != 0)));
    }

    /** The heights of its points, along its extrusion direction if it has axes of its own. */
    static DoubleStream heights(DxfEntity entity) {
        return entity.type().equals("POLYLINE") && entity.hasFlag(IN_SPACE)
                ? entity.parts().stream().mapToDouble(vertex -> vertex.number(30, 0))
                : IntStream.of(30, entity.type().equals("ELLIPSE") ? 30 : 31, 38)
                        .mapToObj(entity::numbers)
                        .flatMapToDouble(Arrays::stream);
    }

    void draw() {
        switch (entity.type()) {
            case "LINE" -> {
                pen.moveTo(flat(POINT));
                pen.lineTo(flat(POINT + 1));
            }
            case "CIRCLE" -> pen.circle(flat(POINT), radius());
            case "ARC" -> arc(flat(POINT), radius());
            case "ELLIPSE" -> ellipse(flat(POINT), flat(POINT + 1));
            case "LWPOLYLINE" -> polyline(lightVertices());
            case "POLYLINE" ->
                polyline(entity.parts().stream()
                        .filter(vertex -> !vertex.hasFlag(FRAME_VERTEX))
                        .map(vertex -> new Vertex(new DxfCurves(vertex, pen).flat(POINT), vertex.number(BULGE, 0)))
                        .toList());
            default -> spline();
        }
    }

    private V3 flat(int code) {
        return new V3(entity.required(code, "x"), entity.required(code + 10, "y"), 0);
    }

    private double radius() {
        return Math.abs(entity.required(40, "radius"));
    }

    /** Counter-clockwise. One of more than a half is drawn in two, so that its ends may be near. */
    private void arc(V3 centre, double radius) {
        double start = entity.required(50, "start angle");
        double end = entity.required(51, "end angle");
        double sweep = end - start - 360 * Math.floor((end - start) / 360);
        sweep = sweep == 0 && end != start ? 360 : sweep;
        V3 from = centre.plus(PlaneMap.direction(start).times(radius));
        V3 to = centre.plus(PlaneMap.direction(end).times(radius));
        pen.moveTo(from);
        if (sweep > 270) {
            V3 opposite = centre.plus(centre.minus(from));
            pen.arcTo(from, opposite, Math.PI);
            pen.arcTo(opposite, to, Math.toRadians(sweep - 180));
        } else {
            pen.arcTo(from, to, Math.toRadians(sweep));
        }
    }

    /** One that is tilted is an ellipse from above too. */
    private void ellipse(V3 centre, V3 major) {
        V3 minor = entity.normal().cross(entity.point(POINT + 1)).times(entity.required(40, "ratio"));
        double start = entity.number(41, 0);
        double given = entity.number(42, TURN) - start;
        double sweep = given - TURN * Math.floor(given / TURN);
        pen.moveTo(centre.plus(major.times(StrictMath.cos(start))).plus(minor.times(StrictMath.sin(start))));
        pen.ellipse(centre, major, minor, start, Math.min(sweep, TURN - sweep) <= WHOLE ? TURN : sweep);
    }

    /** A bulge belongs to the vertex before it, and is left out where it is 0. */
    private List<Vertex> lightVertices() {
        List<V3> points = entity.points(POINT);
        List<Vertex> vertices = new ArrayList<>();
        for (Group group : entity.groups()) {
            if (group.code() == POINT) {
                vertices.add(new Vertex(points.get(vertices.size()), 0));
            } else if (group.code() == BULGE && !vertices.isEmpty()) {
                vertices.add(new Vertex(vertices.remove(vertices.size() - 1).at, entity.numberOf(group)));
            }
        }
        return vertices;
    }

    private void polyline(List<Vertex> vertices) {
        vertices.stream().findFirst().ifPresent(first -> pen.moveTo(first.at));
        for (int i = 0; i < vertices.size() - (entity.hasFlag(CLOSED) ? 0 : 1); i++) {
            Vertex from = vertices.get(i);
            pen.arcTo(from.at, vertices.get((i + 1) % vertices.size()).at, 4 * StrictMath.atan(from.bulge));
        }
    }

    private void spline() {
        List<V3> points = entity.points(POINT);
        if (points.isEmpty()) {
            FitPoints.draw(entity.points(POINT + 1), entity.hasFlag(CLOSED), tangent(12), tangent(13), pen);
            return;
        }
        int degree = (int) entity.number(71, 3);
        double[] knots = entity.numbers(40);
        double[] weights = entity.numbers(41);
        if (degree < 1 || degree > HIGHEST_DEGREE || points.size() <= degree) {
            throw entity.invalid("a spline of degree " + degree + " cannot have " + points.size() + " control points");
        } else if (knots.length != points.size() + degree + 1) {
            throw entity.invalid("it has " + knots.length + " knots, and needs " + (points.size() + degree + 1));
        } else if (IntStream.range(1, knots.length).anyMatch(i -> knots[i] < knots[i - 1])
                || knots[degree] == knots[points.size()]) {
            throw entity.invalid("its knots must rise");
        } else if (weights.length > 0
                && (weights.length != points.size() || Arrays.stream(weights).anyMatch(weight -> weight <= 0))) {
            throw entity.invalid("it needs a positive weight for each control point, or none");
        }
        NurbsCurve curve = new NurbsCurve(new Knots(degree, knots), points, weights.length == 0 ? null : weights);
        pen.moveTo(curve.at(curve.start()));
        pen.spline(curve);
    }

    private Optional<V3> tangent(int code) {
        return entity.points(code).stream()
                .filter(way -> way.length() > 0)
                .map(V3::unit)
                .findFirst();
    }
}
