package org.hsms.representations.parts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.representations.sides.RoleNamed;

/** The outline of a turned solid, from its axis at the top, outward and down. Its segments are named by their roles. */
final class HalfSection {
    private final List<Profile.Segment> segments = new ArrayList<>();

    HalfSection(BigDecimal top) {
        from("top", BigDecimal.ZERO, top);
    }

    /** Starts a segment, which runs to the start of the next. */
    HalfSection from(String role, BigDecimal radius, BigDecimal z) {
        Vec2 start = new Vec2(radius, z);
        segments.removeIf(segment -> segment.from().equals(start));
        segments.add(new Profile.Segment(role, start, Optional.empty()));
        return this;
    }

    /** A cylinder, whose wall has a role. */
    static Shape cylinder(String role, BigDecimal radius, BigDecimal bottom, BigDecimal top) {
        return new HalfSection(top)
                .from(role, radius, top)
                .from("bottom", radius, bottom)
                .revolvedDownTo(bottom, bottom);
    }

    /** How far from the axis it is at a height that it passes on its way to the axis at {@code tip}. */
    BigDecimal radiusAt(BigDecimal z, BigDecimal tip) {
        Vec2 below = new Vec2(BigDecimal.ZERO, tip);
        for (int k = segments.size() - 1; ; k--) {
            Vec2 above = segments.get(k).from();
            if (above.y().compareTo(z) > 0) {
                return above.x()
                        .add(below.x()
                                .subtract(above.x())
                                .multiply(z.subtract(above.y()))
                                .divide(below.y().subtract(above.y()), MathContext.DECIMAL64));
            }
            below = above;
        }
    }

    /** It meets the axis at {@code tip}, and is cut off flat if that lies below the floor. */
    Shape revolvedDownTo(BigDecimal tip, BigDecimal floor) {
        if (tip.compareTo(floor) <= 0) {
            BigDecimal radius = radiusAt(floor, tip);
            segments.removeIf(segment -> segment.from().y().compareTo(floor) <= 0);
            from("bottom", radius, floor);
        }
        from(RoleNamed.AXIS, BigDecimal.ZERO, tip.max(floor));
        return new Shape.Revolve(new Profile.Loops(List.of(segments)), Sine.FULL_TURN, Shape.ROUND);
    }
}
