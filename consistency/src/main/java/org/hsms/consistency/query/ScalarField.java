package org.hsms.consistency.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.tree.FreeForm;
import org.hsms.representations.csg.tree.Leaf;

/**
 * A solid's field of one name. Within a hyperpatch that has values for it, the latest such counts; elsewhere the
 * polynomial.
 */
record ScalarField(Polynomial polynomial, List<Graded> patches) {
    static final ScalarField ONE = new ScalarField(Polynomial.ONE, List.of());

    /** A hyperpatch with its control values. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never changed.
    record Graded(FreeForm leaf, double[] values) {}

    static Map<String, ScalarField> all(QueryContext context) {
        Map<String, ScalarField> all = new TreeMap<>();
        context.view()
                .fields()
                .forEach((name, terms) -> all.put(name, new ScalarField(new Polynomial(terms), new ArrayList<>())));
        for (Leaf leaf : context.accuracy().boxes() > 0 ? context.term().leaves() : List.<Leaf>of()) {
            if (leaf instanceof FreeForm patch && leaf.source().shape() instanceof Shape.Hyperpatch shape) {
                shape.fields()
                        .forEach((name, values) -> all.computeIfAbsent(
                                        name, absent -> new ScalarField(new Polynomial(List.of()), new ArrayList<>()))
                                .patches
                                .add(
                                        0,
                                        new Graded(
                                                patch,
                                                values.stream()
                                                        .mapToDouble(BigDecimal::doubleValue)
                                                        .toArray())));
            }
        }
        return all;
    }

    static ScalarField density(Ask.Inertia ask, QueryContext context) {
        return ask.density().map(name -> named(name, "/density", context)).orElse(ONE);
    }

    static ScalarField named(String name, String path, QueryContext context) {
        ScalarField field = all(context).get(name);
        if (field == null) {
            throw new HsmsException(HsmsException.Kind.NOT_FOUND, path, "the solid has no field \"" + name + "\"");
        }
        return field;
    }

    /** A point that is just outside every patch, as one of a cut solid's cells can be, takes the polynomial. */
    double at(V3 point) {
        for (Graded patch : patches) {
            Optional<V3> parameters =
                    patch.leaf.bounds().meets(point.around(0)) ? patch.leaf.parametersOf(point) : Optional.empty();
            if (parameters.isPresent()) {
                return Bezier.valueAt(patch.values, parameters.get());
            }
        }
        return polynomial.at(point);
    }

    double largest(Bounds box) {
        return Math.max(
                polynomial.largest(box),
                patches.stream()
                        .flatMapToDouble(patch -> Arrays.stream(patch.values))
                        .map(Math::abs)
                        .max()
                        .orElse(0));
    }
}
