package org.hsms.consistency.edit;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.core.model.Ask;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Complex;
import org.hsms.core.model.Definition;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entity;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Form;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Keyframe;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TypedEditsTest {
    private static final Optional<String> NONE = Optional.empty();
    private static final Optional<String> ID = Optional.of("local");

    private static Edit parameter(String name, double value) {
        return new Definition.Parameter(name, Optional.of(Quantity.of(value)));
    }

    private static Pick near(double x, double y, double z) {
        return new Pick.Near(Vec3.of(x, y, z));
    }

    private static Parametric<List<Step>> shift(double x) {
        return Parametric.of(List.of(new Step.Translate(Vec3.of(x, 0, 0))));
    }

    static Stream<Arguments> localEdits() {
        Quantity t = Quantity.of("t");
        return Stream.of(
                arguments(new LocalEdit.Push("s", near(5, 5, 10), t, ID, NONE), 1100, 1200),
                arguments(new LocalEdit.Chamfer("s", List.of(near(5, 0, 10)), t, false, ID, NONE), 995, 980),
                arguments(
                        new LocalEdit.Tweak(
                                "s",
                                near(10, 10, 10),
                                List.of(Quantity.of(10), Quantity.of(10), Quantity.of("10 + 3 * t")),
                                ID,
                                NONE),
                        1050,
                        1100),
                arguments(
                        new Edit.Slice(
                                        "s",
                                        Parametric.of(new Shape.Halfspace(Vec3.of(0, 0, 1), BigDecimal.ONE)),
                                        ID,
                                        NONE)
                                .withFormula("/offset", "t"),
                        100,
                        200),
                arguments(
                        new Edit.Fill(
                                        "s",
                                        Feature.Op.CUT,
                                        Parametric.of(new Shape.Voxels(BigDecimal.ONE, List.of(List.of(0, 0, 0)))),
                                        ID,
                                        NONE)
                                .withFormula("/size", "t"),
                        999,
                        992),
                arguments(
                        cut(new GeneratedShape.Pattern(
                                        box(1, 1, 1), 1, Optional.of(Vec3.of(2, 0, 0)), Optional.empty()))
                                .withFormula("/shape/count", "2 * t"),
                        998,
                        996),
                arguments(
                        cut(new GeneratedShape.Swept(box(1, 1, 1), List.of(Vec3.of(0, 0, 0), Vec3.of(1, 0, 0))))
                                .withFormula("/shape/path/1/0", "t"),
                        998,
                        997));
    }

    @ParameterizedTest
    @MethodSource("localEdits")
    void aFeatureFollowsItsParameter(Edit edit, double atOne, double atTwo) {
        Workbench bench = new Workbench(parameter("t", 1), add(box(10, 10, 10)), edit);
        assertEquals(atOne, bench.volume("s"), 1e-9);
        bench.apply(parameter("t", 2));
        assertEquals(atTwo, bench.volume("s"), 1e-9);
    }

    @Test
    void sweepsLoftsAndStandardPartsHaveTheirVolumes() {
        Profile square =
                new Profile.Rings(List.of(List.of(Vec2.of(-1, -1), Vec2.of(1, -1), Vec2.of(1, 1), Vec2.of(-1, 1))));
        assertEquals(
                20,
                new Workbench(add(new GeneratedShape.Sweep(
                                square, List.of(Vec3.of(0, 0, 0), Vec3.of(0, 0, 5)), List.of(BigDecimal.ONE))))
                        .volume("s"),
                1e-9);
        assertEquals(
                36,
                new Workbench(add(new GeneratedShape.Loft(List.of(
                                new GeneratedShape.Loft.Section(BigDecimal.ONE, square),
                                new GeneratedShape.Loft.Section(BigDecimal.TEN, square)))))
                        .volume("s"),
                1e-9);
        assertEquals(
                20 * 6 * (50 + 30 - 6),
                new Workbench(add(new GeneratedShape.Part("l_block", Map.of("length", BigDecimal.valueOf(50)))))
                        .volume("s"),
                1e-9);
    }

    @Test
    void anAssemblyMovesAndClashes() {
        Keyframe rest = new Keyframe(BigDecimal.ZERO, Vec3.of(0, 0, 0), Vec3.of(0, 0, 0));
        Workbench bench = new Workbench(
                parameter("gap", 5),
                add(box(2, 2, 2)),
                new AssemblyEdit.Group("g", NONE, Optional.of(shift(0))).withFormula("/place/0/translate/0", "gap"),
                new AssemblyEdit.Instance("near", "s", NONE, Optional.empty()),
                new AssemblyEdit.Instance("far", "s", Optional.of("g"), Optional.of(shift(1))),
                new Definition.Motion(
                        "close",
                        Optional.of(Parametric.of(Map.of(
                                "g", List.of(rest, new Keyframe(BigDecimal.ONE, Vec3.of(-5, 0, 0), rest.rotate())))))));
        Supplier<List<Integer>> clashes = () -> new ModelQueries(bench.model(), 1)
                .clashes(Optional.of("close"), 1).apply(Budget.unlimited()).stream()
                        .map(frame -> frame.clashes().size())
                        .toList();
        assertEquals(List.of(0, 1), clashes.get());
        bench.apply(parameter("gap", 0));
        assertEquals(List.of(1, 0), clashes.get());
        bench.apply(
                new AssemblyEdit.Duplicate("g", "h"),
                new AssemblyEdit.Reparent("far", NONE),
                new Edit.Remove("g", null),
                new Edit.Move("h far", List.of(new Step.Translate(Vec3.of(9, 0, 0)))));
        assertEquals(
                Set.of("near", "far", "h", "h far"),
                bench.model().state(1).assembly().keySet());
        assertEquals(
                10,
                bench.answer(Query.of("h far", new Ask.Extents()))
                        .value()
                        .orElseThrow()
                        .min()
                        .get(0));
    }

    @Test
    void aComplexIsBuiltOfEveryKindOfEntity() {
        List<Vec3> triangle = List.of(Vec3.of(5, 0, 0), Vec3.of(6, 0, 0), Vec3.of(5, 1, 0));
        Workbench bench = new Workbench(
                add(box(2, 2, 2)),
                new Definition.Constituent(
                        "c",
                        "all",
                        Optional.of(Parametric.of(new Entity.Combined(
                                Combiner.UNION,
                                false,
                                List.of(
                                        new Entity.Named("s"),
                                        new Entity.Solid(box(1, 1, 3)),
                                        new Entity.Sheet(triangle, Optional.empty(), List.of()),
                                        new Entity.Wire(
                                                triangle.subList(0, 2), List.of(new Step.Translate(Vec3.of(0, 0, 5)))),
                                        new Entity.Vertex(Vec3.of(9, 9, 9), List.of())))))));
        assertEquals(
                9,
                bench.answer(Query.of("c", new Ask.Volume()).withVia(Form.CELLS))
                        .value(),
                1e-9);
        Complex complex = bench.answer(Query.of("c", new Ask.Radial())).value();
        assertEquals(
                1,
                complex.faces().stream()
                        .filter(face -> face.back() == face.front())
                        .count());
        assertEquals(
                1,
                complex.edges().stream().filter(edge -> edge.faces().isEmpty()).count());
        assertEquals(
                1,
                complex.vertices().stream()
                        .filter(vertex -> vertex.edges().isEmpty())
                        .count());
    }

    static Stream<Arguments> faults() {
        Shape.Halfspace floor = new Shape.Halfspace(Vec3.of(0, 0, 1), BigDecimal.ONE);
        Shape open = new Shape.Polyhedron(
                List.of(Vec3.of(0, 0, 0), Vec3.of(1, 0, 0), Vec3.of(0, 1, 0)), List.of(List.of(0, 1, 2)));
        return Stream.of(
                arguments(
                        new Edit.Slice("s", Parametric.of(floor), NONE, NONE).withFormula("/offset", "1 +"), "/offset"),
                arguments(
                        new Edit.Slice("s", Parametric.of(floor), NONE, NONE).withFormula("/normal/2", "t - 1"),
                        "/normal"),
                arguments(
                        new Edit.Fill(
                                "s",
                                Feature.Op.ADD,
                                Parametric.of(new Shape.Voxels(BigDecimal.ZERO, List.of(List.of(0, 0, 0)))),
                                NONE,
                                NONE),
                        "/size"),
                arguments(
                        add(new GeneratedShape.Pattern(box(1, 1, 1), 2, Optional.empty(), Optional.empty()))
                                .withFormula("/shape/shape/size/1", "-t"),
                        "/shape/shape/size/1"),
                arguments(add(new GeneratedShape.Pattern(open, 2, Optional.empty(), Optional.empty())), "/shape"),
                arguments(add(new GeneratedShape.Part("peg", Map.of("d", BigDecimal.ZERO))), "/shape"),
                arguments(add(new GeneratedShape.Part("peg", Map.of("width", BigDecimal.ONE))), "/shape/with/width"),
                arguments(
                        add(new GeneratedShape.Part("spur_gear", Map.of("teeth", BigDecimal.ONE))),
                        "/shape/with/teeth"),
                arguments(
                        new Definition.Family("bad", Map.of(), Optional.of(Parametric.of(box(1, 1, 1))))
                                .withFormula("/shape/size/2", "0"),
                        "/shape/size/2"),
                arguments(
                        new LocalEdit.Fillet("s", List.of(near(5, 0, 10)), Quantity.of("-t"), false, NONE, NONE),
                        "/radius"),
                arguments(
                        new LocalEdit.Fillet(
                                "s", List.of(near(5, 0, 10), new Pick.Id(999)), Quantity.of(1), false, NONE, NONE),
                        "/edge/1"),
                arguments(
                        new AssemblyEdit.Group("g", NONE, Optional.of(shift(0)))
                                .withFormula("/place/0/translate/0", "u"),
                        "/place/0/translate/0"),
                arguments(new Definition.Motion("m", Optional.of(Parametric.of(Map.of("s", List.of())))), "/tracks/s"),
                arguments(add(box(1, 1, 1)).withFormula("/shape/size/7", "t"), "/shape/size"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRefusalPointsToItsFieldAsItWasGiven(Edit edit, String path) {
        Workbench bench = new Workbench(
                parameter("t", 1),
                add(box(10, 10, 10)),
                new Definition.Family("peg", Map.of("d", Quantity.of(1)), Optional.of(Parametric.of(box(1, 1, 1))))
                        .withFormula("/shape/size/0", "d"));
        assertEquals(
                Optional.of("/edits/0" + path),
                assertThrows(HsmsException.class, () -> bench.apply(edit)).path());
    }
}
