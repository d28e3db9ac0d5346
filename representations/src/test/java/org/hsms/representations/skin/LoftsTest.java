package org.hsms.representations.skin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.Shapes;
import org.hsms.representations.fixtures.TrueSolids;
import org.hsms.representations.surface.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoftsTest {
    private static final String SQUARE = "[[[-10,-10],[10,-10],[10,10],[-10,10]]]";

    private static Profile profile(String json) {
        return json.equals("point")
                ? new Profile.Rings(List.of(List.of(Vec2.of(0, 0))))
                : ((Shape.Extrude) Bodies.shape(
                                "{'type': 'extrude', 'h': 1, 'profile': " + json.replace("SQUARE", SQUARE) + "}"))
                        .profile();
    }

    /** The sections are 10 apart. */
    private static CurvedBody loft(List<Profile> profiles) {
        List<GeneratedShape.Loft.Section> sections = IntStream.range(0, profiles.size())
                .mapToObj(k -> new GeneratedShape.Loft.Section(BigDecimal.valueOf(10L * k), profiles.get(k)))
                .toList();
        return (CurvedBody) Lofts.of(new GeneratedShape.Loft(sections), TrueSolids.FACETING, "", Budget.unlimited());
    }

    private static CurvedBody loft(String... profiles) {
        return loft(Stream.of(profiles).map(LoftsTest::profile).toList());
    }

    /** The area of a section is quadratic in the height, so Simpson's rule gives each volume. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
[[[0,0],[30,0],[30,10],[10,10],[10,30],[0,30]]] ; [[[0,0],[60,0],[60,10],[10,10],[10,30],[0,30]]] | 6500 | plane 8
SQUARE ; point | 1333.33333333333 | plane 5
point ; SQUARE ; point | 2666.66666666667 | plane 8
[[[-10,-10],[10,-10],[10,10],[-10,10]],[[-8,-8],[8,-8],[8,8],[-8,8]]] ; \
[[[-4,-4],[4,-4],[4,4],[-4,4]],[[-5,-5],[5,-5],[5,5],[-5,5]]] | 840 | plane 10
SQUARE ; [[[-6,-10],[6,-10],[10,-6],[10,6],[6,10],[-6,10],[-10,6],[-10,-6]]] | 3893.33333333333 | plane 10
SQUARE ; [[[-10,-10],[10,-10],[10,0],[0,0],[0,10],[-10,10]]] | 3666.66666666667 | plane 8
SQUARE ; [[[10,0],[0,10],[-10,0],[0,-10]]] | 2666.66666666667 | plane 2, ruled 4
{'type':'circle','r':6} ; {'type':'circle','r':3} ; {'type':'circle','r':3} \
| 942.477796076938 | cone 1, cylinder 1, plane 2
{'type':'circle','r':6,'place':[{'translate':[4,0,0]}]} ; point | 376.991118430775 | plane 1, stretched cone 1
{'type':'circle','r':6} ; {'type':'circle','r':3,'place':[{'rotate':[0,0,70]},{'translate':[3,1,0]}]} \
| 659.734457253857 | plane 2, stretched cone 1
SQUARE ; [[{'at':[-10,-10],'round':4},{'at':[10,-10],'round':4},{'at':[10,10],'round':4},{'at':[-10,10],'round':4}]] \
| 3954.218274858 | plane 6, stretched cone 4
SQUARE ; {'type':'circle','r':10} | 3580.9526394 | plane 2, ruled 4
""")
    void aLoftHasItsVolumeAndItsSides(String sections, double volume, String sides) {
        CurvedBody loft = loft(sections.split(" ; "));
        assertEquals(sides, TrueSolids.census(loft.sided()));
        TrueSolids.assertFacets(volume, loft);
    }

    @Test
    void theCsgHoldsALoftsTrueSides() {
        TrueSolids.assertVolume(
                300 * Math.PI, loft("{'type':'circle','r':6}", "{'type':'circle','r':3}", "{'type':'circle','r':3}"));
        TrueSolids.assertVolume(3580.9526394, loft(SQUARE, "{'type':'circle','r':10}"));
    }

    /** Star-shaped, with corners on a grid. */
    private static List<Vec2> ring(Random random) {
        int count = 3 + random.nextInt(5);
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    double angle = 2 * Math.PI * (k + random.nextDouble(0.4)) / count;
                    double radius = random.nextDouble(30, 50);
                    return Vec2.of(Math.rint(radius * Math.cos(angle)) / 10, Math.rint(radius * Math.sin(angle)) / 10);
                })
                .toList();
    }

    private static Profile relisted(List<Vec2> ring, Random random) {
        List<Vec2> other = new ArrayList<>(ring);
        Collections.rotate(other, random.nextInt(ring.size()));
        if (random.nextBoolean()) {
            Collections.reverse(other);
        }
        return new Profile.Rings(List.of(other));
    }

    @Property(tries = 4, seed = "1", shrinking = ShrinkingMode.OFF)
    void theOrderInWhichRingsAreListedDoesNotMatter(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Vec2>> rings = List.of(ring(random), ring(random), ring(random));
        List<CurvedBody> lofts = Stream.generate(() ->
                        loft(rings.stream().map(ring -> relisted(ring, random)).toList()))
                .limit(2)
                .toList();
        List<Boundary> solids =
                lofts.stream().map(loft -> Bodies.valid(loft.sided().body())).toList();
        assertEquals(
                TrueSolids.census(lofts.get(0).sided()),
                TrueSolids.census(lofts.get(1).sided()));
        assertEquals(Shapes.volume(solids.get(0)), Shapes.volume(solids.get(1)), 1e-9);
        assertEquals(0, solids.get(0).topology().genus());
        assertTrue(lofts.get(0).deviation() <= 1.001 * TrueSolids.FACETING.tolerance());
    }

    /** The triangles along an edge that several sides share could all lie in one plane. */
    @Test
    void sidesThatShareAnEdgeOfASectionKeepTheirOwnFacets() {
        CurvedBody loft = loft(
                "{'type':'circle','r':4,'segments':14}", "[[[4.4,0.3],[1.5,5.1],[-2.7,3],[-4.6,-1.3],[3.2,-3.7]]]");
        assertTrue(TrueSolids.census(loft.sided()).startsWith("plane 2, ruled"));
    }

    @Test
    void aSideIsNamedByItsSectionAndItsCurve() {
        assertEquals(
                List.of("bottom", "section1/0.0", "section1/0.1", "section1/0.2", "section1/0.3"),
                loft(SQUARE, "point").sides().stream().map(Side::name).sorted().toList());
    }

    @Test
    void theWallOfAPolygonWithManySegmentsHasItsCone() {
        CurvedBody loft = loft("{'type':'circle','r':6,'segments':16}", "{'type':'circle','r':3,'segments':16}");
        assertEquals(0, loft.deviation());
        assertEquals(
                Map.of("section1/circle cone", 16L),
                loft.sides().stream()
                        .flatMap(side -> Stream.ofNullable(side.whole()))
                        .collect(Collectors.groupingBy(
                                whole -> whole.name() + " " + whole.surface().type(), Collectors.counting())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
point ; point | span no volume
SQUARE ; [[[-5,-5],[5,-5],[5,5],[-5,5]],[[-4,-4],[4,-4],[4,4],[-4,4]]] \
| has 1 outer ring and 1 hole, but the section before it has 1 outer ring and 0 holes
SQUARE ; [[[0,0],[2,2],[2,0],[0,2]]] | crosses itself
""")
    void whatCannotBeJoinedIsRefusedAtItsSection(String sections, String cause) {
        HsmsException refusal = assertThrows(HsmsException.class, () -> loft(sections.split(" ; ")));
        assertEquals(Optional.of("/sections/1/profile"), refusal.path());
        assertTrue(refusal.reason().contains(cause), refusal.reason());
    }
}
