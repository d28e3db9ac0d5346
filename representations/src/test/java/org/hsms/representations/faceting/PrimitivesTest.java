package org.hsms.representations.faceting;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.FACETING;
import static org.hsms.representations.faceting.SampleShapes.ball;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.bulgingPatch;
import static org.hsms.representations.faceting.SampleShapes.cone;
import static org.hsms.representations.faceting.SampleShapes.extruded;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.patch;
import static org.hsms.representations.faceting.SampleShapes.ring;
import static org.hsms.representations.faceting.SampleShapes.rod;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.torus;
import static org.hsms.representations.faceting.SampleShapes.turned;
import static org.hsms.representations.faceting.SampleShapes.union;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PrimitivesTest {
    private static final Profile TRIANGLE = ring(1, 0, 3, 0, 2, 2);
    private static final List<Vec3> CORNERS =
            List.of(Vec3.of(0, 0, 0), Vec3.of(6, 0, 0), Vec3.of(0, 1, 0), Vec3.of(0, 0, 1));
    private static final List<List<Integer>> FACES =
            List.of(List.of(0, 2, 1), List.of(0, 1, 3), List.of(1, 2, 3), List.of(0, 3, 2));

    static Stream<Arguments> flatShapes() {
        return Stream.of(
                Arguments.of(new Shape.Box(Vec3.of(1, 2, 3), true), 6),
                Arguments.of(new Shape.Cylinder(num(1), num(3), false, 4), 6),
                Arguments.of(new Shape.Cone(num(2), num(1), num(3), false, 4), 14),
                Arguments.of(new Shape.Sphere(num(3), 4), 36),
                Arguments.of(new Shape.Torus(num(3), num(1), 4), 24),
                Arguments.of(new Shape.Polyhedron(CORNERS, FACES), 1),
                Arguments.of(new Shape.Mesh(CORNERS, FACES), 1),
                Arguments.of(
                        new Shape.Exact(
                                CORNERS.stream()
                                        .map(at -> Point.of(at).canonical())
                                        .toList(),
                                FACES),
                        1),
                Arguments.of(new Shape.Voxels(num(2), List.of(List.of(1, -1, 0))), 8),
                Arguments.of(extruded(TRIANGLE, 3), 6),
                Arguments.of(new Shape.Revolve(TRIANGLE, num(360), 4), 16));
    }

    @ParameterizedTest
    @MethodSource("flatShapes")
    void aFlatPrimitiveHasItsVolumeAndNoMoreFacesThanCounted(Shape shape, double expected) {
        assertFalse(Faceting.hasRoundPart(shape));
        assertEquals(expected, volume(shape), 1e-12);
        assertTrue(sewn(body(shape)).faceCount() <= FACETING.faces(shape, BUDGET));
    }

    static Stream<Arguments> roundShapes() {
        ImplicitSurface ball = at -> at.length() - 3;
        ImplicitSurface tube = at -> Math.hypot(Math.hypot(at.x(), at.y()) - 3, at.z()) - 1;
        ImplicitSurface wall = at -> Math.hypot(at.x(), at.y()) - 5;
        ImplicitSurface slope = at -> (Math.hypot(at.x(), at.y()) - 2 + at.z()) / Math.sqrt(2);
        return Stream.of(
                Arguments.of(ball(3), ball),
                Arguments.of(torus(3, 1), tube),
                Arguments.of(rod(5, 2), wall),
                Arguments.of(cone(3, 1, 2), slope));
    }

    @ParameterizedTest
    @MethodSource("roundShapes")
    void roundFacetsAreAsManyAsCountedAndWithinTheTolerance(Shape shape, ImplicitSurface surface) {
        assertTrue(Faceting.hasRoundPart(shape));
        for (double tolerance : new double[] {0.2, 0.02}) {
            Faceting faceting = new Faceting(tolerance);
            Body body = Evaluator.evaluate(shape, faceting, BUDGET);
            assertEquals(faceting.faces(shape, BUDGET), body.faces().size());
            double worst = body.faces().stream()
                    .filter(face -> face.edges().size() <= 4)
                    .map(face -> Polygons.mean(
                            face.edges().ends().stream().map(V3::of).toList()))
                    .mapToDouble(middle -> Math.abs(surface.value(middle)))
                    .max()
                    .orElseThrow();
            assertTrue(worst <= tolerance && worst > tolerance / 5, worst + " for " + tolerance);
        }
    }

    @Test
    void aScaleRefinesTheFacetsAndATurnDoesNot() {
        double large = FACETING.faces(ball(8), BUDGET);
        assertEquals(large, FACETING.faces(ball(1).place(new Step.Scale(Vec3.of(8, 8, 8))), BUDGET));
        assertEquals(large, FACETING.faces(turned(ball(8), 11, 23, 37), BUDGET));
    }

    @Test
    void sharedSubtreesAreCountedWithoutBeingWalkedAgain() {
        Shape shape = box(1, 1, 1);
        Profile profile = TRIANGLE;
        for (int level = 0; level < 50; level++) {
            shape = union(shape, shape);
            profile = new Profile.Combined(Combiner.UNION, List.of(profile, new Profile.Placed(profile, List.of())));
        }
        assertEquals(6 * 0x1p50, FACETING.faces(shape, BUDGET));
        assertEquals(3 * 0x1p50 + 2, FACETING.faces(extruded(profile, 1), BUDGET));
    }

    @Test
    void aProfileBeyondTheAxisIsRevolvedWhereItWasDrawn() {
        Body body = body(new Shape.Revolve(ring(-1, 0, -3, 0, -2, 2), num(90), 4));
        assertEquals(4, volume(body), 1e-12);
        assertEquals(1, Locator.side(body, Point.of(-1, -1, 1)));
    }

    @Test
    void anExtrusionScalesAndTwists() {
        Profile square = ring(-1, -1, 1, -1, 1, 1, -1, 1);
        assertEquals(4, volume(new Shape.Extrude(square, num(3), Vec2.of(0, 0), 1)), 1e-12);
        assertEquals(18, volume(new Shape.Extrude(square, num(3), Vec2.of(2, 1), 3)), 1e-12);
        assertEquals(9, volume(new Shape.Extrude(TRIANGLE, num(3), Vec2.of(2, 1), 4)), 0.2);
        Body twisted =
                body(new Shape.Extrude(ring(0, -0.5, 3, -0.5, 3, 0.5, 0, 0.5), num(4), Vec2.of(1, 1), 15, num(90), 24));
        assertEquals(12, volume(twisted), 0.3);
        assertEquals(1, Locator.side(twisted, Point.of(0, -2.5, 3.95)));
    }

    @Test
    void voxelsMergeTheirWalls() {
        Shape.Voxels corner = new Shape.Voxels(
                num(0.5), List.of(List.of(0, 0, 0), List.of(1, 0, 0), List.of(0, 1, 0), List.of(0, 0, 0)));
        assertEquals(0.375, volume(corner));
        assertEquals(8, sewn(body(corner)).faceCount());
    }

    @Test
    void aHyperpatchKeepsItsFlatSidesWhole() {
        assertEquals(6, sewn(body(patch(at -> at))).faceCount());
        assertEquals(27, volume(patch(at -> new V3(-at.x(), at.y(), at.z()))));
        assertEquals(29.25, volume(bulgingPatch()), 9 * FACETING.tolerance());
        assertTrue(new PatchFacets(bulgingPatch()).deviation(FACETING) <= FACETING.tolerance());
    }

    @Test
    void aMeshThatCrossesItselfIsWhatItWindsAround() {
        Boundary cube = sewn(body(box(2, 2, 2)));
        List<Point> corners = new ArrayList<>();
        for (Point shift : List.of(Point.of(0, 0, 0), Point.of(1, 1, 1), Point.of(0, 0, -1))) {
            IntStream.range(0, 6).forEach(face -> cube.triangles(face).forEach(at -> corners.add(at.plus(shift))));
        }
        assertEquals(8 + 7 + 4, volume(PositiveWinding.of(corners, BUDGET)));
    }

    @Test
    void aBentFaceIsFoldedIntoTriangles() {
        List<Point> bent = List.of(Point.of(0, 0, 0), Point.of(2, 0, 0), Point.of(2, 2, 1), Point.of(0, 2, 0));
        List<Face> faces = new ArrayList<>();
        assertTrue(Polyhedra.isBent(bent));
        assertTrue(Polyhedra.addPolygon(bent, BUDGET, faces));
        assertEquals(2, faces.size());
    }

    static Stream<Arguments> badShapes() {
        return Stream.of(
                Arguments.of(new Shape.Mesh(CORNERS, FACES.subList(0, 3)), "/faces", "3 open edges"),
                Arguments.of(new Shape.Polyhedron(CORNERS, FACES.subList(0, 3)), "/faces", "do not bound a solid"),
                Arguments.of(new Shape.Revolve(ring(-1, 0, 3, 0, 2, 2), num(360), 8), "/profile", "both sides"),
                Arguments.of(patch(at -> new V3(at.x() == 1 ? 9 : at.x(), at.y(), at.z())), "/points", "folds over"));
    }

    @ParameterizedTest
    @MethodSource("badShapes")
    void aRefusalNamesItsPlaceAndCause(Shape bad, String field, String cause) {
        Shape whole = union(box(1, 1, 1), moved(bad, 1, 0, 0));
        HsmsException refusal = assertThrows(BadShape.class, () -> body(whole)).within(whole, "/shape");
        assertTrue(String.valueOf(refusal.getMessage()).startsWith("/shape/of/1" + field), refusal.getMessage());
        assertTrue(refusal.reason().contains(cause), refusal.reason());
    }
}
