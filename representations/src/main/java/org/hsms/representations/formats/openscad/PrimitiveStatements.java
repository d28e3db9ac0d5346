package org.hsms.representations.formats.openscad;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;

/** OpenSCAD's primitives. One that has no size is nothing. */
final class PrimitiveStatements {
    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final BigDecimal ONE = BigDecimal.ONE;
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private PrimitiveStatements() {}

    static StatementResult cube(Statement statement) {
        Arguments arguments = new Arguments(statement, "size", "center");
        List<BigDecimal> size = arguments.vector("size", 3);
        return allPositive(size)
                ? StatementResult.of(
                        new Shape.Box(new Vec3(size.get(0), size.get(1), size.get(2)), arguments.flag("center")))
                : StatementResult.NOTHING;
    }

    /** OpenSCAD's sphere has no poles: its rings lie at the middles of equal bands of latitude. */
    static StatementResult sphere(Statement statement, RoundFrom round, Budget budget) {
        Arguments arguments = new Arguments(statement, "r", "d");
        BigDecimal r = arguments.radius("r", ONE);
        if (r.signum() <= 0) {
            return StatementResult.NOTHING;
        }
        int sides = arguments.sides(r.doubleValue());
        if (round.segments(sides) == Shape.ROUND) {
            return StatementResult.of(new Shape.Sphere(r, Shape.ROUND));
        }
        budget.checkFaces(sides * (sides / 2.0));
        int rings = (sides + 1) / 2;
        List<Vec2> outline = new ArrayList<>();
        for (int ring = 0; ring < rings; ring++) {
            Sine.Pair polar = Sine.ofTurn(2L * ring + 1, 4L * rings);
            outline.add(new Vec2(r.multiply(polar.sin()), r.multiply(polar.cos())));
        }
        Collections.addAll(
                outline,
                new Vec2(ZERO, outline.get(rings - 1).y()),
                new Vec2(ZERO, outline.get(0).y()));
        return StatementResult.of(new Shape.Revolve(new Profile.Rings(List.of(outline)), Sine.FULL_TURN, sides));
    }

    static StatementResult cylinder(Statement statement, RoundFrom round) {
        Arguments arguments = new Arguments(statement, "h", "r1", "r2", "center", "r", "d", "d1", "d2");
        BigDecimal h = arguments.number("h", ONE);
        BigDecimal r1 = arguments.radius("r1", arguments.radius("r", ONE));
        BigDecimal r2 = arguments.radius("r2", arguments.radius("r", ONE));
        if (h.signum() <= 0 || r1.min(r2).signum() < 0 || r1.max(r2).signum() == 0) {
            return StatementResult.NOTHING;
        }
        return StatementResult.of(new Shape.Cone(
                r1,
                r2,
                h,
                arguments.flag("center"),
                round.segments(arguments.sides(r1.max(r2).doubleValue()))));
    }

    static StatementResult square(Statement statement) {
        Arguments arguments = new Arguments(statement, "size", "center");
        List<BigDecimal> size = arguments.vector("size", 2);
        if (!allPositive(size)) {
            return StatementResult.NOTHING;
        }
        boolean centred = arguments.flag("center");
        Vec2 high = centred
                ? new Vec2(size.get(0).multiply(HALF), size.get(1).multiply(HALF))
                : new Vec2(size.get(0), size.get(1));
        Vec2 low = centred ? new Vec2(high.x().negate(), high.y().negate()) : new Vec2(ZERO, ZERO);
        return StatementResult.of(new Profile.Rings(
                List.of(List.of(low, new Vec2(high.x(), low.y()), high, new Vec2(low.x(), high.y())))));
    }

    static StatementResult circle(Statement statement, RoundFrom round) {
        Arguments arguments = new Arguments(statement, "r", "d");
        BigDecimal r = arguments.radius("r", ONE);
        return r.signum() > 0
                ? StatementResult.of(new Profile.Circle(r, round.segments(arguments.sides(r.doubleValue()))))
                : StatementResult.NOTHING;
    }

    static StatementResult polygon(Statement statement, Consumer<String> warn) {
        Arguments arguments = new Arguments(statement, "points", "paths");
        List<Vec2> points = arguments.rows("points", 2, 2).stream()
                .map(p -> new Vec2(p.get(0), p.get(1)))
                .toList();
        List<List<Integer>> paths = arguments.indexes("paths", points.size(), warn);
        Stream<List<Vec2>> all = paths.isEmpty()
                ? Stream.of(points)
                : paths.stream().map(path -> path.stream().map(points::get).toList());
        List<List<Vec2>> rings = all.filter(ring -> ring.size() >= 3).toList();
        return rings.isEmpty() ? StatementResult.NOTHING : StatementResult.of(new Profile.Rings(rings));
    }

    static StatementResult polyhedron(Statement statement, Consumer<String> warn) {
        Arguments arguments = new Arguments(statement, "points", "faces", "convexity", "triangles");
        List<Vec3> points = arguments.rows("points", 2, 3).stream()
                .map(p -> new Vec3(p.get(0), p.get(1), p.size() > 2 ? p.get(2) : ZERO))
                .toList();
        List<List<Integer>> written =
                arguments.indexes(arguments.has("faces") ? "faces" : "triangles", points.size(), warn);
        List<List<Integer>> faces = FaceRepair.outward(points, written, warn);
        return faces.isEmpty() ? StatementResult.NOTHING : StatementResult.of(new Shape.Polyhedron(points, faces));
    }

    private static boolean allPositive(List<BigDecimal> sizes) {
        return sizes.stream().allMatch(size -> size.signum() > 0);
    }
}
