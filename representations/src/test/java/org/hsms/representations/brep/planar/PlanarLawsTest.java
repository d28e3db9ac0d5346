package org.hsms.representations.brep.planar;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.junit.jupiter.api.Test;

/** Random polygons on a small grid, which cross themselves, overlap along edges and share corners. */
class PlanarLawsTest {
    private static final Plane GROUND = Plane.across(2, Point.of(0, 0, 0));
    private static final double ROUNDING = 1e-9;

    private static Edges loop(double... xy) {
        return Edges.loop(IntStream.range(0, xy.length / 2)
                .mapToObj(k -> Point.of(xy[2 * k], xy[2 * k + 1], 0))
                .toArray(Point[]::new));
    }

    private static Edges square(double x, double y, double side) {
        return loop(x, y, x + side, y, x + side, y + side, x, y + side);
    }

    private static Edges tangle(Random random) {
        return loop(
                random.ints(2L * random.nextInt(3, 10), 0, 6).asDoubleStream().toArray());
    }

    private static Edges region(Random random) {
        return Regions.of(GROUND, tangle(random), UNLIMITED).where(winding -> winding % 2 != 0);
    }

    private static double area(Edges edges) {
        return IntStream.range(0, edges.size())
                .mapToDouble(e -> (edges.from(e).x() * edges.to(e).y()
                                - edges.to(e).x() * edges.from(e).y())
                        / 2)
                .sum();
    }

    /** By the angles that the edges span, so it shares nothing with the sweep. */
    private static long winding(Edges edges, Point at) {
        double angle = 0;
        for (int e = 0; e < edges.size(); e++) {
            V3 from = V3.of(edges.from(e)).minus(V3.of(at));
            V3 to = V3.of(edges.to(e)).minus(V3.of(at));
            angle += Math.atan2(from.cross(to).z(), from.dot(to));
        }
        return Math.round(angle / (2 * Math.PI));
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void segmentsOfAnArrangementShareOnlyEnds(@ForAll long seed) {
        Arrangement arrangement = new Arrangement(GROUND, tangle(new Random(seed)), UNLIMITED).uncrossed();
        for (Arrangement.Segment a : arrangement.segments()) {
            for (int rank = a.low() + 1; rank < a.high(); rank++) {
                assertNotEquals(0, side(arrangement, a, rank));
            }
            for (Arrangement.Segment b : arrangement.segments()) {
                assertFalse(side(arrangement, a, b.low()) * side(arrangement, a, b.high()) < 0
                        && side(arrangement, b, a.low()) * side(arrangement, b, a.high()) < 0);
            }
        }
    }

    private static int side(Arrangement arrangement, Arrangement.Segment segment, int rank) {
        return GROUND.turn(
                arrangement.point(segment.low()), arrangement.point(segment.high()), arrangement.point(rank));
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void aRegionHoldsThePointsWhoseWindingPasses(@ForAll long seed) {
        Random random = new Random(seed);
        Edges edges = tangle(random);
        Edges negative = Regions.of(GROUND, edges, UNLIMITED).where(winding -> winding < 0);
        for (int k = 0; k < 30; k++) {
            Point at = Point.of(random.nextDouble(5), random.nextDouble(5), 0);
            assertEquals(winding(edges, at) < 0 ? 1 : 0, winding(negative, at));
        }
    }

    @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
    void clippingPartsARegionByAnother(@ForAll long seed) {
        Random random = new Random(seed);
        Edges a = region(random);
        Edges b = region(random);
        Regions.Clipped clipped = Regions.clip(GROUND, a, b, UNLIMITED);
        assertEquals(area(a), area(clipped.intersection()) + area(clipped.difference()), ROUNDING);
        for (int k = 0; k < 30; k++) {
            Point at = Point.of(random.nextDouble(5), random.nextDouble(5), 0);
            assertEquals(winding(a, at) * winding(b, at), winding(clipped.intersection(), at));
            assertEquals(winding(a, at) * (1 - winding(b, at)), winding(clipped.difference(), at));
        }
    }

    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void trianglesTurnLeftAndTileTheirRegion(@ForAll long seed) {
        Edges region = region(new Random(seed));
        List<Point> corners = Triangulation.of(GROUND, region);
        Edges all = new Edges();
        for (int k = 0; k < corners.size(); k += 3) {
            assertEquals(1, GROUND.turn(corners.get(k), corners.get(k + 1), corners.get(k + 2)));
            all.addLoop(corners.get(k), corners.get(k + 1), corners.get(k + 2));
        }
        all.addAll(region.reversed());
        assertEquals(List.of(), new Arrangement(GROUND, all, UNLIMITED).segments());
    }

    @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
    void noTriangleCrossesASlit(@ForAll long seed) {
        Edges slits = tangle(new Random(seed));
        Edges pieces =
                new Regions(new Arrangement(GROUND, square(-1, -1, 7), slits, UNLIMITED).uncrossed()).probesInside();
        List<Point> corners = Triangulation.of(GROUND, square(-1, -1, 7), pieces, UNLIMITED);
        Edges sides = new Edges();
        for (int k = 0; k < corners.size(); k += 3) {
            sides.addLoop(corners.get(k), corners.get(k + 1), corners.get(k + 2));
        }
        assertEquals(49, area(sides), ROUNDING);
        for (int p = 0; p < pieces.size(); p++) {
            List<Point> piece = List.of(pieces.from(p), pieces.to(p));
            assertTrue(IntStream.range(0, sides.size())
                    .anyMatch(e -> Point.compare(sides.from(e), piece.get(0)) == 0
                            && Point.compare(sides.to(e), piece.get(1)) == 0));
        }
    }

    @Test
    void flushFacesJoinAndOppositeOnesCancel() {
        Face left = new Face(GROUND, square(0, 0, 2), false);
        Face right = new Face(GROUND, square(2, 0, 2), false);
        Face raised = Face.convex(Point.of(0, 0, 1), Point.of(1, 0, 1), Point.of(0, 1, 1));
        assertEquals(
                2,
                Coplanar.groups(List.of(left, raised, right.flipped()), UNLIMITED)
                        .size());
        assertEquals(4, Coplanar.merged(List.of(left, right), false, UNLIMITED).halfCount());
        Face against = new Face(GROUND, square(1, 1, 2), false).flipped();
        List<Face> rest =
                Coplanar.merged(List.of(left, against), false, UNLIMITED).faces();
        assertEquals(
                List.of(-3.0, 3.0),
                rest.stream().map(face -> area(face.edges())).sorted().toList());
    }

    @Test
    void facesThatOverlapAreAFault() {
        Face face = new Face(GROUND, square(0, 0, 2), false);
        assertThrows(KernelFault.class, () -> Coplanar.merged(List.of(face, face), false, UNLIMITED));
    }

    @Test
    void aProbeIsKeptOnlyWithinTheRegion() {
        Edges probe = new Edges();
        probe.add(Point.of(-1, 1, 0), Point.of(5, 1, 0), null);
        Edges inside =
                new Regions(new Arrangement(GROUND, square(0, 0, 2), probe, UNLIMITED).uncrossed()).probesInside();
        assertEquals(List.of(0.0, 2.0), inside.ends().stream().map(Point::x).toList());
    }
}
