package org.hsms.gateway.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The file that a solid is written to. */
final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description =
                    "Write the solid as .stl, .obj, .off, .3mf, .glb, .csg, .step, .svg, .dxf, .png, .vtk or .msh.")
    @Nullable
    Path file;

    @Option(
            names = "--section",
            paramLabel = "z=N",
            description = "The plane of an .svg or .dxf (default: halfway up).")
    @Nullable
    String section;

    @Option(names = "--width", paramLabel = "PIXELS", description = "Of a .png (default: ${DEFAULT-VALUE}).")
    int width = 800;

    @Option(names = "--max-edge", paramLabel = "MM", description = "Of the tetrahedra in a .vtk or .msh.")
    @Nullable
    Double maxEdge;

    Optional<Export> export(Subcommand command) {
        try {
            return Optional.ofNullable(file)
                    .map(path -> Export.as(Export.Format.of(path.toString())).withWidth(width))
                    .map(export -> section == null ? export : export.withSection(section))
                    .map(export -> maxEdge == null ? export : export.withMaxEdge(maxEdge));
        } catch (HsmsException refusal) {
            throw command.badUsage(String.valueOf(refusal.getMessage()).replaceFirst("^/", "--"));
        }
    }

    /** Returns the warnings. */
    List<String> write(Export.Written written) throws IOException {
        Subcommand.write(requireNonNull(file), out -> out.write(written.bytes()));
        return written.warnings();
    }
}
