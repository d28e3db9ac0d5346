package org.hsms.tests.bench;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.ball;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.mm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hsms.consistency.edit.Workbench;
import org.hsms.consistency.forms.ConsistencyManager;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;

/** The four forms and the planner. */
final class FormsBench {
    private static final Budget BUDGET = Budget.unlimited();

    /** Below this many milliseconds, a time is that of planning and not of answering. */
    private static final double INSTANT = 0.01;

    private record Row(String name, Ask<?> ask, double tolerance) {}

    private FormsBench() {}

    private static List<Vec3> points(int count, double low, double side, double height) {
        Random random = new Random(1);
        return Stream.generate(() -> Vec3.of(
                        low + random.nextDouble(side), low + random.nextDouble(side), low + random.nextDouble(height)))
                .limit(count)
                .toList();
    }

    private static List<Row> rows(double side, double height) {
        double volume = side * side * height / 2;
        List<Vec3> many = points(20_000, 0, side, height);
        return List.of(
                new Row("volume, 20%", new Ask.Volume(), 0.2 * volume),
                new Row("volume, 0.01%", new Ask.Volume(), 1e-4 * volume),
                new Row("area", new Ask.Area(), 1),
                new Row("mass, 1%", new Ask.Inertia(Optional.empty()), 0.01 * volume),
                new Row("integral, 5%", new Ask.Integral("heat"), 0.05 * volume * side),
                new Row("bounds", new Ask.Extents(), 1e-3),
                new Row("contains, 20,000 to 2 mm", new Ask.Contains(many), 2),
                new Row("contains, 20,000 to 0.1 mm", new Ask.Contains(many), 0.1),
                new Row("field, 2,000", new Ask.FieldValues("heat", many.subList(0, 2000)), 1),
                new Row(
                        "ray, 2,000",
                        new Ask.Rays(many.stream()
                                .limit(2000)
                                .map(from -> new Ask.Ray(from, Vec3.of(3, 2, 0.1)))
                                .toList()),
                        1e-3),
                new Row("distance, 200", new Ask.Distance(many.subList(0, 200)), 1e-3),
                new Row("interferes", new Ask.Interferes("pin"), 0.1),
                new Row("section", new Ask.Slice(Vec3.of(0, 0, 1), mm(2)), 0.1),
                new Row("occupancy, 64³", new Ask.Occupancy(Optional.empty(), List.of(64, 64, 64)), 10));
    }

    static void asks() {
        table("Flat-faced", new Workbench(Parts.plate(10, 16)), 100, 5);
        table(
                "Curved",
                new Workbench(
                        add("a", box(30, 30, 20)),
                        add("b", ball(10).place(at(15, 15, 18))),
                        cut("c", cylinder(4, 30, Shape.ROUND).place(at(15, 15, 0))),
                        cut("d", cylinder(4, 30, Shape.ROUND).place(at(5, 5, 0)))),
                30,
                28);
    }

    private static void table(String title, Workbench part, double side, double height) {
        part.apply(
                new Edit.SetField("s", "heat", List.of(new Monomial(mm(1), 1, 0, 0))),
                new Edit.Append("pin", Feature.Op.ADD, cylinder(2.5, 30, 16).place(at(5, 5, 0)), null));
        Form.kept().stream().forEach(form -> part.answer(new Ask.Volume(), form));
        Measure.head(title, "csg", "brep", "soe", "arep", "Pick", "Pick / fastest");
        for (Row row : rows(side, height)) {
            Query<?> query = Query.of("s", row.ask).withTolerance(row.tolerance);
            Map<Form, Double> times = new EnumMap<>(Form.class);
            Form.kept().stream()
                    .forEach(form -> time(part, query.withVia(form)).ifPresent(time -> times.put(form, time)));
            List<Object> cells = new ArrayList<>(List.of(row.name));
            Form.kept().stream().forEach(form -> cells.add(times.containsKey(form) ? times.get(form) : "–"));
            if (!times.isEmpty()) {
                Form pick = part.answer(query).via();
                // The true faces answer only where no form is asked for, so the pick is timed by itself.
                double picked = time(part, query).orElseThrow();
                Collections.addAll(
                        cells,
                        pick.name().toLowerCase(Locale.ROOT),
                        Math.max(INSTANT, picked) / Math.max(INSTANT, Collections.min(times.values())));
                Measure.row(cells.toArray());
            }
        }
        System.out.println();
    }

    private static OptionalDouble time(Workbench part, Query<?> query) {
        try {
            return OptionalDouble.of(Measure.best(() -> part.answer(query)));
        } catch (HsmsException cannot) {
            return OptionalDouble.empty();
        }
    }

    static void refresh() {
        Workbench plate = new Workbench(Parts.plate(50, 32));
        Measure.head("Plate of 2,500 holes", "Derive, ms", "Refresh after one more hole, ms", "Share");
        for (Form form : List.of(Form.SOE, Form.AREP)) {
            Consumer<SolidForms> derive = geometry -> {
                var unused = form == Form.SOE ? geometry.octree(BUDGET) : geometry.arep(BUDGET);
            };
            SolidForms now = plate.view().forms();
            double afresh = Measure.best(() -> derive.accept(
                    ConsistencyManager.unwatched().forms(0, now.tools(), now.brep()::snapshot, now.faceting())));
            derive.accept(now);
            List<Double> times = new ArrayList<>();
            for (int n = 1; n < 40; n++) {
                plate.apply(cut(null, cylinder(1, 5, 32).place(at(10 * n, 10 * (n + (form == Form.SOE ? 1 : 2)), 0))));
                times.add(Measure.millis(() -> derive.accept(plate.view().forms())));
            }
            double again = Measure.quantile(times, 0.5);
            Measure.row(form, afresh, again, Measure.text(100 * again / afresh) + "%");
        }
    }

    static void large() {
        long before = Measure.heap();
        Workbench ball = new Workbench(add("a", Parts.facetedBall(100_000)));
        Ask.Contains ask = new Ask.Contains(points(200_000, -50, 100, 100));
        Form.kept().stream()
                .forEach(form -> ball.answer(new Ask.Contains(ask.points().subList(0, 1000)), form));
        double mebibytes = (Measure.heap() - before) / 1048576.0;
        Body faces = ball.view().forms().brep().faces(Budget.unlimited());
        double everyFace = Measure.best(() -> {
                    var unused = ask.points().subList(0, 100).parallelStream()
                            .map(Point::near)
                            .mapToLong(point -> faces.faces().stream()
                                    .filter(face -> face.locateProjected(point) >= 0
                                            && face.plane().side(point) < 0)
                                    .count())
                            .sum();
                })
                / 100;
        double planned = Measure.best(() -> ball.value(ask)) / ask.points().size();
        Measure.head(
                "Faces",
                "Heap of all four forms, MiB",
                "Exact `contains`, µs a point",
                "Testing every face, µs",
                "Ratio");
        Measure.row(faces.faces().size(), mebibytes, 1000 * planned, 1000 * everyFace, everyFace / planned);
    }
}
