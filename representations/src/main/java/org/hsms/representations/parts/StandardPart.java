package org.hsms.representations.parts;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;

/** The families of parts that every model has. */
public enum StandardPart {
    HEX_NUT(Map.of("flats", 13.0, "bore", 8.0, "height", 6.5)),
    L_BLOCK(Map.of("length", 40.0, "height", 30.0, "width", 20.0, "thickness", 6.0)),
    SPUR_GEAR(Map.of("module", 2.0, "teeth", 20.0, "pressure_angle", 20.0, "bore", 8.0, "height", 8.0)),
    WASHER(Map.of("outer", 16.0, "bore", 8.4, "height", 1.6));

    private static final int HEXAGON = 6;

    private static final int FEWEST_TEETH = 4;
    private static final int MOST_TEETH = 1000;
    private static final int STEEPEST_PRESSURE_ANGLE = 35;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of gives an immutable map.
    private final Map<String, Double> defaults;

    StandardPart(Map<String, Double> defaults) {
        this.defaults = defaults;
    }

    public String familyName() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Map<String, BigDecimal> defaults() {
        Map<String, BigDecimal> all = new TreeMap<>();
        defaults.forEach((name, value) -> all.put(name, BigDecimal.valueOf(value)));
        return all;
    }

    /** The part with these values. A bad one is refused at {@code path}, which points to them in the call. */
    public Shape shape(Map<String, BigDecimal> values, Faceting faceting, String path, Budget budget) {
        values.forEach((name, value) -> Numbers.positive(value, path + "/" + name));
        Function<String, BigDecimal> of = name -> requireNonNull(values.get(name));
        return switch (this) {
            case HEX_NUT -> nut(of);
            case L_BLOCK -> block(of);
            case SPUR_GEAR -> gear(of, faceting, path, budget);
            case WASHER -> washer(of);
        };
    }

    private static Shape block(Function<String, BigDecimal> of) {
        return new Shape.Combined(
                Combiner.UNION,
                List.of(
                        new Shape.Box(new Vec3(of.apply("length"), of.apply("width"), of.apply("thickness")), false),
                        new Shape.Box(new Vec3(of.apply("thickness"), of.apply("width"), of.apply("height")), false)));
    }

    private static Shape disc(BigDecimal diameter, BigDecimal height) {
        return new Shape.Cylinder(diameter.multiply(new BigDecimal("0.5")), height, false, Shape.ROUND);
    }

    private static Shape bored(Shape blank, Function<String, BigDecimal> of) {
        return new Shape.Combined(Combiner.DIFFERENCE, List.of(blank, disc(of.apply("bore"), of.apply("height"))));
    }

    private static Shape nut(Function<String, BigDecimal> of) {
        BigDecimal radius = BigDecimal.valueOf(of.apply("flats").doubleValue() / Math.sqrt(3));
        return bored(new Shape.Cylinder(radius, of.apply("height"), false, HEXAGON), of);
    }

    private static Shape washer(Function<String, BigDecimal> of) {
        return bored(disc(of.apply("outer"), of.apply("height")), of);
    }

    private static Shape gear(Function<String, BigDecimal> of, Faceting faceting, String path, Budget budget) {
        if (of.apply("teeth").doubleValue() < FEWEST_TEETH || of.apply("teeth").doubleValue() > MOST_TEETH) {
            throw HsmsException.invalid(path + "/teeth", "a gear has " + FEWEST_TEETH + " to " + MOST_TEETH + " teeth");
        } else if (of.apply("pressure_angle").doubleValue() > STEEPEST_PRESSURE_ANGLE) {
            throw HsmsException.invalid(path + "/pressure_angle", "must be " + STEEPEST_PRESSURE_ANGLE + "° at most");
        }
        SpurGear gear = new SpurGear(
                of.apply("module").doubleValue(),
                of.apply("teeth").intValue(),
                Math.toRadians(of.apply("pressure_angle").doubleValue()));
        return bored(gear.blank(of.apply("height"), faceting, budget), of);
    }
}
