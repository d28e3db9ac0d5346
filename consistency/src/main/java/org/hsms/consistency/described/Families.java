package org.hsms.consistency.described;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;

/** Parts that a few numbers describe. */
final class Families {
    private static final Map<String, BuiltIn> BUILT_IN = new TreeMap<>(Map.of(
            "l_block",
            new BuiltIn("length=40 height=30 width=20 thickness=6", Families::block),
            "hex_nut",
            new BuiltIn("flats=13 bore=8 height=6.5", Families::nut),
            "washer",
            new BuiltIn("outer=16 bore=8.4 height=1.6", Families::washer),
            "spur_gear",
            new BuiltIn("module=2 teeth=20 pressure_angle=20 bore=8 height=8", Families::gear)));

    private static final int FLANK_STEPS = 8;
    private static final int MOST_TEETH = 1000;

    private record BuiltIn(String defaults, Function<Function<String, BigDecimal>, Shape> maker) {}

    private Families() {}

    static Shape part(Node node) {
        String name = node.get("family").text();
        Scope scope = node.scope();
        Optional<Node> family = scope.family(name).map(json -> Node.at(node.path(), json, scope));
        BuiltIn builtIn = BUILT_IN.get(name);
        Map<String, BigDecimal> values = new TreeMap<>();
        if (family.isPresent()) {
            values.putAll(family.get().get("parameters").map(Node::number));
        } else if (builtIn != null) {
            Stream.of(builtIn.defaults.split(" "))
                    .forEach(pair ->
                            values.put(pair.replaceFirst("=.*", ""), new BigDecimal(pair.replaceFirst(".*=", ""))));
        } else {
            throw node.get("family")
                    .invalid("the model has no such family, and those built in are "
                            + String.join(", ", BUILT_IN.keySet()));
        }
        node.optional("with")
                .ifPresent(with -> values.putAll(with.only(values.keySet()).map(Node::number)));
        if (family.isPresent()) {
            Object source = family.get().get("shape").value();
            return scope.expansion()
                    .part(
                            name,
                            List.of(name, values, scope.depth()),
                            () -> ShapeReader.shape(Node.at(node.path(), source, scope.with(values, node.path()))));
        }
        values.forEach((parameter, value) -> ShapeCheck.positive(value, node.path() + "/with/" + parameter));
        if (values.getOrDefault("teeth", BigDecimal.TEN).doubleValue() > MOST_TEETH
                || values.getOrDefault("teeth", BigDecimal.TEN).doubleValue() < 4
                || values.getOrDefault("pressure_angle", BigDecimal.TEN).doubleValue() > 35) {
            throw node.invalid("a gear has 4 to " + MOST_TEETH + " teeth, and a pressure angle of 35° at most");
        }
        return requireNonNull(builtIn).maker.apply(parameter -> requireNonNull(values.get(parameter)));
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
        return bored(
                new Shape.Cylinder(
                        BigDecimal.valueOf(of.apply("flats").doubleValue() / Math.sqrt(3)),
                        of.apply("height"),
                        false,
                        6),
                of);
    }

    private static Shape washer(Function<String, BigDecimal> of) {
        return bored(disc(of.apply("outer"), of.apply("height")), of);
    }

    /** Involute flanks, which go on radially below the base circle. */
    private static Shape gear(Function<String, BigDecimal> of) {
        double module = of.apply("module").doubleValue();
        int teeth = of.apply("teeth").intValue();
        double pitch = module * teeth / 2;
        double base =
                pitch * StrictMath.cos(Math.toRadians(of.apply("pressure_angle").doubleValue()));
        DoubleUnaryOperator involute = radius -> {
            double angle = StrictMath.acos(Math.min(1, base / radius));
            return StrictMath.tan(angle) - angle;
        };
        List<Vec2> ring = new ArrayList<>();
        for (int tooth = 0; tooth < teeth; tooth++) {
            for (int k = 0; k < 2 * FLANK_STEPS + 2; k++) {
                double radius =
                        pitch - 1.25 * module + 2.25 * module * Math.min(k, 2 * FLANK_STEPS + 1 - k) / FLANK_STEPS;
                double half = Math.max(
                        0, Math.PI / 2 / teeth + involute.applyAsDouble(pitch) - involute.applyAsDouble(radius));
                double angle = 2 * Math.PI * tooth / teeth + (k <= FLANK_STEPS ? -half : half);
                ring.add(Vec2.of(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle)));
            }
        }
        return bored(new Shape.Extrude(new Profile.Rings(List.of(ring)), of.apply("height"), Vec2.of(1, 1), 1), of);
    }
}
