package org.hsms.gateway.cli;

import java.io.PrintWriter;
import java.util.Optional;
import org.hsms.gateway.shell.Shell;

/** A bar on one line of a terminal. As the shell's watcher, it shows what the server tells of the running call. */
final class ProgressBar implements Shell.Watcher {
    private static final int WIDTH = 24;
    private static final String ERASE_REST = "\033[K";

    private final PrintWriter terminal;
    private boolean isShown;

    ProgressBar(PrintWriter terminal) {
        this.terminal = terminal;
    }

    @SuppressWarnings("SystemConsoleNull") // Some later JDKs always have a console; there a pipe gets the bar too.
    static boolean hasTerminal() {
        return System.console() != null;
    }

    synchronized void show(double done, String text) {
        if (hasTerminal()) {
            int filled = (int) (WIDTH * done);
            terminal.append("\r[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + text + ERASE_REST)
                    .flush();
            isShown = true;
        }
    }

    synchronized void erase() {
        terminal.append(isShown ? "\r" + ERASE_REST : "").flush();
        isShown = false;
    }

    @Override
    public void onProgress(String stage, Optional<Double> done) {
        show(done.orElse(0.0), stage + " (Ctrl+C cancels)");
    }

    @Override
    public void onAnswer() {
        erase();
    }
}
