package org.hsms.gateway.cli;

import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.read.DrawingSolid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is made of an SVG or DXF file. */
final class DrawingFlags {
    @Option(names = "--height", paramLabel = "MM", description = "Extrude an SVG or DXF so high.")
    @Nullable
    String height;

    @Option(names = "--profile", description = "Print an SVG or DXF as the JSON of a profile, and make no solid.")
    boolean printsProfile;

    @Option(names = "--layers", paramLabel = "A,B", description = "Read only these layers of an SVG or DXF.")
    @Nullable
    String layers;

    @Option(names = "--gap", paramLabel = "MM", description = "Join loose ends that are so near (default: 0.01).")
    @Nullable
    String gap;

    DrawingSolid solid(@Nullable Unit unit, Subcommand command) {
        Map<String, Optional<String>> options = Map.of(
                "height", Optional.ofNullable(height),
                "layers", Optional.ofNullable(layers),
                "gap", Optional.ofNullable(gap),
                "units", Optional.ofNullable(unit).map(Unit::name));
        try {
            return DrawingSolid.parse(name -> options.getOrDefault(name, Optional.empty()));
        } catch (HsmsException refusal) {
            throw command.badUsage(String.valueOf(refusal.getMessage()).replaceFirst("^/", "--"));
        }
    }
}
