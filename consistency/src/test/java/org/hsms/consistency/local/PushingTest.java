package org.hsms.consistency.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.Test;

class PushingTest {
    private static final double TOLERANCE = 0.05;
    private static final Edit PLATE = Shapes.add("plate", Shapes.box(30, 30, 8));
    private static final Edit BORE = Shapes.cut("bore", bore(5));

    private static Shape bore(double radius) {
        return Shapes.cylinder(radius, 8, Shape.ROUND).place(Shapes.at(15, 15, 0));
    }

    private static Edit push(Object distance, double x, double y, double z) {
        return new Edit.Described(
                "push", Map.of("solid", "s", "distance", distance, "face", Map.of("near", List.of(x, y, z))));
    }

    private static List<String> names(Workbench bench) {
        return bench.value(new Ask.Faces(0, 100)).items().stream()
                .map(Found.Face::name)
                .sorted()
                .toList();
    }

    private static void assertBoundsHold(double volume, Workbench bench) {
        for (Form form : List.of(Form.BREP, Form.CSG, Form.SOE, Form.AREP)) {
            Answer<Double> answer = bench.answer(new Ask.Volume(), form);
            assertEquals(volume, answer.value(), answer.error().orElseThrow() + 1e-9, form.toString());
        }
    }

    @Test
    void aLengthenedBoreStaysOneFaceUnderItsName() {
        Workbench bench = new Workbench(TOLERANCE, PLATE, BORE);
        List<String> before = names(bench);
        bench.apply(push(3, 1, 1, 8));
        List<String> after = names(bench);
        assertEquals(before.size(), after.size());
        assertEquals(1, after.stream().filter(name -> !before.contains(name)).count(), after.toString());
        assertBoundsHold(11 * (900 - 25 * Math.PI), bench);
    }

    @Test
    void pushesStandOnEachOtherAndFollowAChange() {
        Workbench bench =
                new Workbench(TOLERANCE, PLATE, BORE, push(-1, 20, 15, 4), push(2, 1, 1, 8), push(3, 21, 15, 4));
        List<String> before = names(bench);
        assertBoundsHold(10 * (900 - 9 * Math.PI), bench);
        bench.apply(new Edit.SetShape("s", "bore", bore(7)));
        assertEquals(before, names(bench));
        assertBoundsHold(10 * (900 - 25 * Math.PI), bench);
    }

    @Test
    void aFaceThatHasMergedWithOthersMovesWhole() {
        Workbench bench = new Workbench(
                TOLERANCE, Shapes.add(Shapes.box(200, 2, 2)), Shapes.add(Shapes.box(2, 4, 2)), push(1, 1, 3, 2));
        assertEquals(3 * 404, bench.volume("s"), 1e-9);
    }

    @Test
    void aDistanceOfZeroIsRefused() {
        assertEquals(
                Optional.of("/edits/1/distance"),
                assertThrows(HsmsException.class, () -> new Workbench(PLATE, push(0, 1, 1, 8)))
                        .path());
    }
}
