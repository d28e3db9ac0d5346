package org.hsms.representations.csg.tree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A polynomial in one variable. */
final class Univariate {
    /** The constant first. */
    private final double[] coefficients;

    private Univariate(double[] coefficients) {
        this.coefficients = coefficients;
    }

    static Univariate linear(double atZero, double slope) {
        return new Univariate(new double[] {atZero, slope});
    }

    private static Univariate of(int count, IntToDoubleFunction coefficients) {
        return new Univariate(
                IntStream.range(0, count).mapToDouble(coefficients).toArray());
    }

    private double get(int power) {
        return power < coefficients.length ? coefficients[power] : 0;
    }

    Univariate plus(Univariate other) {
        return of(Math.max(coefficients.length, other.coefficients.length), i -> get(i) + other.get(i));
    }

    Univariate times(double factor) {
        return of(coefficients.length, i -> factor * get(i));
    }

    Univariate times(Univariate other) {
        return of(
                coefficients.length + other.coefficients.length - 1,
                i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(k -> get(k) * other.get(i - k))
                        .sum());
    }

    Univariate squared() {
        return times(this);
    }

    Univariate derivative() {
        return of(coefficients.length - 1, i -> (i + 1) * get(i + 1));
    }

    private double at(double x) {
        double sum = 0;
        for (int i = coefficients.length - 1; i >= 0; i--) {
            sum = sum * x + coefficients[i];
        }
        return sum;
    }

    /** The ends of a range and, between them, the places where the polynomial turns. */
    double[] monotoneStops(double from, double to) {
        DoubleArrayList stops = DoubleArrayList.of(from, to);
        if (coefficients.length > 2) {
            Univariate slope = derivative();
            stops.addElements(1, SurfaceCast.zeros(slope::at, slope.monotoneStops(from, to)));
        }
        return stops.toDoubleArray();
    }
}
