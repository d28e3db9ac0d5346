package org.hsms.consistency.edit;

import static java.lang.Math.PI;
import static org.hsms.consistency.edit.Script.at;
import static org.hsms.consistency.edit.Script.cylinder;
import static org.hsms.consistency.edit.Script.edit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Export;
import org.hsms.core.model.Form;
import org.hsms.core.model.Query;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.fixtures.StepLoops;
import org.junit.jupiter.api.Test;

/** Volumes are by Pappus: the area of the section, times the way of its centroid about the axis. */
class HelicesTest {
    private static final String SQUARE = "[[[2,0],[3,0],[3,1],[2,1]]]";
    private static final double SQUARE_TURN = 5 * PI;
    private static final String WIRE = "{'type':'circle','r':0.5,'place':[" + at(2, 0, 0) + "]}";

    private static String helix(String profile, Object pitch, double turns, String... more) {
        return "{'type':'helix','profile':%s,'pitch':%s,'turns':%s%s}"
                .formatted(profile, pitch, turns, String.join("", more));
    }

    private static Script alone(String shape) {
        return new Script(edit("add", "h", shape));
    }

    private static void assertTrueFaces(Script part, double volume, int faces) {
        Answer<Double> answer = part.bench.answer(Query.of("s", new Ask.Volume()));
        assertEquals(volume, answer.value(), 1e-10 * volume);
        assertTrue(answer.error().orElseThrow() < 1e-6);
        assertEquals(faces, part.names().size(), part.names().toString());
    }

    private static void assertGoesOutTrue(Script part) {
        Export.Written written = part.bench.view().write("s", Export.as(Export.Format.STEP), Budget.unlimited());
        assertEquals(List.of(), written.warnings());
        StepLoops.assertSound(written.bytes());
    }

    @Test
    void turnsMayStandApartTouchOrOverlap() {
        assertTrueFaces(alone(helix(SQUARE, 2, 1.37, ",'left':true")), 1.37 * SQUARE_TURN, 6);
        assertTrueFaces(alone(helix(SQUARE, 1, 2.5)), 2.5 * SQUARE_TURN, 6);
        assertTrueFaces(alone(helix(SQUARE, 0.4, 3.25)), (1 + 2.25 * 0.4) * SQUARE_TURN, 6);
    }

    @Test
    void aProfileOnePitchHighButForRoundingLeavesNoCrack() {
        Script part = alone(helix("[[[2,'-1/6'],[3,'-1/6'],[3,'1/6'],[2,'1/6']]]", "'1/3 + 1e-14'", 2));
        assertEquals(1, part.topology().genus());
    }

    @Test
    void aProfileMayReachTheAxis() {
        assertTrueFaces(alone(helix("[[[0,0],[2,0],[2,1],[0,1]]]", 1, 1.5)), 6 * PI, 5);
    }

    @Test
    void aWireIsOneFaceUnlessItsTurnsRunIntoEachOther() {
        assertTrueFaces(alone(helix(WIRE, 2, 1.25)), 1.25 * PI * PI, 3);
        double lens = 0.5 * Math.acos(0.6) - 0.24;
        assertTrueFaces(alone(helix(WIRE, 0.6, 1.5)), 4 * PI * (1.5 * PI / 4 - 0.5 * lens), 4);
    }

    @Test
    void aGrooveOfTheRodsOwnRadiusLeavesNoSkinAndGoesOutAsSurfaces() {
        Script part = new Script(
                edit("add", "rod", cylinder(3, 4)),
                edit("cut", "h", helix("[[[2.5,-1.6],[3,-1.9],[3,-1.1],[2.5,-1.4]]]", 1, 6)));
        assertEquals(0, part.topology().genus());
        assertEquals(1, part.topology().shells());
        assertTrueFaces(part, 36 * PI - 4 * 2 * PI * 0.7, 6);
        assertGoesOutTrue(part);
    }

    @Test
    void turnsThatTouchAlongALineGoOutAsSurfaces() {
        assertGoesOutTrue(alone(helix("[[[2,0],[2.8,0.5],[2,1]]]", 1, 3)));
    }

    @Test
    void facesKeepTheirNamesAsThePitchAndTheTurnsChange() {
        Script part = alone(helix(SQUARE, 2, 1.25));
        List<String> names = part.names();
        assertEquals(names, part.then(edit("set", "h", helix(SQUARE, 3, 1.75))).names());
        assertEquals(
                names,
                part.then(edit("set", "h", helix(SQUARE.replace('3', '4'), 1.5, 0.5)))
                        .names());
    }

    @Property(tries = 3, seed = "17", shrinking = ShrinkingMode.OFF)
    void theCsgTellsPointsBesideTheTrueSurface(@ForAll long seed) {
        Random random = new Random(seed);
        double pitch = 1 + random.nextInt(4) / 2.0;
        boolean isLeft = random.nextBoolean();
        double mirror = random.nextBoolean() ? 1 : -1;
        Script part = alone(helix(
                "[[[2,-0.4],[3,0],[2,0.4]]]",
                pitch,
                2,
                ",'left':" + isLeft + ",'place':[{'scale':[%s,1,1]}]".formatted(mirror)));
        for (int way : new int[] {1, -1}) {
            List<Vec3> points = Stream.generate(() -> {
                        double angle = 2 * PI * random.nextDouble(0.01, 1.99);
                        double r = random.nextDouble(2.001, 2.99);
                        double z = (0.4 * (3 - r) + way * 1e-6) * (random.nextBoolean() ? 1 : -1);
                        return Vec3.of(
                                mirror * r * Math.cos(angle),
                                (isLeft ? -r : r) * Math.sin(angle),
                                z + pitch * angle / (2 * PI));
                    })
                    .limit(100)
                    .toList();
            assertEquals(
                    Set.of(way > 0 ? "OUT" : "IN"),
                    part.bench.answer(new Ask.Contains(points), Form.CSG).value().stream()
                            .map(Enum::name)
                            .collect(Collectors.toSet()));
        }
    }

    @Test
    void eachFormsVolumeIsWithinItsError() {
        Script part = alone(helix(SQUARE, 2, 0.6));
        for (Form form : Form.values()) {
            Answer<Double> answer = part.bench.answer(new Ask.Volume(), form);
            assertEquals(0.6 * SQUARE_TURN, answer.value(), answer.error().orElseThrow(), form.name());
        }
    }

    @Test
    void aMetricRodHasItsBasicProfileAndClearsItsThreadedHole() {
        double depth = 5 * Math.sqrt(3) / 16 * 1.25;
        double groove = 1.25 * depth * (0.25 * (4 - depth / 2) + 0.3125 * (4 - depth / 3));
        String rod = "{'type':'thread','d':'M8','h':2.5,'clearance':%s,'place':[" + at(0, 0, -2.5) + "]}";
        Script bolt = alone(rod.formatted(0));
        assertTrueFaces(bolt, 40 * PI - 4 * PI * groove, 6);
        assertEquals(
                Stream.of("bottom", "crest", "lower", "root", "top", "upper")
                        .map(role -> "h/wall:" + role)
                        .toList(),
                bolt.names());
        Script nut = new Script(
                edit("add", "blank", cylinder(6, 2.5, at(0, 0, -2.5))),
                edit("cut", "h", "{'type':'hole','d':'M8','fit':'thread','depth':2.5,'countersink':{'d':8.5}}"));
        assertEquals(1, nut.topology().genus());
        assertGoesOutTrue(nut);
        assertEquals(
                0,
                nut.then(edit("intersect", "rod", rod.formatted(0.04)))
                        .topology()
                        .faces());
    }

    @Test
    void whatCannotBeScrewedIsRefused() {
        new Script()
                .refuses("/shape/profile", "past the axis", edit("add", "h", helix("[[[-1,0],[1,0],[1,1]]]", 1, 1)))
                .refuses("/shape/profile", "no area", edit("add", "h", helix("[[[1,0],[2,0],[3,0]]]", 1, 1)))
                .refuses("/shape/profile", "64 pitches", edit("add", "h", helix(SQUARE, 0.01, 1)))
                .refuses("/shape/d", "M8", edit("add", "h", "{'type':'thread','d':8,'h':1}"));
    }
}
