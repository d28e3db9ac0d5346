package org.hsms.consistency.query;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.mm;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Span;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.fixtures.RoundShapes;

/** Every bound that a form gives holds against the true solid. */
class BoundsHoldTest {
    private static final List<Form> BESIDE_THE_CSG = List.of(Form.BREP, Form.SOE, Form.AREP);
    private static final double COARSE = 0.05;

    private record Case(RoundShapes shapes, RoundShapes.Known truth, Workbench bench) {
        static Case of(long seed) {
            RoundShapes shapes = new RoundShapes(seed);
            RoundShapes.Known truth = shapes.tree(1 + shapes.random().nextInt(3));
            return new Case(
                    shapes,
                    truth,
                    new Workbench(
                            COARSE,
                            add("a", truth.shape()),
                            new Edit.SetField(
                                    "s",
                                    "heat",
                                    List.of(new Monomial(mm(40), 0, 0, 0), new Monomial(mm(1), 1, 1, 0)))));
        }

        List<V3> points(int count) {
            return Stream.generate(() -> shapes.point(7)).limit(count).toList();
        }

        <T> Answer<T> answer(Ask<T> ask, Form via) {
            return bench.answer(Query.of("s", ask).withVia(via).withDepth(5));
        }
    }

    private static List<Vec3> exact(List<V3> points) {
        return points.stream().map(RoundShapes::exact).toList();
    }

    private static V3 vector(List<Double> xyz) {
        return new V3(xyz.get(0), xyz.get(1), xyz.get(2));
    }

    @Property(tries = 5, seed = "3", shrinking = ShrinkingMode.OFF)
    void integralsOverlapAFinerAnswer(@ForAll long seed) {
        Case solid = Case.of(seed);
        for (Ask<Double> ask : List.<Ask<Double>>of(new Ask.Volume(), new Ask.Integral("heat"))) {
            Answer<Double> fine = solid.answer(ask, Form.CSG);
            for (Form form : BESIDE_THE_CSG) {
                Answer<Double> own = solid.answer(ask, form);
                assertEquals(
                        fine.value(),
                        own.value(),
                        fine.error().orElseThrow() + own.error().orElseThrow(),
                        form + " " + ask);
            }
        }
        List<V3> samples = solid.points(200_000);
        double share = (double) samples.stream().filter(solid.truth::holds).count() / samples.size();
        double cube = Math.pow(14, 3);
        Workbench cropped = new Workbench(
                COARSE,
                add(
                        "a",
                        combine(Combiner.INTERSECTION, solid.truth.shape(), new Shape.Box(Vec3.of(14, 14, 14), true))));
        assertEquals(
                share * cube,
                cropped.answer(new Ask.Volume(), Form.CSG).value(),
                1 + 5 * cube * Math.sqrt(share / samples.size()));
    }

    @Property(tries = 8, seed = "4", shrinking = ShrinkingMode.OFF)
    void momentsOverlap(@ForAll long seed) {
        Case solid = Case.of(seed);
        Ask.Inertia ask = new Ask.Inertia(Optional.empty());
        Optional<Found.Moments> fine = solid.answer(ask, Form.CSG).value();
        for (Form form : BESIDE_THE_CSG) {
            Optional<Found.Moments> own = solid.answer(ask, form).value();
            if (fine.isPresent() && own.isPresent()) {
                Found.Moments a = fine.get();
                Found.Moments b = own.get();
                assertTrue(
                        vector(a.centroid()).distance(vector(b.centroid()))
                                <= a.centroidError().orElseThrow()
                                        + b.centroidError().orElseThrow(),
                        form.name());
                assertEquals(
                        a.inertia().get(0).get(0),
                        b.inertia().get(0).get(0),
                        a.inertiaError().orElseThrow() + b.inertiaError().orElseThrow(),
                        form.name());
            }
        }
    }

    @Property(tries = 20, seed = "5", shrinking = ShrinkingMode.OFF)
    void pointsAreWrongOnlyNearASurface(@ForAll long seed) {
        Case solid = Case.of(seed);
        List<V3> points = solid.points(4000);
        for (Form form : Form.kept()) {
            Answer<List<Found.Side>> answer = solid.answer(new Ask.Contains(exact(points)), form);
            for (int i = 0; i < points.size(); i++) {
                if (solid.truth.toOperands().applyAsDouble(points.get(i))
                        > answer.error().orElseThrow()) {
                    assertEquals(
                            solid.truth.holds(points.get(i)) ? Found.Side.IN : Found.Side.OUT,
                            answer.value().get(i),
                            form + " at " + points.get(i));
                }
            }
        }
    }

    @Property(tries = 20, seed = "6", shrinking = ShrinkingMode.OFF)
    void aRayStopsAtTheFirstSurface(@ForAll long seed) {
        Case solid = Case.of(seed);
        for (V3 from : solid.points(60)) {
            V3 toward = solid.shapes.point(3).minus(from);
            Optional<Found.Hit> hit = solid.answer(
                            new Ask.Rays(List.of(new Ask.Ray(RoundShapes.exact(from), RoundShapes.exact(toward)))),
                            Form.CSG)
                    .value()
                    .get(0);
            double free = hit.map(Found.Hit::distance).orElse(30.0);
            for (double along = 0; along < free - 1e-6; along += 0.02) {
                assertEquals(
                        solid.truth.holds(from),
                        solid.truth.holds(from.plus(toward.unit().times(along))));
            }
            hit.ifPresent(found -> {
                V3 at = vector(found.point());
                assertEquals(0, solid.truth.field().applyAsDouble(at), 1e-9);
                assertTrue(solid.truth
                                .field()
                                .applyAsDouble(at.plus(vector(found.normal()).times(1e-7)))
                        > 0);
            });
        }
    }

    @Property(tries = 10, seed = "7", shrinking = ShrinkingMode.OFF)
    void nothingLiesNearerThanTheDistanceOrOutsideTheBounds(@ForAll long seed) {
        Case solid = Case.of(seed);
        List<V3> samples = solid.points(20_000);
        Answer<Optional<Span>> bounds = solid.answer(new Ask.Extents(), Form.CSG);
        for (V3 inside : samples.stream().filter(solid.truth::holds).toList()) {
            assertTrue(Bounds.of(bounds.value().orElseThrow())
                    .grown(bounds.error().orElseThrow())
                    .mayHold(inside.toPoint()));
        }
        for (V3 point : solid.points(4)) {
            Answer<List<OptionalDouble>> answer = solid.answer(new Ask.Distance(exact(List.of(point))), Form.CSG);
            double nearest = samples.stream()
                    .filter(other -> solid.truth.holds(other) != solid.truth.holds(point))
                    .mapToDouble(point::distance)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            double distance = Math.abs(answer.value().get(0).orElse(Double.POSITIVE_INFINITY));
            assertTrue(distance - answer.error().orElseThrow() <= nearest);
            assertTrue(distance + answer.error().orElseThrow()
                    >= Math.abs(solid.truth.field().applyAsDouble(point)) - 1e-12);
        }
    }

    @Property(tries = 12, seed = "8", shrinking = ShrinkingMode.OFF)
    void aFullOrEmptyCellIsNeverWrong(@ForAll long seed) {
        Case solid = Case.of(seed);
        Ask.Occupancy ask = new Ask.Occupancy(new Bounds(-7, -7, -7, 7.5, 7.5, 7.5).span(), List.of(29, 29, 29));
        for (Form form : List.of(Form.CSG, Form.SOE)) {
            String cells = solid.answer(ask, form).value().cells();
            for (V3 point : solid.points(20_000)) {
                int index = 0;
                for (int axis = 2; axis >= 0; axis--) {
                    index = 29 * index + (int) (2 * (point.get(axis) + 7));
                }
                if (Math.abs(solid.truth.field().applyAsDouble(point)) > 1e-12) {
                    assertNotEquals(solid.truth.holds(point) ? 'E' : 'F', cells.charAt(index), form + " at " + point);
                }
            }
        }
    }

    @Property(tries = 8, seed = "9", shrinking = ShrinkingMode.OFF)
    void aPatchedFormAnswersLikeOneDerivedAfresh(@ForAll long seed, @ForAll boolean round) {
        RoundShapes shapes = new RoundShapes(seed);
        FlushShapes flush = new FlushShapes(seed);
        List<Edit> edits = new ArrayList<>(List.of(add("slab", box(40, 40, 3).place(at(-9, -9, 0)))));
        Workbench patched = new Workbench(COARSE, edits.get(0));
        for (int step = 0; step < 4; step++) {
            Stream.of(Form.SOE, Form.AREP).forEach(form -> patched.answer(new Ask.Volume(), form));
            Shape shape = (round ? shapes.primitive().shape() : flush.primitive()).place(at(5 * step, 0, 0));
            edits.add(
                    step == 3
                            ? new Edit.SetShape("s", "t0", shape)
                            : step == 1 ? add("t1", shape) : cut("t" + step, shape));
            patched.apply(edits.get(edits.size() - 1));
        }
        Workbench fresh = new Workbench(COARSE, edits.toArray(Edit[]::new));
        Ask.Cells cells = new Ask.Cells(0, Integer.MAX_VALUE);
        assertTrue(fresh.value(cells).equals(patched.value(cells)));
        Answer<Double> expected = fresh.answer(new Ask.Volume(), Form.AREP);
        assertEquals(
                expected.value(),
                patched.answer(new Ask.Volume(), Form.AREP).value(),
                expected.error().orElseThrow());
        assertEquals(
                List.of(), CrossCheck.of(patched.view(), 0, Budget.unlimited()).disagreements());
    }
}
