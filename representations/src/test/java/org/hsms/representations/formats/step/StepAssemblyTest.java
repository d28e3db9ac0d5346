package org.hsms.representations.formats.step;

import static org.hsms.representations.formats.step.StepText.volumeOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.step.StepText.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepAssemblyTest {
    private final StepText text = new StepText();

    /** Each placed part's name, and where its point (1, 0, 0) lands. */
    private static List<String> placed(Design design) {
        return design.parts().orElseThrow().placed(Budget.unlimited()).stream()
                .map(one -> one.name()
                        + ApproxAffine.of(one.placement()).apply(V3.along(0)).toList())
                .toList();
    }

    private String quarterTurnAt(double x) {
        return text.frame(text.point(x, 0, 0), "$", text.direction(0, 1, 0));
    }

    @Test
    void aSharedPartIsReadOnceAndPlacedThroughEachLevel() {
        Product bolt = text.product("\\X2\\87BA6813\\X0\\", text.cube(1));
        Product pair = text.product("pair");
        Product top = text.product("top");
        text.place(pair, bolt, text.frame(0, 0, 0));
        text.place(pair, bolt, text.frame(5, 0, 0));
        text.place(top, pair, quarterTurnAt(10));
        Design design = text.read();
        assertEquals(List.of("螺栓[10.0, 1.0, 0.0]", "螺栓[10.0, 6.0, 0.0]"), placed(design));
        assertEquals(1, design.parts().orElseThrow().parts().size());
        assertEquals("top", design.parts().orElseThrow().name());
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void theOrderInARelationshipDoesNotMatter(boolean componentFirst, boolean itemsInOrder) {
        String origin = text.frame(0, 0, 2);
        String target = quarterTurnAt(10);
        Product part = text.product("p", text.cube(1), origin);
        Product top = text.product("top", target);
        boolean originFirst = componentFirst == itemsInOrder;
        text.place(
                text.usage(top, part),
                componentFirst ? part : top,
                originFirst ? origin : target,
                componentFirst ? top : part,
                originFirst ? target : origin);
        assertEquals(List.of("p[10.0, 1.0, -2.0]"), placed(text.read()));
    }

    @Test
    void eachRepresentationHasItsOwnUnit() {
        text.context = text.context(text.unit("LENGTH", 25.4, StepText.MILLIMETRE), text.add(StepText.RADIAN));
        Product part = text.product("p", text.cube(1));
        text.context = text.context(text.add(StepText.MILLIMETRE.replace(".MILLI.", "$")), text.add(StepText.RADIAN));
        text.place(
                text.usage(text.product("top"), part),
                part,
                text.frame(0, 1, 0),
                new Product("", text.representation()),
                text.frame(2, 0, 0));
        Design design = text.read();
        assertEquals(List.of("p[2001.0, -25.4, 0.0]"), placed(design));
        assertEquals(25.4 * 25.4 * 25.4, volumeOf(design), 1e-6);
    }

    @Test
    void aFileWithNoUnitSaysWhatWasAssumed() {
        text.context = text.add("GEOMETRIC_REPRESENTATION_CONTEXT('','',3)");
        text.representation(text.cube(2));
        assertEquals(8, volumeOf(text.read()));
        assertTrue(text.read().warnings().get(0).contains("names no unit of length"));
    }

    @Test
    void mappedItemsPlaceAndMirrorAndAreNotCountedAgainForTheirUsage() {
        Product part = text.product("p", text.cube(1));
        String map = text.add("REPRESENTATION_MAP(%s,%s)", text.frame(0, 0, 0), part.shape());
        String mirror = text.add(
                "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,%s,%s,%s,2.,$)",
                text.direction(-1, 0, 0), text.direction(0, 1, 0), text.point(-5, 0, 0));
        Product top = text.product(
                "top",
                text.add("MAPPED_ITEM('',%s,%s)", map, quarterTurnAt(10)),
                text.add("MAPPED_ITEM('left',%s,%s)", map, mirror));
        text.usage(top, part);
        text.usage(top, part);
        assertEquals(List.of("p[10.0, 1.0, 0.0]", "left[-7.0, 0.0, 0.0]"), placed(text.read()));
        assertEquals(9, volumeOf(text.read()));
    }

    @Test
    void solidsAreFoundThroughRelatedRepresentationsAndLooseOnesAreNamed() {
        String bodies = text.representation(text.cube(1), text.cube(2));
        text.add(
                "SHAPE_REPRESENTATION_RELATIONSHIP('','',%s,%s)",
                bodies, text.product("p").shape());
        String loose = text.cube(3);
        Design design = text.read();
        assertEquals(2, design.parts().orElseThrow().count());
        assertTrue(design.warnings().get(0).contains("no product were left out: " + loose));
    }

    @Test
    void anAssemblyWithinItselfIsRefused() {
        Product first = text.product("a", text.cube(1));
        Product second = text.product("b");
        text.place(first, second, text.frame(0, 0, 0));
        text.place(second, first, text.frame(0, 0, 0));
        assertTrue(text.refusal().contains("contains itself"), text.refusal());
    }

    @ParameterizedTest
    @CsvSource({"40,2,placed solids passes the limit of 100", "500,1,nested past the limit of 64"})
    void anAssemblyPastALimitIsRefused(int levels, int copies, String cause) {
        Product below = text.product("p", text.cube(1));
        for (int level = 0; level < levels; level++) {
            Product above = text.product("a");
            for (int copy = 0; copy < copies; copy++) {
                text.place(above, below, text.frame(copy, 0, 0));
            }
            below = above;
        }
        assertTrue(text.refusal().contains(cause), text.refusal());
    }

    private static byte[] referringTo(String file) {
        StepText text = new StepText();
        Product stub = text.product("p");
        text.add(
                "APPLIED_DOCUMENT_REFERENCE(%s,'',(%s))",
                text.add("DOCUMENT_FILE('%s','',$,$,'',$)", file), stub.definition());
        text.place(text.product("top"), stub, text.frame(5, 0, 0));
        return text.bytes();
    }

    @Test
    void outsideFilesAreReadFromTheFolderOfTheFileThatNamesThem() {
        text.product("p", text.cube(1));
        Map<String, byte[]> beside = Map.of("sub/b.stp", referringTo("C:\\\\work\\\\c.stp"), "sub/c.stp", text.bytes());
        assertEquals(List.of("p[11.0, 0.0, 0.0]"), placed(StepText.read(referringTo("sub/b.stp"), beside)));
    }

    @ParameterizedTest
    @CsvSource({"c.stp,is missing: no such file", "b.stp,contains itself", "p.CATPart,which is not STEP"})
    void anOutsideFileThatCannotBeReadIsNamed(String inner, String cause) {
        Map<String, byte[]> beside = Map.of("b.stp", referringTo(inner));
        String reason = assertThrows(HsmsException.class, () -> StepText.read(referringTo("b.stp"), beside))
                .reason();
        assertTrue(reason.contains('"' + inner + '"') && reason.contains(cause), reason);
    }
}
