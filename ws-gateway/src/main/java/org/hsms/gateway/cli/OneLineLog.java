package org.hsms.gateway.cli;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes each event on one line, whatever names or stack traces it holds, and with no token in it. */
final class OneLineLog extends Formatter {
    private static final int FRAMES = 6;
    private static final Pattern TOKEN = Pattern.compile("eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]*");

    /** A logger keeps its level only while someone holds it. */
    private static final List<Logger> VERBOSE_LIBRARIES = Stream.of("net.openhft", "com.hazelcast", "com.zaxxer")
            .map(Logger::getLogger)
            .toList();

    static void install() {
        VERBOSE_LIBRARIES.forEach(library -> library.setLevel(Level.SEVERE));
        Stream.of(Logger.getLogger("").getHandlers()).forEach(handler -> handler.setFormatter(new OneLineLog()));
    }

    @Override
    public String format(LogRecord event) {
        StringBuilder text = new StringBuilder(String.valueOf(formatMessage(event)));
        for (Throwable cause = event.getThrown(); cause != null; cause = cause.getCause()) {
            text.append(" | ").append(cause);
            Stream.of(cause.getStackTrace())
                    .limit(FRAMES)
                    .forEach(frame -> text.append(" at ").append(frame));
        }
        return event.getInstant().truncatedTo(ChronoUnit.MILLIS) + " " + event.getLevel() + " "
                + TOKEN.matcher(text).replaceAll("[token]").replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ") + "\n";
    }
}
