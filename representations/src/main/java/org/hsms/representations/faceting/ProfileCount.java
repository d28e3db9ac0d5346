package org.hsms.representations.faceting;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.profile.LoopCurves;
import org.hsms.representations.profile.OperandPath;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.profile.RingCurves;

/** Counts the edges of a profile's parts without building them. A group that many places share is walked once. */
final class ProfileCount {
    /** Copies at ever new scales share no count, so after this many groups a sum stops once it passes the limit. */
    private static final int MOST_GROUPS_PAST_LIMIT = 10_000;

    private final Budget budget;
    private final IdentityHashMap<Profile, Boolean> roundness = new IdentityHashMap<>();
    private final IdentityHashMap<Profile, Map<Faceting, Double>> counts = new IdentityHashMap<>();
    private int groups;

    ProfileCount(Budget budget) {
        this.budget = budget;
    }

    boolean isRound(Profile profile) {
        if (profile instanceof Profile.Placed placed) {
            return isRound(placed.profile());
        } else if (!(profile instanceof Profile.Combined)) {
            return profile instanceof Profile.Curved
                    || (profile instanceof Profile.Loops given
                            && given.loops().stream()
                                    .flatMap(List::stream)
                                    .anyMatch(segment -> segment.arc().isPresent()))
                    || (profile instanceof Profile.Circle circle && circle.segments() == Shape.ROUND);
        }
        Boolean known = roundness.get(profile);
        if (known == null) {
            known = ((Profile.Combined) profile).of().stream().anyMatch(this::isRound);
            roundness.put(profile, known);
        }
        return known;
    }

    double edges(Profile profile, Faceting given) {
        Faceting faceting = isRound(profile) ? given : new Faceting(1);
        Map<Faceting, Double> known = counts.computeIfAbsent(profile, absent -> new HashMap<>(2));
        Double count = known.get(faceting);
        if (count == null) {
            count = profile.accept(new Counter(faceting));
            known.put(faceting, count);
        }
        return count;
    }

    private final class Counter implements Profile.Visitor<Double> {
        private final Faceting faceting;

        Counter(Faceting faceting) {
            this.faceting = faceting;
        }

        @Override
        public Double rings(Profile.Rings rings) {
            return rings.rings().stream().mapToDouble(List::size).sum();
        }

        /** A profile that cannot be built counts as nothing here, and is refused where its place is known. */
        @Override
        public Double curved(Profile.Curved curved) {
            return chords(RingCurves.ifSound(curved, budget));
        }

        @Override
        public Double loops(Profile.Loops loops) {
            return chords(LoopCurves.of(loops, OperandPath.ROOT, budget));
        }

        private double chords(List<ProfileCurve> curves) {
            return curves.stream()
                    .mapToDouble(curve -> curve.isArc() ? new ArcFacets(curve, faceting).count() : 1)
                    .sum();
        }

        @Override
        public Double circle(Profile.Circle circle) {
            return (double) faceting.steps(circle);
        }

        @Override
        public Double placed(Profile.Placed placed) {
            return edges(
                    placed.profile(),
                    isRound(placed)
                            ? faceting.beneath(
                                    Steps.compose(placed.steps(), budget).inPlane())
                            : faceting);
        }

        @Override
        public Double combined(Profile.Combined combined) {
            budget.checkTime(groups++);
            double sum = 0;
            for (Profile part : combined.of()) {
                boolean isPastLimit =
                        groups > MOST_GROUPS_PAST_LIMIT && sum > budget.limits().faces();
                sum += isPastLimit ? 0 : edges(part, faceting.within(combined));
            }
            return sum;
        }
    }
}
