package org.hsms.representations.spline;

/** The values that a search may give one parameter. */
record ParameterRange(double low, double high) {
    /** All values if the spline is closed, and else its range, continued each way by a share of its length. */
    static ParameterRange of(Knots knots, boolean closed, double beyond) {
        double margin = closed ? Double.POSITIVE_INFINITY : beyond * knots.length();
        return new ParameterRange(knots.start() - margin, knots.end() + margin);
    }

    /** It stops short of the next sample, where the derivatives may be another span's. */
    static ParameterRange ofCell(double[] samples, int cell) {
        return new ParameterRange(samples[cell], Math.nextDown(samples[cell + 1]));
    }

    double clamp(double t) {
        return Math.max(low, Math.min(high, t));
    }

    boolean blocks(double t, double step) {
        return step < 0 ? t <= low : t >= high;
    }
}
