package org.hsms.representations.sides;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Plane;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.BentSides;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Primitives;
import org.hsms.representations.faceting.ProfileSides;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;

/** The sides of each kind of primitive, in its own coordinates. A new primitive gets its method here. */
record PrimitiveSides(Faceting faceting) implements Shape.Visitor<Primitive> {
    private static final List<String> BOX_SIDES = List.of("left", "right", "front", "back", "bottom", "top");
    private static final String WALL = "wall";
    private static final V3 UP = V3.along(2);

    /** For a shape that has been evaluated where it stands, and is worth not evaluating again. */
    static Optional<Primitive> ofPlacedMesh(Shape shape, Affine placement, Function<Budget, Body> placed) {
        if (shape instanceof Shape.Mesh mesh) {
            return Optional.of(new Primitive(new MeshSides(mesh.points(), mesh.faces(), placement), placed));
        }
        return shape instanceof Shape.Polyhedron polyhedron
                ? Optional.of(new Primitive(new MeshSides(polyhedron.points(), polyhedron.faces(), placement), placed))
                : Optional.empty();
    }

    /** The universe must not move, so a halfspace is faceted where it stands. */
    static Primitive ofPlacedHalfspace(Shape.Halfspace halfspace, Affine placement) {
        return new Primitive(budget -> {
            Plane plane = Primitives.plane(halfspace, placement);
            return flat(
                    Primitives.clippedUniverse(plane, budget),
                    face -> face.plane().coincidence(plane) > 0 ? "plane" : "far");
        });
    }

    private Body body(Shape shape, Budget budget) {
        return Primitives.of(shape).body().apply(faceting, budget);
    }

    private static SidedBody flat(Body body, Function<Face, String> names) {
        Map<Face, Side> sides = new ConcurrentHashMap<>();
        return new SidedBody(
                body, face -> sides.computeIfAbsent(face, own -> Side.flat(names.apply(own), own.plane())));
    }

    private static String boxSide(Face face) {
        int axis = face.plane().steepestAxis();
        return BOX_SIDES.get(2 * axis + (face.plane().normal(axis) > 0 ? 1 : 0));
    }

    @Override
    public Primitive box(Shape.Box box) {
        V3 half = V3.of(box.size()).times(0.5);
        return new Primitive(
                (box.center() ? V3.ZERO : half).around(half),
                budget -> flat(body(box, budget), PrimitiveSides::boxSide));
    }

    @Override
    public Primitive cylinder(Shape.Cylinder cylinder) {
        return cone(Faceting.asCone(cylinder));
    }

    @Override
    public Primitive cone(Shape.Cone cone) {
        double height = cone.h().doubleValue();
        double low = cone.center() ? -height / 2 : 0;
        double radius = cone.r1().max(cone.r2()).doubleValue();
        Surface surface = Conical.swept(
                V3.ZERO,
                UP,
                new V3(cone.r1().doubleValue(), low, 0),
                new V3(cone.r2().doubleValue(), low + height, 0));
        Side wall = new Side(WALL, surface, sag(radius, faceting.steps(cone)));
        return new Primitive(V3.ZERO.around(radius).with(2, low, low + height), budget -> {
            Body body = body(cone, budget);
            SidedBody ends = flat(body, PrimitiveSides::boxSide);
            SidedBody walls = round(body, wall, cone.segments(), face -> "" + sector(face, cone.segments()));
            return new SidedBody(body, face -> (isLevel(face) ? ends : walls).sideOf(face));
        });
    }

    private static boolean isLevel(Face face) {
        return face.edges().ends().stream()
                .allMatch(end -> end.z() == face.edges().from(0).z());
    }

    /** Which step of a turn about z a facet lies in, counted from 1. */
    private static int sector(Face face, int steps) {
        V3 middle = Polygons.mean(face.edges().ends().stream().map(V3::of).toList());
        return 1
                + Math.floorMod(
                        (int) Math.floor(StrictMath.atan2(middle.y(), middle.x()) / (2 * Math.PI) * steps), steps);
    }

    @Override
    public Primitive sphere(Shape.Sphere sphere) {
        double radius = sphere.r().doubleValue();
        Side wall = new Side(WALL, new Spherical(V3.ZERO, radius), 2 * sag(radius, faceting.steps(sphere)));
        return new Primitive(V3.ZERO.around(radius), budget -> round(body(sphere, budget), wall, sphere.segments()));
    }

    @Override
    public Primitive torus(Shape.Torus torus) {
        double major = torus.major().doubleValue();
        double minor = torus.minor().doubleValue();
        int steps = faceting.steps(torus);
        Side wall =
                new Side(WALL, new Toroidal(V3.ZERO, UP, major, minor), sag(minor, steps) + sag(major + minor, steps));
        return new Primitive(
                V3.ZERO.around(major + minor).with(2, -minor, minor),
                budget -> round(body(torus, budget), wall, torus.segments()));
    }

    /** How far a chord lies within its arc. */
    private static double sag(double radius, int steps) {
        return 2 * radius * StrictMath.pow(StrictMath.sin(Math.PI / steps / 2), 2);
    }

    /** A lathe makes its facets band by band, and step by step within each. */
    private static SidedBody round(Body body, Side wall, int segments) {
        SidedBody numbered = SidedBody.of(
                body,
                i -> Side.flat(
                        (i / segments + 1) + "." + (i % segments + 1),
                        body.faces().get(i).plane()));
        return round(body, wall, segments, face -> numbered.sideOf(face).name());
    }

    private static SidedBody round(Body body, Side wall, int segments, Function<Face, String> keys) {
        return segments == Shape.ROUND
                ? new SidedBody(body, face -> wall)
                : flat(body, face -> WALL + keys.apply(face))
                        .withSides(side -> new Side(
                                side.name(),
                                side.surface(),
                                0,
                                segments < Faceting.FEWEST_SEGMENTS_OF_A_WHOLE ? null : wall));
    }

    @Override
    public Primitive halfspace(Shape.Halfspace halfspace) {
        return ofPlacedHalfspace(halfspace, Affine.IDENTITY);
    }

    @Override
    public Primitive polyhedron(Shape.Polyhedron polyhedron) {
        return ofPlacedMesh(polyhedron, Affine.IDENTITY, budget -> body(polyhedron, budget))
                .orElseThrow();
    }

    @Override
    public Primitive mesh(Shape.Mesh mesh) {
        return ofPlacedMesh(mesh, Affine.IDENTITY, budget -> body(mesh, budget)).orElseThrow();
    }

    /** Its triangles are in no lasting order, so a name that has not been matched must not fit another face. */
    @Override
    public Primitive exact(Shape.Exact exact) {
        return new Primitive(budget -> flat(
                body(exact, budget),
                face -> "face" + Fingerprints.of(face.plane().exact().toString())));
    }

    /** A side is a level of the grid. */
    @Override
    public Primitive voxels(Shape.Voxels voxels) {
        return new Primitive(budget -> flat(
                body(voxels, budget),
                face -> boxSide(face)
                        + Math.round(face.edges().from(0).get(face.plane().steepestAxis())
                                / voxels.size().doubleValue())));
    }

    @Override
    public Primitive derived(Shape.Derived derived) {
        return new Primitive(budget -> ((CurvedBody) derived).sided());
    }

    @Override
    public Primitive extrude(Shape.Extrude extrude) {
        return new Primitive(budget -> ProfileSides.of(extrude, faceting, budget));
    }

    @Override
    public Primitive revolve(Shape.Revolve revolve) {
        return new Primitive(budget -> ProfileSides.of(revolve, faceting, budget));
    }

    @Override
    public Primitive hyperpatch(Shape.Hyperpatch patch) {
        return new Primitive(budget -> BentSides.of(patch, faceting, budget));
    }

    /** A hull or a Minkowski sum. */
    @Override
    public Primitive combined(Shape.Combined combined) {
        return new Primitive(budget -> BentSides.of(combined, faceting, budget));
    }

    @Override
    public Primitive placed(Shape.Placed placed) {
        throw new KernelFault("a placed shape is no primitive");
    }
}
