package org.hsms.representations.formats.out.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;

/** The text of an ISO 10303-21 file. Each method that adds an entity gives the reference to it. */
final class Entities {
    /** The text is held twice while it grows, and once more as bytes. */
    private static final int BYTES_PER_CHARACTER = 4;

    private static final int CLAIMED_AT_ONCE = 1 << 18;
    private static final int ITEMS_IN_A_LINE = 8;

    private final Budget budget;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> shared = new HashMap<>();
    private int claimed;
    private int last;

    Entities(String name, Budget budget) {
        this.budget = budget;
        // The time stamp is fixed, so that one model always gives the same bytes.
        text.append("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('A model from HSMS'),'2;1');\n")
                .append("FILE_NAME(")
                .append(string(name))
                .append(",'1970-01-01T00:00:00',(''),(''),'HSMS','HSMS','');\n")
                .append("FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n");
    }

    byte[] finished() {
        return text.append("ENDSEC;\nEND-ISO-10303-21;\n").toString().getBytes(US_ASCII);
    }

    String add(String entity) {
        budget.checkTime(last);
        text.append('#').append(++last).append('=').append(entity).append(";\n");
        while (text.length() - claimed > CLAIMED_AT_ONCE) {
            budget.keep((double) CLAIMED_AT_ONCE * BYTES_PER_CHARACTER);
            claimed += CLAIMED_AT_ONCE;
        }
        return "#" + last;
    }

    String add(String type, Object... fields) {
        return add(record(type, fields));
    }

    /** For an entity that many others use. It is added at its first use. */
    String once(String entity) {
        return shared.computeIfAbsent(entity, this::add);
    }

    static String record(String type, Object... fields) {
        StringJoiner joined = new StringJoiner(",", type + "(", ")");
        for (Object field : fields) {
            joined.add(field(field));
        }
        return joined.toString();
    }

    private static String field(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? ".T." : ".F.";
        } else if (value instanceof Double real) {
            if (!Double.isFinite(real)) {
                throw new KernelFault("a STEP file cannot hold the number " + real);
            }
            return Double.toString(real + 0.0);
        } else if (value instanceof List<?> items) {
            StringBuilder joined = new StringBuilder("(");
            for (int i = 0; i < items.size(); i++) {
                joined.append(i == 0 ? "" : i % ITEMS_IN_A_LINE == 0 ? ",\n" : ",")
                        .append(field(items.get(i)));
            }
            return joined.append(')').toString();
        }
        return value.toString();
    }

    /** Text of any script, in quotes. */
    static String string(String text) {
        return text.codePoints().mapToObj(Entities::escaped).collect(Collectors.joining("", "'", "'"));
    }

    private static String escaped(int code) {
        if (code < ' ' || code > '~') {
            return Character.isBmpCodePoint(code)
                    ? String.format(Locale.ROOT, "\\X2\\%04X\\X0\\", code)
                    : String.format(Locale.ROOT, "\\X4\\%08X\\X0\\", code);
        }
        return Character.toString(code).repeat(code == '\'' || code == '\\' ? 2 : 1);
    }

    String point(V3 at) {
        return point(at, 3);
    }

    String point(V3 at, int dimensions) {
        return add("CARTESIAN_POINT", "''", at.toList().subList(0, dimensions));
    }

    String direction(V3 way, int dimensions) {
        String entity = record("DIRECTION", "''", way.unit().toList().subList(0, dimensions));
        return way.unit().spanOver(new V3(1, 1, 1)) == 1 ? once(entity) : add(entity);
    }

    String axes(V3 origin, V3 z, V3 x) {
        return add("AXIS2_PLACEMENT_3D", "''", point(origin), direction(z, 3), direction(x, 3));
    }

    String line(V3 origin, V3 way, double speed, int dimensions) {
        return add("LINE", "''", point(origin, dimensions), add("VECTOR", "''", direction(way, dimensions), speed));
    }

    /** A curve that was cut at about a knot ends in a span of next to nothing, which readers take for a wrong knot. */
    private static NurbsCurve withoutSlivers(NurbsCurve curve) {
        Interval range = new Interval(curve.start(), curve.end());
        Interval inner = range.grown(-Accuracy.SAME_PARAMETER);
        double[] breaks = curve.knots().breaks();
        double from = Arrays.stream(breaks).filter(t -> t <= inner.low()).max().orElse(range.low());
        double to = Arrays.stream(breaks).filter(t -> t >= inner.high()).min().orElse(range.high());
        return from > range.low() || to < range.high() ? curve.between(from, to) : curve;
    }

    String curve(NurbsCurve given, int dimensions) {
        NurbsCurve curve = withoutSlivers(given);
        List<String> points =
                curve.points().stream().map(at -> point(at, dimensions)).toList();
        Knots knots = curve.knots();
        Object[] net = {knots.degree(), points, ".UNSPECIFIED.", curve.closed(), false};
        Object[] spans = {multiplicities(knots), distinct(knots), ".UNSPECIFIED."};
        return add(
                curve.rational()
                        ? "(BOUNDED_CURVE()" + record("B_SPLINE_CURVE", net)
                                + record("B_SPLINE_CURVE_WITH_KNOTS", spans) + "CURVE()GEOMETRIC_REPRESENTATION_ITEM()"
                                + record("RATIONAL_B_SPLINE_CURVE", DoubleArrayList.wrap(curve.weights()))
                                + "REPRESENTATION_ITEM(''))"
                        : record("B_SPLINE_CURVE_WITH_KNOTS", "''", fields(net), fields(spans)));
    }

    /** Adds the control points, and gives the surface's own record. */
    String surfaceRecord(NurbsSurface surface) {
        Knots u = surface.u();
        Knots v = surface.v();
        List<List<String>> points =
                rows(surface.points().stream().map(this::point).toList(), v.count());
        Object[] net = {u.degree(), v.degree(), points, ".UNSPECIFIED.", surface.closedU(), surface.closedV(), false};
        Object[] spans = {multiplicities(u), multiplicities(v), distinct(u), distinct(v), ".UNSPECIFIED."};
        return surface.rational()
                ? "(BOUNDED_SURFACE()" + record("B_SPLINE_SURFACE", net) + record("B_SPLINE_SURFACE_WITH_KNOTS", spans)
                        + "GEOMETRIC_REPRESENTATION_ITEM()"
                        + record("RATIONAL_B_SPLINE_SURFACE", rows(DoubleArrayList.wrap(surface.weights()), v.count()))
                        + "REPRESENTATION_ITEM('')SURFACE())"
                : record("B_SPLINE_SURFACE_WITH_KNOTS", "''", fields(net), fields(spans));
    }

    private static String fields(Object[] values) {
        return Stream.of(values).map(Entities::field).collect(Collectors.joining(","));
    }

    private static <T> List<List<T>> rows(List<T> items, int length) {
        return IntStream.range(0, items.size() / length)
                .mapToObj(row -> items.subList(row * length, (row + 1) * length))
                .toList();
    }

    private static List<Double> distinct(Knots knots) {
        return List.copyOf(counted(knots).keySet());
    }

    private static List<Long> multiplicities(Knots knots) {
        return List.copyOf(counted(knots).values());
    }

    private static Map<Double, Long> counted(Knots knots) {
        return Arrays.stream(knots.values())
                .boxed()
                .collect(Collectors.groupingBy(knot -> knot + 0.0, TreeMap::new, Collectors.counting()));
    }
}
