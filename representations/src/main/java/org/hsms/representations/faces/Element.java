package org.hsms.representations.faces;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;

/** The straight lines between two curves at equal parameters, from 0 to 1. The second lies to the left of the first. */
record Element(DoubleFunction<V3> first, DoubleFunction<V3> second) {

    /** Its corners run counter-clockwise. */
    static Element quad(V3 a, V3 b, V3 c, V3 d) {
        return new Element(t -> a.toward(b, t), t -> d.toward(c, t));
    }

    List<Element> quarters() {
        DoubleFunction<V3> middle = t -> first.apply(t).toward(second.apply(t), 0.5);
        return Stream.of(new Element(first, middle), new Element(middle, second))
                .flatMap(half -> Stream.of(0, 1)
                        .map(i -> new Element(t -> half.first.apply((i + t) / 2), t -> half.second.apply((i + t) / 2))))
                .toList();
    }
}
