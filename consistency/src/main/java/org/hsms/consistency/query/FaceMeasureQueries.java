package org.hsms.consistency.query;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hsms.consistency.forms.FaceFacts;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.faces.Measures;

/**
 * The bids of the true faces for volume, area, mass and integrals. They answer as the B-rep, whose facets they give
 * their meaning. A flat-faced solid's facets are exact already, so it gets none.
 */
record FaceMeasureQueries(QueryContext context, List<Bid> others) {
    /** The error that is expected of faces that have not been integrated, as a share of the largest possible value. */
    private static final double LIKELY_ERROR = 1e-9;

    /** The others are the forms' own bids. */
    static Optional<Bid> bid(Ask<?> ask, QueryContext context, List<Bid> others) {
        if (context.isFlat() || context.faces() == 0) {
            return Optional.empty();
        }
        FaceMeasureQueries queries = new FaceMeasureQueries(context, others);
        if (ask instanceof Ask.Area) {
            return Optional.of(queries.area());
        } else if (ask instanceof Ask.Volume) {
            return queries.integrals(ScalarField.ONE, false);
        } else if (ask instanceof Ask.Integral integral) {
            return queries.integrals(ScalarField.named(integral.field(), "/field", context), false);
        }
        return ask instanceof Ask.Inertia inertia
                ? queries.integrals(ScalarField.density(inertia, context), true)
                : Optional.empty();
    }

    /** The real error is most often far smaller, so any tolerance is worth trying before a form is refined. */
    private double expected(double largest) {
        return Math.min(LIKELY_ERROR * largest, context.tolerance().orElse(Bid.UNPROVED));
    }

    /** To settle a doubt takes finer facets, so it is done only for an error that is too large. */
    private Measures measures(Predicate<Measures> suffices) {
        FaceFacts facts = context.forms().faceFacts();
        Measures plain = facts.measures(context.budget());
        return suffices.test(plain) ? plain : facts.settled(context.budget()).measures(context.budget());
    }

    /** A doubt is nothing to a volume, but much to an area. */
    private Bid area() {
        return new Bid(Form.BREP, expected(context.bounds().area()), new CostModel(context).trueFaces(0), () -> {
            Measures.Bounded area = measures(
                            plain -> plain.area().error() <= context.tolerance().orElse(0))
                    .area();
            return new Bid.Reading(area.value(), area.error());
        });
    }

    private Optional<Bid> integrals(ScalarField field, boolean withMoments) {
        if (!field.patches().isEmpty()) {
            return Optional.empty();
        }
        Bounds box = Measures.steadyBox(context.bounds());
        int degree = new MomentSums(field.polynomial(), box, withMoments).degree();
        double largest = field.largest(box);
        return Optional.of(new Bid(
                Form.BREP,
                expected(largest * new MeasureQueries(context).boxVolume()),
                new CostModel(context).trueFaces(degree),
                () -> {
                    MomentSums sums = new MomentSums(field.polynomial(), box, withMoments);
                    double error = measures(plain -> largest * plain.volume().error()
                                    <= context.tolerance().orElse(Bid.UNPROVED))
                            .addTo(sums, context.budget());
                    // Where most faces only stand in for their surfaces, the facets' own bound is the better one.
                    return others.stream()
                            .filter(other -> other.via() == Form.BREP && other.bound() < error)
                            .findFirst()
                            .map(other -> other.work().get())
                            .orElseGet(() -> new Bid.Reading(
                                    withMoments ? Inertias.of(sums, error, context.toModel()) : sums.total(0), error));
                }));
    }
}
