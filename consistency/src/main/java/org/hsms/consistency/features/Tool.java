package org.hsms.consistency.features;

import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origins;
import org.jspecify.annotations.Nullable;

/** A feature with its body and its true-surface tree, both built on demand. */
public final class Tool {
    private final Slot slot;
    private final Faceting faceting;
    private final boolean hasRoundPart;
    private final SoftLazy<Body> body = new SoftLazy<>();
    private final Lazy<Term> term = new Lazy<>();
    private final Lazy<LeafSource.Accuracy> accuracy = new Lazy<>();
    private final Lazy<FeatureSides> sides = new Lazy<>();
    private volatile @Nullable Bounds bounds;

    public Tool(Slot slot, Faceting faceting) {
        this.slot = slot;
        this.faceting = faceting;
        hasRoundPart = Faceting.hasRoundPart(shape());
    }

    public Slot slot() {
        return slot;
    }

    /** Of the feature that users see. */
    public String id() {
        return slot.feature().id().replace(Slot.CUT, "");
    }

    /** It ascends along the list. */
    public long order() {
        return slot.rank();
    }

    /** An intersection that is idle must keep everything, so it cuts nothing. */
    public Feature.Op op() {
        Feature feature = slot.feature();
        return feature.op() == Feature.Op.INTERSECT && feature.isIdle() ? Feature.Op.CUT : feature.op();
    }

    /** Nothing, if the feature is idle. */
    public Shape shape() {
        return slot.feature().isIdle() ? Slot.NOTHING : slot.feature().shape();
    }

    public boolean hasRoundPart() {
        return hasRoundPart;
    }

    public Body body(Budget budget) {
        Body known = body.get(() -> Evaluator.evaluate(shape(), faceting, budget));
        bounds = known.bounds();
        return known;
    }

    /** About how many faces the body has, found without building it. */
    public double faces(Budget budget) {
        return faceting.faces(shape(), budget);
    }

    /** Of the body. */
    public Bounds bounds(Budget budget) {
        Bounds known = bounds;
        return known != null ? known : body(budget).bounds();
    }

    public FeatureSides sides() {
        return sides.get(() -> new FeatureSides(
                new FeatureSides.Role(id(), order(), op()), slot.named(), faceting, this::body, this::bounds));
    }

    /** For the fold of these tools. */
    public static Origins origins(List<Tool> tools, Budget budget) {
        return Origins.of(tools.stream().map(Tool::sides).toList(), budget);
    }

    public Term term(Budget budget) {
        return term.get(() -> term(Affine.IDENTITY, budget));
    }

    public Term term(Affine placement, Budget budget) {
        return TreeBuilder.of(id(), shape(), placement, faceting, budget);
    }

    public LeafSource.Accuracy accuracy(Budget budget) {
        return !hasRoundPart
                ? LeafSource.Accuracy.EXACT
                : accuracy.get(() -> term(budget).leaves().stream()
                        .map(leaf -> leaf.source().accuracy())
                        .reduce(LeafSource.Accuracy.EXACT, LeafSource.Accuracy::and));
    }

    /** As it would be if it were not suppressed. */
    public Tool unsuppressed() {
        return slot.feature().suppressed() ? new Tool(slot.suppressed(false), faceting) : this;
    }
}
