package org.hsms.representations.approx;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Monomial;

/** A scalar field that is a sum of monomials. */
public final class Polynomial {
    public static final Polynomial ONE = new Polynomial(List.of(new Monomial(BigDecimal.ONE, 0, 0, 0)));

    private final List<Monomial> terms;
    private final double[] factors;

    public Polynomial(List<Monomial> terms) {
        this.terms = terms;
        factors = terms.stream().mapToDouble(term -> term.c().doubleValue()).toArray();
    }

    boolean isSameAs(Polynomial other) {
        return terms.equals(other.terms);
    }

    public int degree() {
        return terms.stream()
                .mapToInt(term -> term.i() + term.j() + term.k())
                .max()
                .orElse(0);
    }

    public double at(V3 p) {
        double sum = 0;
        for (int t = 0; t < factors.length; t++) {
            sum += factors[t] * powers(terms.get(t), p);
        }
        return sum;
    }

    /** No sum of the terms' sizes within the box is larger. */
    public double largest(Bounds box) {
        V3 far = new V3(
                Math.max(-box.lowX(), box.highX()),
                Math.max(-box.lowY(), box.highY()),
                Math.max(-box.lowZ(), box.highZ()));
        return IntStream.range(0, factors.length)
                .mapToDouble(t -> Math.abs(factors[t]) * powers(terms.get(t), far))
                .sum();
    }

    private static double powers(Monomial term, V3 p) {
        return power(p.x(), term.i()) * power(p.y(), term.j()) * power(p.z(), term.k());
    }

    private static double power(double base, int exponent) {
        return exponent == 0 ? 1 : base * power(base, exponent - 1);
    }
}
