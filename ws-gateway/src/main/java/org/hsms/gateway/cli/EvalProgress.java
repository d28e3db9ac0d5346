package org.hsms.gateway.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import org.hsms.core.run.Alarm;

/** Shows the stage of an evaluation and its seconds, once it has taken one. */
final class EvalProgress implements AutoCloseable {
    private static final List<String> STAGES = List.of("reading", "evaluating", "measuring", "writing");

    private final ProgressBar bar;
    private final long start = System.nanoTime();
    private final Alarm tick = new Alarm(Duration.ofSeconds(1), this::draw);
    private int stage;
    private boolean isDone;

    EvalProgress(PrintWriter terminal, boolean isWanted) {
        bar = new ProgressBar(terminal);
        if (isWanted) {
            tick.set();
        }
    }

    synchronized void advance() {
        stage++;
    }

    private synchronized void draw() {
        if (!isDone) {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            bar.show((stage + 0.5) / STAGES.size(), STAGES.get(stage) + ", " + seconds + " s");
            tick.set();
        }
    }

    @Override
    public synchronized void close() {
        isDone = true;
        bar.erase();
    }
}
