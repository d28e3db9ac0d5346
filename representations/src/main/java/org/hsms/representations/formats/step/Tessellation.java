package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** The triangles of AP242's tessellated solids and shells. */
final class Tessellation {

    private static final List<String> NO_AREA =
            List.of("TESSELLATED_EDGE", "TESSELLATED_CONNECTING_EDGE", "TESSELLATED_VERTEX");

    private Tessellation() {}

    /** Its faces, edges and vertices. */
    static List<FileEntity> items(FileEntity solid) {
        checkInPlace(solid);
        String type = solid.is(Contents.MESH) ? Contents.MESH : "TESSELLATED_SHELL";
        return solid.attributes(type, 1).list(0).entities().stream()
                .distinct()
                .filter(item -> item.firstOf(NO_AREA).isEmpty())
                .toList();
    }

    /** Three corners for each triangle. */
    static List<V3> corners(FileEntity solid, Space space) {
        List<V3> corners = new ArrayList<>();
        for (FileEntity face : items(solid)) {
            corners.addAll(Faults.within(() -> "face #" + face.id() + " cannot be read: ", () -> ofFace(face, space)));
        }
        return corners;
    }

    /** Whether each edge is run as often one way as the other. */
    static boolean isClosed(FileEntity shell) {
        List<V3> corners = corners(shell, new Space(Units.DEFAULT));
        Map<List<V3>, Integer> surplus = new HashMap<>();
        for (int i = 0; i < corners.size(); i++) {
            V3 next = corners.get(i % 3 == 2 ? i - 2 : i + 1);
            surplus.merge(List.of(corners.get(i), next), 1, Integer::sum);
            surplus.merge(List.of(next, corners.get(i)), -1, Integer::sum);
        }
        return !corners.isEmpty() && surplus.values().stream().allMatch(count -> count == 0);
    }

    private static List<V3> ofFace(FileEntity face, Space space) {
        String type = face.firstOf(List.of("TRIANGULATED_FACE", "COMPLEX_TRIANGULATED_FACE"));
        if (type.isEmpty()) {
            throw face.fault("this is no tessellated face of a kind that can be read");
        }
        checkInPlace(face);
        FileEntity list = face.attributes("TESSELLATED_FACE", 1).entity(0);
        ValueList points = list.as("COORDINATES_LIST", 1).list(1);
        ValueList own = face.attributes(type, 5);
        ValueList renumbering = own.list(0);
        List<V3> corners = new ArrayList<>();
        IntConsumer add = given -> {
            int number = renumbering.size() == 0 ? given : renumbering.integer(index(face, given, renumbering));
            corners.add(space.point(list, points.list(index(face, number, points))));
        };
        addTriangles(own.list(1), false, add);
        if (type.startsWith("COMPLEX")) {
            addTriangles(own.list(2), true, add);
        }
        return corners;
    }

    private static void checkInPlace(FileEntity item) {
        if (item.is("REPOSITIONED_TESSELLATED_ITEM")) {
            throw item.fault("triangles with a placement of their own are not read");
        }
    }

    private static int index(FileEntity face, int number, ValueList among) {
        if (number < 1 || number > among.size()) {
            throw face.fault("it asks for point " + number + " of " + among.size());
        }
        return number - 1;
    }

    /** Of strips or fans. A lone triangle is a strip. A strip may repeat a corner to turn, which makes no triangle. */
    private static void addTriangles(ValueList runs, boolean areFans, IntConsumer add) {
        for (int r = 0; r < runs.size(); r++) {
            ValueList run = runs.list(r);
            for (int k = 2; k < run.size(); k++) {
                int first = run.integer(areFans ? 0 : k - 2 + k % 2);
                int second = run.integer(areFans ? k - 1 : k - 1 - k % 2);
                int third = run.integer(k);
                if (first != second && second != third && third != first) {
                    IntStream.of(first, second, third).forEach(add);
                }
            }
        }
    }
}
