package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.complexes.CellQueries;
import org.hsms.consistency.complexes.QueryCheck;
import org.hsms.consistency.features.ReleasedError;
import org.hsms.consistency.forms.SolidView;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.run.Budget;

/**
 * Picks the form that answers. With a tolerance it is the cheapest whose bound meets that, refined if need be. Without,
 * it is the one with the tightest bound as it stands.
 */
public final class Planner {
    private static final int MOST_REFINEMENTS = 3;

    /** Finer facets shrink a bound only about in proportion, so they are made this much finer still. */
    private static final double REFINING_HEADROOM = 1.2;

    private final Ask<?> ask;
    private final QueryContext context;

    private Planner(Ask<?> ask, QueryContext context) {
        this.ask = ask;
        this.context = context;
    }

    /** The other solid is the one that the ask names, or else the same. */
    public static <T> Answer<T> answer(Query<T> query, SolidView view, SolidView other, long revision, Budget budget) {
        ReleasedError released = view.forms().releasedError(budget);
        if (CellQueries.takes(query)) {
            return view.forms()
                    .brep()
                    .cells()
                    .answer(query, view.affine(), released.addedTo(view.forms().accuracy(budget)), revision, budget);
        }
        QueryCheck.check(query);
        SolidView deep = view.with(
                view.forms().withDepth(query.depth().orElse(view.forms().depth())));
        ReleasedAllowance allowance =
                ReleasedAllowance.of(query.ask(), released, other.forms().releasedError(budget));
        Planner planner = new Planner(
                query.ask(),
                new QueryContext(deep, other.equals(view) ? deep : other, allowance.leftOf(query.tolerance()), budget));
        List<Bid> plan = allowance.widened(planner.plan(query.via()));
        double most = query.tolerance().orElse(Bid.UNPROVED);
        double best = Bid.UNPROVED;
        for (Bid bid : plan) {
            if (bid.bound() > most && best <= bid.bound() && !bid.equals(plan.get(0))) {
                break;
            }
            Bid.Reading reading = bid.work().get();
            if (reading.error() <= most) {
                @SuppressWarnings("unchecked") // Each bid gives the type that its ask declares.
                T value = (T) reading.value();
                return new Answer<>(
                        value,
                        bid.via(),
                        Bid.proved(reading.error()),
                        revision,
                        plan.stream()
                                .map(one -> new Answer.Offer(
                                        one.via(), Bid.proved(one.bound()), one.micros() / 1000, one.refined()))
                                .toList());
            }
            best = Math.min(best, reading.error());
        }
        throw new HsmsException(
                HsmsException.Kind.LIMIT,
                "/tolerance",
                Double.isFinite(best) ? "the best bound is " + best : "no bound is proved for this answer");
    }

    static List<Bid> bids(Ask<?> ask, QueryContext context) {
        return ask.accept(new Bids(context));
    }

    private List<Bid> plan(Optional<Form> via) {
        List<Bid> all = bids(ask, context);
        List<Bid> bids = new ArrayList<>(all.stream()
                .filter(bid -> via.isEmpty() || via.get() == bid.via())
                .toList());
        if (bids.isEmpty()) {
            throw HsmsException.invalid(
                    "/via",
                    name(via.orElseThrow()) + " cannot answer this; "
                            + all.stream()
                                    .map(bid -> name(bid.via()))
                                    .distinct()
                                    .collect(Collectors.joining(", ")) + " can");
        }
        // Asked for by name, the B-rep answers for its own facets.
        Optional<Bid> ofTrueFaces = via.isEmpty() ? FaceMeasureQueries.bid(ask, context, all) : Optional.empty();
        if (context.tolerance().isEmpty()) {
            ofTrueFaces.ifPresent(bids::add);
            bids.sort(Comparator.comparing((Bid bid) -> Double.isInfinite(bid.bound()))
                    .thenComparing(Bid::refined)
                    .thenComparingDouble(Bid::bound)
                    .thenComparingDouble(Bid::micros));
            return bids;
        }
        double most = context.tolerance().getAsDouble();
        List.copyOf(bids).stream()
                .filter(bid -> bid.bound() > most && Double.isFinite(bid.bound()))
                .flatMap(bid -> refinement(bid, most).stream())
                .forEach(bids::add);
        ofTrueFaces.ifPresent(bids::add);
        bids.sort(Comparator.comparingDouble((Bid bid) -> Math.max(most, bid.bound()))
                .thenComparingDouble(Bid::micros));
        return bids;
    }

    private static String name(Form form) {
        return form.name().toLowerCase(Locale.ROOT);
    }

    /** A bound falls with the size of the octree's cells, or with the deviation of the facets. */
    private Optional<Bid> refinement(Bid bid, double most) {
        double factor = factor(bid.via(), bid.bound(), most);
        double micros = new CostModel(context).refining(bid.via(), factor);
        if (!canRefine(context, bid.via(), factor)) {
            return Optional.empty();
        }
        return Optional.of(new Bid(bid.via(), most, micros + bid.micros(), true, () -> {
            QueryContext finer = context.refined(bid.via(), factor);
            for (int round = 1; ; round++) {
                Bid.Reading reading = bids(ask, finer).stream()
                        .filter(one -> one.via() == bid.via())
                        .findFirst()
                        .orElseThrow()
                        .work()
                        .get();
                double further = factor(bid.via(), reading.error(), most);
                if (reading.error() <= most
                        || round == MOST_REFINEMENTS
                        || !Double.isFinite(further)
                        || !canRefine(finer, bid.via(), further)) {
                    return reading;
                }
                finer = finer.refined(bid.via(), further);
            }
        }));
    }

    private static double factor(Form form, double bound, double most) {
        return bound / most * (form == Form.SOE ? 1 : REFINING_HEADROOM);
    }

    private static boolean canRefine(QueryContext context, Form form, double factor) {
        int limit = context.budget().limits().faces();
        if (form == Form.SOE) {
            double gain = Math.pow(2, context.depthFor(factor) - context.forms().depth());
            return gain >= factor
                    && new CostModel(context).boundaryCells() * gain * gain
                            <= context.budget().mostCells();
        }
        return Stream.of(context.view(), context.other())
                        .map(view -> view.forms().accuracy(context.budget()))
                        .anyMatch(accuracy -> (form == Form.CSG ? accuracy.boxes() : accuracy.facets()) > 0
                                && accuracy.mayShrinkBy(factor))
                && context.forms().facesWhenRefined(factor, context.budget()) <= limit;
    }
}
