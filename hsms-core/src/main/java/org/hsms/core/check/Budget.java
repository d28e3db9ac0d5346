package org.hsms.core.check;

import java.time.Duration;
import java.util.Locale;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Rounding;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;

/** The limits of one running edit or query. Long loops ask it whether to go on; any thread may. */
public final class Budget {
    private final Limits limits;
    private final Supervisor supervisor;
    private final long start = System.nanoTime();

    public Budget(Limits limits) {
        this(limits, Supervisor.NONE);
    }

    /** The clock starts now. */
    public Budget(Limits limits, Supervisor supervisor) {
        this.limits = limits;
        this.supervisor = supervisor;
    }

    /** For work that must finish whatever it costs, such as checking what is already stored. */
    public static Budget unlimited() {
        return new Budget(Limits.DEFAULT
                .withFaces(Integer.MAX_VALUE)
                .withNesting(Integer.MAX_VALUE)
                .withNumberBits(Integer.MAX_VALUE)
                .withTime(Duration.ofDays(3650)));
    }

    public Limits limits() {
        return limits;
    }

    public void stage(String stage) {
        supervisor.onStage(stage);
    }

    /** Of the current stage. */
    public void progress(long done, long total) {
        supervisor.onProgress(Math.min(1, (double) done / Math.max(1, total)));
    }

    /** Ends the work, and gives back what it had reserved. */
    public void release() {}

    public void checkTime() {
        supervisor.checkpoint();
        if (System.nanoTime() - start > limits.time().toNanos()) {
            throw exceeded("the work passed the time limit of " + limits.time().toSeconds() + " s");
        }
    }

    public void checkFaces(double count) {
        if (count > limits.faces()) {
            throw exceeded(String.format(
                    Locale.ROOT, "about %,.0f faces would pass the limit of %,d faces", count, limits.faces()));
        }
    }

    /** The cells of an octree. */
    public void checkCells(long count) {
        if (count > mostCells()) {
            throw exceeded("the octree would pass the limit of " + mostCells() + " cells");
        }
    }

    public long mostCells() {
        return 16L * limits.faces();
    }

    public void checkBits(int bits) {
        if (bits > limits.numberBits()) {
            throw exceeded("an exact number of " + bits + " bits would pass the limit of " + limits.numberBits());
        }
    }

    public void checkReach(Bounds box) {
        if (box.reach() > ShapeCheck.LARGEST * Rounding.SLACK) {
            throw exceeded(
                    String.format(Locale.ROOT, "a coordinate of %.3g would pass the limit of 1e15", box.reach()));
        }
    }

    private static HsmsException exceeded(String reason) {
        return new HsmsException(HsmsException.Kind.LIMIT, reason);
    }
}
