package org.hsms.representations.formats.out.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.run.Job;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Interpolation;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.SplineSurface;

/** An offset surface as quintic patches, for where the file cannot name it as an offset. */
final class OffsetSplines {
    private static final int DEGREE = 5;
    private static final int MOST_PATCHES = 2048;

    /** Where a quintic that is exact at its fifths is about farthest off. */
    private static final double CHECK = 0.07;

    private OffsetSplines() {}

    /** Readers take an offset only of a surface that is open, and whose knots make it smooth. */
    static boolean canBeNamed(NurbsSurface basis) {
        return isSmooth(basis.u()) && isSmooth(basis.v()) && !basis.closedU() && !basis.closedV();
    }

    private static boolean isSmooth(Knots knots) {
        return Arrays.stream(knots.breaks())
                .allMatch(t -> t == knots.start() || t == knots.end() || knots.multiplicity(t) < knots.degree());
    }

    static NurbsSurface of(SplineSurface offset) {
        int[] steps = {1, 1};
        while (true) {
            double[] us = offset.nurbs().u().samples(steps[0], 1);
            double[] vs = offset.nurbs().v().samples(steps[1], 1);
            NurbsSurface fitted = patches(offset, us, vs);
            double offInU = error(offset, fitted, inside(us), vs);
            double offInV = error(offset, fitted, us, inside(vs));
            if (Math.max(offInU, offInV) <= Accuracy.FIT || 2 * (us.length - 1) * (vs.length - 1) > MOST_PATCHES) {
                return fitted;
            }
            steps[offInU > offInV ? 0 : 1] *= 2;
        }
    }

    private static double[] inside(double[] breaks) {
        return IntStream.range(1, breaks.length)
                .mapToDouble(i -> new Interval(breaks[i - 1], breaks[i]).at(CHECK))
                .toArray();
    }

    private static double error(SplineSurface offset, NurbsSurface fitted, double[] us, double[] vs) {
        return Arrays.stream(us)
                .flatMap(u -> Arrays.stream(vs).map(v -> offset.at(u, v).distance(fitted.at(u, v))))
                .max()
                .orElseThrow();
    }

    private static NurbsSurface patches(SplineSurface offset, double[] us, double[] vs) {
        int columns = DEGREE * (vs.length - 1) + 1;
        V3[] net = new V3[(DEGREE * (us.length - 1) + 1) * columns];
        for (int i = 0; i + 1 < us.length; i++) {
            for (int j = 0; j + 1 < vs.length; j++) {
                Job.checkCurrent();
                double[] alongU = new Interval(us[i], us[i + 1]).steps(DEGREE);
                double[] alongV = new Interval(vs[j], vs[j + 1]).steps(DEGREE);
                List<V3> grid = Arrays.stream(alongU)
                        .boxed()
                        .flatMap(u -> Arrays.stream(alongV).mapToObj(v -> offset.at(u, v)))
                        .toList();
                List<V3> patch = Interpolation.surface(grid, alongU, alongV, DEGREE, DEGREE)
                        .points();
                for (int k = 0; k < patch.size(); k++) {
                    net[(DEGREE * i + k / alongV.length) * columns + DEGREE * j + k % alongV.length] = patch.get(k);
                }
            }
        }
        return new NurbsSurface(knots(us), knots(vs), List.of(net), null);
    }

    private static Knots knots(double[] breaks) {
        double[] values = new double[DEGREE * breaks.length + 2];
        Arrays.setAll(values, i -> breaks[Math.min(breaks.length - 1, Math.max(0, i - 1) / DEGREE)]);
        return new Knots(DEGREE, values);
    }
}
