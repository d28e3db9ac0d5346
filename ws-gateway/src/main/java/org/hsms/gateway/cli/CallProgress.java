package org.hsms.gateway.cli;

import java.io.PrintWriter;
import java.util.Optional;
import org.hsms.gateway.shell.Shell;

/** Shows on a terminal what the server tells of the shell's running call. */
final class CallProgress implements Shell.Watcher {
    private final PrintWriter terminal;
    private final boolean isWanted;
    private boolean isShown;

    CallProgress(PrintWriter terminal, boolean isWanted) {
        this.terminal = terminal;
        this.isWanted = isWanted;
    }

    @Override
    public synchronized void onProgress(String stage, Optional<Double> done) {
        if (isWanted) {
            terminal.print("\r" + Progress.bar(done.orElse(0.0)) + " " + stage + " (Ctrl+C cancels)\033[K");
            terminal.flush();
            isShown = true;
        }
    }

    @Override
    public synchronized void onAnswer() {
        if (isShown) {
            terminal.print("\r\033[K");
            terminal.flush();
            isShown = false;
        }
    }
}
