package org.hsms.consistency.query;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.model.Found;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/** Turns integrals about a box's centre into the centroid and the inertia tensor, in the model's axes. */
final class Inertias {
    private Inertias() {}

    static Optional<Found.Moments> of(MomentSums sums, double error, ApproxAffine toModel) {
        double mass = sums.total(0);
        if (Math.abs(mass) <= (Double.isFinite(error) ? error : 0)) {
            return Optional.empty();
        }
        V3 arm = new V3(sums.total(1), sums.total(2), sums.total(3)).times(1 / mass);
        ApproxAffine spread = new ApproxAffine(
                new V3(sums.total(4), sums.total(7), sums.total(9)).minus(arm.times(mass * arm.x())),
                new V3(sums.total(7), sums.total(5), sums.total(8)).minus(arm.times(mass * arm.y())),
                new V3(sums.total(9), sums.total(8), sums.total(6)).minus(arm.times(mass * arm.z())),
                V3.ZERO);
        double trace = spread.rowX().x() + spread.rowY().y() + spread.rowZ().z();
        List<List<Double>> inertia = IntStream.range(0, 3)
                .mapToObj(axis -> V3.along(axis)
                        .times(trace)
                        .minus(toModel.linear(spread.linear(toModel.row(axis))))
                        .toList())
                .toList();
        V3 centroid = toModel.apply(sums.centre().plus(arm));
        // The mass in doubt is no farther from the centroid than this.
        double reach = sums.radius() + arm.length();
        double shift =
                error * reach / Math.max(0, Math.abs(mass) - error) + RoundingMargin.RELATIVE * centroid.length();
        return Optional.of(new Found.Moments(
                mass,
                centroid.toList(),
                inertia,
                Bid.proved(shift),
                Bid.proved(error * reach * reach + (Math.abs(mass) + error) * shift * shift)));
    }
}
