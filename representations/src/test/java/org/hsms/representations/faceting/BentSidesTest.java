package org.hsms.representations.faceting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.TrueSolids;
import org.hsms.representations.surface.SurfaceNumbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BentSidesTest {
    private static final Map<String, String> WORDS = Map.of(
            "BALL",
            "'type':'sphere','r':2",
            "ROD",
            "'type':'cylinder','r':2,'h':3",
            "RING",
            "'type':'torus','major':3,'minor':1",
            "BOX",
            "'type':'box','size':[6,5,4]",
            "ELL",
            "'type':'extrude','h':4,'profile':[[[0,0],[12,0],[12,5],[5,5],[5,12],[0,12]]]",
            "DIAMOND",
            "'type':'extrude','h':6,'profile':[[[4,0],[0,4],[-4,0],[0,-4]]]",
            "DISC",
            "'type':'extrude','h':6,'profile':{'type':'circle','r':3}");

    private static Shape shape(String json) {
        String text = json.replaceAll("AT(\\[.*?])", "'place':[{'translate':$1}]");
        for (Map.Entry<String, String> word : WORDS.entrySet()) {
            text = text.replace(word.getKey(), word.getValue());
        }
        return Bodies.shape("{" + text + "}");
    }

    private static SidedBody sided(Shape shape) {
        return BentSides.of(shape, TrueSolids.FACETING, Budget.unlimited());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
'type':'hull','of':[{BALL},{BALL,AT[3,4,5]}] | cylinder 1, sphere 2
'type':'hull','of':[{BALL},{'type':'sphere','r':1,AT[6,1,2]}] | cone 1, sphere 2
'type':'hull','of':[{BALL},{BALL,AT[9,0,0]},{BALL,AT[0,9,0]}] | cylinder 3, plane 2, sphere 3
'type':'hull','of':[{ROD},{ROD,AT[8,3,0]}] | cylinder 2, plane 4
'type':'hull','of':[{ROD},{'type':'cylinder','r':1,'h':1,AT[0,0,5]}] | cone 1, cylinder 1, plane 2
'type':'hull','of':[{RING},{RING,AT[0,0,4]}] | cylinder 1, plane 2, torus 2
'type':'hull','of':[{BOX},{BOX,AT[9,0,0]}] | plane 6
'type':'minkowski','of':[{BOX},{BALL}] | cylinder 12, plane 6, sphere 8
'type':'minkowski','of':[{BOX},{ROD}] | cylinder 4, plane 6
'type':'minkowski','of':[{ROD},{'type':'sphere','r':0.5}] | cylinder 1, plane 2, torus 2
'type':'minkowski','of':[{ELL},{ROD}] | cylinder 5, plane 8
'type':'minkowski','of':[{ELL},{'type':'sphere','r':0.4}] | cylinder 17, plane 8, sphere 10
DIAMOND,'twist':30 | plane 2, ruled 4
DIAMOND,'scale':[2,1] | plane 2, ruled 4
DIAMOND,'scale':[2,1],'slices':2 | plane 18
DISC,'twist':30,'scale':0.5 | cone 1, plane 2
DISC,'scale':[2,1] | plane 2, ruled 1
""")
    void sidesHaveTheirTrueSurfaces(String json, String sides) {
        assertEquals(sides, TrueSolids.census(sided(shape(json))));
    }

    @Test
    void aHyperpatchsBentSideIsBicubic() {
        SidedBody patch = sided(SampleShapes.bulgingPatch());
        assertEquals("bicubic 1, plane 5", TrueSolids.census(patch));
        Affine mirror = Steps.compose(List.of(new Step.Scale(Vec3.of(1, -2, 1))), Budget.unlimited());
        assertEquals("bicubic 1, plane 5", TrueSolids.census(patch.placed(mirror)));
        patch.body().faces().stream()
                .map(facet -> patch.sideOf(facet).surface())
                .forEach(surface -> assertEquals(surface, SurfaceNumbers.read(SurfaceNumbers.of(surface))));
    }

    /** A twist keeps each section's area, and a scale multiplies it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
DIAMOND,'twist':30 | 192
DIAMOND,'twist':-20,'scale':[0.5,1] | 144
DIAMOND,'scale':[2,0.5] | 208
DISC,'scale':[2,1] | 254.469004940773
""")
    void withNoSlicesGivenTheSmoothSolidIsMeant(String json, double volume) {
        TrueSolids.assertVolume(volume, shape(json));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
DIAMOND,'scale':[0,1] | 96
DIAMOND,'twist':30,'scale':0 | 64
'type':'extrude','h':6,'twist':45,'profile':{'type':'circle','r':2,AT[1,0,0]} | 75.398223686155
""")
    void whereNoSurfaceIsKnownTheFacetsBoundTheSmoothSolid(String json, double volume) {
        Shape shape = shape(json);
        assertTrue(TrueSolids.accuracy(TrueSolids.term(shape)).boxes() > 0);
        TrueSolids.assertFacets(volume, shape);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'twist':30,'slices':4", "'twist':30,'segments':12", "'scale':[2,1],'slices':3"})
    void givenSlicesOrSegmentsMeanThatPolyhedron(String fields) {
        assertEquals(LeafSource.Accuracy.EXACT, TrueSolids.accuracy(TrueSolids.term(shape("DIAMOND," + fields))));
    }

    /** The rim of this lens has a radius of √(10² − 9.9²). */
    @Test
    void theHullOfALensAllowsForItsSharpRim() {
        Shape hull = shape("'type':'hull','of':[{'type':'intersection','of':["
                + "{'type':'cylinder','r':10,'h':1,AT[9.9,0,0]},{'type':'cylinder','r':10,'h':1,AT[-9.9,0,0]}]}]");
        double rim = Evaluator.evaluate(hull, TrueSolids.FACETING, Budget.unlimited())
                .bounds()
                .highY();
        assertTrue(Math.sqrt(1.99) - rim > TrueSolids.FACETING.tolerance());
        assertEquals(
                Math.sqrt(1.99), rim, TrueSolids.accuracy(TrueSolids.term(hull)).facets());
    }
}
