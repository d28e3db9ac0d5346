package org.hsms.representations.blend;

import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.SidedBody;
import org.jspecify.annotations.Nullable;

/** Where a strip ends, and how. {@link Joints} fills it in. */
final class End {
    final Strip strip;
    final boolean isLast;

    /** The parameter of the last outline. */
    double t;

    boolean stopsSquare;

    /** Whether another tool carries on from its outline. */
    boolean isShared;

    /** The end that has the same outline. */
    @Nullable
    End partner;

    /** The plane of a mitre, which the outline is slid into. */
    @Nullable
    ApproxPlane mitre;

    /** The exact outline, once it is known. */
    @Nullable
    List<Point> ring;

    /** What is cut from the tool, where it runs past the face that ends it. */
    @Nullable
    SidedBody trim;

    /** How far past that face the tool must run, to meet the whole of another blend at an inner corner. */
    double overrun;

    End(Strip strip, boolean isLast) {
        this.strip = strip;
        this.isLast = isLast;
        t = isLast ? 1 : 0;
    }

    /** The parameter at a distance past the edge's end. */
    double past(double distance) {
        double share = distance / strip.roller.curve().length();
        return isLast ? 1 + share : -share;
    }

    /** The section at the edge's own end. */
    BlendSection section() {
        return strip.roller.at(past(0));
    }

    /** The direction in which the edge would run on. */
    V3 onward() {
        return strip.roller.heading(past(0)).times(isLast ? 1 : -1);
    }

    List<V3> outline() {
        List<V3> square = strip.roller.at(t).outline(strip.gauge);
        return mitre == null ? square : slid(square, mitre);
    }

    List<V3> slid(List<V3> outline, ApproxPlane into) {
        V3 onward = onward();
        return outline.stream()
                .map(at -> at.minus(onward.times(into.height(at) / into.normal().dot(onward))))
                .toList();
    }

    /** Takes the outline that the tool has here, and hands it to the partner. */
    void share(List<Point> made) {
        ring = made;
        if (partner != null && partner.ring == null) {
            partner.ring = partner.isLast == isLast ? strip.gauge.swapped(made) : made;
        }
    }

    /** A tool's cap shows only where the blend stops square. */
    String capName() {
        return stopsSquare ? strip.endName() : isShared ? ToolFacets.RISER : ToolFacets.BACK;
    }
}
