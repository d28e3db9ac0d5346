package org.hsms.representations.faceting;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.SampleProfiles.circle;
import static org.hsms.representations.fixtures.SampleProfiles.combine;
import static org.hsms.representations.fixtures.SampleProfiles.extrude;
import static org.hsms.representations.fixtures.SampleProfiles.moved;
import static org.hsms.representations.fixtures.SampleProfiles.slot;
import static org.hsms.representations.fixtures.SampleProfiles.square;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.mm;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.csg.query.Integrator;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.Shapes;
import org.hsms.representations.profile.Contours;
import org.hsms.representations.profile.Region;
import org.hsms.representations.profile.TrueBoundary;
import org.hsms.representations.surface.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Profiles with arcs: their facets, their sides and their true solids. */
class CurvedProfilesTest {
    private static final Faceting FACETING = new Faceting(0.02);

    private static Profile profile(String json) {
        String spelled = json.replaceAll(
                "disc\\(([^,]+), ([^,]+), ([^)]+)\\)", "{'type':'circle','r':$1,'place':[{'translate':[$2,$3,0]}]}");
        return Checker.check(Vocabulary.PROFILE, Vocabulary.PROFILE.read(Bodies.json(spelled)), "", Limits.DEFAULT);
    }

    private static SidedBody sided(Shape shape) {
        return shape instanceof Shape.Extrude extrude
                ? ProfileSides.of(extrude, FACETING, UNLIMITED)
                : ProfileSides.of((Shape.Revolve) shape, FACETING, UNLIMITED);
    }

    private static Map<String, String> kinds(Shape shape) {
        SidedBody sided = sided(shape);
        return sided.body().faces().stream()
                .map(sided::sideOf)
                .map(side -> side.whole() == null ? side : side.whole())
                .collect(Collectors.toMap(Side::name, side -> side.surface().type(), (a, b) -> a, TreeMap::new));
    }

    /** The CSG and the facets are each within their bound, and every facet is within its deviation of its side. */
    private static void assertTrulyHolds(double volume, Shape shape) {
        Term term = TreeBuilder.of("a", shape, Affine.IDENTITY, FACETING, UNLIMITED);
        MomentSums sums = Integrator.of(
                term,
                term.bounds(),
                new MomentSums(Polynomial.ONE, term.bounds(), false),
                any -> volume / 300,
                UNLIMITED);
        assertEquals(volume, sums.total(0), sums.error());
        assertTrue(sums.error() < volume / 20, "bound " + sums.error());
        SidedBody sided = sided(shape);
        double skin = term.leaves().stream()
                .mapToDouble(leaf -> leaf.source().accuracy().skin())
                .sum();
        assertEquals(volume, Shapes.volume(Bodies.valid(sided.body())), skin);
        for (Face face : sided.body().faces()) {
            Side side = sided.sideOf(face);
            assertTrue(side.deviation() <= 1.01 * FACETING.tolerance(), side.toString());
            V3 middle = V3.of(Point.centroid(Triangulation.of(face.plane(), face.edges())));
            assertEquals(0, side.surface().project(middle).distance(middle), side.deviation() + 1e-9, side.toString());
        }
    }

    /** The area is so much plus so many times π. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[[0,-2],[5,-2],{'via':[7,0]},[5,2],[0,2],{'via':[-2,0]}]]                                | 20  | 4
            [[[0,2],[5,2],{'via':[3,0]},[5,-2],[0,-2]]]                                               | 20  | -2
            [[[5,0],{'via':[-3,-4]},[0,-5],[0,0]]]                                                    | 0   | 18.75
            [[[5,0],{'via':[3,4]},[-5,0],{'via':[0,-5]}],[[1,1],[2,1],[1,2]]]                         | -0.5 | 25
            [[{'at':[0,0],'round':2},{'at':[4,0],'round':2},{'at':[4,4],'round':2},[0,4],[0,0]]]      | 4   | 3
            [[{'at':[0,0],'round':1},[6,8],[-2,14],{'at':[-8,6],'round':5}]]                          | 74  | 6.5
            [[[0,0],[6,0],[6,2],{'at':[2,2],'round':2},[2,6],[0,6]]]                                  | 24  | -1
            [[[-8,0],{'at':[8,0],'round':3},{'via':[0,8]}]]                                           | 95.90327 | 0
            {'type':'difference','of':[disc(4, 0, 0),disc(1, 3, 0)]}                                  | 0   | 15
            {'type':'intersection','of':[disc(4, 0, 0),[[[0,0],[9,0],[0,9]]]]}                        | 0   | 4
            {'type':'circle','r':2,'place':[{'scale':[-2,1,1]},{'rotate':[0,0,20]}]}                  | 0   | 8
            {'type':'hull','of':[disc(1, 0, 0),disc(1, 3, 0),disc(1, 0, 4),disc(1, 1, 1)]}            | 18  | 1
            {'type':'hull','of':[disc(2, 0, 0),[[[2,2],[0,2],[2,0]]]]}                                | 4   | 3
            {'type':'hull','of':[{'type':'difference','of':[disc(2, 0, 0),[[[0,0],[9,0],[0,9]]]]}]}   | 2   | 3
            {'type':'minkowski','of':[disc(1, 2, 0),disc(2, 0, 1)]}                                   | 0   | 9
            {'type':'minkowski','of':[[[[0,0],[6,0],[6,2],[2,2],[2,6],[0,6]]],disc(1, 0, 0)]}         | 43  | 1.25
            {'type':'minkowski','of':[{'type':'difference','of':[disc(3, 0, 0),disc(0.5, 0, 0)]},disc(1, 0, 0)]} \
                | 0 | 16
            {'type':'minkowski','of':[[[[0,0],[2,0],[2,2],[0,2]]],disc(1, 0, 0),[[[0,0],[1,0],[1,1],[0,1]]]]} | 21 | 1
            """)
    void anExtrusionHasItsProfilesArea(String json, double plain, double timesPi) {
        double area = plain + timesPi * Math.PI;
        assertTrulyHolds(2 * area, extrude(profile(json), 2));
        assertTrulyHolds(3 * area * 1.75 / 3, new Shape.Extrude(profile(json), mm(3), Vec2.of(0.5, 0.5), 1));
    }

    @Test
    void anExtrusionMayEndInAPoint() {
        assertTrulyHolds(2 * (8 + Math.PI), new Shape.Extrude(moved(slot(2, 1), at(1, 3, 0)), mm(6), Vec2.of(0, 0), 1));
    }

    /** By Pappus's rule, the volume of a whole turn is so many times π. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[[0,-3],{'via':[3,0]},[0,3]]]                                                   | 360 | 36       | sphere
            {'type':'intersection','of':[disc(3, 0, 0),[[[0,-9],[-9,0],[0,9]]]]}             | 200 | 36       | sphere
            disc(1, -3, 2)                                                                   | 90  | 18.849556 | torus
            {'type':'circle','r':1,'place':[{'scale':[1,2,1]},{'translate':[2,0,0]}]} | 180 | 25.132741 \
                | stretched torus
            {'type':'circle','r':1,'place':[{'scale':[1,2,1]},{'rotate':[0,0,30]},{'translate':[2,0,0]}]} | 40 \
                | 25.132741 | plane
            """)
    void aRevolveTurnsArcsIntoSpheresAndTori(String json, double angle, double timesPi, String kind) {
        Shape shape = new Shape.Revolve(profile(json), mm(angle), Shape.ROUND);
        assertTrulyHolds(timesPi * Math.PI * angle / 360, shape);
        assertEquals(
                List.of(kind),
                kinds(shape).entrySet().stream()
                        .filter(side -> side.getKey().startsWith("wall"))
                        .map(Map.Entry::getValue)
                        .distinct()
                        .toList());
    }

    @Test
    void aRevolveWithSegmentsKeepsItsProfilesArcs() {
        Shape square = new Shape.Revolve(moved(circle(1), at(3, 0, 0)), mm(360), 4);
        SidedBody sided = sided(square);
        for (Face face : sided.body().faces()) {
            V3 corner = V3.of(face.edges().from(0));
            assertEquals(0, sided.sideOf(face).surface().value(corner), 1e-9);
        }
        assertEquals(
                Set.of("wall:circle@0", "wall:circle@1", "wall:circle@2", "wall:circle@3"),
                kinds(square).keySet());
    }

    @Test
    void sidesAreNamedByTheCurvesAsGiven() {
        String json = "{'type':'difference','of':[[[[0,0],{'at':[9,0],'round':2},[9,5],{'via':[4,7]},[0,5]]],"
                + "{'type':'circle','r':1,'segments':12,'place':[{'translate':[3,3,0]}]}],'place':[%s]}";
        String expected = "{bottom=plane, top=plane, wall:0/0.0=plane, wall:0/0.1=plane, wall:0/0.1.round=cylinder,"
                + " wall:0/0.2=cylinder, wall:0/0.3=plane, wall:1/circle=cylinder}";
        for (String place : List.of("", "{'scale':[-2,2,1]},{'rotate':[0,0,77]}")) {
            assertEquals(
                    expected, kinds(extrude(profile(json.formatted(place)), 1)).toString());
        }
        assertEquals(
                "{end=plane, start=plane, wall:0.0=plane, wall:0.1=cone, wall:0.2=cylinder}",
                kinds(new Shape.Revolve(profile("[[[1,0],[3,0],[1,2]]]"), mm(180), 24))
                        .toString());
    }

    private static String digest(Shape shape) {
        return Shapes.digest(Shapes.evaluate(shape));
    }

    @Test
    void arcsAreFlushWithCylindersAndBalls() {
        Shape post = Shapes.cylinder(2.7, 1, Shape.ROUND);
        assertEquals(digest(post), digest(extrude(circle(2.7), 1)));
        assertEquals(digest(post), digest(extrude(square(2.7, 2.7), 1)));
        Shape posts = Shapes.combine(
                Combiner.HULL,
                post.place(at(4.4, 4.4, 0)),
                post.place(at(-4.4, 4.4, 0)),
                post.place(at(4.4, -4.4, 0)),
                post.place(at(-4.4, -4.4, 0)));
        assertEquals(digest(posts), digest(extrude(square(7.1, 2.7), 1)));
        assertEquals(digest(posts), digest(extrude(combine(Combiner.MINKOWSKI, square(4.4, 0), circle(2.7)), 1)));
        assertEquals(
                digest(Shapes.ball(2)),
                digest(new Shape.Revolve(
                        profile("[[[0,-2],{'via':[1.41421356237310,1.41421356237310]},[0,2]]]"),
                        mm(360),
                        Shape.ROUND)));
    }

    @Test
    void aRoundedCornerLeavesItsSidesInTheirPlanes() {
        Edges edges = Profiles.outline(
                        profile("[[{'at':[0,0],'round':0.7},{'at':[7,3],'round':0.3},[1,9]]]"), FACETING, UNLIMITED)
                .edges();
        assertEquals(
                2,
                IntStream.range(0, edges.size())
                        .filter(edge -> Point.collinear(Point.of(0, 0, 0), Point.of(7, 3, 0), edges.from(edge)))
                        .count());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[[0,0],{'via':[1,1]},[3,3],[0,5]]] | /profile/0/1/via | lies in line
            [[[0,0],{'via':[1,0.333333333333333]},[3,1],[0,5]]] | /profile/0/1/via | lies in line
            [[[0,0],{'via':[1,1]},[0,0],[0,5]]] | /profile/0/1/via | two different corners
            [[{'at':[0,0],'round':13},[40,0],[40,25],{'at':[0,25],'round':13}]] | /profile/0/3/round \
                | largest that fits is 12.5
            [[{'at':[0,0],'round':1e9},[40,0],[40,25],{'at':[0,25],'round':5}]] | /profile/0/0/round \
                | largest that fits is 20
            {'type':'union','of':[[[{'at':[0,0],'round':9},[20,0],[20,1],[1,1],[1,20],[0,20]]]]} \
                | /profile/of/0/0/0/round | outline; the largest that fits is 3.41421
            [[[0,0],{'at':[5,0],'round':1},[2,0],[2,3]]] | /profile/0/1/round | no radius fits
            {'type':'hull','of':[{'type':'difference','of':[disc(1, 1, 0), \
                {'type':'circle','r':1,'place':[{'scale':[1,2,1]}]}]}]} | /profile/of/0 | with an ellipse
            """)
    void whatCannotBeDrawnIsRefusedWithItsCause(String json, String path, String reason) {
        Shape shape = new Shape.Revolve(profile(json), mm(360), Shape.ROUND);
        HsmsException refusal =
                assertThrows(BadShape.class, () -> Shapes.evaluate(shape)).within(shape, "");
        assertEquals(Optional.of(path), refusal.path());
        assertTrue(refusal.reason().contains(reason), refusal.reason());
    }

    @Test
    void anArcMustFollowACorner() {
        HsmsException refusal =
                assertThrows(HsmsException.class, () -> profile("[[[0,0],{'via':[1,1]},{'via':[2,1]},[3,0]]]"));
        assertEquals(Optional.of("/0/2"), refusal.path());
    }

    /** Sizes and places are whole numbers, so that curves often touch and coincide. */
    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void aSumWithADiscHoldsThePointsWithinItsRadius(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<Profile> part = () -> moved(
                List.of(circle(1 + random.nextInt(3)), square(2, random.nextInt(3)), slot(1, 1 + random.nextInt(2)))
                        .get(random.nextInt(3)),
                turn(0, 0, 45 * random.nextInt(3)),
                at(random.nextInt(4), random.nextInt(3), 0));
        Profile base = moved(
                combine(Combiner.DIFFERENCE, combine(Combiner.UNION, part.get(), part.get()), part.get()),
                turn(0, 0, 13 * random.nextInt(2)));
        double r = 1 + random.nextInt(2);
        Contours before = new Contours(
                TrueBoundary.of(ProfileRegions.of(base, FACETING, UNLIMITED).orElseThrow(), UNLIMITED)
                        .orElseThrow()
                        .stream()
                        .flatMap(List::stream)
                        .toList());
        Contours grown = curvesOf(combine(Combiner.MINKOWSKI, base, circle(r)));
        Contours hull = curvesOf(combine(Combiner.HULL, base));
        for (int i = 0; i < 200 && !before.curves().isEmpty(); i++) {
            V3 at = new V3(random.nextDouble(-6, 9), random.nextDouble(-6, 9), 0);
            boolean isNear = before.curves().stream().anyMatch(curve -> curve.distance(at) < r);
            assertEquals(isNear || before.surrounds(at.toPoint()), grown.surrounds(at.toPoint()), at.toString());
            assertEquals(before.support(at), hull.support(at), 1e-9);
        }
    }

    private static Contours curvesOf(Profile profile) {
        return new Contours(
                ((Region.Filled) ProfileRegions.of(profile, FACETING, UNLIMITED).orElseThrow()).curves());
    }
}
