package org.hsms.tests.bench;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.ball;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Workbench;
import org.hsms.consistency.forms.ConsistencyManager;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.query.Planner;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;

/** The true faces: a volume beside the CSG's, and a refresh beside deriving afresh. */
final class FacesBench {
    private static final Budget BUDGET = Budget.unlimited();

    private static final int WARM_UPS = 100;

    private FacesBench() {}

    static void run() {
        volumes();
        System.out.println();
        refresh();
    }

    /** With none of its true faces or its tree derived. The features keep their own facets and leaves. */
    private static SolidView cold(Workbench bench) {
        SolidForms now = bench.view().forms();
        return bench.view()
                .with(ConsistencyManager.unwatched().forms(0, now.tools(), now.brep()::snapshot, now.faceting()));
    }

    private static Answer<Double> answer(Query<Double> query, SolidView view) {
        return Planner.answer(query, view, view, 0, new Budget(Limits.DEFAULT));
    }

    private static Shape rod(double radius, double height) {
        return cylinder(radius, height, Shape.ROUND);
    }

    private static void volumes() {
        Measure.head("Volume of", "True faces to 10⁻⁶, ms", "Their error", "CSG to 10⁻⁴, ms", "Ratio");
        List<Edit> flange = new ArrayList<>(List.of(add(rod(30, 6)), add(rod(14, 20)), cut(rod(9, 20))));
        IntStream.range(0, 6).forEach(n -> flange.add(cut(rod(3, 6).place(at(22, 0, 0), turn(0, 0, 60.0 * n)))));
        volume("A flange with seven bores", new Workbench(flange.toArray(Edit[]::new)));
        volume(
                "A cross-drilled shaft",
                new Workbench(add(rod(10, 30)), cut(rod(3, 40).place(at(0, 0, -20), turn(0, 90, 0), at(0, 0, 15)))));
        volume("A drilled ball", new Workbench(add(ball(12)), cut(rod(3, 40).place(at(4, 1, -20)))));
    }

    private static void volume(String name, Workbench bench) {
        Query<Double> query = Query.of("s", new Ask.Volume());
        double volume = bench.value(new Ask.Volume());
        Query<Double> sharp = query.withTolerance(1e-6 * volume);
        IntStream.range(0, WARM_UPS).forEach(run -> answer(sharp, cold(bench)));
        double faces = Measure.best(() -> answer(sharp, cold(bench)));
        double csg = Measure.best(() -> answer(query.withVia(Form.CSG).withTolerance(1e-4 * volume), cold(bench)));
        Measure.row(
                name,
                faces,
                String.format(
                        Locale.ROOT, "%.0e", answer(sharp, cold(bench)).error().orElseThrow() / volume),
                csg,
                csg / faces);
    }

    private static void refresh() {
        Workbench plate = new Workbench(Parts.plate(50, Shape.ROUND));
        Measure.head("Plate of 2,500 round holes", "Derive and measure, ms", "Again after one more hole, ms", "Share");
        double afresh = Measure.best(() -> cold(plate).forms().faceFacts().measures(BUDGET));
        plate.view().forms().faceFacts().measures(BUDGET);
        List<Double> times = new ArrayList<>();
        for (int n = 1; n < 20; n++) {
            plate.apply(cut(rod(1, 5).place(at(10 * n, 10 * n, 0))));
            times.add(Measure.millis(() -> plate.view().forms().faceFacts().measures(BUDGET)));
        }
        double again = Measure.quantile(times, 0.5);
        Measure.row("True faces", afresh, again, Measure.text(100 * again / afresh) + "%");
    }
}
