package org.hsms.consistency.forms;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Status;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;

class ConsistencyManagerTest {
    private final Workbench bench = new Workbench(add(box(8, 8, 8)));

    private Status.State octree() {
        return bench.model().solid("s", "").status(1).forms().get(Form.SOE).state();
    }

    private SolidForms forms() {
        return bench.model().view("s", "", 1).forms();
    }

    @Test
    void onlyAnEditThatReshapesMakesAFormStale() {
        List<Status.State> heard = new ArrayList<>();
        bench.model().watch(solid -> heard.add(octree()));
        assertEquals(Status.State.STALE, octree());
        forms().octree(Budget.unlimited());
        assertEquals(List.of(Status.State.DERIVING, Status.State.FRESH), heard);

        bench.apply(
                new Edit.Move("s", List.of(new Step.Translate(Vec3.of(1, 0, 0)))),
                new Edit.Label("s", "f1", Optional.of("block")));
        assertThrows(HsmsException.class, () -> bench.apply(cut(box(1, 1, 1)), new Edit.Remove("s", "none")));
        assertEquals(Status.State.FRESH, octree());
        bench.apply(cut(box(1, 1, 1)));
        assertEquals(Status.State.STALE, octree());
    }

    @Test
    void formsThatWereTakenBeforeAnEditStayAsTheyWereAndMakeNothingFresh() {
        SolidForms before = forms();
        bench.apply(cut(box(4, 4, 4)));
        Point inThePit = Point.of(Vec3.of(2, 2, 2));
        assertEquals(1, before.octree(Budget.unlimited()).side(inThePit));
        assertEquals(Status.State.STALE, octree());
        assertEquals(-1, forms().octree(Budget.unlimited()).side(inThePit));
    }
}
