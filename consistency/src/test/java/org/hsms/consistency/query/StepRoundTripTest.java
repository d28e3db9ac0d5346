package org.hsms.consistency.query;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Export;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.RoundShapes;
import org.hsms.representations.fixtures.StepFiles;
import org.hsms.representations.fixtures.StepLoops;
import org.hsms.representations.formats.ImportedPart;
import org.junit.jupiter.api.Test;

class StepRoundTripTest {
    private static final Pick CROTCH = new Pick.Near(Vec3.of(3, 0, 1.5));
    private static final Optional<String> NONE = Optional.empty();

    @Property(tries = 3, seed = "17", shrinking = ShrinkingMode.OFF)
    void aRandomRoundPartComesBackWithItsTrueFacesAndVolume(@ForAll long seed) {
        RoundShapes shapes = new RoundShapes(seed);
        Workbench bench = new Workbench(
                0.04,
                add("slab", box(9, 9, 2).place(at(-4, -4, -1))),
                add("boss", shapes.primitive().shape()),
                cut("bite", shapes.primitive().shape().place(at(3, 0, 0))));
        TrueFaces faces = settled(bench);
        Assume.that(faces.faces().stream().noneMatch(TrueFace::isApproximate));
        assertComesBack(bench, StepFiles.kinds(faces));
    }

    private static TrueFaces settled(Workbench bench) {
        return bench.view().forms().faceFacts().settled(UNLIMITED).faces(UNLIMITED);
    }

    private static double[] areas(TrueFaces faces) {
        return faces.faces().stream().mapToDouble(TrueFace::area).sorted().toArray();
    }

    @Test
    void aLoftGoesOutAsSplines() {
        Workbench bench = new Workbench(
                0.1,
                add(Bodies.shape("{'type': 'loft', 'sections': [{'z': 0, 'profile':"
                        + " [[[-2, -2], [2, -2], [2, 2], [-2, 2]]]},"
                        + " {'z': 4, 'profile': {'type': 'circle', 'r': 1}}]}")));
        assertComesBack(bench, Map.of("plane", 2L, "spline", 4L));
    }

    @Test
    void aFilletBetweenTwoPipesGoesOutAsOnePaintedSpline() {
        Quantity size = Quantity.of("0.5");
        Workbench bench = new Workbench(
                0.1,
                add("main", cylinder(3, 8, Shape.ROUND).place(at(0, 0, -4))),
                add("branch", cylinder(1.5, 6, Shape.ROUND).place(turn(0, 90, 0))),
                new LocalEdit.Fillet("s", List.of(CROTCH), size, false, NONE, NONE),
                new LocalEdit.Paint(
                        "s", Optional.of(new Pick.Near(Vec3.of(3.2, 0, 1.7))), Optional.of("#00ff00"), NONE));
        ImportedPart part = assertComesBack(bench, Map.of("cylinder", 2L, "plane", 3L, "spline", 1L));
        assertEquals(Set.of("#00ff00"), Set.copyOf(part.sideColours().values()));
    }

    private static ImportedPart assertComesBack(Workbench bench, Map<String, Long> kinds) {
        Export.Written written = bench.view().write("tee", Export.as(Export.Format.STEP), UNLIMITED);
        assertEquals(List.of(), written.warnings());
        StepLoops.assertSound(written.bytes());
        ImportedPart part = StepFiles.read(written.bytes())
                .parts()
                .orElseThrow()
                .parts()
                .get(0)
                .content();
        TrueFaces after = StepFiles.faces(part.shape());
        assertEquals(kinds, StepFiles.kinds(after));
        assertArrayEquals(areas(settled(bench)), areas(after), 1e-4);
        assertEquals(StepFiles.volume(settled(bench)), StepFiles.volume(after), 1e-4);
        return part;
    }

    @Test
    void aFloorFilletOfMoreThanHalfTheCornersRadiusHasTrueEdges() {
        Workbench bench = new Workbench(
                0.05,
                add(box(20, 20, 10)),
                new LocalEdit.Fillet("s", List.of(new Pick.Near(Vec3.of(0, 0, 5))), Quantity.of(6), false, NONE, NONE),
                new LocalEdit.Fillet("s", List.of(new Pick.Near(Vec3.of(12, 0, 0))), Quantity.of(4), true, NONE, NONE));

        assertComesBack(bench, Map.of("plane", 6L, "cylinder", 3L, "torus", 1L));
    }
}
