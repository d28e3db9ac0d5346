package org.hsms.core.run;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;

/** Reads the heap of this process. */
final class HeapGauge implements Heap.Gauge {
    private final Lazy<List<MemoryPoolMXBean>> pools = new Lazy<>();

    /** Eden is left out: nearly all of it is garbage, and the rest belongs to running calls. */
    @Override
    public long used() {
        return pools.get(HeapGauge::poolsBeyondEden).stream()
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
    }

    private static List<MemoryPoolMXBean> poolsBeyondEden() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool ->
                        pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
                .toList();
    }

    @Override
    public void collect() {
        SoftLazy.forgetAll();
        System.gc();
    }
}
