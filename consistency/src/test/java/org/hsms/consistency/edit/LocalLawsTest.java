package org.hsms.consistency.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.fixtures.Shapes;

class LocalLawsTest {
    private static Shape brick(Random random) {
        return Shapes.box(2 + random.nextInt(7), 2 + random.nextInt(7), 2 + random.nextInt(7))
                .place(
                        Shapes.turn(0, 0, random.nextInt(4) == 0 ? 20 : 0),
                        Shapes.at(random.nextInt(6), random.nextInt(6), random.nextInt(6)));
    }

    private static Edit local(Random random) {
        Map<String, Object> near =
                Map.of("near", random.doubles(3, 0, 12).boxed().toList());
        double size = 0.5 * (1 + random.nextInt(3));
        return List.of(
                        new Edit.Described(
                                "push",
                                Map.of("solid", "s", "face", near, "distance", random.nextBoolean() ? size : -size)),
                        new Edit.Described("chamfer", Map.of("solid", "s", "edge", near, "distance", size)),
                        new Edit.Described("fillet", Map.of("solid", "s", "edge", near, "radius", size)),
                        new Edit.Described(
                                "tweak",
                                Map.of(
                                        "solid",
                                        "s",
                                        "vertex",
                                        near,
                                        "to",
                                        random.ints(3, 0, 12).boxed().toList())))
                .get(random.nextInt(4));
    }

    /** Setting a parameter derives every feature afresh, so it must find nothing to change. */
    @Property(tries = 60, seed = "8")
    void followingLocallyIsDerivingAfresh(@ForAll long seed) {
        Random random = new Random(seed);
        Workbench bench = new Workbench(
                0.05,
                Shapes.add("f0", brick(random)),
                Shapes.add("f1", brick(random)),
                Shapes.cut("f2", brick(random)));
        Solid solid = bench.model().solid("s", "");
        for (int step = 0; step < 8; step++) {
            String before = Shapes.digest(solid.boundary());
            try {
                bench.apply(
                        step % 3 == 2 ? new Edit.SetShape("s", "f" + random.nextInt(3), brick(random)) : local(random));
            } catch (HsmsException refusal) {
                assertEquals(before, Shapes.digest(solid.boundary()));
            }
            String digest = Shapes.digest(solid.boundary());
            assertEquals(Optional.empty(), Validator.defect(solid.boundary(), Budget.unlimited()));
            bench.apply(new Edit.Described("param", Map.of("name", "n", "value", step)));
            assertEquals(digest, Shapes.digest(solid.evaluateAfresh(Budget.unlimited())));
        }
    }
}
