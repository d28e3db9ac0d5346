package org.hsms.representations.sketch;

/**
 * What an equation can measure, with its gradient. Each reads its unknowns from a place in one array, a point as its x
 * and y, and writes the derivatives to the same place in another.
 */
enum Measurement {
    /** One coordinate, or a radius. */
    VALUE(0) {
        @Override
        double read(double[] v, double[] gradient, int at) {
            gradient[at] = 1;
            return v[at];
        }
    },
    /** The distance between two points. */
    LENGTH(1) {
        @Override
        double read(double[] v, double[] gradient, int at) {
            double dx = v[at + 2] - v[at];
            double dy = v[at + 3] - v[at + 1];
            double length = Math.sqrt(dx * dx + dy * dy);
            setPair(gradient, at, length == 0 ? 1 : dx / length, length == 0 ? 0 : dy / length);
            return length;
        }
    },
    /** How far a third point lies to the left of the line through two. */
    OFFSET(1) {
        @Override
        double read(double[] v, double[] gradient, int at) {
            double length = divisor(v, at);
            double ux = (v[at + 2] - v[at]) / length;
            double uy = (v[at + 3] - v[at + 1]) / length;
            double px = v[at + 4] - v[at];
            double py = v[at + 5] - v[at + 1];
            double share = (ux * px + uy * py) / length;
            gradient[at] = (1 - share) * uy;
            gradient[at + 1] = (share - 1) * ux;
            gradient[at + 2] = share * uy;
            gradient[at + 3] = -share * ux;
            gradient[at + 4] = -uy;
            gradient[at + 5] = ux;
            return ux * py - uy * px;
        }
    },
    /** How far a fourth point lies beyond a third, along the line through two. */
    ADVANCE(1) {
        @Override
        double read(double[] v, double[] gradient, int at) {
            double length = divisor(v, at);
            double ux = (v[at + 2] - v[at]) / length;
            double uy = (v[at + 3] - v[at + 1]) / length;
            double wx = v[at + 6] - v[at + 4];
            double wy = v[at + 7] - v[at + 5];
            double lever = (ux * wy - uy * wx) / length;
            setPair(gradient, at, -uy * lever, ux * lever);
            setPair(gradient, at + 4, ux, uy);
            return ux * wx + uy * wy;
        }
    },
    /** From the vector between two points to that between two more, counter-clockwise, from -π to π. */
    ANGLE(2) {
        @Override
        double read(double[] v, double[] gradient, int at) {
            double ax = v[at + 2] - v[at];
            double ay = v[at + 3] - v[at + 1];
            double bx = v[at + 6] - v[at + 4];
            double by = v[at + 7] - v[at + 5];
            double first = Math.max(Double.MIN_NORMAL, ax * ax + ay * ay);
            double second = Math.max(Double.MIN_NORMAL, bx * bx + by * by);
            setPair(gradient, at, ay / first, -ax / first);
            setPair(gradient, at + 4, -by / second, bx / second);
            return StrictMath.atan2(ax * by - ay * bx, ax * bx + ay * by);
        }
    };

    /** How many pairs of points, from the first on, are vectors on whose direction its gradient depends. */
    final int vectors;

    Measurement(int vectors) {
        this.vectors = vectors;
    }

    abstract double read(double[] v, double[] gradient, int at);

    private static double divisor(double[] v, int at) {
        double dx = v[at + 2] - v[at];
        double dy = v[at + 3] - v[at + 1];
        return dx == 0 && dy == 0 ? 1 : Math.sqrt(dx * dx + dy * dy);
    }

    /** The derivative by a vector, shared between its head and its tail. */
    private static void setPair(double[] gradient, int at, double x, double y) {
        gradient[at] = -x;
        gradient[at + 1] = -y;
        gradient[at + 2] = x;
        gradient[at + 3] = y;
    }
}
