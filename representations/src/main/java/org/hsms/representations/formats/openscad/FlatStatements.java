package org.hsms.representations.formats.openscad;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faceting.DerivedProfiles;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.ProfileRegions;
import org.hsms.representations.faceting.Profiles;

/** OpenSCAD's ways to work a profile out of a solid or of other profiles. */
final class FlatStatements {
    private static final Faceting FACETING = new Faceting(Faceting.DEFAULT_TOLERANCE);
    private static final String STAYS_FACETED =
            "its result is not truly round, but a polygon within " + Faceting.DEFAULT_TOLERANCE + " mm";

    private FlatStatements() {}

    /** An offset or a projection. */
    static StatementResult of(
            Statement statement, StatementResult part, RoundFrom round, Consumer<String> warn, Budget budget) {
        if (statement.name().equals("offset")) {
            return offset(
                    new Arguments(statement, "r", "delta", "chamfer"),
                    requireNonNull(part.flat()),
                    round,
                    warn,
                    budget);
        }
        if (part.solid() != null && Faceting.hasRoundPart(part.solid())) {
            warn.accept(STAYS_FACETED);
        }
        Body body = part.solid() == null ? Body.EMPTY : part.body(budget);
        return result(DerivedProfiles.projection(body, new Arguments(statement, "cut").flag("cut"), budget));
    }

    private static StatementResult result(Profile.Rings rings) {
        return rings.rings().isEmpty() ? StatementResult.NOTHING : StatementResult.of(rings);
    }

    private static StatementResult offset(
            Arguments arguments, Profile profile, RoundFrom round, Consumer<String> warn, Budget budget) {
        boolean isRound = arguments.has("r") || !arguments.has("delta");
        BigDecimal distance = arguments.number(isRound ? "r" : "delta", BigDecimal.ONE);
        if (distance.signum() == 0) {
            return StatementResult.of(profile);
        }
        int sides = isRound ? arguments.sides(distance.abs().doubleValue()) : 0;
        boolean isTrulyRound = isRound && round.segments(sides) == Shape.ROUND;
        if (isTrulyRound) {
            Profile grown = grown(profile, distance, budget);
            if (ProfileRegions.of(grown, FACETING, budget).isPresent()) {
                return DerivedProfiles.sizeOf(grown, budget).box().isEmpty()
                        ? StatementResult.NOTHING
                        : StatementResult.of(grown);
            }
        }
        if (isTrulyRound || Profiles.isRound(profile)) {
            warn.accept(STAYS_FACETED);
        }
        DerivedProfiles.Join corner = arguments.flag("chamfer") ? DerivedProfiles.Join.CUT : DerivedProfiles.Join.SHARP;
        return result(DerivedProfiles.offset(
                profile,
                distance.doubleValue(),
                isRound ? DerivedProfiles.Join.ROUND : corner,
                isTrulyRound ? Math.max(sides, FACETING.steps(new Profile.Circle(distance.abs(), Shape.ROUND))) : sides,
                budget));
    }

    /** A profile grows by its sum with a disc, and shrinks as what lies around it grows. */
    private static Profile grown(Profile profile, BigDecimal distance, Budget budget) {
        Profile disc = new Profile.Circle(distance.abs(), Shape.ROUND);
        if (distance.signum() > 0) {
            return new Profile.Combined(Combiner.MINKOWSKI, List.of(profile, disc));
        }
        double half = Math.ceil(2 * Profiles.farthest(profile, 1, 1, budget)) + 1;
        Profile frame = new Profile.Rings(List.of(
                List.of(Vec2.of(-half, -half), Vec2.of(half, -half), Vec2.of(half, half), Vec2.of(-half, half))));
        Profile around = new Profile.Combined(Combiner.DIFFERENCE, List.of(frame, profile));
        return new Profile.Combined(Combiner.DIFFERENCE, List.of(frame, grown(around, distance.negate(), budget)));
    }

    /** A flat hull or sum that is no region of lines and arcs becomes that of its operands' polygons. */
    static StatementResult withKnownRegion(StatementResult part, Consumer<String> warn, Budget budget) {
        if (!(part.flat() instanceof Profile.Combined combined) || !Profiles.isRound(combined)) {
            return part;
        }
        Profiles.checkedEdgeCount(combined, FACETING, budget);
        if (ProfileRegions.of(combined, FACETING, budget).isPresent()) {
            return part;
        }
        warn.accept(STAYS_FACETED);
        List<Profile.Rings> polygons = combined.of().stream()
                .map(operand -> DerivedProfiles.faceted(operand, FACETING.within(combined), budget))
                .toList();
        List<Profile> filled = polygons.stream()
                .filter(rings -> !rings.rings().isEmpty())
                .map(Profile.class::cast)
                .toList();
        return filled.isEmpty() || (combined.by() == Combiner.MINKOWSKI && filled.size() < polygons.size())
                ? StatementResult.NOTHING
                : StatementResult.of(new Profile.Combined(combined.by(), filled));
    }
}
