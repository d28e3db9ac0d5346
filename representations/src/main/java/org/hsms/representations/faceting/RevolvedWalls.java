package org.hsms.representations.faceting;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/** The sides that the curves of a revolve's profile sweep. With {@code segments}, each step of the turn has its own. */
final class RevolvedWalls {
    private static final V3 AXIS = V3.along(2);

    private final Shape.Revolve shape;
    private final ProfileOutline outline;
    private final String role;
    private final double stepAngle;

    /** How far the chords of the turn lie within their circles. */
    private final double sag;

    private final Map<String, Optional<Side>> turned = new HashMap<>();
    private final Map<String, Side> stepped = new HashMap<>();

    RevolvedWalls(Shape.Revolve shape, Primitives.Meridian meridian, String role) {
        this.shape = shape;
        this.role = role;
        outline = meridian.outline();
        stepAngle = Math.toRadians(shape.angle().doubleValue()) / meridian.steps();
        sag = 2 * Profiles.radius(outline.edges()) * Math.pow(StrictMath.sin(stepAngle / 4), 2);
    }

    Side sideOf(int edge, int step, Plane facet) {
        OutlineCurve curve = outline.curveOf(edge);
        boolean isLevel =
                Point.compareOn(1, outline.edges().from(edge), outline.edges().to(edge)) == 0;
        if (shape.segments() != Shape.ROUND) {
            return stepped(curve, isLevel && !curve.isArc() ? -1 : step, facet);
        }
        return turned(curve)
                .orElseGet(() -> new Side(role + curve.name() + "@" + step, Flat.of(facet), curve.deviation() + sag));
    }

    /** What a curve sweeps in a true turn. There is no such surface for a tilted ellipse, or for a stand-in. */
    private Optional<Side> turned(OutlineCurve curve) {
        OutlineCurve whole = curve.whole();
        Side around = whole == null ? null : turned(whole).orElse(null);
        return turned.computeIfAbsent(
                key(curve),
                key -> surface(curve)
                        .map(surface -> new Side(
                                role + curve.name(),
                                surface,
                                surface instanceof Flat ? 0 : curve.deviation() + sag,
                                around)));
    }

    /** A Minkowski sum may give one name to several lines. */
    private static String key(OutlineCurve curve) {
        return curve.name() + curve.at(0).toList();
    }

    private static Optional<Surface> surface(OutlineCurve curve) {
        if (!curve.isArc()) {
            return curve.deviation() > 0
                    ? Optional.empty()
                    : Optional.of(Conical.swept(V3.ZERO, AXIS, curve.at(0), curve.at(1)));
        }
        ApproxAffine map = ApproxAffine.of(curve.map());
        double wide = map.rowX().length();
        double tall = map.rowY().length();
        if (Math.abs(map.rowX().dot(map.rowY())) > SurfaceTolerances.SIMILAR * wide * tall) {
            return Optional.empty();
        }
        V3 centre = map.apply(curve.own().centre());
        return Optional.of(Toroidal.swept(
                        V3.ZERO, AXIS, centre.x(), wide * curve.own().radius())
                .placed(new ApproxAffine(V3.along(0), V3.along(1), AXIS.times(tall / wide), AXIS.times(centre.y()))));
    }

    /** What a curve sweeps along the chord of one step or, as step -1, what a level line sweeps in all. */
    private Side stepped(OutlineCurve curve, int step, Plane facet) {
        OutlineCurve around = curve.whole();
        Side whole;
        if (shape.segments() >= Faceting.FEWEST_SEGMENTS_OF_A_WHOLE && (step >= 0 || around != null)) {
            whole = turned(around == null ? curve : around).orElse(null);
        } else {
            whole = around == null || step < 0 ? null : stepped(around, step, facet);
        }
        String suffix = step < 0 ? "" : "@" + step;
        return stepped.computeIfAbsent(
                key(curve) + suffix,
                key -> new Side(
                        role + curve.name() + suffix,
                        curve.isArc() ? alongChord(curve, step) : Flat.of(facet),
                        curve.deviation(),
                        whole));
    }

    private Surface alongChord(OutlineCurve arc, int step) {
        V3 out = Axes.turned(V3.along(0), AXIS, step * stepAngle);
        V3 chord = Axes.turned(V3.along(0), AXIS, (step + 1) * stepAngle)
                .minus(out)
                .unit();
        V3 across = Axes.across(out, chord);
        ApproxAffine standUp = new ApproxAffine(
                new V3(across.x(), 0, chord.x()), new V3(across.y(), 0, chord.y()), V3.along(1), V3.ZERO);
        return new Cylindrical(arc.own().centre(), AXIS, arc.own().radius())
                .placed(ApproxAffine.of(arc.map()).then(standUp));
    }
}
