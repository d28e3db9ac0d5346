package org.hsms.consistency.edit;

import static org.hsms.representations.fixtures.Shapes.digest;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.Test;

class EditLawsTest {
    private static final Budget BUDGET = Budget.unlimited();

    static Edit randomEdit(FlushShapes shapes, Model model, boolean turned) {
        Random random = shapes.random();
        List<Feature> features = model.find("s").map(solid -> solid.contents().features()).orElse(List.of()).stream()
                .filter(feature -> !feature.isLocal())
                .toList();
        int roll = features.size() < 3 ? 9 : random.nextInt(20);
        Shape plain = roll == 5 ? Shapes.box(5, 5, 4) : shapes.primitive();
        Shape shape = turned ? plain.place(FlushShapes.ASKEW) : plain;
        if (roll < 5) {
            String id = features.get(random.nextInt(features.size())).id();
            return roll < 2 ? new Edit.Remove("s", id) : new Edit.SetShape("s", id, shape);
        }
        return new Edit.Append(
                "s", roll == 5 ? Feature.Op.INTERSECT : roll < 14 ? Feature.Op.ADD : Feature.Op.CUT, shape, null);
    }

    private static Boundary stored(Model model) {
        return model.find("s")
                .map(Solid::snapshot)
                .orElseGet(() -> new Brep().snapshot())
                .boundary();
    }

    @Property(tries = 24, seed = "1", shrinking = ShrinkingMode.OFF)
    void localResultsEqualFreshOnesAndTheLogRebuildsThem(@ForAll long seed, @ForAll boolean turned) {
        FlushShapes shapes = new FlushShapes(seed);
        Model live = new Model(Faceting.DEFAULT_TOLERANCE);
        Model replayed = new Model(Faceting.DEFAULT_TOLERANCE);
        for (int step = 0; step < 25; step++) {
            String before = digest(stored(live));
            Transaction transaction = new Transaction(live, BUDGET);
            for (int edits = 1 + step % 5 / 3; edits > 0; edits--) {
                transaction.apply(List.of(randomEdit(shapes, live, turned)));
            }
            Effect effect = transaction.commit().get(0);

            Boundary fresh = live.solid("s", "").evaluateAfresh(BUDGET);
            assertEquals(Optional.empty(), Validator.defect(stored(live), BUDGET));
            assertEquals(fresh.topology(), stored(live).topology());
            assertEquals(digest(fresh), digest(stored(live)));

            replayed.replay(effect);
            assertEquals(digest(fresh), digest(stored(replayed)));
            replayed.replay(effect.inverse());
            assertEquals(before, digest(stored(replayed)));
            if (step % 7 == 6) {
                transaction.rollBack();
                assertEquals(before, digest(stored(live)));
            } else {
                replayed.replay(effect);
            }
        }
    }

    @Test
    void anEditLogsOnlyWhatItChanges() {
        assertEquals(operatorsToMoveAHole(3), operatorsToMoveAHole(12));
    }

    private static int operatorsToMoveAHole(int side) {
        Model model = new Model(Faceting.DEFAULT_TOLERANCE);
        Transaction drilling = new Transaction(model, BUDGET);
        drilling.apply(List.of(Shapes.add("plate", Shapes.box(5 * side, 5 * side, 2))));
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            drilling.apply(List.of(Shapes.cut(
                    "h" + i, Shapes.cylinder(1, 2, 8).place(Shapes.at(2 + 5 * (i % side), 2 + 5 * row, 0)))));
        }
        drilling.commit();
        Transaction moving = new Transaction(model, BUDGET);
        moving.apply(
                List.of(new Edit.SetShape("s", "h0", Shapes.cylinder(1, 2, 8).place(Shapes.at(2.5, 2, 0)))));
        return moving.commit().get(0).ops().size();
    }
}
