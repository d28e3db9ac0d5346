package org.hsms.representations.formats.openscad;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.DerivedProfiles;
import org.hsms.representations.faceting.Profiles;

/** OpenSCAD's ways to make a solid of a profile. */
final class SweepStatements {
    private static final BigDecimal DEFAULT_HEIGHT = BigDecimal.valueOf(100);
    private static final double MOST_TWIST_OF_A_SLICE = 120;
    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final BigDecimal HALF_TURN = BigDecimal.valueOf(180);

    private SweepStatements() {}

    static StatementResult linear(Statement statement, Profile profile, Budget budget) {
        Arguments arguments =
                new Arguments(statement, "height", "center", "convexity", "twist", "slices", "scale", "segments", "h");

        BigDecimal height = arguments.number("height", arguments.number("h", DEFAULT_HEIGHT));
        if (height.signum() <= 0) {
            return StatementResult.NOTHING;
        }
        List<BigDecimal> factors = arguments.vector("scale", 2);
        Vec2 scale = new Vec2(factors.get(0).max(ZERO), factors.get(1).max(ZERO));
        int slices = 1;
        if (scale.x().compareTo(scale.y()) != 0) {
            double lean = Profiles.farthest(
                    profile, scale.x().doubleValue() - 1, scale.y().doubleValue() - 1, budget);
            slices = (int) Math.max(
                    1, arguments.real("slices", arguments.layers(StrictMath.hypot(lean, height.doubleValue()))));
        }
        Shape solid = arguments.real("twist", 0) == 0
                ? new Shape.Extrude(profile, height, scale, slices)
                : twisted(arguments, profile, height, scale, budget);
        Vec3 down = new Vec3(ZERO, ZERO, height.multiply(new BigDecimal("-0.5")));
        return StatementResult.of(arguments.flag("center") ? solid.place(new Step.Translate(down)) : solid);
    }

    /** Unless told where to start, a whole turn starts on -x and a part of one on +x. */
    static StatementResult rotary(Statement statement, Profile profile, RoundFrom round, Budget budget) {
        Arguments arguments = new Arguments(statement, "angle", "start");
        BigDecimal angle = arguments.number("angle", Sine.FULL_TURN);
        if (angle.signum() == 0) {
            return StatementResult.NOTHING;
        }
        boolean whole = angle.abs().compareTo(Sine.FULL_TURN) >= 0;
        List<Step> steps = new ArrayList<>();
        if (!whole && angle.signum() < 0) {
            steps.add(new Step.Scale(Vec3.of(1, -1, 1)));
        }
        steps.add(new Step.Rotate(new Vec3(ZERO, ZERO, arguments.number("start", whole ? HALF_TURN : ZERO))));
        int sides = round.segments(arguments.sides(Profiles.radius(profile, budget)));
        return StatementResult.of(
                new Shape.Placed(new Shape.Revolve(profile, angle.abs().min(Sine.FULL_TURN), sides), steps));
    }

    private static Shape twisted(Arguments arguments, Profile profile, BigDecimal height, Vec2 scale, Budget budget) {
        double degrees = Math.abs(arguments.real("twist", 0));
        double helix = StrictMath.hypot(
                Math.toRadians(degrees) * Profiles.farthest(profile, 1, 1, budget), height.doubleValue());
        double slices = arguments.real(
                "slices", Math.max(Math.ceil(degrees / MOST_TWIST_OF_A_SLICE), arguments.steps(helix, degrees)));
        double segments = arguments.real(
                "segments",
                arguments.steps(DerivedProfiles.sizeOf(profile, budget).perimeter(), 360));
        return new Shape.Extrude(
                profile, height, scale, (int) Math.max(1, slices), arguments.number("twist", ZERO), (int)
                        Math.max(0, segments));
    }
}
