package org.hsms.consistency.query;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.consistency.edit.Workbench;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.ConsistencyManager;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.consistency.forms.SolidView;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.fixtures.RoundShapes;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Flat;
import org.junit.jupiter.api.Test;

/** What holds of the true faces of any round part, turned or not. */
class TrueFacesLawsTest {
    private static final double COARSE = 0.04;
    private static final Ask.Faces FACES = new Ask.Faces(0, Integer.MAX_VALUE);
    private static final Ask.Edges EDGES = new Ask.Edges(0, Integer.MAX_VALUE);

    /** A slab with three round features. */
    private static List<Edit> part(long seed, boolean isTurned) {
        RoundShapes shapes = new RoundShapes(seed);
        Step turn = isTurned ? turn(17, 33, 71) : at(0, 0, 0);
        List<Edit> edits = new ArrayList<>(List.of(add("slab", box(24, 12, 4).place(at(-6, -6, -2), turn))));
        for (int i = 0; i < 3; i++) {
            Shape shape = shapes.primitive().shape().place(at(5 * i, 0, 0), turn);
            edits.add(shapes.random().nextBoolean() ? add("t" + i, shape) : cut("t" + i, shape));
        }
        return edits;
    }

    private static Workbench built(double tolerance, List<Edit> edits) {
        return new Workbench(tolerance, edits.toArray(Edit[]::new));
    }

    private static Map<String, Double> areas(Workbench bench) {
        return bench.value(FACES).items().stream().collect(Collectors.toMap(Found.Face::name, Found.Face::area));
    }

    @Property(tries = 4, seed = "21", shrinking = ShrinkingMode.OFF)
    void eachFacetLiesInOneFaceAndTheVolumeWithinEveryBound(@ForAll long seed, @ForAll boolean isTurned) {
        Workbench bench = built(COARSE, part(seed, isTurned));
        assertEquals(
                bench.view().forms().brep().snapshot().faces().stream()
                        .map(FaceView::id)
                        .toList(),
                bench.value(FACES).items().stream()
                        .flatMap(face -> face.facets().stream())
                        .sorted()
                        .toList());
        Answer<Double> sharp = bench.answer(Query.of("s", new Ask.Volume()).withTolerance(1e-3));
        for (Form form : Form.kept()) {
            Answer<Double> own =
                    bench.answer(Query.of("s", new Ask.Volume()).withVia(form).withDepth(4));
            assertEquals(
                    sharp.value(),
                    own.value(),
                    own.error().orElseThrow() + sharp.error().orElseThrow(),
                    form.name());
        }
    }

    @Property(tries = 5, seed = "22", shrinking = ShrinkingMode.OFF)
    void neitherHalvingTheToleranceNorTurningChangesTheFacesOrTheirNames(@ForAll long seed, @ForAll boolean isTurned) {
        Workbench bench = built(COARSE, part(seed, false));
        Assume.that(bench.view().forms().trueFaces(Budget.unlimited()).faces().stream()
                .noneMatch(face -> face.surface() instanceof Flat && face.deviation() > 0));
        Map<String, Double> coarse = areas(bench);
        Map<String, Double> fine = areas(built(COARSE / 2, part(seed, isTurned)));
        assertEquals(coarse.keySet(), fine.keySet());
        coarse.forEach((name, area) -> assertEquals(area, fine.get(name), 1e-7, name));
    }

    @Property(tries = 3, seed = "23", shrinking = ShrinkingMode.OFF)
    void aLocalRefreshEqualsAFreshOne(@ForAll long seed, @ForAll boolean isTurned) {
        List<Edit> edits = part(seed, isTurned);
        edits.add(
                new Edit.SetShape("s", "t0", new RoundShapes(~seed).primitive().shape()));
        Workbench bench = built(COARSE, List.of());
        for (Edit edit : edits) {
            bench.apply(edit);
            bench.value(new Ask.Volume());
        }
        SolidForms kept = bench.view().forms();
        SolidView fresh = bench.view()
                .with(ConsistencyManager.unwatched().forms(0, kept.tools(), kept.brep()::snapshot, kept.faceting()));
        for (Ask<?> ask : List.of(FACES, EDGES, new Ask.Volume(), new Ask.Area(), new Ask.Inertia(Optional.empty()))) {
            assertEquals(
                    Planner.answer(Query.of("s", ask), fresh, fresh, 0, Budget.unlimited())
                            .value(),
                    bench.value(ask));
        }
    }

    @Test
    void anEditLeavesTheCurvesAndOriginsFarFromItAlone() {
        Workbench bench = new Workbench(
                COARSE,
                add("plate", box(40, 10, 2)),
                cut("far", cylinder(2, 2, Shape.ROUND).place(at(5, 5, 0))));
        bench.value(new Ask.Volume());
        TrueFaces before = bench.view().forms().trueFaces(Budget.unlimited());
        bench.apply(cut("near", cylinder(2, 2, Shape.ROUND).place(at(30, 5, 0))));
        List<Face> traced = new ArrayList<>();
        Origins origins = Tool.origins(bench.view().forms().tools(), Budget.unlimited());
        TrueFaces after = before.refreshed(
                bench.view().forms().brep().snapshot(),
                facet -> {
                    traced.add(facet);
                    return origins.of(facet);
                },
                List.of(new Bounds(28, 3, 0, 32, 7, 2)),
                Budget.unlimited());
        assertEquals(after.face("near/wall").orElseThrow().facets().size() + 2, traced.size());
        assertSame(
                before.edge("far/wall&plate/top").orElseThrow().curve(),
                after.edge("far/wall&plate/top").orElseThrow().curve());
    }
}
