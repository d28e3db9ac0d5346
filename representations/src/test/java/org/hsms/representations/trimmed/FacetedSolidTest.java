package org.hsms.representations.trimmed;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.trimmed.SweptSolids.circle;
import static org.hsms.representations.trimmed.SweptSolids.ring;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.Side;
import org.hsms.representations.trimmed.SweptSolids.Closure;
import org.hsms.representations.trimmed.SweptSolids.Corner;
import org.hsms.representations.trimmed.TrimmedSolid.Use;
import org.junit.jupiter.api.Test;

class FacetedSolidTest {
    private static final double PI = Math.PI;
    private static final List<Corner> SQUARE = ring(0, 0, 0, 10, 0, 0, 10, 10, 0, 0, 10, 0);

    private static FacetedSolid faceted(TrimmedSolid solid, double tolerance) {
        return FacetedSolid.of(solid, new Faceting(tolerance), UNLIMITED);
    }

    private static double volume(Body body) {
        return Mass.of(Sewing.sew(body, UNLIMITED), UNLIMITED).volume();
    }

    /** The body must be valid, within its stated deviation of the volume, and each facet within that of its side. */
    private static Boundary checked(TrimmedSolid solid, double tolerance, double gap, double volume) {
        CurvedBody body = faceted(solid, tolerance).body();
        Boundary boundary = Bodies.valid(body.sided().body());
        Mass mass = Mass.of(boundary, UNLIMITED);
        assertTrue(body.deviation() <= tolerance + gap + 1e-7, "deviation " + body.deviation());
        assertEquals(volume, mass.volume(), mass.area() * (body.deviation() + 1e-8));
        for (Face face : body.sided().body().faces()) {
            Side side = body.sided().sideOf(face);
            V3 middle = Polygons.mean(face.edges().ends().stream().map(V3::of).toList());
            V3 onEdge = V3.of(face.edges().from(0)).toward(V3.of(face.edges().to(0)), 0.4);
            for (V3 point : List.of(middle, onEdge)) {
                assertEquals(0, side.surface().project(point).distance(point), side.deviation() + 1e-12, side.name());
            }
        }
        return boundary;
    }

    private static TrimmedSolid withFaces(TrimmedSolid solid, UnaryOperator<List<TrimmedSolid.Face>> change) {
        return new TrimmedSolid(
                1,
                solid.vertices(),
                solid.edges(),
                List.of(change.apply(new ArrayList<>(solid.faces()))),
                solid.uncertainty());
    }

    private static TrimmedSolid withVertices(TrimmedSolid solid, UnaryOperator<V3> change) {
        return new TrimmedSolid(
                1, solid.vertices().stream().map(change).toList(), solid.edges(), solid.shells(), solid.uncertainty());
    }

    private static String refusal(TrimmedSolid solid) {
        return String.valueOf(
                assertThrows(HsmsException.class, () -> faceted(solid, 0.05)).getMessage());
    }

    private static V3 noise(Random random, double size) {
        return new V3(random.nextDouble(-size, size), random.nextDouble(-size, size), random.nextDouble(-size, size));
    }

    /** Rises from the axis or from a bore and comes back, by lines and shallow arcs. */
    private static List<Corner> profile(Random random) {
        double bore = random.nextBoolean() ? 0 : random.nextDouble(0.5, 1);
        List<Corner> corners = new ArrayList<>();
        int count = random.nextInt(2, 4);
        for (int i = 0; i <= count; i++) {
            double radius = i == 0 || i == count ? bore : random.nextDouble(3, 5);
            double turn = i == count || random.nextBoolean() ? 0 : random.nextDouble(-0.5, 0.7);
            corners.add(new Corner(radius, 3 * i + random.nextDouble(), turn));
        }
        return corners;
    }

    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
    void aTurnedSolidIsValidAndWithinItsDeviationHoweverItIsWritten(@ForAll long seed) {
        Random random = new Random(seed);
        List<Corner> profile = profile(random);
        double tolerance = random.nextDouble(0.05, 0.3);
        double gap = random.nextBoolean() ? 0 : 1e-3;
        TrimmedSolid exact = new SweptSolids(noise(random, 50), noise(random, 1))
                .turned(profile, List.of(Closure.values()).get(random.nextInt(3)), random.nextBoolean())
                .solid();
        TrimmedSolid solid =
                withVertices(exact, vertex -> vertex.plus(noise(random, 1).times(gap)));
        Boundary boundary = checked(solid, tolerance, 2 * gap, SweptSolids.turnedVolume(profile));
        assertEquals(profile.get(0).x() == 0 ? 0 : 1, boundary.topology().genus());
    }

    @Test
    void aBooleanSplitsItsVolume() {
        List<Corner> bead = ring(1, -2, 0, 3, -2, 2, 3, 2, 0, 1, 2, 0);
        Body body = faceted(
                        new SweptSolids(V3.ZERO, new V3(1, 2, 3))
                                .turned(bead, Closure.SEAM, false)
                                .solid(),
                        0.1)
                .body()
                .sided()
                .body();
        Body tool = Bodies.box(0, -1, -9, 9, 9, 1);
        Body rest = Booleans.difference(body, tool, UNLIMITED);
        Bodies.valid(rest);
        assertTrue(volume(rest) < 0.9 * volume(body));
        assertEquals(volume(body), volume(rest) + volume(Booleans.intersection(body, tool, UNLIMITED)), 1e-9);
    }

    @Test
    void flatFacesStayPolygonsAndACylinderIsAStrip() {
        CurvedBody plate = faceted(
                        new SweptSolids()
                                .prism(2.3, List.of(SQUARE, circle(5, 5, -2, 0)))
                                .solid(),
                        0.01)
                .body();
        assertEquals(6 + 2 * 17, plate.facets().size());
        assertEquals(8, plate.sides().size());
        Body lid = Bodies.body(Bodies.shape("{'type':'box','size':[10,10,2.3]}"));
        assertEquals(2.3 * PI * 4, volume(Booleans.difference(lid, plate.sided().body(), UNLIMITED)), 0.2);
        assertTrue(Booleans.difference(plate.sided().body(), lid, UNLIMITED).isEmpty());

        TrimmedSolid tilted = new SweptSolids(new V3(1, 2, 3), new V3(3, -1, 7))
                .prism(2, List.of(SQUARE))
                .solid();
        assertEquals(6, checked(tilted, 0.01, 0, 200).faceCount());
    }

    @Test
    void wholeSurfacesNeedNoEdges() {
        Function<FaceSurface, TrimmedSolid> whole = surface -> new TrimmedSolid(
                1,
                List.of(),
                List.of(),
                List.of(List.of(new TrimmedSolid.Face(2, surface, true, List.of(List.of())))),
                0);
        V3 axis = new V3(1, 2, 2).unit();
        checked(whole.apply(new FaceSurface.Sphere(axis, 2)), 0.05, 0, 32 * PI / 3);
        assertEquals(
                1,
                checked(whole.apply(new FaceSurface.Torus(axis, axis, 3, 1, true)), 0.1, 0, 6 * PI * PI)
                        .topology()
                        .genus());
        double half = Math.atan2(4, 3);
        checked(
                whole.apply(new FaceSurface.Torus(V3.ZERO, axis, 3, 5, false)),
                0.1,
                0,
                SweptSolids.turnedVolume(ring(0, -4, 2 * half, 0, 4, 0)));
        checked(
                whole.apply(new FaceSurface.Torus(V3.ZERO, axis, 3, 5, true)),
                0.3,
                0,
                SweptSolids.turnedVolume(ring(0, -4, 2 * (PI - half), 0, 4, 0)));
        NurbsCurve ellipse = NurbsCurve.arc(V3.ZERO, new V3(0, 0, -3), new V3(2, 0, 0), 0, 2 * PI);
        checked(whole.apply(new FaceSurface.Revolved(ellipse, false, V3.ZERO, V3.along(2))), 0.1, 0, 16 * PI);
    }

    @Test
    void aWallThinnerThanTheToleranceStaysWhole() {
        TrimmedSolid tube = new SweptSolids()
                .prism(3, List.of(circle(0, 0, 5, 0), circle(0, 0, -4.99, 0.3)))
                .solid();
        assertEquals(
                1, checked(tube, 0.2, 0, 3 * PI * (25 - 4.99 * 4.99)).topology().genus());
        List<Corner> dome = ring(2.98, 0, 0, 3, 0, PI / 2, 0, 3, 0, 0, 2.98, -PI / 2);
        TrimmedSolid bowl =
                new SweptSolids().turned(dome, Closure.TWO_LOOPS, false).solid();
        assertEquals(
                0,
                checked(bowl, 0.05, 0, SweptSolids.turnedVolume(dome))
                        .topology()
                        .genus());
    }

    @Test
    void aSmallHoleBetweenAChordAndItsArcIsKept() {
        TrimmedSolid disc = new SweptSolids()
                .prism(1, List.of(circle(0, 0, 10, 0), circle(9.15, 3.79, -0.05, 0)))
                .solid();
        assertEquals(1, checked(disc, 1, 0, PI * 100).topology().genus());
    }

    @Test
    void edgesThatTouchOrCrossByTheirUncertaintyStillBoundASolid() {
        for (double overlap : new double[] {0, 1e-3}) {
            TrimmedSolid plate = new SweptSolids()
                    .prism(1, List.of(SQUARE, circle(5, 2 - overlap, -2, PI / 2)))
                    .solid();
            checked(plate, 0.05, overlap, 100 - 4 * PI);
        }
    }

    @Test
    void tinyEdgesAndSliversDoNoHarm() {
        for (double tiny : new double[] {1e-12, 1e-5}) {
            List<Corner> outline = ring(0, 0, 0, 10, 0, 0, 10, tiny, 0, 0, 10, 0);
            checked(new SweptSolids().prism(1, List.of(outline)).solid(), 0.05, 1e-6, 50 + 5 * tiny);
        }
        List<Corner> crescent = ring(0, 0, 0.0102, 10, 0, -0.01);
        checked(new SweptSolids().prism(1, List.of(crescent)).solid(), 0.05, 0, 100 * 0.0002 / 12);
    }

    @Test
    void aShallowFaceIsNotLostInItsFlatNeighbour() {
        List<Corner> outline = ring(0, 0, 0, 10, 0, 0, 10, 10, 0, 5, 10, 0.01, 0, 10, 0);
        assertEquals(
                7,
                faceted(new SweptSolids().prism(1, List.of(outline)).solid(), 0.05)
                        .body()
                        .sides()
                        .size());
    }

    @Test
    void aShellWithinAnotherIsAVoidWhicheverWayItRuns() {
        TrimmedSolid hollow = new SweptSolids()
                .turned(ring(0, -3, 0, 3, -3, 0, 3, 3, 0, 0, 3, 0), Closure.SEAM, false)
                .turned(ring(0, -1, PI, 0, 1, 0), Closure.HALVES, false)
                .solid();
        assertEquals(2, checked(hollow, 0.02, 0, PI * (54 - 4 / 3.0)).topology().shells());
    }

    @Test
    void aLoopThatRunsTheWrongWayIsTurned() {
        TrimmedSolid solid = withFaces(
                new SweptSolids().prism(1, List.of(SQUARE, circle(5, 5, -2, 0))).solid(), faces -> {
                    TrimmedSolid.Face bottom = faces.get(0);
                    List<Use> hole = bottom.loops().get(1).stream()
                            .map(use -> new Use(use.edge(), !use.forward()))
                            .toList();
                    faces.set(
                            0,
                            new TrimmedSolid.Face(
                                    7,
                                    bottom.surface(),
                                    true,
                                    List.of(bottom.loops().get(0), hole)));
                    return faces;
                });
        checked(solid, 0.05, 0, 100 - 4 * PI);
    }

    @Test
    void anEdgeThatIsTurnedInItsLoopOrGivenTwiceIsMended() {
        TrimmedSolid box = new SweptSolids().prism(1, List.of(SQUARE)).solid();
        List<TrimmedSolid.Edge> edges = new ArrayList<>(box.edges());
        List<Use> loop = new ArrayList<>(box.faces().get(2).loops().get(0));
        edges.add(edges.get(loop.get(0).edge()));
        loop.set(0, new Use(edges.size() - 1, loop.get(0).forward()));
        loop.set(2, new Use(loop.get(2).edge(), !loop.get(2).forward()));
        TrimmedSolid flawed = withFaces(new TrimmedSolid(1, box.vertices(), edges, box.shells(), 0), faces -> {
            faces.set(2, new TrimmedSolid.Face(7, faces.get(2).surface(), true, List.of(loop)));
            return faces;
        });
        assertEquals(
                faceted(box, 0.05).body().facets(), faceted(flawed, 0.05).body().facets());
    }

    @Test
    void neighboursInOnePlaneAreOneSide() {
        FacetedSolid split = faceted(
                new SweptSolids()
                        .prism(1, List.of(ring(0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 2, 0)))
                        .solid(),
                0.05);
        assertEquals(List.of("face1", "face2", "face3", "face3", "face5", "face6"), split.sideNames());
        assertEquals(5, split.body().facets().size());
    }

    @Test
    void gapsAreCountedInTheDeviationAndReported() {
        TrimmedSolid plate = new SweptSolids().prism(1, List.of(SQUARE)).solid();
        TrimmedSolid bent = withVertices(plate, vertex -> vertex.equals(V3.ZERO) ? new V3(0, 0, -0.02) : vertex);
        checked(bent, 0.001, 0.02, 100);
        assertEquals(
                List.of("the facets of face #1000 are up to 0.0200 mm from its surface,"
                        + " since its edges lie off that surface"),
                faceted(bent, 0.001).warnings());
        assertEquals(List.of(), faceted(plate, 0.001).warnings());
    }

    @Test
    void aSolidOfNoVolumeIsEmptyAndSaysSo() {
        TrimmedSolid sheet = withFaces(
                new SweptSolids().prism(1, List.of(circle(0, 0, 1, 0))).solid(), faces -> {
                    TrimmedSolid.Face bottom = faces.get(0);
                    List<Use> back = bottom.loops().get(0).stream()
                            .map(use -> new Use(use.edge(), !use.forward()))
                            .toList();
                    return List.of(bottom, new TrimmedSolid.Face(7, bottom.surface(), true, List.of(back)));
                });
        assertEquals(List.of(), faceted(sheet, 0.05).body().facets());
        assertEquals(
                List.of("solid #1 encloses no volume, and so is empty"),
                faceted(sheet, 0.05).warnings());
    }

    @Test
    void bandsOfOneWallKeepTheirOwnFacets() {
        List<Corner> profile = ring(0, 0, 0, 2, 0, 0, 2, 1, 0, 2, 3, 0, 0, 3, 0);
        TrimmedSolid rod =
                new SweptSolids().turned(profile, Closure.SEAM, false).solid();
        checked(rod, 0.05, 1e-4, 12 * PI);
        SidedBody body = faceted(rod, 0.05).body().sided();
        Map<String, Double> tops = body.body().faces().stream()
                .collect(Collectors.toMap(
                        face -> body.sideOf(face).name(),
                        face -> Math.rint(face.bounds().highZ()),
                        Math::max));
        assertEquals(Map.of("face1", 0.0, "face2", 1.0, "face3", 3.0, "face4", 3.0), tops);
    }

    @Test
    void aFaceWithNoFacetsIsReported() {
        List<Corner> outline =
                ring(0, 0, 0, 10, 0, 0, 10, 10, 0, 5, 10, 0, 5 - 1e-5, 10, 1e-5, 5 - 1.01e-5, 10, 0, 0, 10, 0);
        assertEquals(
                List.of("no facets are left for face #1006 and 1 more:"
                        + " each is too thin, or merged with a face that it meets"),
                faceted(new SweptSolids().prism(1, List.of(outline)).solid(), 0.05)
                        .warnings());
    }

    @Test
    void aFaceThatCannotBeDoneIsRefusedByItsNumber() {
        TrimmedSolid rod =
                new SweptSolids().prism(5, List.of(circle(0, 0, 2, 0))).solid();
        assertEquals(
                "face #1000 cannot be read: the shell is open along its edge #101",
                refusal(withFaces(rod, faces -> faces.subList(0, 3))));
        assertEquals(
                "face #77 cannot be read: its edge #100 lies 1.00 mm off its surface", refusal(withFaces(rod, faces -> {
                    faces.set(
                            2,
                            new TrimmedSolid.Face(
                                    77,
                                    new FaceSurface.Cylinder(V3.ZERO, V3.along(2), 3),
                                    true,
                                    faces.get(2).loops()));
                    return faces;
                })));
        assertEquals(
                "face #1000 cannot be read: a vertex of its edge #100 lies 2.00 mm off that edge's curve",
                refusal(withVertices(rod, vertex -> vertex.times(2))));
        String crossed = refusal(
                new SweptSolids().prism(1, List.of(SQUARE, circle(9, 5, -3, 0))).solid());
        assertTrue(crossed.matches("face #100[01] cannot be read: its loops cross.*"), crossed);
    }
}
