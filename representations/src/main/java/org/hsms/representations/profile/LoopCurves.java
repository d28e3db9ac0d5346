package org.hsms.representations.profile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;

/** Works out the lines and arcs of a profile whose curves have names. */
public final class LoopCurves {
    private LoopCurves() {}

    public static List<ProfileCurve> of(Profile.Loops profile, OperandPath path, Budget budget) {
        List<ProfileCurve> curves = new ArrayList<>();
        for (List<Profile.Segment> loop : profile.loops()) {
            for (int k = 0; k < loop.size(); k++) {
                budget.checkTime(curves.size());
                curves.add(curve(
                        path,
                        loop.get(k),
                        pointOf(loop.get((k + 1) % loop.size()).from())));
            }
        }
        return curves;
    }

    private static Point pointOf(Vec2 at) {
        return Point.of(at.x(), at.y(), BigDecimal.ZERO);
    }

    private static ProfileCurve curve(OperandPath path, Profile.Segment segment, Point to) {
        Point from = pointOf(segment.from());
        if (segment.arc().isEmpty()) {
            return ProfileCurve.line(path.name(segment.name()), from, to);
        }
        Profile.Bend arc = segment.arc().get();
        ExactCircle circle = ExactCircle.of(pointOf(arc.centre()), arc.r());
        return Point.compare(from, to) == 0
                ? ProfileCurve.around(path.name(segment.name()), circle)
                : ProfileCurve.arc(path.name(segment.name()), from, to, circle, arc.clockwise() ? -1 : 1);
    }
}
