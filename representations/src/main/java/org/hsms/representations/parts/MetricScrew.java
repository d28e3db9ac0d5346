package org.hsms.representations.parts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.Diameter;
import org.hsms.core.model.GeneratedShape.Hole.Fit;
import org.hsms.core.model.HsmsException;

/** A metric screw, with the standard sizes of the holes that take it. */
record MetricScrew(Row row, BigDecimal pitch) {

    /**
     * The diameter and coarse pitch of ISO 261, the tapping drill, the three clearance holes of ISO 273, the
     * counterbore for an ISO 4762 cap with its depth, and the sharp diameter of an ISO 10642 head. A 0 is no size.
     */
    private static final List<Row> SIZES = Stream.of(
                    "1.6 0.35 1.25  1.7  1.8  2     3.5  1.7   0",
                    "2   0.4  1.6   2.2  2.4  2.6   4.3  2.1   0",
                    "2.5 0.45 2.05  2.7  2.9  3.1   5    3     0",
                    "3   0.5  2.5   3.2  3.4  3.6   6    3.4   6.72",
                    "3.5 0.6  2.9   3.7  3.9  4.2   6.5  3.9   0",
                    "4   0.7  3.3   4.3  4.5  4.8   8    4.4   8.96",
                    "5   0.8  4.2   5.3  5.5  5.8   10   5.4   11.2",
                    "6   1    5     6.4  6.6  7     11   6.4   13.44",
                    "7   1    6     7.4  7.6  8     0    0     0",
                    "8   1.25 6.8   8.4  9    10    15   8.6   17.92",
                    "10  1.5  8.5   10.5 11   12    18   10.6  22.4",
                    "12  1.75 10.2  13   13.5 14.5  20   12.6  26.88",
                    "14  2    12    15   15.5 16.5  24   14.6  30.8",
                    "16  2    14    17   17.5 18.5  26   16.6  33.6",
                    "18  2.5  15.5  19   20   21    30   18.6  0",
                    "20  2.5  17.5  21   22   24    33   20.6  40.32",
                    "22  2.5  19.5  23   24   26    36   22.8  0",
                    "24  3    21    25   26   28    40   24.8  0",
                    "27  3    24    28   30   32    0    0     0",
                    "30  3.5  26.5  31   33   35    50   31    0",
                    "33  3.5  29.5  34   36   38    54   34    0",
                    "36  4    32    37   39   42    58   37    0",
                    "39  4    35    40   42   45    0    0     0",
                    "42  4.5  37.5  43   45   48    69   43    0",
                    "45  4.5  40.5  46   48   52    0    0     0",
                    "48  5    43    50   52   56    78   49    0")
            .map(Row::of)
            .toList();

    /** One line of the table. */
    record Row(
            BigDecimal diameter,
            BigDecimal coarsePitch,
            BigDecimal drill,
            BigDecimal close,
            BigDecimal normal,
            BigDecimal loose,
            BigDecimal counterbore,
            BigDecimal counterboreDepth,
            BigDecimal countersink) {

        static Row of(String line) {
            BigDecimal[] n = Stream.of(line.split(" +")).map(BigDecimal::new).toArray(BigDecimal[]::new);
            return new Row(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8]);
        }
    }

    /** The screw that a checked diameter names, if it names one. */
    static Optional<MetricScrew> of(Diameter diameter, String path) {
        if (!(diameter instanceof Diameter.Screw screw)) {
            return Optional.empty();
        }
        String[] parts = screw.name().substring(1).split("x", 2);
        Row row = SIZES.stream()
                .filter(one -> one.diameter.compareTo(new BigDecimal(parts[0])) == 0)
                .findFirst()
                .orElseThrow(() -> HsmsException.invalid(
                        path,
                        "there is no size M" + parts[0] + "; the sizes are "
                                + SIZES.stream().map(one -> "M" + one.diameter).collect(Collectors.joining(", "))));
        BigDecimal pitch = parts.length == 1 ? row.coarsePitch : new BigDecimal(parts[1]);
        if (pitch.signum() == 0 || pitch.compareTo(row.coarsePitch) > 0) {
            throw HsmsException.invalid(
                    path, "the number after x is the pitch, which for M" + parts[0] + " is up to " + row.coarsePitch);
        }
        return Optional.of(new MetricScrew(row, pitch));
    }

    BigDecimal radius() {
        return row.diameter.multiply(new BigDecimal("0.5"));
    }

    /** The diameter of the bore. */
    BigDecimal hole(Fit fit) {
        return switch (fit) {
            case CLOSE -> row.close;
            case NORMAL -> row.normal;
            case LOOSE -> row.loose;
            case TAP -> drill();
            case THREAD -> MetricThreads.minorOfNut(this).multiply(BigDecimal.valueOf(2));
        };
    }

    /** A fine thread's is its diameter less its pitch, to the tenths in which drills of over 3 mm come. */
    private BigDecimal drill() {
        BigDecimal core = row.diameter.subtract(pitch);
        if (pitch.compareTo(row.coarsePitch) == 0) {
            return row.drill;
        }
        return core.doubleValue() > 3.2 && core.doubleValue() < 14 ? core.setScale(1, RoundingMode.HALF_EVEN) : core;
    }

    /** A size from the table, which is refused if the standard has none. */
    BigDecimal listed(BigDecimal size, String standard, String path) {
        if (size.signum() == 0) {
            throw HsmsException.invalid(path, standard + " has no M" + row.diameter + ", so give the size as a number");
        }
        return size;
    }
}
