package org.hsms.core.vocabulary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Definition;
import org.hsms.core.model.Diameter;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entity;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Feature;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.Keyframe;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Span;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;

/** One of each kind, with its optional fields given. */
final class Samples {
    static final BigDecimal ONE = BigDecimal.ONE;
    static final BigDecimal TWO = BigDecimal.valueOf(2);
    static final Vec3 UP = Vec3.of(0, 0, 1);
    static final Shape BOX = new Shape.Box(Vec3.of(1, 2, 3), true);
    static final Profile CIRCLE = new Profile.Circle(TWO, 8);
    static final Profile RINGS = new Profile.Rings(List.of(List.of(Vec2.of(1, 0), Vec2.of(2, 0), Vec2.of(1, 1))));
    static final Profile CURVED = new Profile.Curved(List.of(List.of(
            new Profile.Corner(Vec2.of(0, 0), ONE),
            new Profile.Corner(Vec2.of(9, 0), BigDecimal.ZERO),
            new Profile.Arc(Vec2.of(7, 7)),
            new Profile.Corner(Vec2.of(0, 9), BigDecimal.ZERO))));
    static final List<Vec3> CORNERS = List.of(Vec3.of(0, 0, 0), Vec3.of(1, 0, 0), Vec3.of(0, 1, 0), UP);
    static final List<Step> PLACE = List.of(
            new Step.Translate(UP),
            new Step.Rotate(UP),
            new Step.Scale(Vec3.of(1, -1, 2)),
            new Step.Matrix(Placement.IDENTITY.entries()));
    static final Optional<String> NONE = Optional.empty();

    private Samples() {}

    static List<Shape> shapes() {
        List<List<Integer>> faces = List.of(List.of(0, 2, 1), List.of(0, 1, 3), List.of(1, 2, 3), List.of(0, 3, 2));
        Profile both = new Profile.Placed(new Profile.Combined(Combiner.DIFFERENCE, List.of(CIRCLE, RINGS)), PLACE);
        return Stream.concat(
                        Stream.of(Combiner.values()).map(by -> new Shape.Combined(by, List.of(BOX, BOX))),
                        Stream.of(
                                new Shape.Placed(BOX, PLACE),
                                new Shape.Revolve(
                                        new Profile.Combined(
                                                Combiner.UNION, List.of(CURVED, new Profile.Circle(ONE, Shape.ROUND))),
                                        TWO,
                                        0),
                                BOX,
                                new Shape.Cylinder(ONE, TWO, true, 12),
                                new Shape.Cone(ONE, BigDecimal.ZERO, TWO, false, Shape.ROUND),
                                new Shape.Sphere(ONE, 6),
                                new Shape.Torus(TWO, ONE, Shape.ROUND),
                                new Shape.Halfspace(UP, ONE),
                                new Shape.Polyhedron(CORNERS, faces),
                                new Shape.Mesh(CORNERS, faces),
                                new Shape.Extrude(both, ONE, Vec2.of(1, 2), 1, TWO, 0),
                                new Shape.Extrude(RINGS, ONE, Vec2.of(1, 1), 1),
                                new Shape.Revolve(RINGS, BigDecimal.valueOf(360), 5),
                                new Shape.Hyperpatch(
                                        Collections.nCopies(64, UP), Map.of("heat", Collections.nCopies(64, ONE))),
                                new Shape.Voxels(ONE, List.of(List.of(0, -1, 2))),
                                new GeneratedShape.Part("washer", Map.of("bore", TWO)),
                                new GeneratedShape.Pattern(BOX, 3, Optional.of(UP), Optional.empty()),
                                new GeneratedShape.Sweep(CIRCLE, CORNERS, List.of(TWO)),
                                new GeneratedShape.Loft(List.of(
                                        new GeneratedShape.Loft.Section(ONE, CIRCLE),
                                        new GeneratedShape.Loft.Section(TWO, RINGS))),
                                new GeneratedShape.Hole(
                                        Diameter.of("M8x1"),
                                        TWO,
                                        Optional.of(GeneratedShape.Hole.Fit.TAP),
                                        Optional.of(new GeneratedShape.Hole.Counterbore(
                                                Optional.of(new Diameter.Length(TWO)), Optional.of(ONE))),
                                        Optional.of(new GeneratedShape.Hole.Countersink(
                                                Optional.of(Diameter.of("M6")), TWO))),
                                new GeneratedShape.Helix(RINGS, TWO, ONE, true),
                                new GeneratedShape.ThreadedRod(Diameter.of("M2.5"), TWO, ONE, true),
                                new GeneratedShape.Swept(BOX, CORNERS)))
                .toList();
    }

    static List<Edit> edits() {
        Pick near = new Pick.Near(UP);
        Pick reference = new Pick.Reference(List.of(new Pick.Origin("f1", "round")), 1, 2);
        Quantity formula = Quantity.of("t / 2");
        Parametric<Shape.Voxels> voxels =
                written(RecordType.of(Shape.Voxels.class), new Shape.Voxels(ONE, List.of(List.of(0, 0, 0))));
        Entity entity = new Entity.Combined(
                Combiner.DIFFERENCE,
                true,
                List.of(
                        new Entity.Solid(BOX),
                        new Entity.Named("s"),
                        new Entity.Vertex(UP, PLACE),
                        new Entity.Wire(CORNERS, List.of()),
                        new Entity.Sheet(CORNERS, Optional.empty(), List.of())));
        return Stream.<Edit>concat(
                        Stream.concat(
                                Stream.of(Feature.Op.values())
                                        .map(op -> new Edit.Append("s", op, BOX, "id", "a label")),
                                editsOfIntent(near, formula)),
                        Stream.of(
                                new Edit.SetShape("s", "id", BOX),
                                new Edit.Remove("s", null),
                                new Edit.Move("s", PLACE),
                                new Edit.SetField("s", "heat", List.of(new Monomial(TWO, 1, 0, 2))),
                                new Edit.Label("s", "id", NONE),
                                new Edit.Slice(
                                        "s",
                                        written(RecordType.of(Shape.Halfspace.class), new Shape.Halfspace(UP, ONE)),
                                        NONE,
                                        NONE),
                                new Edit.Fill("s", Feature.Op.ADD, voxels, NONE, NONE),
                                new Edit.Fill("s", Feature.Op.CUT, voxels, NONE, NONE),
                                new LocalEdit.Push(
                                        "s", new Pick.Id(3), formula, Optional.of("id"), Optional.of("a label")),
                                new LocalEdit.Chamfer("s", List.of(near), new Quantity.Literal(ONE), false, NONE, NONE),
                                new LocalEdit.Fillet("s", List.of(near, reference), formula, false, NONE, NONE),
                                new LocalEdit.Tweak("s", near, List.of(formula, formula, formula), NONE, NONE),
                                new LocalEdit.Euler("s", operators(), NONE, NONE),
                                new LocalEdit.Tidy("s"),
                                new LocalEdit.Paint(
                                        "s", Optional.of(near), Optional.of("#3b78d8"), Optional.of("brass")),
                                new AssemblyEdit.Group("g", NONE, Optional.of(written(Vocabulary.STEPS, PLACE))),
                                new AssemblyEdit.Instance("i", "s", Optional.of("g"), Optional.empty()),
                                new AssemblyEdit.Reparent("i", NONE),
                                new AssemblyEdit.Duplicate("s", "t"),
                                new AssemblyEdit.Rename("s", "t"),
                                new Definition.Parameter("t", Optional.of(formula)),
                                new Definition.Family(
                                        "peg", Map.of("d", formula), Optional.of(written(Vocabulary.SHAPE, BOX))),
                                new Definition.Motion(
                                        "lift",
                                        Optional.of(written(
                                                Vocabulary.TRACKS, Map.of("s", List.of(new Keyframe(ONE, UP, UP)))))),
                                new Definition.Constituent(
                                        "beam", "e", Optional.of(written(Vocabulary.ENTITY, entity)))))
                .toList();
    }

    private static Stream<Edit> editsOfIntent(Pick face, Quantity size) {
        List<Quantity> vector = List.of(size, size, size);
        return Stream.of(
                new Edit.Suppress("s", "id"),
                new Edit.Unsuppress("s", "id"),
                Edit.Reorder.before("s", "id", "f1"),
                new LocalEdit.Shell("s", size, List.of(face), NONE, NONE),
                new LocalEdit.Draft("s", List.of(face), face, size, NONE, NONE),
                new LocalEdit.Mirror("s", List.of("id"), vector, Optional.of(size), NONE, NONE),
                new LocalEdit.Repeat("s", List.of("id"), size, Optional.of(vector), Optional.empty(), NONE, NONE),
                AssemblyEdit.Mate.of("i", AssemblyEdit.Mate.Type.DISTANCE, face, "s", face)
                        .withValue(size));
    }

    private static <T> Parametric<T> written(ValueType<T> type, T value) {
        Parametric<T> written = new Parametric.Written<>(type.write(value));
        assertEquals(value, type.evaluate(written, "", new Scope(name -> Optional.empty(), Budget.unlimited())));
        return written;
    }

    private static List<EulerOp> operators() {
        ExactPoint half = new ExactPoint(BigInteger.ONE, BigInteger.TWO, BigInteger.ZERO, BigInteger.TWO);
        EulerOp.Corner corner = new EulerOp.Corner(1, -2);
        return Stream.of(
                        new EulerOp.Seed(true, 1, half, 2),
                        new EulerOp.Spur(true, 1, corner, 2, half),
                        new EulerOp.SplitEdge(true, 1, 2, 3, half),
                        new EulerOp.SplitFace(true, 1, corner, corner, 2),
                        new EulerOp.Bridge(true, 1, corner, corner),
                        new EulerOp.Glue(true, false, 1, corner, 2),
                        new EulerOp.Glue(true, true, 1, corner, 2),
                        new EulerOp.MoveRing(corner, 1, 2),
                        new EulerOp.MoveVertex(1, half, half))
                .flatMap(op -> Stream.of(op, op.inverse()))
                .toList();
    }

    static List<Ask<?>> asks() {
        return List.of(
                new Ask.Volume(),
                new Ask.Area(),
                new Ask.Extents(),
                new Ask.Counts(),
                new Ask.Fingerprint(),
                new Ask.Inertia(Optional.of("heat")),
                new Ask.Integral("heat"),
                new Ask.FieldValues("heat", CORNERS),
                new Ask.Contains(CORNERS),
                new Ask.Distance(CORNERS),
                new Ask.Rays(List.of(new Ask.Ray(UP, UP))),
                new Ask.Interferes("t"),
                new Ask.Slice(UP, ONE),
                new Ask.Occupancy(
                        Optional.of(new Span(List.of(0.0, 0.0, 0.0), List.of(1.0, 1.0, 1.5))), List.of(1, 2, 3)),
                new Ask.Adjacent(Ask.Element.FACE, 1, Ask.Element.EDGE),
                new Ask.Tree(),
                new Ask.Tables(1, 2),
                new Ask.Cells(0, 2),
                new Ask.Patches(1, 2),
                new Ask.Mesh(1, 2),
                new Ask.Operands(1, 2),
                new Ask.Painted(),
                new Ask.Faces(1, 2),
                new Ask.Edges(1, 2),
                new Ask.Measure(
                        Ask.Picked.face(new Pick.Name("a/top")),
                        Ask.Picked.edge(new Pick.Id(3)).of("other")),
                new Ask.Radial(),
                new Ask.Tetrahedra(OptionalDouble.of(0.5), 1, 2));
    }
}
