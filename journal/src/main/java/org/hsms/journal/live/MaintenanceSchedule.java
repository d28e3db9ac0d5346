package org.hsms.journal.live;

import java.time.Duration;

/**
 * When work that nobody asked for is done.
 *
 * @param idle how long a model stays in memory after its last call
 * @param firstScan how long after the start the journals are first read for damage
 * @param laterScans the time between those readings
 */
public record MaintenanceSchedule(Duration idle, Duration firstScan, Duration laterScans) {
    public static final MaintenanceSchedule USUAL =
            new MaintenanceSchedule(Duration.ofMinutes(5), Duration.ZERO, Duration.ofHours(1));

    /** A node waits to learn which models are its own. */
    public static final MaintenanceSchedule OF_A_NODE =
            new MaintenanceSchedule(USUAL.idle, Duration.ofSeconds(10), USUAL.laterScans);
}
