package org.hsms.representations.formats;

import java.math.BigDecimal;
import java.util.stream.Stream;

/** A unit of length in a file. */
@SuppressWarnings("ImmutableEnumChecker") // A decimal never changes.
public enum Unit {
    UM("micron", "0.001"),
    MM("millimeter", "1"),
    CM("centimeter", "10"),
    M("meter", "1000"),
    IN("inch", "25.4"),
    FT("foot", "304.8");

    private final String word;
    private final BigDecimal millimetres;

    Unit(String word, String millimetres) {
        this.word = word;
        this.millimetres = new BigDecimal(millimetres);
    }

    /** The unit by its symbol, or by its name in 3MF. */
    public static Unit named(String name) {
        return Stream.of(values())
                .filter(unit -> unit.word.equalsIgnoreCase(name) || unit.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> BadFile.because("the unit \"" + name + "\" is not one of um, mm, cm, m, in, ft"));
    }

    public BigDecimal inMillimetres(BigDecimal length) {
        return length.multiply(millimetres);
    }
}
