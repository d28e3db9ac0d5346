package org.hsms.consistency.query;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.Test;

/** Which form answers. */
class PlannerTest {
    private static final Shape BALL = new Shape.Sphere(BigDecimal.TEN, Shape.ROUND);
    private static final List<Vec3> POINTS = List.of(Vec3.of(1, 1, 1), Vec3.of(30, 0, 0));

    private static Workbench dentedBall() {
        return new Workbench(add(BALL), cut(box(20, 20, 20).place(new Step.Translate(Vec3.of(3, 3, 3)))));
    }

    private static <T> Form via(Workbench bench, Ask<T> ask) {
        return bench.answer(Query.of("s", ask)).via();
    }

    @Test
    void trueFacesAreTriedForAToleranceBelowWhatTheyExpect() {
        Workbench plate = new Workbench(
                add(box(100, 60, 2)), cut(cylinder(3, 2, Shape.ROUND).place(at(9, 9, 0))));
        Answer<Double> volume = plate.answer(Query.of("s", new Ask.Volume()).withTolerance(1e-6));
        assertEquals(Form.BREP, volume.via());
        assertEquals(12000 - 18 * Math.PI, volume.value(), 1e-6);
    }

    @Test
    void withNoToleranceTheTightestBoundWins() {
        Workbench flat = new Workbench(add(box(2, 3, 4)), cut(box(1, 1, 1)));
        assertEquals(
                List.of(Form.BREP, Form.BREP, Form.BREP),
                List.of(via(flat, new Ask.Volume()), via(flat, new Ask.Area()), via(flat, new Ask.Extents())));
        assertEquals(Form.CSG, via(new Workbench(add(BALL)), new Ask.Volume()));
        Workbench round = dentedBall();
        assertEquals(
                List.of(Form.CSG, Form.CSG, Form.CSG),
                List.of(
                        via(round, new Ask.Contains(POINTS)),
                        via(round, new Ask.Distance(POINTS)),
                        via(round, new Ask.Extents())));
    }

    @Test
    void withALooseToleranceManyPointsGoToTheOctreeOnceItIsFresh() {
        Workbench bench = dentedBall();
        Query<List<Found.Side>> query = Query.of("s", new Ask.Contains(Collections.nCopies(1000, POINTS.get(0))))
                .withTolerance(5);
        assertNotEquals(Form.SOE, bench.answer(query).via());
        bench.answer(query.withVia(Form.SOE));
        assertEquals(Form.SOE, bench.answer(query).via());
    }

    @Test
    void aFormThatIsTooCoarseIsRefinedForOneQuery() {
        Workbench bench = new Workbench(add(BALL));
        Query<Double> query = Query.of("s", new Ask.Volume()).withVia(Form.BREP);
        double plain = bench.answer(query).error().orElseThrow();
        Answer<Double> finer = bench.answer(query.withTolerance(plain / 2));
        assertTrue(finer.plan().get(0).refined());
        assertEquals(4000 * Math.PI / 3, finer.value(), plain / 2);
        assertEquals(plain, bench.answer(query).error().orElseThrow());
    }

    @Test
    void aFormThatCannotAnswerNamesThoseThatCan() {
        HsmsException refusal = assertThrows(
                HsmsException.class,
                () -> new Workbench(add(BALL))
                        .answer(Query.of("s", new Ask.Counts()).withVia(Form.SOE)));
        assertEquals("/via: soe cannot answer this; brep can", refusal.getMessage());
    }

    @Test
    void aBoundThatNoFormCanProveIsALimit() {
        assertEquals(
                HsmsException.Kind.LIMIT,
                assertThrows(
                                HsmsException.class,
                                () -> dentedBall()
                                        .answer(Query.of("s", new Ask.Area()).withTolerance(1e-14)))
                        .kind());
    }
}
