package org.hsms.gateway.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The data folder. */
class FolderOption {
    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("hsms-data");
}
