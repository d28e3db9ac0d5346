package org.hsms.representations.brep.sew;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.box;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Topology;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.fixtures.FlushShapes;
import org.junit.jupiter.api.Test;

class SewingTest {
    private static final Body SLAB = box(0, 0, 0, 3, 3, 1);

    private static Topology united(Body a, Body b) {
        return valid(Booleans.union(a, b, UNLIMITED)).topology();
    }

    @Test
    void solidsThatTouchAlongAnEdgeOrAtAPointKeepTheirOwnShells() {
        assertEquals(new Topology(16, 24, 12, 0, 2, 0), united(SLAB, box(3, 3, 0, 4, 4, 1)));
        assertEquals(new Topology(16, 24, 12, 0, 2, 0), united(SLAB, box(3, 1, 1, 4, 2, 2)));
        assertEquals(new Topology(16, 24, 12, 0, 2, 0), united(SLAB, box(3, 3, 1, 4, 4, 2)));
    }

    @Test
    void aBossMakesARingAndAHoleMakesAHandle() {
        assertEquals(new Topology(16, 24, 11, 1, 1, 0), united(SLAB, box(1, 1, 1, 2, 2, 2)));
        Body holed = Booleans.difference(SLAB, box(1, 1, 0, 2, 2, 1), UNLIMITED);
        assertEquals(new Topology(16, 24, 10, 2, 1, 1), valid(holed).topology());
    }

    @Test
    void aGrooveCutsOneFaceInTwo() {
        Body grooved = Booleans.difference(SLAB, box(1, 0, 0.5, 2, 3, 1), UNLIMITED);
        assertEquals(new Topology(16, 24, 10, 0, 1, 0), valid(grooved).topology());
    }

    @Test
    void anOpenSurfaceIsAFaultThatNamesAnEdge() {
        KernelFault fault = assertThrows(
                KernelFault.class, () -> Sewing.sew(new Body(SLAB.faces().subList(0, 5)), UNLIMITED));
        assertTrue(fault.getMessage().contains("the edge from ["), fault.getMessage());
    }

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void neitherTheOrderNorTheSplittingOfFacesMatters(@ForAll long seed) {
        Random random = new Random(seed);
        Boundary whole = valid(new FlushShapes(random).tree(2));
        List<Face> triangles = new ArrayList<>();
        for (int face = 0; face < whole.faceCount(); face++) {
            List<Point> corners = whole.triangles(face);
            for (int k = 0; k < corners.size(); k += 3) {
                triangles.add(Face.convex(corners.get(k), corners.get(k + 1), corners.get(k + 2)));
            }
        }
        Collections.shuffle(triangles, random);
        Boundary again = valid(Coplanar.merged(triangles, true, UNLIMITED));
        assertEquals(whole.topology(), again.topology());
        assertEquals(digest(whole), digest(again));
        assertFalse(again.hasSplits());
    }
}
