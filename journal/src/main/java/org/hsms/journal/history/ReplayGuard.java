package org.hsms.journal.history;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Naming;
import org.hsms.consistency.edit.Outline;
import org.hsms.consistency.edit.Outlines;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.EulerOp;
import org.hsms.journal.log.Damage;
import org.hsms.journal.record.Revision;
import org.hsms.representations.brep.store.OperatorSum;

/**
 * The state that the journal alone implies, held against the model in memory. Only records change it, so a fault in a
 * transaction or its rollback shows before anything is written. In place of B-reps it keeps the checksums of their
 * operators, each of which checked its own preconditions in memory. Its checks cost what the revision touches.
 */
final class ReplayGuard {
    private final Model model;
    private final Outlines outlines;
    private final Map<String, Long> operatorSums = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    /** Memory holds something else than the journal does. */
    static final class Disagreement extends RuntimeException {
        private static final long serialVersionUID = 1;

        Disagreement(String what) {
            super("memory and the journal disagree on " + what);
        }
    }

    /** For a model that has just been read from its journal. */
    ReplayGuard(Model model) {
        this.model = model;
        outlines = model.outlines();
        model.solids().forEach(solid -> names.add(solid.name()));
        outlines.solids()
                .keySet()
                .forEach(id -> operatorSums.put(id, model.byId(id).orElseThrow().operatorSum()));
    }

    /** Requires that a payload reads back as the revision, applies to the journal's state, and leads to memory's. */
    void check(Revision revision, byte[] payload) throws Damage {
        KernelFault.require(
                Revision.decode(revision.number(), payload).sections().equals(revision.sections()),
                "a record does not read back as it was written");
        int ids = outlines.solids().size();
        for (Effect effect : revision.effects()) {
            Outline before = outlines.of(effect.solid());
            require(before.admits(effect), effect.solid());
            requireInMemory(effect.solid(), before.censusAfter(effect), sumAfter(effect));
            ids += outlines.solids().containsKey(effect.solid()) ? 0 : 1;
        }
        requireIds(ids);
        Set<String> freed = namesIn(revision, Naming::before);
        if (!names.containsAll(freed)
                || namesIn(revision, Naming::after).stream()
                        .anyMatch(name -> names.contains(name) && !freed.contains(name))) {
            throw new Disagreement("the names of the solids");
        }
    }

    private static Set<String> namesIn(Revision revision, Function<Naming, Optional<String>> which) {
        return revision.sections().stream()
                .flatMap(section -> which.apply(section.naming()).stream())
                .collect(Collectors.toSet());
    }

    /** For a revision that has been written. */
    void note(Revision revision) {
        names.removeAll(namesIn(revision, Naming::before));
        names.addAll(namesIn(revision, Naming::after));
        for (Effect effect : revision.effects()) {
            operatorSums.put(effect.solid(), sumAfter(effect));
            outlines.apply(effect);
        }
    }

    private long sumAfter(Effect effect) {
        long sum = operatorSums.getOrDefault(effect.solid(), 0L);
        for (EulerOp op : effect.ops()) {
            sum += OperatorSum.of(op);
        }
        return sum;
    }

    /** Requires that some solids are as the journal left them. */
    void checkUnchanged(Collection<String> ids) {
        ids.stream()
                .filter(id -> outlines.solids().containsKey(id))
                .forEach(id -> requireInMemory(id, outlines.of(id).census(), operatorSums.getOrDefault(id, 0L)));
        requireIds(outlines.solids().size());
    }

    /** The same for the whole model, feature by feature. */
    void checkAll() {
        checkUnchanged(outlines.solids().keySet());
        outlines.to(model.outlines()).forEach(difference -> require(false, difference.solid()));
    }

    private void requireInMemory(String id, Outline.Census census, long operatorSum) {
        require(
                model.byId(id)
                        .filter(solid -> solid.census().equals(census) && solid.operatorSum() == operatorSum)
                        .isPresent(),
                id);
    }

    private void requireIds(int count) {
        if (model.idCount() != count) {
            throw new Disagreement("which solids there are");
        }
    }

    private void require(boolean holds, String id) {
        if (!holds) {
            throw new Disagreement("\"" + outlines.labels().nameOf(Links.Target.SOLID, id) + "\"");
        }
    }
}
