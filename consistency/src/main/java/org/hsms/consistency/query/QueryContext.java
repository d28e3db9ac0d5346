package org.hsms.consistency.query;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hsms.consistency.forms.BrepFacts;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.consistency.forms.SolidView;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Form;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.csg.query.BranchAndBound;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.soe.Lattice;

/**
 * What one query is asked of.
 *
 * @param other the second solid, for an ask that has one, and otherwise the same
 */
record QueryContext(SolidView view, SolidView other, OptionalDouble tolerance, Budget budget) {
    /** How many rounding margins a search over the tree adds to its bound. */
    static final double SEARCH_ROUNDINGS = 8;

    private static final int ITEMS_WORTH_A_FORK = 256;

    /** With no tolerance, a search stops at this share of the largest coordinate, or after the fewer boxes. */
    private static final double PLAIN_PRECISION = 0x1p-34;

    private static final int PLAIN_BOXES = 40_000;
    private static final int MOST_BOXES = 4_000_000;

    /** Whether the facets are the true surface. */
    boolean isFlat() {
        return accuracy().facets() == 0;
    }

    /** The bound of a search for a distance or an extreme. */
    double searchBound() {
        return 2 * accuracy().boxes() + SEARCH_ROUNDINGS * margin();
    }

    SolidForms forms() {
        return view.forms();
    }

    BrepFacts brep() {
        return forms().brep();
    }

    Term term() {
        return forms().csg(budget).term();
    }

    Bounds bounds() {
        return forms().bounds(budget);
    }

    double margin() {
        return RoundingMargin.of(bounds());
    }

    LeafSource.Accuracy accuracy() {
        return forms().accuracy(budget);
    }

    int faces() {
        return brep().snapshot().faceCount();
    }

    ApproxAffine toModel() {
        return ApproxAffine.of(view.affine());
    }

    /** Carries the model's points into the solid's own coordinates, exactly. */
    UnaryOperator<Point> toOwn() {
        return view.placement().equals(Placement.IDENTITY)
                ? UnaryOperator.identity()
                : new Mapping(view.affine().inverse())::apply;
    }

    /** The value for each point. Many are shared among the cores. */
    <T> List<T> atEach(List<Vec3> points, Function<Point, T> work) {
        UnaryOperator<Point> toOwn = toOwn();
        return each(points, point -> work.apply(toOwn.apply(Point.near(point))));
    }

    <A, T> List<T> each(List<A> items, Function<A, T> work) {
        budget.reserve((double) items.size() * Footprint.SEARCH_BOX);
        if (items.size() >= ITEMS_WORTH_A_FORK) {
            return Forks.map(items, work, budget);
        }
        return items.stream()
                .map(item -> {
                    budget.checkTime();
                    return work.apply(item);
                })
                .toList();
    }

    /** With no tolerance, a search goes as far as it can in a moment. */
    BranchAndBound searches(Term term, Bounds bounds) {
        return new BranchAndBound(
                term,
                bounds,
                tolerance.isPresent() ? tolerance.getAsDouble() / 2 : PLAIN_PRECISION * bounds.reach(),
                tolerance.isPresent() ? MOST_BOXES : PLAIN_BOXES,
                budget);
    }

    /** How near a true surface a point is, if it lies in a box of this size that was found to hold a boundary. */
    double blur(double diagonal) {
        return 2 * (diagonal * accuracy().distortion() + 2 * accuracy().boxes());
    }

    double octreeBlur() {
        return blur(Math.sqrt(3) * forms().lattice(budget).cellSize());
    }

    /** With a form that is finer by a factor. */
    QueryContext refined(Form form, double factor) {
        UnaryOperator<SolidView> finer = solid -> solid.with(
                form == Form.SOE
                        ? solid.forms().withDepth(depthFor(factor))
                        : solid.forms().refined(factor, budget));
        SolidView first = finer.apply(view);
        return new QueryContext(first, other.equals(view) ? first : finer.apply(other), tolerance, budget);
    }

    int depthFor(double factor) {
        return (int) Math.min(
                Lattice.DEEPEST, forms().depth() + Math.max(1, Math.ceil(Math.log(factor) / Math.log(2))));
    }
}
