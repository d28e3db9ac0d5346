package org.hsms.core.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The answer to a query.
 *
 * @param error a bound on how far the value is from that of the true solid, where one is proved
 * @param plan what each form that can answer offered, in the order in which the planner would try them
 */
public record Answer<T>(T value, Form via, OptionalDouble error, long revision, List<Offer> plan) {
    /**
     * What the planner expects of a form.
     *
     * @param millis the cost, with that of refreshing the form
     * @param refined whether the form would be derived more finely for this query alone
     */
    public record Offer(Form via, OptionalDouble bound, double millis, boolean refined) {}
}
