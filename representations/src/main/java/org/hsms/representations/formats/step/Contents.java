package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.exchange.FileEntity;

/** Sorts the items of representations into solids and what is left out. */
final class Contents {

    static final List<String> BREPS = List.of("BREP_WITH_VOIDS", "FACETED_BREP", "MANIFOLD_SOLID_BREP");
    static final String MESH = "TESSELLATED_SOLID";

    private static final Pattern PROCEDURAL = Pattern.compile(
            "CSG_SOLID|BOOLEAN_RESULT|BLOCK|SPHERE|TORUS|RIGHT_(CIRCULAR|ANGULAR)_\\w+|\\w+_SOLID|SOLID_\\w+");
    private static final List<String> SURFACES = List.of(
            "FACE_BASED_SURFACE_MODEL",
            "CONNECTED_FACE_SET",
            "ADVANCED_FACE",
            "FACE_SURFACE",
            "CURVE_BOUNDED_SURFACE",
            "RECTANGULAR_TRIMMED_SURFACE",
            "B_SPLINE_SURFACE",
            "B_SPLINE_SURFACE_WITH_KNOTS",
            "TRIANGULATED_SURFACE_SET",
            "COMPLEX_TRIANGULATED_SURFACE_SET");
    private static final List<String> CURVE_SETS = List.of(
            "GEOMETRIC_CURVE_SET", "GEOMETRIC_SET", "EDGE_BASED_WIREFRAME_MODEL", "SHELL_BASED_WIREFRAME_MODEL");

    private final boolean hasSolids;
    private final Set<FileEntity> surfaces = new LinkedHashSet<>();
    private final Set<FileEntity> curves = new LinkedHashSet<>();
    private final Set<FileEntity> meshes = new LinkedHashSet<>();

    Contents(ExchangeFile file) {
        hasSolids = !file.all(BREPS.toArray(String[]::new)).isEmpty();
    }

    static boolean isMesh(FileEntity item) {
        return item.is(MESH) || item.is("TESSELLATED_SHELL");
    }

    /**
     * The solids that one item stands for. Where a writer tells solids from surfaces, closed surfaces are aids to
     * construction. In a file with no solids they are the part.
     */
    List<FileEntity> solidsOf(FileEntity item) {
        if (!item.firstOf(BREPS).isEmpty() || item.is(MESH)) {
            return List.of(item);
        } else if (item.is("SHELL_BASED_SURFACE_MODEL")) {
            return closedAmong(
                    item.attributes("SHELL_BASED_SURFACE_MODEL", 1).list(0).entities());
        } else if (item.is("CLOSED_SHELL") || item.is("OPEN_SHELL") || item.is("TESSELLATED_SHELL")) {
            return closedAmong(List.of(item));
        } else if (item.is("GEOMETRIC_SET")) {
            boolean hasSurface = item.attributes("GEOMETRIC_SET", 1).list(0).entities().stream()
                    .anyMatch(element -> !element.firstOf(SURFACES).isEmpty());
            (hasSurface ? surfaces : curves).add(item);
        } else if (!item.firstOf(SURFACES).isEmpty()) {
            surfaces.add(item);
        } else if (!item.firstOf(CURVE_SETS).isEmpty()) {
            curves.add(item);
        } else if (item.types().stream()
                .anyMatch(type -> PROCEDURAL.matcher(type).matches())) {
            throw item.fault("a solid of this kind is not read; save it as a boundary representation");
        }
        return List.of();
    }

    private List<FileEntity> closedAmong(List<FileEntity> shells) {
        List<FileEntity> closed = new ArrayList<>();
        for (FileEntity shell : shells) {
            (!hasSolids && ShellTopology.isClosed(shell) ? closed : surfaces).add(shell);
        }
        return closed;
    }

    /** Whether a solid beside exact ones of the same product is only a picture of them. */
    boolean dropsBesideExact(FileEntity solid) {
        if (solid.is(MESH) && !solid.attributes(MESH, 1).has(1)) {
            meshes.add(solid);
        }
        return isMesh(solid);
    }

    /** A face of a solid that was read may also be an item, for a tolerance to point at. */
    void warnOfLeftOut(Set<FileEntity> solids, Consumer<String> warn) {
        if (!surfaces.isEmpty()) {
            solids.stream()
                    .filter(solid -> !isMesh(solid))
                    .flatMap(solid -> ShellTopology.of(solid).stream())
                    .flatMap(shell -> ShellTopology.faces(shell).stream())
                    .forEach(face -> surfaces.remove(face.entity()));
        }
        warnOf(surfaces, "surfaces that are no solids", warn);
        warnOf(curves, "sets of curves and points", warn);
        warnOf(meshes, "tessellated solids of parts that also have exact ones", warn);
    }

    static void warnOf(Collection<FileEntity> leftOut, String what, Consumer<String> warn) {
        if (!leftOut.isEmpty()) {
            warn.accept(what + " were left out: " + some(leftOut));
        }
    }

    private static String some(Collection<FileEntity> entities) {
        return entities.iterator().next() + (entities.size() == 1 ? "" : " and " + (entities.size() - 1) + " more");
    }

    /** Why no solid was found. */
    String whyEmpty() {
        if (!surfaces.isEmpty()) {
            return "the file holds only surfaces, and no solid or closed shell: " + some(surfaces)
                    + "; knit or thicken them into a solid and save it again";
        }
        return curves.isEmpty() ? "the file holds no solid" : "the file holds only curves and points: " + some(curves);
    }
}
