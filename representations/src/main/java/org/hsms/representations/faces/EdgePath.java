package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Curve;

/**
 * A true edge beside its chain of facet edges.
 *
 * @param curve is made on demand, as integrals do not need it
 * @param place the points of the edge, to all digits. It is smooth between whole numbers.
 * @param rough the same within the tolerance of a spline, and quicker
 * @param stations for each corner of the chain, the argument of {@code place} that lies beside it
 * @param unsolved the length of the parts where the surfaces do not meet as their facets do
 */
record EdgePath(
        Supplier<Curve> curve,
        DoubleFunction<V3> place,
        DoubleFunction<V3> rough,
        DoubleList stations,
        double unsolved) {
    EdgePath(Supplier<Curve> curve, DoubleFunction<V3> place, DoubleList stations, double unsolved) {
        this(curve, place, place, stations, unsolved);
    }
}
