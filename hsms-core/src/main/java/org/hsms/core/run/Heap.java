package org.hsms.core.run;

import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hsms.core.model.HsmsException;

/**
 * Admits large calls against the heap that is free: its size, less the data that was live before the running calls
 * began, less what those have booked. A share of the heap is never given out, so that small calls always have room.
 */
public final class Heap {
    public static final Heap JAVA = new Heap(Runtime.getRuntime().maxMemory(), new HeapGauge());

    /** The rest is for small calls and the collector, which slows sharply as the heap fills. */
    private static final double USABLE_SHARE = 0.75;

    /** Past this share, an estimate has proved too low. */
    private static final double FULL_SHARE = 0.9;

    /** A call that needs less than this share is not booked, and is never refused. */
    private static final double SMALL_SHARE = 1.0 / 128;

    /** Growing work asks again only once it has grown by this share. */
    private static final double STEP_SHARE = 1.0 / 1024;

    /** A collection that was asked for is trusted so long, unless a call has ended since. */
    private static final long TRUSTED_NANOS = Duration.ofSeconds(5).toNanos();

    private static final double MIB = 1 << 20;
    private static final int ADVICE_STEP_MIB = 256;

    private final double size;
    private final Gauge gauge;
    private final IdentityHashMap<Object, Double> bookings = new IdentityHashMap<>();
    private CompletableFuture<Void> collection = CompletableFuture.completedFuture(null);

    /** At least the live data that no booking covers. */
    private double settled;

    private boolean hasCallEnded;

    private long trustedUntil = System.nanoTime();

    /** Reads a heap. */
    public interface Gauge {
        /** The bytes of live data, and of the garbage that has not been found yet. */
        long used();

        /** Frees what can be freed. */
        void collect();
    }

    public Heap(long size, Gauge gauge) {
        this.size = (double) size;
        this.gauge = gauge;
    }

    /** Whether a call that has reserved some bytes may go on to a greater number without asking. */
    boolean covers(double reserved, double bytes) {
        return bytes < Math.max(SMALL_SHARE * size, reserved + STEP_SHARE * size);
    }

    /** Refuses what would not fit even if nothing else were there. */
    void checkSize(double bytes) {
        if (bytes > USABLE_SHARE * size) {
            throw refusal(bytes, 0);
        }
    }

    /** Raises a call's booking to so many bytes in all, or refuses. The poll runs while it waits for the collector. */
    void book(Object call, double bytes, Runnable poll) {
        if (bytes + bookedBesides(call) <= USABLE_SHARE * size) {
            if (tryToBook(call, bytes)) {
                return;
            }
            awaitCollection(poll);
            if (tryToBook(call, bytes)) {
                return;
            }
        }
        throw refusal(bytes, takenBesides(call));
    }

    /** The last guard against an estimate that was too low: in a full heap, the largest call gives way. */
    void checkRoom(Object call, Runnable poll) {
        if (gauge.used() > FULL_SHARE * size && isLargest(call)) {
            awaitCollection(poll);
            double used = (double) gauge.used();
            if (used > FULL_SHARE * size) {
                double others = Math.min(used, takenBesides(call));
                throw refusal(used - others, others);
            }
        }
    }

    synchronized void release(Object call) {
        Double bytes = bookings.remove(call);
        if (bytes != null) {
            // What the call made may live on, as the solid of an edit does.
            settled += bytes;
            hasCallEnded = true;
        }
    }

    private synchronized boolean tryToBook(Object call, double bytes) {
        boolean fits = takenBesides(call) + bytes <= USABLE_SHARE * size;
        if (fits) {
            bookings.merge(call, bytes, Math::max);
        }
        return fits;
    }

    /** What running calls have built so far is both used and booked, and must count once. */
    private synchronized double takenBesides(Object call) {
        double used = (double) gauge.used();
        settled = bookings.isEmpty() ? used : Math.min(settled, used);
        return settled + bookedBesides(call);
    }

    private synchronized double bookedBesides(Object call) {
        return bookings.values().stream().mapToDouble(bytes -> bytes).sum() - bookings.getOrDefault(call, 0.0);
    }

    private synchronized boolean isLargest(Object call) {
        return bookings.containsKey(call) && bookings.get(call) >= Collections.max(bookings.values());
    }

    private void awaitCollection(Runnable poll) {
        CompletableFuture<Void> running = collection();
        while (!running.isDone()) {
            poll.run();
            running.copy()
                    .completeOnTimeout(null, Budget.POLL_NANOS, TimeUnit.NANOSECONDS)
                    .join();
        }
    }

    /** Calls share a collection, so that refused ones cannot keep the collector running. */
    private synchronized CompletableFuture<Void> collection() {
        if (collection.isDone() && (hasCallEnded || System.nanoTime() - trustedUntil >= 0)) {
            hasCallEnded = false;
            collection =
                    CompletableFuture.runAsync(gauge::collect, Threads.WAITING).thenRun(this::trust);
        }
        return collection;
    }

    private synchronized void trust() {
        trustedUntil = System.nanoTime() + TRUSTED_NANOS;
    }

    private HsmsException refusal(double bytes, double taken) {
        // Some collectors keep an eighth of -Xmx to themselves.
        double wanted = Math.max(size, (bytes + taken) / USABLE_SHARE) * 8 / 7 / MIB;
        return new HsmsException(
                HsmsException.Kind.LIMIT,
                String.format(
                        Locale.ROOT,
                        "the work needs about %,.0f MiB of memory, and the heap of %,.0f MiB has %,.0f MiB free for it;"
                                + " HSMS_JAVA_OPTS=-Xmx%.0fm gives Java the heap that it would take",
                        bytes / MIB,
                        size / MIB,
                        Math.max(0, USABLE_SHARE * size - taken) / MIB,
                        Math.ceil(wanted / ADVICE_STEP_MIB) * ADVICE_STEP_MIB));
    }
}
