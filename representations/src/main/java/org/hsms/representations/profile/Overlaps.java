package org.hsms.representations.profile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;

/** Closed chains that may cross each other, as fonts and drawings have them. */
public final class Overlaps {
    private Overlaps() {}

    /** The {@link TrueBoundary} of the points that the curves wind around at all. */
    public static Optional<List<List<ProfileCurve>>> nonZero(List<ProfileCurve> curves, Budget budget) {
        Contours contours = new Contours(curves);
        return TrueBoundary.of(curves, point -> contours.winding(point) != 0, budget);
    }

    /** A point that two curves share, other than an end of both. */
    public static Optional<V3> crossing(List<ProfileCurve> curves, Budget budget) {
        Contours contours = new Contours(curves);
        double tolerance = ProfilePrecision.of(curves).tolerance();
        for (ProfileCurve curve : curves) {
            budget.checkTime();
            Optional<V3> found = contours.near(curve.bounds())
                    .intStream()
                    .mapToObj(curves::get)
                    .flatMap(other -> Carrier.of(curve).crossings(Carrier.of(other), tolerance).stream()
                            .filter(at -> other.distance(at) <= tolerance && !sharesEnd(curve, other, at)))
                    .filter(at -> curve.distance(at) <= tolerance)
                    .findFirst();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Neighbours that are nearly tangent meet vaguely, so a point counts as their joint if it is anywhere near it. */
    private static boolean sharesEnd(ProfileCurve curve, ProfileCurve other, V3 at) {
        double near = Math.min(curve.length(), other.length()) / 4;
        return Stream.of(curve.start(), curve.end())
                .anyMatch(end -> (end.equals(other.start()) || end.equals(other.end())) && end.distance(at) <= near);
    }
}
