package org.hsms.representations.formats.out.step;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.shape;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.ball;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Export;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.FacetChains;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.fixtures.StepFiles;
import org.hsms.representations.fixtures.StepLoops;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.SplineSurface;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StepOutTest {
    private static final Shape ROD = cylinder(2, 6, Shape.ROUND);
    private static final Shape CONE = shape("{'type': 'cone', 'r1': 3, 'r2': 0, 'h': 4}");
    private static final Shape RING = shape("{'type': 'torus', 'major': 4, 'minor': 1}");
    private static final Shape DRILLED = less(box(8, 8, 2), ROD.place(at(4, 4, -2)));
    private static final Step OVAL = new Step.Scale(Vec3.of(1, 1.5, 1));

    private static Shape less(Shape from, Shape tool) {
        return combine(Combiner.DIFFERENCE, from, tool);
    }

    private static Shape imported(Shape shape) {
        return StepFiles.read(StepFiles.write(StepFiles.solid(shape)).bytes()).shape();
    }

    private static Shape lathed(String ring) {
        return shape("{'type': 'revolve', 'profile': [" + ring + "]}");
    }

    private static long count(String type, byte[] file) {
        return ExchangeFile.parse(file, UNLIMITED).all(type).size();
    }

    /** Each with its faces and seams in the file. */
    static Stream<Arguments> parts() {
        Shape egg = imported(ball(2).place(OVAL));
        NurbsSurface oval = ((SplineSurface) StepFiles.faces(egg).faces().get(0).surface()).nurbs();
        V3 onSeam = oval.at(oval.u().start(), 0);
        Shape dimple = box(1, 1, 1).place(at(onSeam.x() - 0.5, onSeam.y() - 0.5, onSeam.z() - 0.5));
        Shape half = box(20, 20, 20).place(at(0, -10, -10));
        Shape thread = shape("{'type': 'extrude', 'profile': [[[0.5, -2], [4, -2], [4, 2], [0.5, 2]]], 'h': 8,"
                + " 'twist': 1440, 'slices': 32, 'segments': 1}");
        return Stream.of(
                arguments("a bore", DRILLED, 7, 1),
                arguments("a ball, between two poles", ball(2), 1, 1),
                arguments("a ring, with two seams", RING, 1, 2),
                arguments("a cone, up to its apex", CONE, 2, 1),
                arguments("half a cone, which needs no seam", less(CONE, half), 3, 0),
                arguments("an elbow, which closes only round its tube", less(RING, half), 3, 1),
                arguments("a lemon", lathed("[[0, -3], {'via': [1, 0]}, [0, 3]]"), 1, 1),
                arguments("an apple", lathed("[[0, -1], {'via': [3, 0]}, [0, 1]]"), 1, 1),
                arguments(
                        "a cross bore",
                        less(ROD, cylinder(1, 6, Shape.ROUND).place(turn(90, 0, 0), at(0, 3, 3))),
                        4,
                        2),
                arguments("an imported ellipsoid, halved since a dimple breaks its seam", less(egg, dimple), 7, 0),
                arguments("a round void", less(ball(2), ball(1)), 2, 2),
                arguments("an oval cone", CONE.place(OVAL), 2, 1),
                arguments("an ellipsoid", ball(2).place(OVAL), 1, 1),
                arguments(
                        "boxes that share an edge",
                        combine(Combiner.UNION, box(1, 1, 1), box(1, 1, 1).place(at(1, 1, 0))),
                        12,
                        0),
                arguments("a crest that winds round its rod", less(ROD, thread.place(at(0, 0, -1))), -1, 0));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("parts")
    void aPartComesBackAsItWent(String name, Shape shape, int faces, int seams) {
        ExportedSolid solid = StepFiles.solid(shape);
        TrueFaces before = solid.trueFaces().apply(UNLIMITED).faces();
        byte[] file = assertComesBack(solid, before).bytes();
        assertEquals(faces < 0 ? before.faces().size() : faces, count("ADVANCED_FACE", file));
        assertEquals(seams, count("SEAM_CURVE", file));
    }

    private static Export.Written assertComesBack(ExportedSolid solid, TrueFaces expected) {
        Export.Written written = StepFiles.write(solid);
        assertEquals(List.of(), written.warnings());
        StepLoops.assertSound(written.bytes());
        TrueFaces after = StepFiles.faces(StepFiles.read(written.bytes()).shape());
        assertEquals(StepFiles.kinds(expected), StepFiles.kinds(after));
        double volume = StepFiles.volume(expected);
        assertEquals(volume, StepFiles.volume(after), 1e-5 * volume);
        return written;
    }

    @Test
    void aStepThatIsLowerThanTheUncertaintyIsLeftOut() {
        Shape stepped = combine(Combiner.UNION, DRILLED, box(2, 8, 2.000000001).place(at(8, 0, 0)));
        Export.Written written = StepFiles.write(StepFiles.solid(stepped));
        assertEquals(List.of(), written.warnings());
        assertEquals(StepFiles.faces(stepped).faces().size() - 1, count("ADVANCED_FACE", written.bytes()));
        StepLoops.assertSound(written.bytes());
    }

    /** The bore breaks out of the plate's side by less than its facets can show, so its true rims cross that side. */
    @Test
    void edgesThatCrossFollowTheFacetsAndTheirFacesStayRound() {
        Shape bore = ROD.place(turn(0, 0, 17), at(1.999, 4, -2));
        Export.Written written = StepFiles.write(StepFiles.solid(less(box(8, 8, 2), bore)));
        assertEquals(1, written.warnings().size());
        assertTrue(
                written.warnings().get(0).matches(".*s/part1/top.* follows the facets"),
                written.warnings().get(0));
        assertEquals(
                List.of(7L, 1L),
                List.of(count("ADVANCED_FACE", written.bytes()), count("CYLINDRICAL_SURFACE", written.bytes())));
        StepLoops.assertSound(written.bytes());
    }

    @Test
    void theOffsetOfAClosedSplineIsFitted() {
        NurbsCurve circle =
                NurbsCurve.arc(V3.ZERO, V3.along(0).times(3), V3.along(1).times(3), 0, 2 * Math.PI);
        NurbsSurface wall = NurbsSurface.extruded(circle, V3.along(2), 0, 5);
        assertFalse(OffsetSplines.canBeNamed(wall));
        NurbsSurface fitted = OffsetSplines.of(new SplineSurface(wall, 1));
        assertTrue(fitted.closedU());
        for (double u : fitted.u().samples(7, 1)) {
            assertEquals(4, Axes.across(fitted.at(u, 2), V3.along(2)).length(), Accuracy.FIT);
        }
    }

    @Test
    void aPlacementMayMirrorAndStretch() {
        Shape moved = DRILLED.place(new Step.Scale(Vec3.of(-1, 2, 1)), at(5, 0, 0));
        Affine placement = Affine.of(IntStream.of(-1, 0, 0, 5, 0, 2, 0, 0, 0, 0, 1, 0)
                .mapToObj(BigDecimal::valueOf)
                .toList());
        byte[] file = assertComesBack(StepFiles.solid(DRILLED).at("s", placement), StepFiles.faces(moved))
                .bytes();
        assertEquals(2, count("ELLIPSE", file));
    }

    @Test
    void anImportedPartKeepsItsSurfacesThroughACut() {
        ExportedSolid cut = StepFiles.solid(less(imported(ROD.place(OVAL)), ball(1).place(at(2, 0, 6))));
        TrueFaces faces = cut.trueFaces().apply(UNLIMITED).faces();
        assertEquals(Map.of("plane", 2L, "sphere", 1L, "spline", 1L), StepFiles.kinds(faces));
        assertComesBack(cut, faces);
    }

    @Test
    void theNeighboursOfAFacetedFaceStayRoundAndCloseOnItsCorners() {
        TrueFaces faces = StepFiles.faces(less(ROD, ball(1.5).place(at(1, 0, 6))));
        TrueFace dimple = faces.faces().stream()
                .filter(face -> face.surface() instanceof Spherical)
                .findFirst()
                .orElseThrow();
        Concessions concessions = new Concessions(faces);
        concessions.facet(dimple, "it is asked to");
        Wireframe mixed =
                new Wireframe(new FacetChains(faces), ApproxAffine.of(Affine.IDENTITY), concessions, 0, UNLIMITED);
        assertEquals(3 + dimple.facets().size(), mixed.regions().size());
        for (Region region : mixed.regions()) {
            Map<Vertex, Integer> arrivals = new HashMap<>();
            for (Region.Rim rim : region.rims()) {
                assertEquals(0, rim.edge().gap(), 1e-12);
                Edge.Piece piece = rim.edge().pieces().get(0);
                arrivals.merge(piece.start(), rim.isLeft() ? -1 : 1, Integer::sum);
                arrivals.merge(piece.end(), rim.isLeft() ? 1 : -1, Integer::sum);
            }
            assertEquals(Set.of(0), Set.copyOf(arrivals.values()));
        }
    }

    @Test
    void aSurfaceThatIsKnownOnlyByItsFacetsIsNamed() {
        Export.Written written = StepFiles.write(StepFiles.solid(shape(
                "{'type': 'hull', 'of': [{'type': 'cylinder', 'r': 1, 'h': 1}, {'type': 'cylinder', 'r': 1, 'h': 1, "
                        + "'place': [{'rotate': [50, 20, 0]}, {'translate': [4, 0, 2]}]}]}")));
        String expected = "each of the faces s/.* stays faceted, since its true surface is not known";
        assertTrue(written.warnings().stream().anyMatch(text -> text.matches(expected)), written.warnings()::toString);
        StepLoops.assertSound(written.bytes());
    }

    @Test
    void anAssemblyKeepsItsNamesColoursAndSharing() {
        ExportedSolid plain = StepFiles.solid(DRILLED);
        TrueFaces faces = plain.trueFaces().apply(UNLIMITED).faces();
        StepSolid painted = new StepSolid(
                faces,
                Optional.of("#3b78d8"),
                face -> Optional.of("#ff0000").filter(red -> face.surface() instanceof Cylindrical));
        String name = "板 'Zoë' \\ \uD83D\uDD29";
        Supplier<byte[]> writing = () -> {
            StepFile file = new StepFile("pair", UNLIMITED);
            StepFile.Product part = file.part(name, painted, Affine.IDENTITY, Assertions::fail);
            Affine turned = Affine.of(IntStream.of(0, -1, 0, 30, 1, 0, 0, 0, 0, 0, 1, 0)
                    .mapToObj(BigDecimal::valueOf)
                    .toList());
            file.assembly(
                    "pair",
                    List.of(
                            new StepFile.Member("left", Affine.IDENTITY, part),
                            new StepFile.Member("right", turned, part)));
            return file.finished();
        };
        byte[] file = writing.get();
        assertEquals(new String(file, US_ASCII), new String(writing.get(), US_ASCII));
        PartTree<ImportedPart> tree = StepFiles.read(file).parts().orElseThrow();
        assertEquals(
                List.of(name), tree.parts().stream().map(PartTree.Part::name).toList());
        assertEquals(
                Map.of("left", new V3(1, 0, 0), "right", new V3(30, 1, 0)),
                tree.placed(UNLIMITED).stream()
                        .collect(Collectors.toMap(
                                PartTree.Placed::name,
                                one -> ApproxAffine.of(one.placement()).apply(V3.along(0)))));
        ImportedPart part = tree.parts().get(0).content();
        assertEquals(Optional.of("#3b78d8"), part.colour());
        assertEquals(List.of("#ff0000"), List.copyOf(part.sideColours().values()));
    }
}
