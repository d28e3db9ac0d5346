package org.hsms.representations.formats.openscad;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.representations.csg.Profiles;

/** OpenSCAD's two ways to make a solid of a profile. */
final class Sweeps {
    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final BigDecimal HALF_TURN = BigDecimal.valueOf(180);

    private Sweeps() {}

    static Part linear(Statement statement, Profile profile, Budget budget) {
        Arguments arguments =
                new Arguments(statement, "height", "center", "convexity", "twist", "slices", "scale", "segments");
        if (arguments.real("twist", 0) != 0) {
            throw statement.error("twist is not supported");
        }
        BigDecimal height = arguments.number("height", BigDecimal.valueOf(100));
        if (height.signum() <= 0) {
            return Part.NOTHING;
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
        Shape solid = new Shape.Extrude(profile, height, scale, slices);
        Vec3 down = new Vec3(ZERO, ZERO, height.multiply(new BigDecimal("-0.5")));
        return Part.of(arguments.flag("center") ? solid.place(new Step.Translate(down)) : solid);
    }

    /** Unless told where to start, a whole turn starts on -x and a part of one on +x. */
    static Part rotary(Statement statement, Profile profile, Budget budget) {
        Arguments arguments = new Arguments(statement, "angle", "start");
        BigDecimal angle = arguments.number("angle", Sine.FULL_TURN);
        if (angle.signum() == 0) {
            return Part.NOTHING;
        }
        boolean whole = angle.abs().compareTo(Sine.FULL_TURN) >= 0;
        List<Step> steps = new ArrayList<>();
        if (!whole && angle.signum() < 0) {
            steps.add(new Step.Scale(Vec3.of(1, -1, 1)));
        }
        steps.add(new Step.Rotate(new Vec3(ZERO, ZERO, arguments.number("start", whole ? HALF_TURN : ZERO))));
        int sides = arguments.sides(Profiles.radius(profile, budget));
        return Part.of(new Shape.Placed(new Shape.Revolve(profile, angle.abs().min(Sine.FULL_TURN), sides), steps));
    }
}
