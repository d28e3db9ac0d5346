package org.hsms.representations.skin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.Shapes;
import org.hsms.representations.fixtures.TrueSolids;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepsTest {
    private static final Map<String, String> WORDS = Map.of(
            "SQUARE",
            "[[[-1,-1],[1,-1],[1,1],[-1,1]]]",
            "ROD",
            "{'type':'circle','r':1}",
            "SLOT",
            "[[[-2,-1],[2,-1],{'via':[3,0]},[2,1],[-2,1],{'via':[-3,0]}]]",
            "BAR",
            "[[[-1,-0.5],[1,-0.5],[1,0.5],[-1,0.5]]]",
            "FRAME",
            "[[0,0,0],[20,0,0],[20,20,0],[0,20,0],[0,0,0]]",
            "SKEW",
            "[[0,0,0],[10,0,0],[10,10,0],[10,10,10],[0,0,0]]",
            "AROUND",
            "[[0,0,0],[10,0,0],[10,10,0],[10,10,10],[10,0,10],[0,0,10],[0,0,0]]");

    private static CurvedBody sweep(String profile, String path, String scale) {
        Shape given = Bodies.shape("{'type': 'sweep', 'profile': %s, 'path': %s, 'scale': %s}"
                .formatted(WORDS.getOrDefault(profile, profile), WORDS.getOrDefault(path, path), scale));
        return (CurvedBody) Sweeps.of((GeneratedShape.Sweep) given, TrueSolids.FACETING, "", Budget.unlimited());
    }

    /** A profile whose centroid is on the path sweeps its area times the path's length. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
SQUARE | FRAME | 1 | 320 | 1 | plane 10
SQUARE | AROUND | 1 | 240 | 1 |
SQUARE | [[0,0,0],[30,0,0],[0,40,0],[0,0,0]] | 1 | 480 | 1 | plane 8
SQUARE | [[0,0,0],[3,4,12],[9,7,14],[10,15,18]] | 1 | 116 | 0 | plane 14
SQUARE | [[0,0,0],[0,0,-5]] | 1 | 20 | 0 | plane 6
SQUARE | [[0,0,0],[3,4,12]] | 0 | 17.3333333333333 | 0 | plane 5
ROD | FRAME | 1 | 251.327412287183 | 1 | cylinder 4
ROD | SKEW | 1 | 148.66176053472 | 1 | cylinder 4
ROD | [[0,0,0],[3,4,12]] | 2 | 95.2949771588904 | 0 | cone 1, plane 2
SLOT | [[0,0,0],[0,0,10],[10,0,10]] | 1 | 222.831853071796 | 0 | cylinder 4, plane 4
""")
    void aSweepHasItsVolumeAndItsSides(
            String profile, String path, String scale, double volume, int genus, @Nullable String sides) {
        CurvedBody sweep = sweep(profile, path, scale);
        String census = TrueSolids.census(sweep.sided());
        assertEquals(sides == null ? census : sides, census);
        assertEquals(genus, Bodies.valid(sweep.sided().body()).topology().genus());
        TrueSolids.assertFacets(volume, sweep);
    }

    /** With an odd count of chords, the middle ones of two runs would lie in one level plane. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1.3})
    void theFacetsOfTwoRunsStayApart(double r) {
        for (String half : List.of("[[[R,0],{'via':[0,R]},[-R,0]]]", "[[[0,R],{'via':[-R,0]},[0,-R]]]")) {
            CurvedBody sweep = sweep(half.replace("R", Double.toString(r)), "FRAME", "1");
            assertTrue(TrueSolids.census(sweep.sided()).startsWith("cylinder 4"));
        }
    }

    @Test
    void eachFlatSideOfASlantedSweepIsOneExactFacet() {
        CurvedBody sweep = sweep("BAR", "[[0,0,0],[3,4,12],[9.1,7,14],[10,15.25,18]]", "1");
        assertEquals(14, sweep.facets().size());
        assertEquals(0, sweep.deviation());
    }

    @Test
    void aFrameThatComesBackTurnedIsUntwistedAlongThePath() {
        CurvedBody sweep = sweep("BAR", "SKEW", "1");
        Boundary solid = Bodies.valid(sweep.sided().body());
        assertTrue(TrueSolids.census(sweep.sided()).matches("ruled \\d+"));
        assertEquals(1, solid.topology().genus());
        assertEquals(2 * (30 + Math.sqrt(300)), Shapes.volume(solid), 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
FRAME | 2 | /scale | must end at the scale it starts with
[[0,0,0],[1,0,0],[1,1,0],[0,1,0],[0,0,0]] | 1 | /path/0 | is 1.0 long, and its two mitres take 2.0
[[0,0,0],[9,0,0],[0,0,0]] | 1 | /path/1 | turns straight back
[[0,0,0],[9,0,0],[9,9,0],[20,0,0],[0,0,0]] | 1 | /path/4 | turns straight back
""")
    void whatCannotCloseIsRefusedWithItsCause(String path, String scale, String pointer, String cause) {
        HsmsException refusal = assertThrows(HsmsException.class, () -> sweep("SQUARE", path, scale));
        assertEquals(Optional.of(pointer), refusal.path());
        assertTrue(refusal.reason().contains(cause), refusal.reason());
    }
}
