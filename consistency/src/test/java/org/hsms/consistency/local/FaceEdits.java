package org.hsms.consistency.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.fixtures.Shapes;

/** The edits and checks that the tests of shells and drafts share. */
final class FaceEdits {
    static final double TOLERANCE = 0.1;
    static final Edit BLOCK = Shapes.add("block", Shapes.box(30, 20, 10));
    static final Object TOP = near(15, 10, 10);
    static final Object BOTTOM = near(3, 3, 0);

    private FaceEdits() {}

    static Object near(double x, double y, double z) {
        return Map.of("near", List.of(x, y, z));
    }

    static Edit shell(Object thickness, Object... open) {
        return new Edit.Described(
                "shell", Map.of("solid", "s", "id", "hollow", "thickness", thickness, "open", List.of(open)));
    }

    static Edit draft(Object angle, Object neutral, Object... faces) {
        return new Edit.Described(
                "draft", Map.of("solid", "s", "angle", angle, "neutral", neutral, "face", List.of(faces)));
    }

    static Edit fillet(double radius, Object... edges) {
        return new Edit.Described(
                "fillet", Map.of("solid", "s", "radius", radius, "chain", true, "edge", List.of(edges)));
    }

    /** Rounds the four upright edges of the block. */
    static Edit corners(double radius) {
        return fillet(radius, near(0, 0, 5), near(30, 0, 5), near(30, 20, 5), near(0, 20, 5));
    }

    static double roundedArea(double length, double width, double radius) {
        return length * width - (4 - Math.PI) * radius * radius;
    }

    static List<Found.Face> faces(Workbench bench) {
        return bench.value(new Ask.Faces(0, 1000)).items();
    }

    /** The solid has this volume to many digits, and no approximate face. */
    static void assertTrueVolume(double volume, Workbench bench) {
        assertFalse(faces(bench).stream().anyMatch(Found.Face::approximate));
        assertEquals(volume, bench.volume("s"), 1e-8 * volume);
    }

    static void assertKinds(Map<String, Long> kinds, Workbench bench) {
        assertEquals(
                kinds,
                faces(bench).stream()
                        .collect(Collectors.groupingBy(face -> face.surface().type(), Collectors.counting())));
        assertFalse(faces(bench).stream().anyMatch(Found.Face::approximate));
    }

    static void assertBoundsHold(double volume, Workbench bench) {
        for (Form form : Form.kept()) {
            Answer<Double> answer = bench.answer(new Ask.Volume(), form);
            assertEquals(volume, answer.value(), answer.error().orElseThrow() + 1e-9, form.toString());
        }
    }

    static void assertRefused(String cause, Workbench bench, Edit edit) {
        HsmsException refusal = assertThrows(HsmsException.class, () -> bench.apply(edit));
        assertEquals(HsmsException.Kind.INVALID, refusal.kind());
        assertTrue(String.valueOf(refusal.getMessage()).contains(cause), refusal.getMessage());
    }
}
