package org.hsms.representations.trimmed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The stereographic projection of a sphere from a point far from a face's edges, which has neither seam nor pole. If
 * that point is in the face, one facet caps it.
 */
final class SphereChart implements Chart {
    /** A point in the face is chosen only if it is this many times as far from the edges as any outside it. */
    private static final double COST_OF_A_CAP = 4;
    /** The cap's share of the tolerance, and of its centre's distance from the edges. */
    private static final double CAP_SHARE = 0.3;

    private final V3 centre;
    private final double radius;
    private final V3 eye;
    private final V3 x;
    private final V3 y;
    private final double capAngle;

    private SphereChart(V3 centre, double radius, V3 eye, double capAngle) {
        this.centre = centre;
        this.radius = radius;
        this.eye = eye;
        this.capAngle = capAngle;
        x = Axes.squareTo(eye);
        y = x.cross(eye);
    }

    /** The sense is 1 if the face looks away from the centre, and else -1. */
    static SphereChart of(V3 centre, double radius, List<Chord> rim, int sense, double tolerance) {
        SphereChart best = new SphereChart(centre, radius, V3.along(2), 0);
        double bestScore = 0;
        for (V3 eye : eyes(centre, rim)) {
            V3 point = centre.plus(eye.times(radius));
            double clearance = 2 * radius;
            for (Chord chord : rim) {
                clearance = Math.min(clearance, chord.distance(point) - chord.sag());
            }
            if (clearance > bestScore) {
                SphereChart open = new SphereChart(centre, radius, eye, 0);
                boolean isInFace = open.isEyeInFace(rim, sense);
                double score = isInFace ? clearance / COST_OF_A_CAP : clearance;
                double angle = Math.min(CAP_SHARE * clearance / radius, Math.sqrt(2 * CAP_SHARE * tolerance / radius));
                if (score > bestScore) {
                    bestScore = score;
                    best = isInFace ? new SphereChart(centre, radius, eye, angle) : open;
                }
            }
        }
        return best;
    }

    /** Opposite the rim's middle, along its vector area, and all around. */
    private static List<V3> eyes(V3 centre, List<Chord> rim) {
        V3 middle = V3.ZERO;
        V3 area = V3.ZERO;
        for (Chord chord : rim) {
            middle = middle.plus(centre.minus(chord.start()).times(chord.length()));
            area = area.plus(chord.start().minus(centre).cross(chord.end().minus(centre)));
        }
        List<V3> eyes = new ArrayList<>(List.of(middle, area, area.times(-1)));
        for (int axis = 2; axis >= 0; axis--) {
            eyes.add(V3.along(axis));
            eyes.add(V3.along(axis).times(-1));
        }
        IntStream.range(0, 8).forEach(corner -> eyes.add(V3.cornerOf(V3.ZERO.around(1), corner)));
        return eyes.stream().filter(eye -> eye.length() > 0).map(V3::unit).toList();
    }

    /** Then every loop is a hole. An area within the chords' sag is that of a sliver, whose sign means nothing. */
    private boolean isEyeInFace(List<Chord> rim, int sense) {
        double area = 0;
        double doubt = 0;
        for (Chord chord : rim) {
            Uv from = place(chord.start(), null);
            Uv to = place(chord.end(), null);
            double du = to.u() - from.u();
            double dv = to.v() - from.v();
            area += (from.u() * dv - from.v() * du) / 2;
            doubt += chord.sag() > 0 && chord.length() > 0 ? (du * du + dv * dv) * chord.sag() / chord.length() : 0;
        }
        return rim.isEmpty() || sense * area < -doubt;
    }

    @Override
    public Surface surface() {
        return new Spherical(centre, radius);
    }

    @Override
    public V3 at(double u, double v) {
        return centre.plus(normal(u, v).times(radius));
    }

    @Override
    public V3 normal(double u, double v) {
        double square = u * u + v * v;
        return x.times(2 * u).plus(y.times(2 * v)).plus(eye.times(square - 1)).times(1 / (1 + square));
    }

    @Override
    public Uv place(V3 point, @Nullable Uv hint) {
        V3 way = point.minus(centre).unit();
        V3 fromEye = way.minus(eye);
        double depth = fromEye.dot(fromEye) / 2;
        return new Uv(way.dot(x) / depth, way.dot(y) / depth);
    }

    @Override
    public double gap(V3 point, double u, double v, double reach) {
        return point.distance(centre) - radius;
    }

    @Override
    public boolean isDoublyCurved() {
        return true;
    }

    @Override
    public List<Uv> cap() {
        double size = 1 / Math.tan(capAngle / 2);
        return IntStream.range(0, capAngle > 0 ? 3 : 0)
                .mapToObj(k ->
                        new Uv(size * Math.cos(k * TurnedChart.TURN / 3), size * Math.sin(k * TurnedChart.TURN / 3)))
                .toList();
    }
}
