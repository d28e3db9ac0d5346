package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;

/** Chooses the chart of a face, from its surface and from where its edges lie on that. */
final class Charts {
    /** A cone with a smaller half angle, in radians, is a cylinder. */
    private static final double NO_TAPER = 1e-10;
    /** Directions and lengths that differ by this share are equal, when a turned line is told apart. */
    private static final double ALIGNED = 1e-9;
    /** The share of a face's size by which an endless surface is made to reach past it. */
    private static final double OVERRUN = 0.25;

    private static final int PROFILE_SAMPLES = 8;
    /** A face is on both parts of a torus only if its edges fit them this many times better than either. */
    private static final double BETTER_FIT = 100;

    /** The sense is 1 if the chart's normal points out of the material, and else -1. */
    record Oriented(Chart chart, int sense) {}

    private final List<Chord> rim;
    private final boolean hasSeam;
    private final double tolerance;

    Charts(List<Chord> rim, boolean hasSeam, double tolerance) {
        this.rim = rim;
        this.hasSeam = hasSeam;
        this.tolerance = tolerance;
    }

    /** The surface under any offsets. */
    static FaceSurface basis(FaceSurface surface) {
        return surface instanceof FaceSurface.Offset offset ? basis(offset.basis()) : surface;
    }

    /** The sense is 1 if the surface's own normal points out of the material. */
    Oriented of(FaceSurface surface, int sense, double offset) {
        if (surface instanceof FaceSurface.Offset moved) {
            return of(moved.basis(), sense, offset + moved.distance());
        } else if (surface instanceof FaceSurface.Planar plane) {
            return new Oriented(
                    PlaneChart.of(plane.origin().plus(plane.normal().times(offset)), plane.normal()), sense);
        } else if (surface instanceof FaceSurface.Cylinder round) {
            return new Oriented(
                    new TurnedChart.Straight(round.origin(), round.axis(), positive(round.radius() + offset), 0),
                    sense);
        } else if (surface instanceof FaceSurface.Cone cone) {
            return new Oriented(cone(cone, offset), sense);
        } else if (surface instanceof FaceSurface.Sphere ball) {
            return new Oriented(
                    SphereChart.of(ball.centre(), positive(ball.radius() + offset), rim, sense, tolerance), sense);
        } else if (surface instanceof FaceSurface.Torus torus) {
            return torus(torus, sense, offset);
        } else if (surface instanceof FaceSurface.Revolved turned) {
            return turned.endless()
                    ? turnedLine(turned, sense, offset)
                    : spline(NurbsSurface.revolved(oneSided(turned), turned.origin(), turned.axis()), sense, offset);
        } else if (surface instanceof FaceSurface.Extruded drawn) {
            return spline(extruded(drawn), sense, offset);
        }
        return spline(((FaceSurface.Nurbs) surface).spline(), sense, offset);
    }

    private Oriented spline(NurbsSurface spline, int sense, double offset) {
        return new Oriented(new SplineChart(spline, offset, hasSeam, tolerance), sense);
    }

    private static double positive(double radius) {
        if (!(radius > 0)) {
            throw new BadFace("its surface has a radius of " + BadFace.millimetres(radius));
        }
        return radius;
    }

    private DoubleSummaryStatistics overRim(ToDoubleFunction<V3> measure) {
        if (rim.isEmpty()) {
            throw new BadFace("no edge bounds its endless surface");
        }
        return rim.stream().map(Chord::start).mapToDouble(measure).summaryStatistics();
    }

    /** The face may lie on either nappe. */
    private Chart cone(FaceSurface.Cone cone, double offset) {
        double slope = Math.abs(cone.halfAngle()) < NO_TAPER ? 0 : Math.tan(cone.halfAngle());
        double radius = overRim(point ->
                        cone.radius() + slope * point.minus(cone.origin()).dot(cone.axis()))
                .getAverage();
        double nappe = radius < 0 ? -1 : 1;
        return new TurnedChart.Straight(
                cone.origin(),
                cone.axis(),
                nappe * cone.radius() + offset * Math.hypot(1, slope),
                nappe * Math.atan(slope));
    }

    /** On the part that lies beyond the axis from where the surface is said to be, du × dv points into the tube. */
    private Oriented torus(FaceSurface.Torus torus, int sense, double offset) {
        double minor = positive(torus.minor() + offset);
        double stated = torus.outer() ? torus.major() : -Math.abs(torus.major());
        Chart own = new TurnedChart.Ring(torus.centre(), torus.axis(), stated, minor, false);
        Chart beyond = new TurnedChart.Ring(torus.centre(), torus.axis(), -stated, minor, false);
        Chart both = new TurnedChart.Ring(torus.centre(), torus.axis(), stated, minor, true);
        if (Math.abs(stated) < minor && miss(both) + ALIGNED * minor < Math.min(miss(own), miss(beyond)) / BETTER_FIT) {
            return new Oriented(both, sense);
        }
        boolean isBeyond = stated <= -minor || (stated < minor && miss(beyond) < miss(own) / 2);
        return isBeyond ? new Oriented(beyond, -sense) : new Oriented(own, sense);
    }

    private double miss(Chart chart) {
        return rim.stream()
                .mapToDouble(chord -> Math.abs(chart.gap(chord.start(), 0, 0, 0)))
                .sum();
    }

    /** A profile that crosses its axis sweeps several sheets. This is the stretch for the one that the edges are on. */
    private NurbsCurve oneSided(FaceSurface.Revolved turned) {
        NurbsCurve profile = turned.profile();
        DoubleFunction<V3> arm = t -> Axes.across(profile.at(t).minus(turned.origin()), turned.axis());
        double onAxis = ALIGNED * profile.size();
        double[] samples = profile.knots().samples(PROFILE_SAMPLES, PROFILE_SAMPLES);
        DoubleList cuts = new DoubleArrayList();
        for (int i = 1, last = 0; i < samples.length; i++) {
            V3 before = arm.apply(samples[last]);
            if (arm.apply(samples[i]).length() > onAxis) {
                if (before.length() > onAxis
                        && before.unit().dot(arm.apply(samples[i]).unit()) < ALIGNED - 1) {
                    cuts.add(signChange(t -> arm.apply(t).dot(before), samples[last], samples[i]));
                }
                last = i;
            }
        }
        if (cuts.isEmpty()) {
            return profile;
        } else if (profile.closed() && arm.apply(profile.start()).length() > onAxis) {
            cuts.add(0, cuts.getDouble(cuts.size() - 1) - profile.knots().length());
        } else {
            cuts.add(0, profile.start());
            cuts.add(profile.end());
        }
        NurbsCurve best = profile;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < cuts.size(); i++) {
            NurbsCurve piece = profile.between(cuts.getDouble(i - 1), cuts.getDouble(i));
            V3 spoke = arm.apply((piece.start() + piece.end()) / 2).unit();
            double miss = rim.stream()
                    .map(chord -> chord.start().minus(turned.origin()))
                    .map(own -> turned.origin()
                            .plus(turned.axis().times(own.dot(turned.axis())))
                            .plus(spoke.times(Axes.across(own, turned.axis()).length())))
                    .mapToDouble(point ->
                            Math.max(tolerance, piece.at(piece.nearest(point)).distance(point)))
                    .sum();
            best = miss < least ? piece : best;
            least = Math.min(least, miss);
        }
        return best;
    }

    /** Bisects between a parameter at which a function is positive and one at which it is not. */
    private static double signChange(DoubleUnaryOperator function, double positive, double negative) {
        double low = positive;
        double high = negative;
        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
            boolean isPositive = function.applyAsDouble(middle) > 0;
            low = isPositive ? middle : low;
            high = isPositive ? high : middle;
        }
        return low;
    }

    /** A plane, a cone or a cylinder, or else a hyperboloid. */
    private Oriented turnedLine(FaceSurface.Revolved turned, int sense, double offset) {
        V3 axis = turned.axis();
        V3 start = turned.profile().at(turned.profile().start());
        V3 way = turned.profile().at(turned.profile().end()).minus(start).unit();
        double rise = way.dot(axis);
        V3 outward = Axes.across(start.minus(turned.origin()), axis);
        V3 spoke = outward.length() > ALIGNED * start.length() ? outward.unit() : Axes.outward(way, axis);
        if (Math.abs(rise) < ALIGNED) {
            return of(new FaceSurface.Planar(start, axis.times(way.dot(spoke) > 0 ? -1 : 1)), sense, offset);
        } else if (Math.abs(way.dot(axis.cross(spoke))) < ALIGNED) {
            int up = rise > 0 ? 1 : -1;
            double halfAngle = Math.atan(way.dot(spoke) / rise);
            return of(
                    new FaceSurface.Cone(start.minus(outward), axis, outward.length(), halfAngle),
                    up * sense,
                    up * offset);
        }
        DoubleSummaryStatistics range = overRim(point -> point.minus(start).dot(axis) / rise);
        double margin = OVERRUN * (range.getMax() - range.getMin()) + tolerance;
        NurbsCurve stretch = NurbsCurve.line(
                start.plus(way.times(range.getMin() - margin)), start.plus(way.times(range.getMax() + margin)));
        return spline(NurbsSurface.revolved(stretch, turned.origin(), axis), sense, offset);
    }

    private NurbsSurface extruded(FaceSurface.Extruded drawn) {
        V3 way = drawn.direction().unit();
        DoubleSummaryStatistics face = overRim(way::dot);
        DoubleSummaryStatistics profile =
                drawn.profile().points().stream().mapToDouble(way::dot).summaryStatistics();
        double low = face.getMin() - profile.getMax();
        double high = face.getMax() - profile.getMin();
        double margin = OVERRUN * (high - low) + tolerance;
        return NurbsSurface.extruded(drawn.profile(), way, low - margin, high + margin);
    }
}
