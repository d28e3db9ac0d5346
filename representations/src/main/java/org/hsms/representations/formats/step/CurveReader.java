package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.trimmed.EdgeCurve;

/** Reads the curves of one space, each once. */
final class CurveReader {

    private static final List<String> ON_SURFACES =
            List.of("SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE");
    private static final List<String> IN_PARAMETERS = List.of("PCURVE", "BOUNDED_PCURVE");
    private static final List<String> COMPOSITES =
            List.of("COMPOSITE_CURVE", "COMPOSITE_CURVE_ON_SURFACE", "BOUNDARY_CURVE", "OUTER_BOUNDARY_CURVE");

    /** The share of their size by which two segments of a composite curve may miss each other. */
    private static final double SEGMENT_GAP = 1e-3;

    private final Space space;
    private final SurfaceReader surfaces;
    private final Budget budget;
    private final Map<FileEntity, FileCurve> known = new HashMap<>();

    CurveReader(Space space, SurfaceReader surfaces, Budget budget) {
        this.space = space;
        this.surfaces = surfaces;
        this.budget = budget;
    }

    /** The curve of an edge, and whether the edge runs with it. */
    record Along(EdgeCurve curve, boolean sameSense) {}

    Along ofEdge(FileEntity entity, V3 from, V3 to, boolean sameSense) {
        FileEntity carrier = carrier(entity, 0);
        if (carrier.is("LINE") || isPoint(carrier, from, to)) {
            return new Along(new EdgeCurve.Straight(), sameSense);
        }
        return Faults.of(carrier, () -> {
            if (!carrier.firstOf(IN_PARAMETERS).isEmpty()) {
                NurbsCurve lifted = sameSense
                        ? lifted(carrier, 0).between(from, to)
                        : lifted(carrier, 0).between(to, from);
                return new Along(new EdgeCurve.Nurbs(lifted), sameSense);
            }
            FileCurve curve = read(carrier, 0);
            return along(curve.basis(), from, to, sameSense != curve.isReversed());
        });
    }

    /** Some writers close a face at its pole with a circle of no radius. */
    private static boolean isPoint(FileEntity curve, V3 from, V3 to) {
        return curve.is("CIRCLE")
                && from.equals(to)
                && curve.attributes("CIRCLE", 2).number(0) == 0;
    }

    private static Along along(FileCurve curve, V3 from, V3 to, boolean sameSense) {
        if (curve instanceof FileCurve.Line) {
            return new Along(new EdgeCurve.Straight(), sameSense);
        } else if (curve instanceof FileCurve.Ellipse ellipse) {
            return new Along(new EdgeCurve.Conic(ellipse.centre(), ellipse.x(), ellipse.y()), sameSense);
        } else if (curve instanceof FileCurve.Spline spline) {
            return new Along(new EdgeCurve.Nurbs(spline.spline()), sameSense);
        }
        FileCurve stretch = FileCurve.Trimmed.of(curve, curve.parameterOf(from), curve.parameterOf(to), sameSense);
        return new Along(new EdgeCurve.Nurbs(stretch.whole(0)), true);
    }

    /** A curve on surfaces has a curve in space, which is the one that counts. */
    private static FileEntity carrier(FileEntity curve, int depth) {
        if (curve.firstOf(ON_SURFACES).isEmpty()) {
            return curve;
        }
        ValueList own = curve.attributes("SURFACE_CURVE", 1);
        return carrier(own.has(0) ? own.entity(0) : own.list(1).entity(0), StepLimits.deeper(curve, depth));
    }

    FileCurve read(FileEntity entity, int depth) {
        FileCurve curve = known.get(entity);
        if (curve == null) {
            budget.checkTime();
            curve = Faults.of(entity, () -> readNew(carrier(entity, depth), StepLimits.deeper(entity, depth)));
            known.put(entity, curve);
        }
        return curve;
    }

    private FileCurve readNew(FileEntity curve, int depth) {
        if (!curve.firstOf(Splines.CURVES).isEmpty()) {
            return new FileCurve.Spline(Splines.curve(curve, space));
        } else if (curve.is("LINE")) {
            ValueList own = curve.attributes("LINE", 1);
            V3 velocity = space.vector(own.entity(1));
            if (velocity.length() == 0) {
                throw curve.fault("the line's vector has no length");
            }
            return new FileCurve.Line(space.point(own.entity(0)), velocity);
        } else if (curve.is("POLYLINE")) {
            List<FileEntity> corners = curve.attributes("POLYLINE", 1).list(0).entities();
            return new FileCurve.Spline(
                    Splines.bezier(1, corners.stream().map(space::point).toList(), null));
        } else if (curve.is("TRIMMED_CURVE")) {
            return trimmed(curve.attributes("TRIMMED_CURVE", 1), depth);
        } else if (!curve.firstOf(COMPOSITES).isEmpty()) {
            return new FileCurve.Spline(composite(curve, depth));
        } else if (!curve.firstOf(IN_PARAMETERS).isEmpty()) {
            return new FileCurve.Spline(lifted(curve, depth).whole());
        }
        return conic(curve);
    }

    private FileCurve conic(FileEntity curve) {
        String type = curve.firstOf(List.of("CIRCLE", "ELLIPSE", "PARABOLA", "HYPERBOLA"));
        if (type.isEmpty()) {
            throw curve.fault("this is no curve of a kind that can be read");
        }
        Space.Frame frame = space.frame(curve.attributes("CONIC", 1).entity(0));
        ValueList sizes = curve.attributes(type, 2);
        if (type.equals("PARABOLA")) {
            double focus = Math.copySign(space.positiveLength(curve, Math.abs(sizes.number(0))), sizes.number(0));
            return new FileCurve.Parabola(
                    frame.origin(), frame.x().times(focus), frame.y().times(2 * focus));
        }
        V3 x = frame.x().times(space.positiveLength(curve, sizes.number(0)));
        V3 y = frame.y().times(space.positiveLength(curve, sizes.number(type.equals("CIRCLE") ? 0 : 1)));
        return type.equals("HYPERBOLA")
                ? new FileCurve.Hyperbola(frame.origin(), x, y)
                : new FileCurve.Ellipse(frame.origin(), x, y);
    }

    private FileCurve trimmed(ValueList own, int depth) {
        FileCurve inner = read(own.entity(0), depth);
        FileCurve basis = inner.basis();
        boolean prefersParameters = own.has(4) && own.constant(4).equals("PARAMETER") && basis.equals(inner);
        return FileCurve.Trimmed.of(
                basis,
                trim(own.list(1), basis, prefersParameters),
                trim(own.list(2), basis, prefersParameters),
                own.isTrue(3) != inner.isReversed());
    }

    /**
     * A trim is a point, a parameter or both. Writers get the units of a conic's parameter wrong, so there a point
     * wins.
     */
    private double trim(ValueList choices, FileCurve basis, boolean prefersParameter) {
        int point = choices.isEntity(0) ? 0 : choices.isEntity(1) ? 1 : -1;
        int parameter = point == 0 ? 1 : 0;
        boolean takesParameter = prefersParameter && basis instanceof FileCurve.Spline && choices.has(parameter);
        return point < 0 || takesParameter
                ? parameter(basis, choices.number(parameter))
                : basis.parameterOf(space.point(choices.entity(point)));
    }

    /** From the file's parameter. */
    double parameter(FileCurve curve, double inFile) {
        return curve.basis() instanceof FileCurve.Ellipse ? space.angle(inFile) : inFile;
    }

    private NurbsCurve composite(FileEntity curve, int depth) {
        List<NurbsCurve> pieces = new ArrayList<>();
        long points = 0;
        for (FileEntity segment : curve.attributes("COMPOSITE_CURVE", 1).list(0).entities()) {
            ValueList own = segment.attributes("COMPOSITE_CURVE_SEGMENT", 0);
            FileCurve parent = read(own.entity(2), depth);
            if (isEndless(parent)) {
                throw segment.fault("the segment's curve has no ends");
            }
            NurbsCurve piece = own.isTrue(1) ? parent.whole(0) : parent.whole(0).reversed();
            points += piece.points().size();
            if (points > StepLimits.CURVE_POINTS) {
                throw curve.pastLimit("the curve passes the limit of " + StepLimits.CURVE_POINTS + " control points");
            }
            if (!pieces.isEmpty()) {
                NurbsCurve last = pieces.get(pieces.size() - 1);
                double gap = last.at(last.end()).distance(piece.at(piece.start()));
                if (gap > Math.max(space.units().uncertainty(), SEGMENT_GAP * (last.size() + piece.size()))) {
                    throw segment.fault("the segment begins " + (float) gap + " mm from the end of the one before");
                }
            }
            pieces.add(piece);
        }
        if (pieces.isEmpty()) {
            throw curve.fault("the curve has no segments");
        }
        return Splines.joined(pieces, budget);
    }

    static boolean isEndless(FileCurve curve) {
        return curve instanceof FileCurve.Line
                || curve instanceof FileCurve.Parabola
                || curve instanceof FileCurve.Hyperbola;
    }

    private LiftedCurve lifted(FileEntity pcurve, int depth) {
        ValueList own = pcurve.attributes("PCURVE", 1);
        FileEntity flat = own.entity(1).attributes("REPRESENTATION", 0).list(1).entity(0);
        CurveReader inPlane =
                new CurveReader(new Space(new Units(1, space.units().radians(), 0)), surfaces, budget);
        return new LiftedCurve(
                pcurve,
                inPlane.read(flat, depth),
                surfaces.read(own.entity(0), depth).points(),
                budget);
    }
}
