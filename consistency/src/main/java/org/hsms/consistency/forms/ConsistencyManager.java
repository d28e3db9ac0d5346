package org.hsms.consistency.forms;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.hsms.consistency.features.Tool;
import org.hsms.core.model.Form;
import org.hsms.core.model.Status;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faces.Doubt;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.soe.Lattice;
import org.hsms.representations.soe.Octree;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the four forms of one solid consistent.
 *
 * <ol>
 *   <li>The features and the B-rep change together, within an edit. The CSG is a fold of the features, so it and the
 *       B-rep are never stale.
 *   <li>An edit that reshapes the solid calls {@link #invalidate}, which starts a new version. That alone makes the
 *       octree and the patches stale: each remembers the version that it shows. A move or a field starts none, since
 *       the forms are in the solid's own coordinates.
 *   <li>A query takes the immutable {@link SolidForms} of the current version, and works on another thread. Later edits
 *       leave it as it is, so a stale form can never answer.
 *   <li>The first to ask that version for its octree or its patches derives them, be it a query or the background work
 *       that starts once the model is quiet. A {@link Derivation} refreshes the last form, within the boxes of the
 *       features that have changed since. Others who ask meanwhile wait for it.
 * </ol>
 *
 * The version belongs to the model's writer. Any thread may derive.
 */
public final class ConsistencyManager {
    private static final AtomicLong LAST_VERSION = new AtomicLong();

    private final Derivation<Octree> octrees;
    private final Derivation<Arep> patches;
    private final Derivation<TrueFaces> trueFaces = new Derivation<>(() -> {});
    private final Derivation<List<Doubt>> missedContacts = new Derivation<>(() -> {});
    private final AtomicInteger askers = new AtomicInteger();
    private Version version = new Version();

    /** One state of the features and the faces. Later states have higher numbers. */
    public static final class Version {
        final long number = LAST_VERSION.incrementAndGet();
        private @Nullable SolidForms forms;

        private Version() {}
    }

    /** The listener hears of each change of a form's state, on the thread that derives it. */
    public ConsistencyManager(Runnable listener) {
        octrees = new Derivation<>(listener);
        patches = new Derivation<>(listener);
    }

    /** For forms that serve one query, and that nothing keeps. */
    public static ConsistencyManager unwatched() {
        return new ConsistencyManager(() -> {});
    }

    public Version version() {
        return version;
    }

    public void invalidate() {
        version = new Version();
    }

    /** For a solid that has been rolled back exactly. What was fresh then is fresh again. */
    public void restore(Version earlier) {
        version = earlier;
    }

    /** The forms of the current version. The features and the faces are read only the first time. */
    public SolidForms forms(long revision, Collection<Tool> features, Supplier<Snapshot> faces, Faceting faceting) {
        if (version.forms == null) {
            version.forms = new SolidForms(
                    new SolidForms.Source(version.number, revision, List.copyOf(features), faceting),
                    new BrepFacts(faces.get()),
                    this);
        }
        return version.forms;
    }

    public Status status(long revision) {
        Status.Standing fresh = new Status.Standing(Status.State.FRESH, revision);
        return new Status(new EnumMap<>(Map.of(
                Form.CSG,
                fresh,
                Form.BREP,
                fresh,
                Form.SOE,
                octrees.standing(version.number, revision),
                Form.AREP,
                patches.standing(version.number, revision))));
    }

    /** The last octree can be refreshed only if the solid still lies on the same lattice. */
    Octree deriveOctree(SolidForms forms, Lazy<Octree> kept, Budget budget) {
        return inTurn(octrees, kept, budget, () -> {
            budget.stage("deriving octree");
            Term term = forms.csg(budget).term();
            Lattice lattice = forms.lattice(budget);
            return octrees.derive(
                    forms.source(),
                    old -> old.lattice().equals(lattice),
                    (old, dirty) -> old.refreshed(term, dirty, budget),
                    () -> Octree.derive(term, lattice, budget),
                    budget);
        });
    }

    /** An uncut primitive has patches of its own. Any other solid's are cut from its B-rep and bent to its CSG. */
    Arep derivePatches(SolidForms forms, Lazy<Arep> kept, Budget budget) {
        return inTurn(patches, kept, budget, () -> {
            budget.stage("deriving patches");
            Arep.Input input = new Arep.Input(
                    Tool.origins(forms.tools(), budget),
                    forms.brep().snapshot(),
                    forms.bounds(budget),
                    forms.accuracy(budget).facets());
            Optional<Arep> natural = forms.naturalPatches(budget);
            return patches.derive(
                    forms.source(),
                    old -> natural.isEmpty() && old.suits(input.bounds()),
                    (old, dirty) -> old.refreshed(input, dirty, budget),
                    () -> natural.orElseGet(() -> Arep.derive(input, budget)),
                    budget);
        });
    }

    Derivation<TrueFaces> trueFaces() {
        return trueFaces;
    }

    Derivation<List<Doubt>> missedContacts() {
        return missedContacts;
    }

    <T> T inTurn(Derivation<T> derivation, Lazy<T> kept, Budget budget, Supplier<T> maker) {
        if (kept.isKnown()) {
            return kept.get(maker);
        }
        askers.incrementAndGet();
        try {
            return budget.holding(derivation.turn(), () -> kept.get(maker));
        } finally {
            askers.decrementAndGet();
        }
    }

    Derivation<Octree> octrees() {
        return octrees;
    }

    Derivation<Arep> patches() {
        return patches;
    }

    /** Whether more than one thread wants a derived form of this solid. */
    boolean isAwaited() {
        return askers.get() > 1;
    }
}
