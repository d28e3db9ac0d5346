package org.hsms.representations.brep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.sew.Sewing;
import org.junit.jupiter.api.Test;

class ValidatorTest {
    private static final Budget BUDGET = Budget.unlimited();

    private static List<Face> cube(double low, double high) {
        return Body.box(new Bounds(low, low, low, high, high, high)).faces();
    }

    private static List<Face> insideOut(List<Face> faces) {
        return faces.stream().map(Face::flipped).toList();
    }

    private static String defect(List<Face> first, List<Face> second) {
        Body body = new Body(Stream.concat(first.stream(), second.stream()).toList());
        return Validator.defect(Sewing.sew(body, BUDGET), BUDGET).orElse("none");
    }

    @Test
    void aVoidIsValid() {
        assertEquals("none", defect(cube(0, 3), insideOut(cube(1, 2))));
    }

    @Test
    void findsShellsThatCrossOrFaceTheWrongWay() {
        assertTrue(defect(cube(0, 2), cube(1, 3)).contains("cross"));
        assertTrue(defect(cube(0, 3), cube(1, 2)).contains("inside"));
        assertTrue(defect(cube(0, 1), insideOut(cube(2, 3))).contains("inside out"));
    }

    @Test
    void findsABentFace() {
        List<Face> faces = new ArrayList<>(cube(0, 1));
        faces.set(5, new Face(Plane.across(2, Point.of(0, 0, 2)), faces.get(5).edges(), false));
        assertTrue(defect(faces, List.of()).contains("not flat"));
    }

    @Test
    void pointsOutASliver() {
        Body wall = Booleans.difference(new Body(cube(0, 1)), Body.box(new Bounds(1e-6, -1, -1, 2, 2, 2)), BUDGET);
        assertEquals(1e-6, Slivers.of(Sewing.sew(wall, BUDGET)).get(0).thickness(), 1e-15);
        assertEquals(List.of(), Slivers.of(Sewing.sew(new Body(cube(0, 1)), BUDGET)));
    }
}
