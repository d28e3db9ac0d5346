package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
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

/** The facets of each kind of shape that has no shapes within it. A new primitive gets its method here. */
public final class Primitives implements Shape.Visitor<Primitives.Facets> {
    private static final Primitives KINDS = new Primitives();
    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final int BOX_FACES = 6;

    /** Stands in for all of space. A result that reaches its walls is unbounded. */
    private static final Body UNIVERSE = Body.box(new Bounds(0, 0, 0, 0, 0, 0).grown(4 * Numbers.LARGEST));

    /**
     * How one primitive is faceted.
     *
     * @param isRound whether the facets depend on the tolerance
     * @param count about how many faces the body has, found without building it
     */
    public record Facets(
            boolean isRound, ToDoubleBiFunction<Faceting, Budget> count, BiFunction<Faceting, Budget, Body> body) {
        static Facets flat(double count, Function<Budget, Body> body) {
            return new Facets(false, (faceting, budget) -> count, (faceting, budget) -> body.apply(budget));
        }
    }

    /**
     * A revolve's outline with no negative x.
     *
     * @param turn about z, which takes it to where the profile was drawn
     * @param steps within the revolve's own angle
     */
    public record Meridian(ProfileOutline outline, Affine turn, int steps) {
        /** What takes a profile on the negative side of the axis to the positive. */
        public static final Affine MIRROR =
                Steps.compose(List.of(new Step.Scale(Vec3.of(-1, 1, 1))), Budget.unlimited());
    }

    private Primitives() {}

    public static Facets of(Shape primitive) {
        return primitive.accept(KINDS);
    }

    @Override
    public Facets box(Shape.Box box) {
        IntFunction<Point> corner = i -> Point.of(
                end(box.size().x(), box.center(), (i & 1) != 0),
                end(box.size().y(), box.center(), (i & 2) != 0),
                end(box.size().z(), box.center(), (i & 4) != 0));
        return Facets.flat(BOX_FACES, budget -> Body.box(corner));
    }

    @Override
    public Facets cylinder(Shape.Cylinder cylinder) {
        return cone(Faceting.asCone(cylinder));
    }

    @Override
    public Facets cone(Shape.Cone cone) {
        return lathed(cone.segments(), faceting -> faceting.steps(cone), steps -> steps + 2.0, steps -> outline(cone));
    }

    @Override
    public Facets sphere(Shape.Sphere sphere) {
        IntFunction<Edges> outline = steps -> halfCircle(sphere.r(), (steps + 1) / 2);
        return lathed(sphere.segments(), faceting -> faceting.steps(sphere), n -> n * Math.ceil(n / 2.0), outline);
    }

    @Override
    public Facets torus(Shape.Torus torus) {
        IntFunction<Edges> outline = steps -> Edges.loop(Profiles.circle(torus.major(), torus.minor(), steps));
        return lathed(torus.segments(), faceting -> faceting.steps(torus), n -> Math.pow(n, 2), outline);
    }

    @Override
    public Facets halfspace(Shape.Halfspace halfspace) {
        return Facets.flat(BOX_FACES, budget -> clippedUniverse(plane(halfspace, Affine.IDENTITY), budget));
    }

    @Override
    public Facets polyhedron(Shape.Polyhedron polyhedron) {
        return Facets.flat(polyhedron.faces().size(), budget -> Polyhedra.of(polyhedron, budget));
    }

    @Override
    public Facets mesh(Shape.Mesh mesh) {
        return Facets.flat(mesh.faces().size(), budget -> Polyhedra.of(mesh, budget));
    }

    @Override
    public Facets exact(Shape.Exact exact) {
        return Facets.flat(exact.faces().size(), budget -> Polyhedra.of(exact, budget));
    }

    @Override
    public Facets derived(Shape.Derived derived) {
        CurvedBody stored = (CurvedBody) derived;
        return new Facets(
                stored.deviation() > 0,
                (faceting, budget) -> stored.facets().size(),
                (faceting, budget) -> stored.sided().body());
    }

    @Override
    public Facets voxels(Shape.Voxels voxels) {
        return Facets.flat(voxels.cells().size() + BOX_FACES - 1.0, budget -> VoxelBodies.of(voxels, budget));
    }

    @Override
    public Facets extrude(Shape.Extrude extrude) {
        return new Facets(
                Profiles.isRound(extrude.profile()) || BentExtrusion.isSmooth(extrude),
                (faceting, budget) -> Extrusion.faceCount(extrude, faceting, budget),
                (faceting, budget) -> Extrusion.of(extrude, faceting, budget));
    }

    @Override
    public Facets revolve(Shape.Revolve revolve) {
        return new Facets(
                revolve.segments() == Shape.ROUND || Profiles.isRound(revolve.profile()),
                (faceting, budget) -> faceCount(revolve, faceting, budget),
                (faceting, budget) -> {
                    Meridian meridian = meridian(revolve, faceting, budget);
                    return Lathe.turn(meridian.outline.edges(), revolve.angle(), meridian.steps, budget)
                            .placed(meridian.turn);
                });
    }

    /** A profile that cannot be built counts as nothing here, and is refused when the body is asked for. */
    private static double faceCount(Shape.Revolve revolve, Faceting faceting, Budget budget) {
        Faceting flat = faceting.ofProfile(revolve);
        double edges = Profiles.checkedEdgeCount(revolve.profile(), flat, budget);
        try {
            double radius = revolve.segments() == Shape.ROUND
                    ? Profiles.radius(Profiles.outline(revolve, revolve.profile(), flat, budget)
                            .edges())
                    : 0;
            return edges * faceting.steps(revolve, radius);
        } catch (BadShape unbuildable) {
            return 0;
        }
    }

    @Override
    public Facets hyperpatch(Shape.Hyperpatch patch) {
        return new Facets(
                true,
                (faceting, budget) -> new PatchFacets(patch).faces(faceting),
                (faceting, budget) -> new PatchFacets(patch).body(faceting, budget));
    }

    @Override
    public Facets combined(Shape.Combined combined) {
        throw new IllegalArgumentException("a combination is no primitive");
    }

    @Override
    public Facets placed(Shape.Placed placed) {
        throw new IllegalArgumentException("a placed shape is no primitive");
    }

    /** A whole turn about z. The count of faces and the outline both follow from the steps of the turn. */
    private static Facets lathed(
            int segments, ToIntFunction<Faceting> steps, IntToDoubleFunction count, IntFunction<Edges> outline) {
        return new Facets(
                segments == Shape.ROUND,
                (faceting, budget) -> count.applyAsDouble(steps.applyAsInt(faceting)),
                (faceting, budget) -> Lathe.turn(
                        outline.apply(steps.applyAsInt(faceting)), Sine.FULL_TURN, steps.applyAsInt(faceting), budget));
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
    public static Meridian meridian(Shape.Revolve shape, Faceting faceting, Budget budget) {
        ProfileOutline drawn = Profiles.outline(shape, shape.profile(), faceting.ofProfile(shape), budget);
        Edges outline = drawn.edges();
        int steps = faceting.steps(shape, Profiles.radius(outline));
        if (outline.ends().stream().allMatch(point -> Lathe.sideOfAxis(point) >= 0)) {
            return new Meridian(drawn, Affine.IDENTITY, steps);
        }
        if (outline.ends().stream().anyMatch(point -> Lathe.sideOfAxis(point) > 0)) {
            throw new BadShape(shape, "/profile", "the profile lies on both sides of the axis");
        }
        Affine halfTurn = Steps.compose(List.of(new Step.Scale(Vec3.of(-1, -1, 1))), budget);
        return new Meridian(drawn.placed(Meridian.MIRROR), halfTurn, steps);
    }

    public static Plane plane(Shape.Halfspace shape, Affine placement) {
        Vec3 normal = shape.normal();
        return new Mapping(placement)
                .apply(Plane.of(Vec4.of(
                        normal.x(), normal.y(), normal.z(), shape.offset().negate())));
    }

    /** The body of a halfspace: the part of the universe below its plane. */
    public static Body clippedUniverse(Plane plane, Budget budget) {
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
                .map(face -> face.plane().coincidence(plane) > 0 ? new Face(plane, face.edges(), false) : face)
                .toList());
    }
}
