package org.hsms.consistency.forms;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Form;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Lazy;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.soe.Lattice;
import org.hsms.representations.soe.Octree;

/** The four forms of a solid at one moment, in its own coordinates. Each is made once, however many threads ask. */
public final class SolidForms {
    private static final AtomicLong LAST_VERSION = new AtomicLong();

    private final Version version;
    private final List<Tool> tools;
    private final Snapshot snapshot;
    private final Faceting faceting;
    private final ConsistencyManager lineage;
    private final int depth;
    private final boolean isRefined;
    private final boolean hasRoundPart;
    private final Lazy<Csg> csg = new Lazy<>();
    private final Lazy<Octree> octree = new Lazy<>();
    private final Lazy<Arep> arep = new Lazy<>();
    private final BrepFacts facts;

    /** Later states of a solid have higher numbers. */
    public record Version(long number, long revision) {}

    public SolidForms(
            Version version, List<Tool> tools, Snapshot snapshot, Faceting faceting, ConsistencyManager lineage) {
        this(version, tools, new BrepFacts(snapshot), faceting, lineage, Lattice.DEFAULT_DEPTH, false);
    }

    private SolidForms(
            Version version,
            List<Tool> tools,
            BrepFacts facts,
            Faceting faceting,
            ConsistencyManager lineage,
            int depth,
            boolean isRefined) {
        this.version = version;
        this.tools = tools;
        this.facts = facts;
        this.faceting = faceting;
        this.lineage = lineage;
        this.depth = depth;
        this.isRefined = isRefined;
        snapshot = facts.snapshot();
        hasRoundPart = tools.stream().anyMatch(Tool::hasRoundPart);
    }

    public static long newVersionNumber() {
        return LAST_VERSION.incrementAndGet();
    }

    /** The same with another octree, which nothing keeps. */
    public SolidForms withDepth(int levels) {
        return levels == depth
                ? this
                : new SolidForms(
                        version, tools, facts, faceting, ConsistencyManager.watchedBy(() -> {}), levels, isRefined);
    }

    /** The features evaluated afresh with finer facets, which nothing keeps. */
    public SolidForms refined(double factor, Budget budget) {
        double count = facesWhenRefined(factor, budget);
        budget.checkFaces(count);
        budget.reserve(count * Footprint.EVALUATED_FACE);
        budget.stage("refining");
        Faceting finer = new Faceting(faceting.tolerance() / factor);
        List<Tool> refined = tools.stream()
                .map(tool -> tool.hasRoundPart() ? new Tool(tool.slot(), finer) : tool)
                .toList();
        Snapshot faces = Snapshot.of(Sewing.sew(Fold.whole(refined, budget), budget), budget);
        return new SolidForms(
                version, refined, new BrepFacts(faces), finer, ConsistencyManager.watchedBy(() -> {}), depth, true);
    }

    public double facesWhenRefined(double factor, Budget budget) {
        Faceting finer = new Faceting(faceting.tolerance() / factor);
        return tools.stream()
                .mapToDouble(tool -> finer.faces(tool.shape(), budget))
                .sum();
    }

    Version version() {
        return version;
    }

    public List<Tool> tools() {
        return tools;
    }

    public Faceting faceting() {
        return faceting;
    }

    public int depth() {
        return depth;
    }

    public boolean hasRoundPart() {
        return hasRoundPart;
    }

    /** The B-rep, and what has been worked out from it. */
    public BrepFacts brep() {
        return facts;
    }

    public Csg csg(Budget budget) {
        return csg.get(() -> Csg.of(tools, snapshot.bounds(), budget));
    }

    /** Around the true solid and its facets. For a flat-faced solid it needs no tree. */
    public Bounds bounds(Budget budget) {
        return hasRoundPart ? csg(budget).bounds() : snapshot.bounds();
    }

    public LeafSource.Accuracy accuracy(Budget budget) {
        return hasRoundPart ? csg(budget).accuracy() : LeafSource.Accuracy.EXACT;
    }

    public Lattice lattice(Budget budget) {
        return Lattice.around(bounds(budget), depth);
    }

    public Octree octree(Budget budget) {
        return asked(octree, lineage.soe(), budget, () -> {
            budget.stage("deriving octree");
            Term term = csg(budget).term();
            Lattice lattice = lattice(budget);
            Supplier<Octree> afresh = () -> Octree.derive(term, lattice, budget);
            return lineage.soe()
                    .derive(
                            this,
                            afresh,
                            (old, dirty) ->
                                    old.lattice().equals(lattice) ? old.refreshed(term, dirty, budget) : afresh.get(),
                            budget);
        });
    }

    /** The patches, if the solid is one uncut primitive that has its own. They cost next to nothing. */
    public Optional<Arep> naturalPatches(Budget budget) {
        return tools.size() == 1 && !isRefined ? Arep.natural(csg(budget).term()) : Optional.empty();
    }

    public Arep arep(Budget budget) {
        return asked(arep, lineage.arep(), budget, () -> {
            budget.stage("deriving patches");
            Arep.Input input = new Arep.Input(
                    hasRoundPart ? csg(budget).term() : Term.EMPTY,
                    snapshot,
                    bounds(budget),
                    accuracy(budget).facets());
            Optional<Arep> natural = naturalPatches(budget);
            Supplier<Arep> afresh = () -> natural.orElseGet(() -> Arep.derive(input, budget));
            return lineage.arep()
                    .derive(
                            this,
                            afresh,
                            (old, dirty) -> natural.isEmpty() && old.suits(input.bounds())
                                    ? old.refreshed(input, dirty, budget)
                                    : afresh.get(),
                            budget);
        });
    }

    public boolean isKnown(Form form) {
        return switch (form) {
            case CSG -> csg.isKnown();
            case BREP -> true;
            case SOE -> octree.isKnown();
            case AREP -> arep.isKnown();
            case CELLS -> false;
        };
    }

    /** How much of deriving the octree or the patches is still to do, from 0 to 1. */
    public double staleShare(Form form) {
        return isKnown(form) ? 0 : (form == Form.SOE ? lineage.soe() : lineage.arep()).staleShare(tools);
    }

    /** Takes a stored octree of this very solid. */
    public void adopt(Octree stored) {
        lineage.soe().offer(this, octree.get(() -> stored));
    }

    public void adopt(Arep stored) {
        lineage.arep().offer(this, arep.get(() -> stored));
    }

    private <T> T asked(Lazy<T> form, Derivation<T> derivation, Budget budget, Supplier<T> maker) {
        if (form.isKnown()) {
            return form.get(maker);
        }
        lineage.askers().incrementAndGet();
        try {
            return budget.holding(derivation.turn(), () -> form.get(maker));
        } finally {
            lineage.askers().decrementAndGet();
        }
    }

    /** Whether more than one thread wants a derived form of this solid. */
    public boolean isAwaited() {
        return lineage.askers().get() > 1;
    }
}
