package org.hsms.representations.formats.step;

import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.Shapes.volume;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.read.DesignReader;
import org.hsms.representations.formats.read.ReadOptions;

/** Writes small STEP files. Each method adds entities, and returns the reference to the last. */
final class StepText {
    static final String MILLIMETRE = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))";
    static final String RADIAN = "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))";

    private final List<String> entities = new ArrayList<>();

    /** The context of the representations that follow. */
    String context = context(add(MILLIMETRE), add(RADIAN));

    /** A product definition and the representation of its shape. */
    record Product(String definition, String shape) {}

    String add(String format, Object... values) {
        entities.add(String.format(Locale.ROOT, format, values));
        return "#" + entities.size();
    }

    String context(String length, String angle) {
        return add(
                "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s))"
                        + "REPRESENTATION_CONTEXT('',''))",
                length, angle);
    }

    String unit(String kind, double size, String base) {
        String measure = add("%s_MEASURE_WITH_UNIT(%s_MEASURE(%s),%s)", kind, kind, size, add(base));
        return add("(CONVERSION_BASED_UNIT('',%s)%s_UNIT()NAMED_UNIT(*))", measure, kind);
    }

    String point(double x, double y, double z) {
        return add("CARTESIAN_POINT('',(%s,%s,%s))", x, y, z);
    }

    /** A list of points at one height, from their x and y in turn. */
    String points(double z, double... places) {
        return IntStream.range(0, places.length / 2)
                .mapToObj(i -> point(places[2 * i], places[2 * i + 1], z))
                .collect(Collectors.joining(",", "(", ")"));
    }

    String direction(double x, double y, double z) {
        return add("DIRECTION('',(%s,%s,%s))", x, y, z);
    }

    String vector(double x, double y, double z) {
        return add("VECTOR('',%s,%s)", direction(x, y, z), new V3(x, y, z).length());
    }

    String frame(double x, double y, double z) {
        return add("AXIS2_PLACEMENT_3D('',%s,$,$)", point(x, y, z));
    }

    String frame(String origin, String axis, String reference) {
        return add("AXIS2_PLACEMENT_3D('',%s,%s,%s)", origin, axis, reference);
    }

    String vertex(double x, double y, double z) {
        return add("VERTEX_POINT('',%s)", point(x, y, z));
    }

    String edge(String from, String to, String curve) {
        return add("EDGE_CURVE('',%s,%s,%s,.T.)", from, to, curve);
    }

    String line(double x, double y, double z, String vector) {
        return add("LINE('',%s,%s)", point(x, y, z), vector);
    }

    /** An edge that begins with a minus is run backward. */
    String bound(String... edges) {
        String uses = Stream.of(edges)
                .map(edge ->
                        add("ORIENTED_EDGE('',*,*,%s,.%s.)", edge.replace("-", ""), edge.startsWith("-") ? "F" : "T"))
                .collect(Collectors.joining(","));
        return add("FACE_BOUND('',%s,.T.)", add("EDGE_LOOP('',(%s))", uses));
    }

    String face(String surface, boolean sameSense, String... bounds) {
        return add("ADVANCED_FACE('',(%s),%s,.%s.)", String.join(",", bounds), surface, sameSense ? "T" : "F");
    }

    String level(double z) {
        return add("PLANE('',%s)", frame(0, 0, z));
    }

    String solid(String... faces) {
        return add("MANIFOLD_SOLID_BREP('',%s)", add("CLOSED_SHELL('',(%s))", String.join(",", faces)));
    }

    /** The six faces of a cube from {@code low} to {@code high} on each axis, as poly loops with no surfaces. */
    List<String> cubeFaces(double low, double high) {
        return Stream.of("0231", "4576", "0154", "2673", "0462", "1375")
                .map(corners -> corners.chars()
                        .mapToObj(c ->
                                point((c & 1) == 0 ? low : high, (c & 2) == 0 ? low : high, (c & 4) == 0 ? low : high))
                        .collect(Collectors.joining(",")))
                .map(loop -> add("FACE('',(%s))", add("FACE_OUTER_BOUND('',%s,.T.)", add("POLY_LOOP('',(%s))", loop))))
                .toList();
    }

    String shell(String type, List<String> faces) {
        return add("%s('',(%s))", type, String.join(",", faces));
    }

    String cube(double size) {
        return add("FACETED_BREP('',%s)", shell("CLOSED_SHELL", cubeFaces(0, size)));
    }

    /** A solid about z between two discs, whose wall has no seam. */
    String drum(String wall, boolean sameSense, double lowRadius, double highRadius, double height) {
        String low = rim(lowRadius, 0);
        String high = rim(highRadius, height);
        return solid(
                face(wall, sameSense, bound(low), bound("-" + high)),
                face(level(0), false, bound("-" + low)),
                face(level(height), true, bound(high)));
    }

    private String rim(double radius, double z) {
        String vertex = vertex(radius, 0, z);
        return edge(vertex, vertex, add("CIRCLE('',%s,%s)", frame(0, 0, z), radius));
    }

    /** A solid of height 1 between the x axis and an arch from (2, 0) to (-2, 0), which is given for each height. */
    String arch(DoubleFunction<String> curve) {
        String[] right = {vertex(2, 0, 0), vertex(2, 0, 1)};
        String[] left = {vertex(-2, 0, 0), vertex(-2, 0, 1)};
        String[] arches = {edge(right[0], left[0], curve.apply(0)), edge(right[1], left[1], curve.apply(1))};
        String[] chords = new String[2];
        Arrays.setAll(chords, z -> edge(left[z], right[z], line(0, 0, z, vector(1, 0, 0))));
        String rising = edge(right[0], right[1], line(2, 0, 0, vector(0, 0, 1)));
        String other = edge(left[0], left[1], line(-2, 0, 0, vector(0, 0, 1)));
        String wall = add("SURFACE_OF_LINEAR_EXTRUSION('',%s,%s)", curve.apply(0), vector(0, 0, 1));
        String back = add("SURFACE_OF_LINEAR_EXTRUSION('',%s,%s)", line(0, 0, 0, vector(1, 0, 0)), vector(0, 0, 1));
        return solid(
                face(wall, true, bound(arches[0], other, "-" + arches[1], "-" + rising)),
                face(back, true, bound(chords[0], rising, "-" + chords[1], "-" + other)),
                face(level(0), false, bound("-" + arches[0], "-" + chords[0])),
                face(level(1), true, bound(arches[1], chords[1])));
    }

    String representation(String... items) {
        return add("SHAPE_REPRESENTATION('',(%s),%s)", String.join(",", items), context);
    }

    Product product(String name, String... items) {
        String formation = add("PRODUCT_DEFINITION_FORMATION('','',%s)", add("PRODUCT('7','%s','',())", name));
        Product product = new Product(add("PRODUCT_DEFINITION('','',%s,$)", formation), representation(items));
        add("SHAPE_DEFINITION_REPRESENTATION(%s,%s)", shapeOf(product.definition), product.shape);
        return product;
    }

    private String shapeOf(String definition) {
        return add("PRODUCT_DEFINITION_SHAPE('','',%s)", definition);
    }

    String usage(Product assembly, Product component) {
        return add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','NAUO1','',%s,%s,$)", assembly.definition, component.definition);
    }

    void place(String usage, Product first, String inFirst, Product second, String inSecond) {
        String relation = add(
                "(REPRESENTATION_RELATIONSHIP('','',%s,%s)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%s)"
                        + "SHAPE_REPRESENTATION_RELATIONSHIP())",
                first.shape, second.shape, add("ITEM_DEFINED_TRANSFORMATION('','',%s,%s)", inFirst, inSecond));
        add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%s,%s)", relation, shapeOf(usage));
    }

    void place(Product assembly, Product component, String at) {
        place(usage(assembly, component), component, frame(0, 0, 0), assembly, at);
    }

    void paint(String item, String colour) {
        String fill = add("FILL_AREA_STYLE('',(%s))", add("FILL_AREA_STYLE_COLOUR('',%s)", add(colour)));
        String side = add("SURFACE_SIDE_STYLE('',(%s))", add("SURFACE_STYLE_FILL_AREA(%s)", fill));
        String style = add("PRESENTATION_STYLE_ASSIGNMENT((%s))", add("SURFACE_STYLE_USAGE(.BOTH.,%s)", side));
        add("STYLED_ITEM('',(%s),%s)", style, item);
    }

    byte[] bytes() {
        return IntStream.range(0, entities.size())
                .mapToObj(i -> "#" + (i + 1) + "=" + entities.get(i) + ";\n")
                .collect(Collectors.joining(
                        "", "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n", "ENDSEC;\nEND-ISO-10303-21;\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    Design read() {
        return read(bytes(), Map.of());
    }

    static Design read(byte[] bytes, Map<String, byte[]> beside) {
        Function<String, byte[]> imports =
                name -> Optional.ofNullable(beside.get(name)).orElseThrow(() -> BadFile.because("no such file"));
        ReadOptions options = new ReadOptions(Unit.MM, false, RoundFrom.NEVER, new Faceting(0.002), 1 << 20, imports);
        return DesignReader.read("a.step", bytes, options, new Budget(Limits.DEFAULT));
    }

    /** Why the file is refused. */
    String refusal() {
        return assertThrows(HsmsException.class, this::read).reason();
    }

    /** Of all the solids where they stand. */
    static double volumeOf(Design design) {
        return volume(valid(design.shape()));
    }
}
