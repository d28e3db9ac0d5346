package org.hsms.representations.helix;

import java.util.DoubleSummaryStatistics;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.BentExtrusion;
import org.hsms.representations.faceting.OutlineCurve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Generatrix;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.Screw;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;

/** The true surfaces that the curves of a profile sweep, and how fine facets must be to tell their turns apart. */
record Walls(Screw screw, double tolerance) {
    /**
     * Facets stay within this share of the gap between two turns of one surface. The CSG asks a surface about points up
     * to four deviations from it, which must still be nearest to the same turn.
     */
    private static final double SHARE_OF_A_GAP = 0.1;

    /** A curve that comes within so many tolerances of being a pitch high may meet itself. */
    private static final double CLEARANCE = 4;

    /** A surface, with the name of its side. */
    record Wall(String name, Surface surface) {}

    /** The wall of the curve that a chord stands for. */
    Wall of(OutlineCurve curve, Point from, Point to) {
        String name = "wall:" + curve.name();
        Rail rail = curve.isArc() ? BentExtrusion.rail(curve) : new Rail.Line(curve.at(0), curve.at(1));
        if (!(rail instanceof Rail.Arc arc)) {
            return new Wall(
                    name,
                    isUpright(rail)
                            ? new Cylindrical(
                                    screw.origin(), screw.axis(), rail.at(0).x())
                            : screwed(rail));
        }
        Rail.Arc whole = new Rail.Arc(arc.centre(), arc.u(), arc.v(), Screw.TURN);
        if (!isTall(whole)) {
            return new Wall(name, screwed(whole));
        }
        return isTall(arc) ? half(name, arc, V3.of(from).toward(V3.of(to), 0.5)) : new Wall(name, screwed(arc));
    }

    static boolean isUpright(Rail line) {
        return SurfaceTolerances.isNothing(
                line.velocity(0).x(), line.at(0).x() + line.at(1).x());
    }

    private Helicoid screwed(Rail rail) {
        return new Helicoid(screw, new Generatrix(rail));
    }

    /**
     * An arc that meets its next turn would have an edge with itself. It is parted where it is farthest from the axis
     * and nearest to it, so that no part lies over itself.
     */
    private Wall half(String name, Rail.Arc arc, V3 point) {
        double widest = StrictMath.atan2(arc.v().x(), arc.u().x());
        double angle = new Generatrix(arc).parameterBeside(point) * arc.sweep();
        double low = widest + Math.PI * Math.floor((angle - widest) / Math.PI);
        boolean isUpper =
                arc.at((low + Math.PI / 2) / arc.sweep()).y() > arc.centre().y();
        // Both ends of an open arc may lie in one half, and are then one side.
        double start = Math.IEEEremainder(widest, Screw.TURN);
        boolean isFirst =
                arc.at((start + Math.PI / 2) / arc.sweep()).y() > arc.centre().y() == isUpper;
        double from = isFirst ? start : start + Math.PI;
        return new Wall(
                name + (isUpper ? ".upper" : ".lower"),
                screwed(arc.between(from / arc.sweep(), (from + Math.PI) / arc.sweep())));
    }

    private boolean isTall(Rail rail) {
        return height(rail) + CLEARANCE * tolerance >= Math.abs(screw.lead());
    }

    private static double height(Rail rail) {
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        heights.accept(rail.at(0).y());
        heights.accept(rail.at(1).y());
        if (rail instanceof Rail.Arc arc) {
            double top = StrictMath.atan2(arc.v().y(), arc.u().y());
            for (double angle = top; angle < arc.sweep(); angle += Math.PI) {
                heights.accept(arc.at(Math.max(0, angle) / arc.sweep()).y());
            }
        }
        return heights.getMax() - heights.getMin();
    }

    /** The coarsest tolerance at which a facet is nearest to its own turn of a surface. */
    double toleranceFor(Surface surface) {
        if (!(surface instanceof Helicoid helicoid)) {
            return tolerance;
        }
        Generatrix curve = helicoid.generatrix();
        double pitch = Math.abs(screw.lead());
        double gap = pitch / 2;
        if (curve.rail() instanceof Rail.Arc arc) {
            gap = isTall(arc) ? Math.min(gap, pitch * pitch / (2 * arc.radius())) : gap;
        } else if (!curve.isBounded() || isTall(curve.rail())) {
            gap = pitch * curve.levelness();
        }
        return Math.min(tolerance, SHARE_OF_A_GAP * gap);
    }
}
