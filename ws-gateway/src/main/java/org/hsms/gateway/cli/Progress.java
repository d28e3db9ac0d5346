package org.hsms.gateway.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import org.hsms.core.run.Alarm;

/** A bar on a terminal, once the work has taken a second. It moves with each stage, and counts the seconds between. */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final List<String> STAGES = List.of("reading", "evaluating", "measuring", "writing");

    private final PrintWriter terminal;
    private final long start = System.nanoTime();
    private final Alarm tick = new Alarm(Duration.ofSeconds(1), this::draw);
    private int stage;
    private boolean isShown;
    private boolean isDone;

    Progress(PrintWriter terminal, boolean isWanted) {
        this.terminal = terminal;
        if (isWanted) {
            tick.set();
        }
    }

    static String bar(double done) {
        int filled = (int) (WIDTH * done);
        return "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "]";
    }

    synchronized void advance() {
        stage++;
    }

    private synchronized void draw() {
        if (!isDone) {
            terminal.print("\r" + bar((stage + 0.5) / STAGES.size()) + " " + STAGES.get(stage) + ", "
                    + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s\033[K");
            terminal.flush();
            isShown = true;
            tick.set();
        }
    }

    @Override
    public synchronized void close() {
        isDone = true;
        terminal.print(isShown ? "\r\033[K" : "");
        terminal.flush();
    }

    @SuppressWarnings(
            "SystemConsoleNull") // Some later JDKs always have a console; there a pipe gets the bar on standard error.
    static boolean hasTerminal() {
        return System.console() != null;
    }
}
