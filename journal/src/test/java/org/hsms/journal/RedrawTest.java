package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is sent to be drawn tells the true faces. */
class RedrawTest {
    private static final Shape ROD = new Shape.Cylinder(BigDecimal.ONE, BigDecimal.TEN, false, Shape.ROUND);

    @TempDir
    Path data;

    private Workspace workspace;

    @BeforeEach
    void open() throws IOException {
        workspace = Fixtures.withBlock(Workspace.open(data));
    }

    @AfterEach
    void close() throws IOException {
        workspace.close();
    }

    private void edit(Feature.Op op, Shape shape, Step... steps) {
        workspace
                .edit("m", ANA, List.of(new Edit.Append("s", op, shape.place(steps), null)))
                .join();
    }

    private static Step at(double x, double y, double z) {
        return new Step.Translate(Vec3.of(x, y, z));
    }

    private List<Found.Drawn> mesh() {
        return workspace
                .query("m", Query.of("s", new Ask.Mesh(0, 10_000)))
                .join()
                .value()
                .items();
    }

    private Map<String, Long> surfacesByType() {
        return mesh().stream()
                .map(face -> face.surface().orElse("unknown"))
                .distinct()
                .collect(Collectors.groupingBy(key -> key.replaceFirst(" .*", ""), Collectors.counting()));
    }

    @Test
    void oneSurfaceHasOneKeyWhicheverFeaturesMadeItAndALedgeHasNone() {
        edit(Feature.Op.ADD, ROD, at(5, 5, 0));
        edit(Feature.Op.ADD, ROD, new Step.Rotate(Vec3.of(180, 0, 5)), at(5, 5, 15));
        edit(Feature.Op.ADD, new Shape.Sphere(BigDecimal.ONE, Shape.ROUND), at(5, 5, 15));
        assertEquals(Map.of("plane", 6L, "cylinder", 1L, "sphere", 1L), surfacesByType());
    }

    @Test
    void aWallOfManySegmentsIsRoundAndAMeshIsNotKnown() {
        edit(Feature.Op.CUT, new Shape.Cylinder(BigDecimal.ONE, BigDecimal.TEN, false, 12), at(5, 5, 0));
        edit(Feature.Op.CUT, new Shape.Cylinder(BigDecimal.ONE, BigDecimal.TEN, false, 5), at(15, 5, 0));
        List<Vec3> corners = List.of(Vec3.of(0, 0, 0), Vec3.of(1, 0, 0), Vec3.of(0, 1, 0), Vec3.of(0, 0, 1));
        List<List<Integer>> triangles = List.of(List.of(0, 2, 1), List.of(0, 1, 3), List.of(1, 2, 3), List.of(0, 3, 2));
        edit(Feature.Op.ADD, new Shape.Mesh(corners, triangles), at(25, 5, 1));
        assertEquals(Map.of("plane", 11L, "cylinder", 1L, "unknown", 1L), surfacesByType());
    }

    @Test
    void aBoresNormalsPointAtItsAxis() {
        edit(Feature.Op.CUT, ROD, at(5, 5, 0));
        List<Found.Drawn> bore =
                mesh().stream().filter(face -> !face.normals().isEmpty()).toList();
        assertEquals(mesh().size() - 6, bore.size());
        for (Found.Drawn face : bore) {
            for (int i = 0; i < face.points().size(); i++) {
                assertEquals(
                        i % 3 == 2 ? 0 : 5 - face.points().get(i),
                        face.normals().get(i),
                        1e-3);
            }
        }
    }

    @Test
    void redrawsAddUpToTheMesh() {
        edit(Feature.Op.CUT, ROD, at(5, 5, 0));
        edit(Feature.Op.ADD, new Shape.Sphere(BigDecimal.ONE, Shape.ROUND), at(6, 5, 1));
        edit(Feature.Op.CUT, ROD, new Step.Rotate(Vec3.of(0, 70, 0)), at(4, 5, 0));
        Map<Integer, Found.Drawn> shown = new TreeMap<>();
        for (int revision = 1; revision <= 4; revision++) {
            Found.Redrawn change =
                    workspace.redraw("m", revision, Integer.MAX_VALUE).join().get("s");
            change.removed().forEach(shown::remove);
            change.faces().forEach(face -> shown.put(face.id(), face));
        }
        assertEquals(mesh(), List.copyOf(shown.values()));
    }
}
