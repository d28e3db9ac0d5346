package org.hsms.representations.formats.openscad;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;

/** The arguments of one statement by name, with errors that name the statement's line. */
final class Arguments {
    /** Below this radius OpenSCAD draws a triangle. */
    private static final double FINEST_RADIUS = 0x1p-20;

    private static final double SMALLEST_STEP = 0.01;
    private static final double DEFAULT_FA = 12;
    private static final double DEFAULT_FS = 2;
    private static final int FEWEST_SIDES = 5;

    private final Statement statement;
    private final Map<String, Object> values = new HashMap<>();

    /** The names are those that the statement takes, in the order in which they may be given without names. */
    Arguments(Statement statement, String... names) {
        this.statement = statement;
        statement.arguments().forEach((key, value) -> {
            int position = key.matches("\\d{1,3}") ? Integer.parseInt(key) : names.length;
            String name = position < names.length ? names[position] : key;
            if (!name.startsWith("$")
                    && !name.equals("convexity")
                    && !List.of(names).contains(name)) {
                throw statement.error("the argument " + name + " is not supported");
            }
            if (value != Statement.Word.UNDEF) {
                values.put(name, value);
            }
        });
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    boolean flag(String name) {
        if (values.getOrDefault(name, false) instanceof Boolean flag) {
            return flag;
        }
        throw statement.error(name + " must be true or false");
    }

    BigDecimal number(String name, BigDecimal otherwise) {
        return asNumber(values.getOrDefault(name, otherwise), name);
    }

    double real(String name, double otherwise) {
        return number(name, BigDecimal.valueOf(otherwise)).doubleValue();
    }

    /** A list of so many numbers. One number stands for all of them, and none for ones. */
    List<BigDecimal> vector(String name, int length) {
        Object value = values.getOrDefault(name, BigDecimal.ONE);
        return value instanceof List<?>
                ? asNumbers(value, name, length, length)
                : Collections.nCopies(length, asNumber(value, name));
    }

    /** A list of lists of numbers; empty if it is not given. */
    List<List<BigDecimal>> rows(String name, int shortest, int longest) {
        if (!(values.getOrDefault(name, List.of()) instanceof List<?> rows)) {
            throw statement.error(name + " must be a list");
        }
        return rows.stream()
                .map(row -> asNumbers(row, "each item of " + name, shortest, longest))
                .toList();
    }

    /** Lists of indexes of points. Like OpenSCAD, it skips an index that has no point. */
    List<List<Integer>> indexes(String name, int pointCount, Consumer<String> warn) {
        List<List<Integer>> lists = new ArrayList<>();
        for (List<BigDecimal> row : rows(name, 0, Integer.MAX_VALUE)) {
            lists.add(row.stream()
                    .map(BigDecimal::doubleValue)
                    .filter(i -> i >= 0 && i < pointCount)
                    .map(Double::intValue)
                    .toList());
            if (lists.get(lists.size() - 1).size() < row.size()) {
                warn.accept("an index in " + name + " has no point, and is skipped");
            }
        }
        return lists;
    }

    /** OpenSCAD's number of sides for a circle of this radius. */
    int sides(double radius) {
        if (radius < FINEST_RADIUS) {
            return 3;
        }
        if (real("$fn", 0) > 0) {
            return (int) Math.max(3, real("$fn", 0));
        }

        return (int)
                Math.ceil(Math.max(FEWEST_SIDES, Math.min(360 / sideAngle(), radius * 2 * Math.PI / sideLength())));
    }

    /** OpenSCAD's number of layers for a bent side whose longest edge has this length. */
    int layers(double length) {
        return (int) Math.max(1, real("$fn", 0) > 0 ? real("$fn", 0) : Math.ceil(length / sideLength()));
    }

    private double sideLength() {
        return Math.max(SMALLEST_STEP, real("$fs", DEFAULT_FS));
    }

    private double sideAngle() {
        return Math.max(SMALLEST_STEP, real("$fa", DEFAULT_FA));
    }

    private List<BigDecimal> asNumbers(Object value, String what, int shortest, int longest) {
        if (value instanceof List<?> items && items.size() >= shortest && items.size() <= longest) {
            return items.stream().map(item -> asNumber(item, what)).toList();
        }
        throw statement.error(what + " must be a list of " + (shortest == 0 ? "" : longest + " ") + "numbers");
    }

    private BigDecimal asNumber(Object value, String what) {
        if (!(value instanceof BigDecimal number)) {
            throw statement.error(what + " must be made of numbers");
        }
        if (Math.abs(number.doubleValue()) > Numbers.LARGEST) {
            throw Statement.errorAt(statement.line(), HsmsException.Kind.LIMIT, what + " passes the limit of 1e15");
        }
        // The rule of 15 digits, which also makes a tiny number zero before any size is tested.
        return new Vec2(number, number).x();
    }

    boolean isList(String name) {
        return values.get(name) instanceof List;
    }

    /** A flag for each axis, or one for all. OpenSCAD exports them as 0 and 1. */
    boolean flag(String name, int axis) {
        Object value = values.get(name) instanceof List<?> items
                ? (axis < items.size() ? items.get(axis) : null)
                : values.get(name);
        return Objects.equals(value, true) || (value instanceof BigDecimal number && number.signum() != 0);
    }

    String text(String name) {
        if (values.get(name) instanceof String text) {
            return text;
        }
        throw statement.error(name + " must be a string");
    }

    /** Up to three numbers, filled up with the usual one. One number that is no list stands for all. */
    Vec3 triple(String name, BigDecimal usual) {
        Object value = values.getOrDefault(name, usual);
        List<BigDecimal> all = new ArrayList<>(
                isList(name) ? asNumbers(value, name, 1, 3) : Collections.nCopies(3, asNumber(value, name)));
        Collections.addAll(all, usual, usual);
        return new Vec3(all.get(0), all.get(1), all.get(2));
    }

    /** A radius, or half of the diameter that has d in place of its r. */
    BigDecimal radius(String name, BigDecimal otherwise) {
        String diameter = name.replace('r', 'd');
        return has(diameter) ? number(diameter, otherwise).multiply(new BigDecimal("0.5")) : number(name, otherwise);
    }

    /** OpenSCAD's number of steps along a curve of this length that turns by this angle. */
    int steps(double length, double degrees) {
        return (int) Math.ceil(
                real("$fn", 0) > 0
                        ? real("$fn", 0) * degrees / 360
                        : Math.min(degrees / sideAngle(), length / sideLength()));
    }
}
