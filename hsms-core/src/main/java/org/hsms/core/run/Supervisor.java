package org.hsms.core.run;

/** Whoever waits for a piece of work: hears how far it has come, and may stop or pause it. Any thread may call it. */
public interface Supervisor {
    Supervisor NONE = new Supervisor() {};

    /** Called often from long loops. It throws to end the work, and may block to give way to other work. */
    default void checkpoint() {}

    /** The work has entered a stage, named by a lower-case word or two such as "meshing". */
    default void onStage(String stage) {}

    /** The share of the current stage that is done, from 0 to 1. */
    default void onProgress(double done) {}
}
