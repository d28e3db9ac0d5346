package org.hsms.consistency.imports;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A rigid motion as the steps that place a member: Euler angles about x, y and z, and then a shift. */
final class RigidSteps {
    /** Of a degree. The rounding is 1e-10 mm in a metre, and makes a quarter turn exact. */
    private static final int ANGLE_DECIMALS = 11;

    /** Of a millimetre. It drops what a file's own sums have left where they meant zero. */
    private static final int SHIFT_DECIMALS = 12;

    /** Where the x axis ends up this near to z, the turns about x and z are one (gimbal lock). */
    private static final double LOCKED = 1e-14;

    private RigidSteps() {}

    static List<Step> of(Affine motion) {
        ApproxAffine map = ApproxAffine.of(motion);
        double level = StrictMath.hypot(map.rowX().x(), map.rowY().x());
        double aboutZ =
                level < LOCKED ? 0 : StrictMath.atan2(map.rowY().x(), map.rowX().x());
        // The turn about x is read once that about z is undone, so it makes up for any error of that one.
        V3 rowY = map.rowY().times(StrictMath.cos(aboutZ)).minus(map.rowX().times(StrictMath.sin(aboutZ)));
        V3 radians = new V3(
                StrictMath.atan2(-rowY.z(), rowY.y()),
                StrictMath.atan2(-map.rowZ().x(), level),
                aboutZ);
        List<Step> steps = new ArrayList<>();
        unlessZero(radians.times(180 / Math.PI), ANGLE_DECIMALS)
                .map(Step.Rotate::new)
                .ifPresent(steps::add);
        unlessZero(map.shift(), SHIFT_DECIMALS).map(Step.Translate::new).ifPresent(steps::add);
        return steps;
    }

    private static Optional<Vec3> unlessZero(V3 vector, int decimals) {
        List<BigDecimal> xyz = vector.toList().stream()
                .map(value -> BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN))
                .toList();
        return xyz.stream().allMatch(value -> value.signum() == 0)
                ? Optional.empty()
                : Optional.of(new Vec3(xyz.get(0), xyz.get(1), xyz.get(2)));
    }
}
