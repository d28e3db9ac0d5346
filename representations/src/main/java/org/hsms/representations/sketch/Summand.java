package org.hsms.representations.sketch;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A multiple of a measurement of some unknowns. A point is given by the unknown of its x, which y follows. */
final class Summand {
    final Measurement measurement;
    final double factor;
    final int[] unknowns;

    private Summand(Measurement measurement, double factor, int... unknowns) {
        this.measurement = measurement;
        this.factor = factor;
        this.unknowns = unknowns;
    }

    static Summand value(int unknown) {
        return new Summand(Measurement.VALUE, 1, unknown);
    }

    static Summand length(int from, int to) {
        return new Summand(Measurement.LENGTH, 1, from, from + 1, to, to + 1);
    }

    static Summand offset(Geometry.Line line, int point) {
        return new Summand(
                Measurement.OFFSET, 1, line.from(), line.from() + 1, line.to(), line.to() + 1, point, point + 1);
    }

    static Summand advance(Geometry.Line along, Geometry.Line step) {
        return ofTwo(Measurement.ADVANCE, along, step);
    }

    static Summand angle(Geometry.Line from, Geometry.Line to) {
        return ofTwo(Measurement.ANGLE, from, to);
    }

    private static Summand ofTwo(Measurement measurement, Geometry.Line a, Geometry.Line b) {
        return new Summand(
                measurement, 1, a.from(), a.from() + 1, a.to(), a.to() + 1, b.from(), b.from() + 1, b.to(), b.to() + 1);
    }

    Summand times(double more) {
        return new Summand(measurement, factor * more, unknowns);
    }

    Summand negated() {
        return times(-1);
    }

    /** Its value, where the function gives each unknown's. */
    double at(IntToDoubleFunction values) {
        double[] own = new double[unknowns.length];
        Arrays.setAll(own, k -> values.applyAsDouble(unknowns[k]));
        return factor * measurement.read(own, new double[own.length], 0);
    }
}
