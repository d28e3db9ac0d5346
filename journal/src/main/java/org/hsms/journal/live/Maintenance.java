package org.hsms.journal.live;

import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.consistency.cache.Cache;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Status;
import org.hsms.core.run.Alarm;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Supervisor;
import org.hsms.core.run.Threads;
import org.hsms.journal.codec.FormCodec;
import org.hsms.journal.history.Checkpoint;
import org.hsms.journal.history.JournalHead;

/**
 * The background work of one open model: it brings stale forms up to date once the model is quiet, tells of their
 * states, and keeps them and a checkpoint in the cache. Edits never wait for any of it.
 */
final class Maintenance {
    private static final System.Logger LOG = System.getLogger(Maintenance.class.getName());
    private static final List<Form> DERIVED_FORMS = List.of(Form.SOE, Form.AREP);
    private static final Duration QUIET = Duration.ofMillis(400);
    private static final Duration RESTED = Duration.ofSeconds(15);

    /** A model that never rests still gets a checkpoint after this many revisions. */
    private static final int CHECKPOINT_SPACING = 5000;

    private final String model;
    private final SharedResources resources;
    private final Access access;
    private final BiConsumer<String, Status> listener;
    private final Alarm quiet = new Alarm(QUIET, this::deriveInTurn);
    private final Alarm rested = new Alarm(RESTED, this::storeInTurn);
    private final Map<String, List<Status.State>> told = new ConcurrentHashMap<>();
    private final Map<String, Cache.Mark> stored = new ConcurrentHashMap<>();
    private final AtomicLong checkpointed = new AtomicLong();
    private volatile CompletableFuture<Boolean> restored = new CompletableFuture<>();
    private volatile boolean closed;

    /** Runs work on the model's writer, and gives its result once what it saw is on disk. */
    interface Access {
        <T> CompletableFuture<T> onHead(Function<JournalHead, T> work);
    }

    /** A solid's forms, and the last revision that changed its shape. */
    private record Shaped(String id, String solid, SolidForms forms, Cache.Mark mark) {}

    Maintenance(String model, SharedResources resources, Access access, BiConsumer<String, Status> listener) {
        this.model = model;
        this.resources = resources;
        this.access = access;
        this.listener = listener;
    }

    static String checkpointKey(String model) {
        return model + "/checkpoint";
    }

    private String key(Shaped solid, Form form) {
        return model + "/" + solid.id + "/" + form;
    }

    /** Completes once the stored forms have been taken up. */
    CompletableFuture<?> restored() {
        return restored;
    }

    /** For a model that has just been read, from a checkpoint at this revision. */
    void loaded(long checkpoint) {
        checkpointed.set(checkpoint);
        closed = false;
        CompletableFuture<Boolean> taken = new CompletableFuture<>();
        restored = taken;
        var unused = resources
                .cache()
                .thenCompose(cache -> closed
                        ? CompletableFuture.completedFuture(null)
                        : access.onHead(Maintenance::shapes)
                                .thenAcceptAsync(all -> all.forEach(solid -> restore(solid, cache)), Threads.WAITING))
                .whenComplete((done, failure) -> {
                    taken.complete(true);
                    quiet.set();
                    rested.set();
                });
    }

    private void restore(Shaped solid, Cache cache) {
        for (Form form : DERIVED_FORMS) {
            cache.get(key(solid, form), solid.mark::equals).ifPresent(bytes -> {
                if (form == Form.SOE) {
                    solid.forms.adopt(FormCodec.readOctree(bytes));
                } else {
                    solid.forms.adopt(FormCodec.readArep(bytes));
                }
                stored.put(key(solid, form), solid.mark);
            });
        }
    }

    private static List<Shaped> shapes(JournalHead head) {
        return head.model().solids().stream()
                .map(solid -> new Shaped(
                        solid.id(), solid.name(), solid.view(head.revision()).forms(), head.shapedAt(solid)))
                .toList();
    }

    /** For each new revision, once it is on disk. */
    void changed(Entry entry) {
        resources.throttle().edited();
        quiet.set();
        rested.set();
        for (String solid : entry.euler().keySet()) {
            if (told.getOrDefault(solid, List.of()).stream()
                            .filter(Status.State.STALE::equals)
                            .count()
                    < DERIVED_FORMS.size()) {
                tell(solid);
            }
        }
        if (entry.revision() - checkpointed.get() >= CHECKPOINT_SPACING) {
            checkpointed.set(entry.revision());
            inBackground(
                    Threads.WAITING,
                    () -> access.onHead(JournalHead::checkpoint).join().ifPresent(this::storeCheckpoint));
        }
    }

    /** Tells the subscribers of a solid's status, if its states are not those that they last heard. */
    void tell(String solid) {
        if (closed) {
            return;
        }
        var unused = access.onHead(head -> head.model().find(solid).map(found -> found.status(head.revision())))
                .thenAccept(found -> {
                    List<Status.State> states = found.stream()
                            .flatMap(status -> status.forms().values().stream())
                            .map(Status.Standing::state)
                            .toList();
                    if (!states.equals(states.isEmpty() ? told.remove(solid) : told.put(solid, states))) {
                        found.ifPresent(status -> listener.accept(solid, status));
                    }
                });
    }

    private void deriveInTurn() {
        if (!closed && !quiet.isSet()) {
            var unused = access.onHead(Maintenance::shapes).thenAccept(all -> deriveNext(all.iterator()));
        }
    }

    /** The models share one thread, so each takes it for one solid and then queues again. */
    private void deriveNext(Iterator<Shaped> solids) {
        if (solids.hasNext() && !quiet.isSet()) {
            inBackground(resources.background(), () -> {
                Shaped solid = solids.next();
                derive(solid, Form.SOE, solid.forms::octree);
                derive(solid, Form.AREP, solid.forms::arep);
                deriveNext(solids);
            });
        }
    }

    /** A form that passes a limit stays stale, and a query that needs it gets the refusal. */
    private void derive(Shaped solid, Form form, Consumer<Budget> work) {
        if (!closed && !quiet.isSet() && !solid.forms.isKnown(form)) {
            Budget budget = new Budget(resources.limits(), new Supervisor() {
                @Override
                public void checkpoint() {
                    resources.throttle().giveWay(solid.forms::isAwaited);
                    if (closed) {
                        throw new HsmsException(HsmsException.Kind.UNAVAILABLE, "the work was called off");
                    }
                }
            });
            try {
                work.accept(budget);
            } catch (RuntimeException | OutOfMemoryError failure) {
                LOG.log(
                        closed ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                        () -> "model \"" + model + "\": the " + form + " of \"" + solid.solid + "\" stays stale: "
                                + failure);
            } finally {
                budget.release();
            }
        }
    }

    private void storeInTurn() {
        if (!closed) {
            var unused = access.onHead(this::storing).thenAccept(work -> inBackground(resources.background(), work));
        }
    }

    /** Takes what is to be kept, on the writer. The result stores it, on any thread. */
    Runnable storing(JournalHead head) {
        Optional<Checkpoint> checkpoint = head.revision() > checkpointed.get() ? head.checkpoint() : Optional.empty();
        List<Shaped> shapes = head.isSound() ? shapes(head) : List.of();
        return () -> {
            checkpoint.ifPresent(this::storeCheckpoint);
            for (Shaped solid : shapes) {
                store(solid, Form.SOE, () -> FormCodec.bytes(solid.forms.octree(Budget.unlimited())));
                store(solid, Form.AREP, () -> FormCodec.bytes(solid.forms.arep(Budget.unlimited())));
            }
        };
    }

    private void store(Shaped solid, Form form, Supplier<byte[]> bytes) {
        if (solid.forms.isKnown(form) && !solid.mark.equals(stored.get(key(solid, form)))) {
            resources.cache().join().put(key(solid, form), solid.mark, bytes.get());
            stored.put(key(solid, form), solid.mark);
        }
    }

    private void storeCheckpoint(Checkpoint checkpoint) {
        byte[] state = checkpoint.encode();
        resources.cache().join().put(checkpointKey(model), checkpoint.mark(), state);
        checkpointed.accumulateAndGet(checkpoint.mark().revision(), Math::max);
        try {
            resources.store().shareCheckpoint(model, checkpoint.mark(), state);
        } catch (IOException failure) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    () -> "model \"" + model + "\": a checkpoint was not shared: " + failure.getMessage());
        }
    }

    private void inBackground(Executor executor, Runnable work) {
        executor.execute(() -> {
            try {
                if (!closed) {
                    work.run();
                }
            } catch (CompletionException unavailable) {
                LOG.log(
                        System.Logger.Level.DEBUG,
                        "the model closed or failed, and its callers have been told",
                        unavailable);
            }
        });
    }

    /** No work is done until the model is loaded again, or the work would load it. */
    void unloaded() {
        closed = true;
        restored.complete(false);
    }
}
