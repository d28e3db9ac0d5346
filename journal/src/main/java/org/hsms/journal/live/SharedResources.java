package org.hsms.journal.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.model.Limits;
import org.hsms.journal.log.Store;

/**
 * What the models of one folder share.
 *
 * @param cache completes once it is open
 * @param background one thread for all the work that nobody waits for
 */
record SharedResources(
        Limits limits,
        Store store,
        MaintenanceSchedule schedule,
        CompletableFuture<Cache> cache,
        Executor background,
        BackgroundThrottle throttle) {}
