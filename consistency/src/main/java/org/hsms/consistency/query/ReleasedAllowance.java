package org.hsms.consistency.query;

import java.util.List;
import java.util.OptionalDouble;
import org.hsms.consistency.features.ReleasedError;
import org.hsms.core.model.Ask;

/** What an answer's bound must allow for features that the first release derived, beyond its form's own bound. */
record ReleasedAllowance(double error) {
    /** The second solid is the one that the ask names, or else the same. */
    static ReleasedAllowance of(Ask<?> ask, ReleasedError own, ReleasedError other) {
        if (ask instanceof Ask.Volume) {
            return new ReleasedAllowance(own.volume());
        } else if (ask instanceof Ask.Contains || ask instanceof Ask.Occupancy) {
            return new ReleasedAllowance(own.distance());
        } else if (ask instanceof Ask.Interferes) {
            return new ReleasedAllowance(own.distance() + other.distance());
        }
        return new ReleasedAllowance(own.equals(ReleasedError.NONE) && other.equals(own) ? 0 : Bid.UNPROVED);
    }

    /** The tolerance that is left for a form to meet. With none left, no form is refined in vain. */
    OptionalDouble leftOf(OptionalDouble tolerance) {
        return error == 0
                ? tolerance
                : tolerance.stream()
                        .map(most -> most - error)
                        .filter(left -> left > 0)
                        .findFirst();
    }

    /** A plan with the allowance added to each bound, in the order that it had. */
    List<Bid> widened(List<Bid> plan) {
        return error == 0 ? plan : plan.stream().map(this::widened).toList();
    }

    private Bid widened(Bid bid) {
        return new Bid(bid.via(), bid.bound() + error, bid.micros(), bid.refined(), () -> {
            Bid.Reading reading = bid.work().get();
            return new Bid.Reading(reading.value(), reading.error() + error);
        });
    }
}
