package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.index.Buckets;

/** STEP AP214: flat faces with their rings, and a solid for each outer shell, with its voids. */
final class StepWriter {
    private static final int ENTITIES_IN_HEAD = 14;

    @SuppressWarnings("InlineFormatString") // It is a page long.
    private static final String HEAD = """
ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('A solid from HSMS'),'2;1');
FILE_NAME('%1$s','%2$tFT%2$tT',(''),(''),'HSMS','HSMS','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('automotive design');
#2=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#1);
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT('%1$s','%1$s','',(#3));
#5=PRODUCT_DEFINITION_FORMATION('','',#4);
#6=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#7=PRODUCT_DEFINITION('design','',#5,#6);
#8=PRODUCT_DEFINITION_SHAPE('','',#7);
#9=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#10=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#11=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());
#12=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),#9,'distance_accuracy_value','');
#13=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#12))\
GLOBAL_UNIT_ASSIGNED_CONTEXT((#9,#10,#11))REPRESENTATION_CONTEXT('',''));
#14=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#4));
""";

    private final Boundary boundary;
    private final Mapping mapping;
    private final Budget budget;
    private final StringBuilder out = new StringBuilder();
    private final String[] points;
    private final String[] vertices;
    private final String[] edges;
    private int last = ENTITIES_IN_HEAD;

    /** The size is that of its box, or negative for a void. */
    @SuppressWarnings("ArrayRecordComponent") // It is compared by identity, and never changed.
    private record Shell(int[] faces, Body body, double size) {}

    StepWriter(ExportedSolid solid, Budget budget) {
        this.budget = budget;
        boundary = solid.boundary();
        budget.reserve((double) boundary.halfCount() * Footprint.STEP_HALF);
        mapping = new Mapping(solid.placement());
        String name = solid.name().chars().mapToObj(StepWriter::escaped).collect(Collectors.joining());
        out.append(String.format(Locale.ROOT, HEAD, name, LocalDateTime.now(ZoneOffset.UTC)));
        points = boundary.points().stream()
                .map(point -> add("CARTESIAN_POINT('',(" + reals(place(point)) + "))"))
                .toArray(String[]::new);
        vertices = Stream.of(points)
                .map(point -> add("VERTEX_POINT(''," + point + ")"))
                .toArray(String[]::new);
        edges = new String[boundary.halfCount()];
        Arrays.setAll(edges, half -> half < boundary.twin(half) ? edge(half) : edges[boundary.twin(half)]);
    }

    private static String escaped(int c) {
        if (c < ' ' || c > '~') {
            return String.format(Locale.ROOT, "\\X2\\%04X\\X0\\", c);
        }
        return Character.toString(c).repeat(c == '\'' || c == '\\' ? 2 : 1);
    }

    private String add(String entity) {
        budget.checkTime(last);
        out.append('#').append(++last).append('=').append(entity).append(";\n");
        return "#" + last;
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(",\n", "(", ")"));
    }

    private static String reals(V3 v) {
        return v.toList().stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    private V3 place(Point point) {
        return V3.of(Point.of(mapping.apply(point).exact()));
    }

    private String direction(V3 way) {
        return add("DIRECTION('',(" + reals(way.unit()) + "))");
    }

    private String edge(int half) {
        Vec4 run = mapping.apply(boundary.from(half))
                .exact()
                .towards(mapping.apply(boundary.to(half)).exact());
        String vector = add("VECTOR(''," + direction(V3.normalOf(Plane.of(run))) + ",1.)");
        String line = add("LINE(''," + points[boundary.origin(half)] + "," + vector + ")");
        return add("EDGE_CURVE(''," + vertices[boundary.origin(half)] + ","
                + vertices[boundary.origin(boundary.next(half))] + "," + line + ",.T.)");
    }

    private String loop(int start) {
        IntFunction<String> oriented =
                half -> add("ORIENTED_EDGE('',*,*," + edges[half] + (half < boundary.twin(half) ? ",.T.)" : ",.F.)"));
        return add("EDGE_LOOP(''," + list(boundary.halvesOfLoop(start).mapToObj(oriented)) + ")");
    }

    /** A void's shell is written as if it bounded material, and is then used reversed. */
    private String face(int face, List<Integer> loops, boolean isOfVoid) {
        budget.checkTime();
        String sense = isOfVoid ? ",.F.)" : ",.T.)";
        Plane plane = boundary.plane(face);
        String bounds = list(loops.stream().map(start -> {
            boolean isOuter = loops.size() == 1 || Loops.isOuter(boundary.loop(start), plane);
            return add((isOuter ? "FACE_OUTER_BOUND(''," : "FACE_BOUND('',") + loop(start) + sense);
        }));
        V3 normal = V3.normalOf(mapping.apply(plane));
        String axes = add("AXIS2_PLACEMENT_3D(''," + points[boundary.origin(loops.get(0))] + "," + direction(normal)
                + "," + direction(normal.cross(V3.along(Math.abs(normal.x()) < 0.5 ? 0 : 1))) + ")");
        return add("ADVANCED_FACE(''," + bounds + "," + add("PLANE(''," + axes + ")") + sense);
    }

    byte[] write() {
        Map<Integer, List<Integer>> loops =
                boundary.loops().intStream().boxed().collect(Collectors.groupingBy(boundary::face));
        Function<Shell, String> closed = shell -> {
            IntFunction<String> written = face -> face(face, requireNonNull(loops.get(face)), shell.size < 0);
            return add("CLOSED_SHELL(''," + list(Arrays.stream(shell.faces).mapToObj(written)) + ")");
        };
        Function<Shell, String> reversed = shell -> add("ORIENTED_CLOSED_SHELL('',*," + closed.apply(shell) + ",.F.)");
        List<String> solids = new ArrayList<>();
        nested().forEach((outer, voids) -> {
            String skin = closed.apply(outer);
            String hollows = voids.isEmpty() ? "" : "," + list(voids.stream().map(reversed));
            solids.add(
                    add((voids.isEmpty() ? "MANIFOLD_SOLID_BREP(''," : "BREP_WITH_VOIDS('',") + skin + hollows + ")"));
        });
        if (!solids.isEmpty()) {
            add("SHAPE_DEFINITION_REPRESENTATION(#8,"
                    + add("ADVANCED_BREP_SHAPE_REPRESENTATION(''," + list(solids.stream()) + ",#13)") + ")");
        }
        return out.append("ENDSEC;\nEND-ISO-10303-21;\n").toString().getBytes(UTF_8);
    }

    /** Each void belongs to the smallest outer shell around it. */
    private Map<Shell, List<Shell>> nested() {
        List<Face> all = boundary.faces().faces();
        Buckets buckets = boundary.shells();
        List<Shell> shells = IntStream.range(0, buckets.keyCount())
                .mapToObj(buckets::get)
                .map(faces -> {
                    budget.checkTime();
                    Body body = new Body(Arrays.stream(faces).mapToObj(all::get).toList());
                    Point middle = boundary.pointIn(faces[0]);
                    int behind = new Locator(body, body.bounds())
                            .winding(middle, -boundary.plane(faces[0]).perturbationSign());
                    return new Shell(faces, body, behind > 0 ? body.bounds().area() : -1);
                })
                .sorted(Comparator.comparingDouble(Shell::size))
                .toList();
        Map<Shell, List<Shell>> nested = new LinkedHashMap<>();
        shells.stream().filter(shell -> shell.size >= 0).forEach(outer -> nested.put(outer, new ArrayList<>()));
        shells.stream().filter(shell -> shell.size < 0).forEach(hollow -> {
            budget.checkTime();
            Point middle = boundary.pointIn(hollow.faces[0]);
            nested.entrySet().stream()
                    .filter(outer -> Locator.side(outer.getKey().body, middle) >= 0)
                    .findFirst()
                    .orElseThrow()
                    .getValue()
                    .add(hollow);
        });
        return nested;
    }
}
