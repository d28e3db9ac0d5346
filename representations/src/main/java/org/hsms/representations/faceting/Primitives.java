package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Steps;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;

/** The bodies of the shapes that have no shapes within them. */
public final class Primitives {
    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** Stands in for all of space. A result that reaches its walls is unbounded. */
    private static final Body UNIVERSE = Body.box(new Bounds(0, 0, 0, 0, 0, 0).grown(4 * Numbers.LARGEST));

    private Primitives() {}

    public static Body of(Shape shape, Faceting faceting, Budget budget) {
        if (shape instanceof Shape.Box box) {
            return box(box);
        } else if (shape instanceof Shape.Cylinder cylinder) {
            return of(Faceting.asCone(cylinder), faceting, budget);
        } else if (shape instanceof Shape.Cone cone) {
            return Lathe.turn(outline(cone), Sine.FULL_TURN, faceting.steps(cone), budget);
        } else if (shape instanceof Shape.Sphere sphere) {
            int steps = faceting.steps(sphere);
            return Lathe.turn(halfCircle(sphere.r(), (steps + 1) / 2), Sine.FULL_TURN, steps, budget);
        } else if (shape instanceof Shape.Torus torus) {
            int steps = faceting.steps(torus);
            return Lathe.turn(
                    Edges.loop(Profiles.circle(torus.major(), torus.minor(), steps)), Sine.FULL_TURN, steps, budget);
        } else if (shape instanceof Shape.Revolve revolve) {
            return revolve(revolve, faceting, budget);
        } else if (shape instanceof Shape.Extrude extrude) {
            return Extrusion.of(extrude, budget);
        }
        if (shape instanceof Shape.Exact exact) {
            return Polyhedra.of(exact, budget);
        } else if (shape instanceof Shape.Mesh mesh) {
            return Polyhedra.of(mesh, budget);
        } else if (shape instanceof Shape.Hyperpatch patch) {
            return new PatchFacets(patch).body(faceting, budget);
        }
        return shape instanceof Shape.Voxels voxels
                ? VoxelBodies.of(voxels, budget)
                : Polyhedra.of((Shape.Polyhedron) shape, budget);
    }

    private static Body box(Shape.Box box) {
        Vec3 size = box.size();
        return Body.box(i -> Point.of(
                end(size.x(), box.center(), (i & 1) != 0),
                end(size.y(), box.center(), (i & 2) != 0),
                end(size.z(), box.center(), (i & 4) != 0)));
    }

    private static BigDecimal end(BigDecimal length, boolean centred, boolean high) {
        return (high ? length : ZERO).subtract(centred ? length.multiply(HALF) : ZERO);
    }

    public static Edges outline(Shape.Cone cone) {
        BigDecimal low = end(cone.h(), cone.center(), false);
        BigDecimal high = end(cone.h(), cone.center(), true);
        List<Point> corners = new ArrayList<>(List.of(Point.of(ZERO, high, ZERO), Point.of(ZERO, low, ZERO)));
        if (cone.r1().signum() > 0) {
            corners.add(Point.of(cone.r1(), low, ZERO));
        }
        if (cone.r2().signum() > 0) {
            corners.add(Point.of(cone.r2(), high, ZERO));
        }
        return Edges.loop(corners.toArray(Point[]::new));
    }

    private static Edges halfCircle(BigDecimal radius, int bands) {
        Point[] corners = new Point[bands + 1];
        Arrays.setAll(corners, i -> {
            Sine.Pair angle = Sine.ofTurn(i, 2L * bands);
            return Point.of(
                    radius.multiply(angle.sin()), radius.multiply(angle.cos()).negate(), ZERO);
        });
        return Edges.loop(corners);
    }

    /** A profile on the negative side of the axis is the same profile on the positive side, half a turn on. */
    private static Body revolve(Shape.Revolve shape, Faceting faceting, Budget budget) {
        Edges outline = Profiles.outline(shape.profile(), budget);
        int steps = faceting.steps(shape, Profiles.farthest(outline, 1, 0));
        if (outline.ends().stream().allMatch(point -> Lathe.sideOfAxis(point) >= 0)) {
            return Lathe.turn(outline, shape.angle(), steps, budget);
        }
        if (outline.ends().stream().anyMatch(point -> Lathe.sideOfAxis(point) > 0)) {
            throw new BadShape(shape, "/profile", "the profile lies on both sides of the axis");
        }
        Affine halfTurn = Steps.compose(List.of(new Step.Scale(Vec3.of(-1, -1, 1))), budget);
        return Lathe.turn(mirrored(outline, budget), shape.angle(), steps, budget)
                .placed(halfTurn);
    }

    public static Edges mirrored(Edges outline, Budget budget) {
        Affine mirror = Steps.compose(List.of(new Step.Scale(Vec3.of(-1, 1, 1))), budget);
        return outline.mapped(new Mapping(mirror).remembering()).reversed();
    }

    public static Plane plane(Shape.Halfspace shape, Affine placement) {
        Vec3 normal = shape.normal();
        return new Mapping(placement)
                .apply(Plane.of(Vec4.of(
                        normal.x(), normal.y(), normal.z(), shape.offset().negate())));
    }

    /** The part of the universe within a placed halfspace. */
    public static Body halfspace(Shape.Halfspace shape, Affine placement, Budget budget) {
        Plane plane = plane(shape, placement);
        List<Point> corners = new ArrayList<>();
        for (Face wall : UNIVERSE.faces()) {
            Edges edges = wall.edges();
            for (int edge = 0; edge < edges.size(); edge++) {
                int side = plane.side(edges.from(edge));
                if (side <= 0) {
                    corners.add(edges.from(edge));
                }
                if (side < 0 && plane.side(edges.to(edge)) > 0) {
                    corners.add(Point.crossing(edges.from(edge), edges.to(edge), edges.line(edge), plane));
                }
            }
        }
        // The cap takes the plane itself, whose doubles are sharp near the origin, where the hull's are not.
        return new Body(Hull.exactly(corners, budget).faces().stream()
                .map(face -> face.plane().likeness(plane) > 0 ? new Face(plane, face.edges(), false) : face)
                .toList());
    }
}
