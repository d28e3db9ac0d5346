package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** Walks the topology of shells, and folds the senses that it meets on the way into one. */
final class ShellTopology {

    /** A face, a loop or an edge, and whether it is used as it is written. */
    record Oriented(FileEntity entity, boolean isForward) {}

    private ShellTopology() {}

    /** The outer shell of a solid, then its voids. A shell stands for itself. */
    static List<FileEntity> of(FileEntity solid) {
        if (solid.firstOf(Contents.BREPS).isEmpty()) {
            return List.of(solid);
        }
        List<FileEntity> shells = new ArrayList<>(
                List.of(solid.attributes("MANIFOLD_SOLID_BREP", 1).entity(0)));
        if (solid.is("BREP_WITH_VOIDS")) {
            shells.addAll(solid.attributes("BREP_WITH_VOIDS", 2).list(0).entities());
        }
        return shells;
    }

    /** Takes off any wrappers of a type, each of which has an element and an orientation. */
    private static Oriented unwrapped(FileEntity entity, boolean isForward, String wrapper, int inherited) {
        Oriented at = new Oriented(entity, isForward);
        for (int depth = 0; at.entity.is(wrapper); depth = StepLimits.deeper(entity, depth)) {
            ValueList own = at.entity.attributes(wrapper, inherited);
            at = new Oriented(own.entity(0), at.isForward == own.isTrue(1));
        }
        return at;
    }

    static List<Oriented> faces(FileEntity given) {
        Oriented shell = unwrapped(
                given, true, given.is("ORIENTED_OPEN_SHELL") ? "ORIENTED_OPEN_SHELL" : "ORIENTED_CLOSED_SHELL", 2);
        if (shell.entity
                .firstOf(List.of("CLOSED_SHELL", "OPEN_SHELL", "CONNECTED_FACE_SET"))
                .isEmpty()) {
            throw shell.entity.fault("expected a shell here");
        }
        return shell.entity.attributes("CONNECTED_FACE_SET", 1).list(0).entities().stream()
                .distinct()
                .map(face -> unwrapped(face, shell.isForward, "ORIENTED_FACE", 2))
                .toList();
    }

    static List<Oriented> loops(Oriented face) {
        if (face.entity
                .firstOf(List.of("ADVANCED_FACE", "FACE_SURFACE", "FACE"))
                .isEmpty()) {
            throw face.entity.fault("expected a face here");
        }
        List<Oriented> loops = new ArrayList<>();
        for (FileEntity bound : face.entity.attributes("FACE", 1).list(0).entities()) {
            ValueList own =
                    bound.is("FACE_OUTER_BOUND") ? bound.attributes("FACE_BOUND", 1) : bound.as("FACE_BOUND", 1);
            loops.add(new Oriented(own.entity(0), face.isForward == own.isTrue(1)));
        }
        return loops;
    }

    /** In the order in which the loop is run. */
    static List<Oriented> edges(Oriented loop) {
        if (!loop.entity.is("EDGE_LOOP")) {
            throw loop.entity.fault("expected a loop here");
        }
        List<Oriented> edges = new ArrayList<>();
        for (FileEntity edge : loop.entity.attributes("PATH", 1).list(0).entities()) {
            edges.add(unwrapped(edge, loop.isForward, "ORIENTED_EDGE", 3));
        }
        if (!loop.isForward) {
            Collections.reverse(edges);
        }
        return edges;
    }

    /** Some writers call every shell of a surface model open, so its edges are counted. */
    static boolean isClosed(FileEntity shell) {
        if (shell.is("TESSELLATED_SHELL")) {
            return Tessellation.isClosed(shell);
        } else if (!shell.is("OPEN_SHELL")) {
            return shell.is("CLOSED_SHELL") || shell.is("ORIENTED_CLOSED_SHELL");
        }
        Map<FileEntity, Long> uses = faces(shell).stream()
                .flatMap(face -> loops(face).stream())
                .filter(loop -> loop.entity.is("EDGE_LOOP"))
                .flatMap(loop -> edges(loop).stream())
                .collect(Collectors.groupingBy(Oriented::entity, Collectors.counting()));
        return !uses.isEmpty() && uses.values().stream().allMatch(count -> count % 2 == 0);
    }
}
