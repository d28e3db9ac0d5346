package org.hsms.gateway.cli;

import java.time.Duration;
import picocli.CommandLine;

/** Reads a flag's length of time, such as 90s, 15m, 12h or 30d. */
final class Lifetime implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
        if (!text.matches("[1-9][0-9]{0,5}[smhd]")) {
            throw new CommandLine.TypeConversionException("'" + text + "' is not a time such as 90s, 15m, 12h or 30d");
        }
        return Duration.parse((text.endsWith("d") ? "P" : "PT") + text);
    }
}
