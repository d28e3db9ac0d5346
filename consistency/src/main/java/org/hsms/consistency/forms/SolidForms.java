package org.hsms.consistency.forms;

import java.util.List;
import java.util.Optional;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.ReleasedError;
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
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.soe.Lattice;
import org.hsms.representations.soe.Octree;

/** The four forms of a solid at one moment, in its own coordinates. Each is made once, however many threads ask. */
public final class SolidForms {
    private final Source source;
    private final BrepFacts brep;
    private final ConsistencyManager manager;
    private final int depth;
    private final boolean isRefined;
    private final boolean hasRoundPart;
    private final Lazy<Csg> csg = new Lazy<>();
    private final Lazy<Octree> octree = new Lazy<>();
    private final Lazy<Arep> arep = new Lazy<>();
    private final Lazy<ReleasedError> releasedError = new Lazy<>();
    private final Lazy<FaceFacts> faceFacts = new Lazy<>();

    /** The features that the forms show, their version, and the revision at which they were first asked for. */
    record Source(long version, long revision, List<Tool> tools, Faceting faceting) {}

    SolidForms(Source source, BrepFacts brep, ConsistencyManager manager) {
        this(source, brep, manager, Lattice.DEFAULT_DEPTH, false);
    }

    private SolidForms(Source source, BrepFacts brep, ConsistencyManager manager, int depth, boolean isRefined) {
        this.source = source;
        this.brep = brep;
        this.manager = manager;
        this.depth = depth;
        this.isRefined = isRefined;
        hasRoundPart = source.tools.stream().anyMatch(Tool::hasRoundPart);
    }

    /** The same with another octree, which nothing keeps. */
    public SolidForms withDepth(int levels) {
        return levels == depth ? this : new SolidForms(source, brep, ConsistencyManager.unwatched(), levels, isRefined);
    }

    /** The features evaluated afresh with finer facets, which nothing keeps. */
    public SolidForms refined(double factor, Budget budget) {
        Faceting finer = new Faceting(faceting().tolerance() / factor);
        return evaluated(
                tools().stream()
                        .map(tool -> tool.hasRoundPart() ? new Tool(tool.slot(), finer) : tool)
                        .toList(),
                finer,
                facesWhenRefined(factor, budget),
                budget);
    }

    /** The same features, of which some have finer facets, and which have about so many in all. */
    SolidForms evaluated(List<Tool> refined, Faceting finer, double count, Budget budget) {
        budget.checkFaces(count);
        budget.reserve(count * Footprint.EVALUATED_FACE);
        budget.stage("refining");
        Snapshot faces = Snapshot.of(Sewing.sew(Fold.whole(refined, budget), budget), budget);
        return new SolidForms(
                new Source(source.version, source.revision, refined, finer),
                new BrepFacts(faces),
                ConsistencyManager.unwatched(),
                depth,
                true);
    }

    public double facesWhenRefined(double factor, Budget budget) {
        Faceting finer = new Faceting(faceting().tolerance() / factor);
        return tools().stream()
                .mapToDouble(tool -> finer.faces(tool.shape(), budget))
                .sum();
    }

    Source source() {
        return source;
    }

    public List<Tool> tools() {
        return source.tools;
    }

    public Faceting faceting() {
        return source.faceting;
    }

    public int depth() {
        return depth;
    }

    public boolean hasRoundPart() {
        return hasRoundPart;
    }

    /** The B-rep, and what has been worked out from it. */
    public BrepFacts brep() {
        return brep;
    }

    public Csg csg(Budget budget) {
        return csg.get(() -> Csg.of(tools(), brep.snapshot().bounds(), budget));
    }

    /** Around the true solid and its facets. For a flat-faced solid it needs no tree. */
    public Bounds bounds(Budget budget) {
        return hasRoundPart ? csg(budget).bounds() : brep.snapshot().bounds();
    }

    public LeafSource.Accuracy accuracy(Budget budget) {
        return hasRoundPart ? csg(budget).accuracy() : LeafSource.Accuracy.EXACT;
    }

    public ReleasedError releasedError(Budget budget) {
        return releasedError.get(() -> ReleasedError.of(tools(), faceting(), budget));
    }

    public Lattice lattice(Budget budget) {
        return Lattice.around(bounds(budget), depth);
    }

    public Octree octree(Budget budget) {
        return manager.deriveOctree(this, octree, budget);
    }

    /** The patches, if the solid is one uncut primitive that has its own. They cost next to nothing. */
    public Optional<Arep> naturalPatches(Budget budget) {
        return tools().size() == 1 && !isRefined ? Arep.natural(csg(budget).term()) : Optional.empty();
    }

    public Arep arep(Budget budget) {
        return manager.derivePatches(this, arep, budget);
    }

    /** The layer that gives the B-rep's facets their meaning. It is derived only on demand. */
    public TrueFaces trueFaces(Budget budget) {
        return faceFacts().faces(budget);
    }

    public FaceFacts faceFacts() {
        return faceFacts.get(() -> new FaceFacts(this, manager));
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
        return isKnown(form) ? 0 : (form == Form.SOE ? manager.octrees() : manager.patches()).staleShare(tools());
    }

    /** Takes a stored octree of this very solid. */
    public void adopt(Octree stored) {
        manager.octrees().offer(source, octree.get(() -> stored));
    }

    public void adopt(Arep stored) {
        manager.patches().offer(source, arep.get(() -> stored));
    }

    /** Whether more than one thread wants a derived form of this solid. */
    public boolean isAwaited() {
        return manager.isAwaited();
    }
}
