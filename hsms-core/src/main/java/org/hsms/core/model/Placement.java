package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** Where a solid stands in its model: three rows of four, row after row. */
public record Placement(List<BigDecimal> entries) {
    public static final Placement IDENTITY = new Placement(IntStream.range(0, 12)
            .mapToObj(i -> i % 5 == 0 ? BigDecimal.ONE : BigDecimal.ZERO)
            .toList());

    public Placement {
        entries = entries.stream().map(BigDecimal::stripTrailingZeros).toList();
    }
}
