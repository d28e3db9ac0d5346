package org.hsms.representations.sides;

import java.util.List;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;

/**
 * Tells a combination that a hole or a thread stands for. Its sides are named by their roles, with no operand's key, so
 * they keep their names as operands come and go.
 */
public final class RoleNamed {
    /** Names the segment along the axis in the first operand, which is a revolve. That sweeps no face. */
    public static final String AXIS = "axis of roles";

    private RoleNamed() {}

    static boolean is(Shape.Combined combined) {
        return !combined.of().isEmpty()
                && combined.of().get(0) instanceof Shape.Revolve revolve
                && revolve.profile() instanceof Profile.Loops loops
                && loops.loops().stream()
                        .flatMap(List::stream)
                        .anyMatch(segment -> segment.name().equals(AXIS));
    }
}
