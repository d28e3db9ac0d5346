package org.hsms.consistency.query;

import java.util.Optional;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.faces.Measures;

/**
 * The bids of the true faces for volume, area, mass and integrals. They answer as the B-rep, whose facets they give
 * their meaning. A flat-faced solid's facets are exact already, so it gets none.
 */
record FaceMeasureQueries(QueryContext context) {
    /** The error that is expected of faces that have not been integrated, as a share of the largest possible value. */
    private static final double LIKELY_ERROR = 1e-9;

    static Optional<Bid> bid(Ask<?> ask, QueryContext context) {
        if (context.isFlat() || context.faces() == 0) {
            return Optional.empty();
        }
        FaceMeasureQueries queries = new FaceMeasureQueries(context);
        if (ask instanceof Ask.Area) {
            return Optional.of(queries.area());
        } else if (ask instanceof Ask.Volume) {
            return queries.integrals(ScalarField.ONE, false);
        } else if (ask instanceof Ask.Integral integral) {
            return queries.integrals(ScalarField.named(integral.field(), "/field", context), false);
        }
        return ask instanceof Ask.Inertia inertia ? queries.integrals(ScalarField.density(inertia, context), true) : Optional.empty();
    }

    private Measures measures() { return context.forms().measures(context.budget()); }

    private Bid area() {
        return new Bid(Form.BREP, context.forms().hasMeasures() ? measures().area().error() : LIKELY_ERROR * context.bounds().area(), new CostModel(context).trueFaces(0),
                () -> new Bid.Reading(measures().area().value(), measures().area().error()));
    }

    private Optional<Bid> integrals(ScalarField field, boolean withMoments) {
        if (!field.patches().isEmpty()) {
            return Optional.empty();
        }
        Bounds box = Measures.steadyBox(context.bounds());
        int degree = new MomentSums(field.polynomial(), box, withMoments).degree();
        double volume = context.forms().hasMeasures() ? measures().volume().error() : LIKELY_ERROR * new MeasureQueries(context).boxVolume();
        return Optional.of(new Bid(Form.BREP, field.largest(box) * volume, new CostModel(context).trueFaces(degree), () -> {
            MomentSums sums = new MomentSums(field.polynomial(), box, withMoments);
            double error = measures().addTo(sums, context.budget());
            return new Bid.Reading(withMoments ? Inertias.of(sums, error, context.toModel()) : sums.total(0), error);
        }));
    }
}
