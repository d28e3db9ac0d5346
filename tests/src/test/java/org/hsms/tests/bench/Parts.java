package org.hsms.tests.bench;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.mm;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Shape;

/** The solids that the benchmarks share. */
final class Parts {
    private Parts() {}

    /** Hole n of a plate with so many to a side. */
    static Shape hole(int n, int side, double radius, int segments) {
        return cylinder(radius, 5, segments).place(at(5 + 10 * (n % side), 5 + 10 * Math.floorDiv(n, side), 0));
    }

    static Edit[] plate(int side, int segments) {
        return Stream.concat(
                        Stream.of(add("plate", box(10 * side, 10 * side, 5))),
                        IntStream.range(0, side * side).mapToObj(n -> cut("h" + n, hole(n, side, 3, segments))))
                .toArray(Edit[]::new);
    }

    /** A ball of about so many faces. */
    static Shape facetedBall(int faces) {
        return new Shape.Sphere(mm(50), 2 * (int) Math.ceil(Math.sqrt(faces / 2.0)));
    }
}
