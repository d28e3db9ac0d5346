package org.hsms.gateway.cli;

import java.time.Duration;
import org.hsms.core.model.Limits;
import picocli.CommandLine.Option;

/** The limits on one edit, query or file. */
final class LimitOptions {
    @Option(
            names = "--max-faces",
            paramLabel = "N",
            converter = Positive.class,
            description = "Faces in a solid (default: ${DEFAULT-VALUE}).")
    int faces = Limits.DEFAULT.faces();

    @Option(
            names = "--max-nesting",
            paramLabel = "N",
            converter = Positive.class,
            description = "Nesting of shapes (default: ${DEFAULT-VALUE}).")
    int nesting = Limits.DEFAULT.nesting();

    @Option(
            names = "--max-bits",
            paramLabel = "N",
            converter = Positive.class,
            description = "Bits of one exact number (default: ${DEFAULT-VALUE}).")
    int bits = Limits.DEFAULT.numberBits();

    @Option(
            names = "--max-seconds",
            paramLabel = "N",
            converter = Positive.class,
            description = "Time for one edit, query or file (default: ${DEFAULT-VALUE}).")
    int seconds = (int) Limits.DEFAULT.time().toSeconds();

    Limits limits() {
        return Limits.DEFAULT
                .withFaces(faces)
                .withNesting(nesting)
                .withNumberBits(bits)
                .withTime(Duration.ofSeconds(seconds));
    }
}
