package org.hsms.representations.brep.store;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.box;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.bool.Locator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Of a slab of 3 × 3 × 1 with a square hole through its middle. */
class SnapshotTest {
    private final Boundary boundary =
            valid(Booleans.difference(box(0, 0, 0, 3, 3, 1), box(1, 1, 0, 2, 2, 1), UNLIMITED));
    private final Snapshot solid = Snapshot.of(boundary, UNLIMITED);
    private final FaceView top = Picking.face(solid, near(0.5, 0.5, 2), "");

    private static Pick near(double x, double y, double z) {
        return new Pick.Near(Vec3.of(x, y, z));
    }

    @Test
    void aSnapshotGivesItsBoundaryBack() {
        assertEquals(digest(boundary), digest(solid.boundary()));
        assertEquals(boundary.topology(), solid.boundary().topology());
        assertEquals(new Bounds(0, 0, 0, 3, 3, 1), Extent.of(solid.boundary(), Affine.IDENTITY));
    }

    @Test
    void theFacesOverABoxLocateItsPoints() {
        Body over = solid.over(new Bounds(0.4, 1.4, 0.4, 1.6, 1.6, 0.6), UNLIMITED);
        assertTrue(over.faces().size() < solid.faceCount());
        assertEquals(1, Locator.side(over, Point.of(0.5, 1.5, 0.5)));
        assertEquals(-1, Locator.side(over, Point.of(1.5, 1.5, 0.5)));
        assertEquals(0.5, Nearest.toBody(boundary.faces(), new V3(1.5, 1.5, 0.5)), 1e-12);
        assertEquals(5, Nearest.toBody(boundary.faces(), new V3(6, 1, 5)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "VERTEX, VERTEX, 3",
        "VERTEX, EDGE, 3",
        "VERTEX, FACE, 3",
        "EDGE, VERTEX, 2",
        "EDGE, EDGE, 4",
        "EDGE, FACE, 2",
        "FACE, VERTEX, 8",
        "FACE, EDGE, 8",
        "FACE, FACE, 8"
    })
    void theNineRelationsAreSymmetric(Ask.Element from, Ask.Element to, int count) {
        Adjacency adjacency = new Adjacency(solid);
        int id = HalfEdgeView.of(top).findFirst().orElseThrow().id(from);
        List<Integer> found = adjacency.of(from, id, to).orElseThrow();
        assertEquals(count, found.size());
        found.forEach(
                other -> assertTrue(adjacency.of(to, other, from).orElseThrow().contains(id)));
        assertEquals(Optional.empty(), adjacency.of(from, 999, to));
    }

    @Test
    void aPickFindsTheNearestEntityAndThePlanesThere() {
        Picking.Spot corner = Picking.spot(solid, Ask.Element.VERTEX, near(9, 9, 9), "");
        assertEquals(0, Point.compare(Point.of(3, 3, 1), corner.point()));
        assertEquals(3, corner.planes().size());
        Picking.Spot rim = Picking.spot(solid, Ask.Element.EDGE, near(1.5, 1.1, 1.1), "");
        assertEquals(
                List.of(1.0, 1.0, 2),
                List.of(rim.point().y(), rim.point().z(), rim.planes().size()));
        Picking.Spot face = Picking.spot(solid, Ask.Element.FACE, new Pick.Id(top.id()), "");
        assertEquals(1, top.near(top.bounds()).locateProjected(face.point()));
    }

    @ParameterizedTest
    @EnumSource
    void aPickOfAnUnknownIdIsNotFound(Ask.Element kind) {
        HsmsException refusal =
                assertThrows(HsmsException.class, () -> Picking.spot(solid, kind, new Pick.Id(999), "/at"));
        assertEquals(HsmsException.Kind.NOT_FOUND, refusal.kind());
    }

    @Test
    void aFaceIsDrawnWithItsOuterLoopFirst() {
        Found.Drawn drawn = Drawing.of(top);
        assertEquals(List.of(0f, 0f, 1f), drawn.normal());
        assertEquals(List.of(4, 4), drawn.loops());
        assertEquals(3 * 8, drawn.triangles().size());
        assertEquals(3, top.loops().get(0).bounds().extent(), 1e-12);
    }
}
