package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.forms.SolidView;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Comparison;
import org.hsms.core.model.Form;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.check.Digest;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.Measures;

/**
 * Derives all four forms of a solid and holds them against each other. A disagreement beyond their bounds is a fault.
 */
public final class CrossCheck {
    private static final int SPREAD_POINTS = 4000;
    private static final int SAMPLED_FACES = 500;
    private static final int MOST_FOR_A_FORM = 5;

    /** The steps of a low-discrepancy sequence: the inverse powers of the root of x⁴ = x + 1. */
    private static final V3 SPREAD = new V3(0.819172513396, 0.671043606704, 0.549700477902);

    /** How much farther than its blur a sample lies from its face, as a share of the solid's size. */
    private static final double STEP_OFF_A_FACE = 0x1p-12;

    private final QueryContext context;
    private final List<Comparison.Disagreement> found = new ArrayList<>();

    private CrossCheck(QueryContext context) {
        this.context = context;
    }

    public static Comparison of(SolidView view, long revision, Budget budget) {
        CrossCheck check = new CrossCheck(new QueryContext(view, view, OptionalDouble.empty(), budget));
        budget.reserve((double) check.context.faces() * Footprint.EVALUATED_FACE);
        Map<Form, Comparison.Volume> volumes = check.volumes();
        budget.stage("comparing");
        int points = Stream.of(Form.BREP, Form.SOE, Form.AREP)
                .mapToInt(check::comparePoints)
                .sum();
        if (!view.forms()
                .brep()
                .digest(budget)
                .equals(Digest.of(Sewing.sew(Fold.whole(view.forms().tools(), budget), budget), budget))) {
            check.found.add(new Comparison.Disagreement(
                    Form.BREP, "it is not what the features give when they are evaluated afresh", Optional.empty()));
        }
        return new Comparison(revision, points, volumes, List.copyOf(check.found));
    }

    private Map<Form, Comparison.Volume> volumes() {
        Map<Form, Comparison.Volume> volumes = new EnumMap<>(Form.class);
        for (Bid bid : Planner.bids(new Ask.Volume(), context)) {
            Bid.Reading reading = bid.work().get();
            volumes.put(bid.via(), new Comparison.Volume((Double) reading.value(), reading.error()));
        }
        volumes.forEach((form, own) -> volumes.forEach((other, theirs) -> {
            if (form.compareTo(other) > 0
                    && !(Math.abs(own.value() - theirs.value()) <= own.error() + theirs.error())) {
                found.add(new Comparison.Disagreement(
                        form,
                        "its volume is " + own.value() + ", and that of "
                                + other.name().toLowerCase(Locale.ROOT) + " is " + theirs.value(),
                        Optional.empty()));
            }
        }));
        if (!context.isFlat()) {
            compareTrueFaces(volumes);
        }
        return volumes;
    }

    /** They are the B-rep's, though they have another volume than its facets. */
    private void compareTrueFaces(Map<Form, Comparison.Volume> volumes) {
        Measures.Bounded own =
                context.forms().faceFacts().measures(context.budget()).volume();
        volumes.forEach((other, theirs) -> {
            if (!(Math.abs(own.value() - theirs.value()) <= own.error() + theirs.error())) {
                found.add(new Comparison.Disagreement(
                        Form.BREP,
                        "the volume of its true faces is " + own.value() + ", and that of "
                                + other.name().toLowerCase(Locale.ROOT) + " is " + theirs.value(),
                        Optional.empty()));
            }
        });
    }

    /** A point counts where the CSG finds no surface within the form's own bound of it. */
    private int comparePoints(Form form) {
        PointQueries queries = new PointQueries(context);
        ToIntFunction<Point> classifier = queries.classifier(form);
        double blur = queries.blur(form) + context.margin();
        List<V3> points = samples(2 * blur + context.bounds().extent() * STEP_OFF_A_FACE);
        context
                .each(points, point -> {
                    int truth = context.term().prune(point.around(blur)).verdict();
                    return truth != 0 && truth != classifier.applyAsInt(point.toPoint())
                            ? Stream.of(new Comparison.Disagreement(
                                    form,
                                    "csg has this point " + (truth > 0 ? "inside" : "outside") + ", and it does not",
                                    Optional.of(context.toModel().apply(point).toList())))
                            : Stream.<Comparison.Disagreement>empty();
                })
                .stream()
                .flatMap(some -> some)
                .limit(MOST_FOR_A_FORM)
                .forEach(found::add);
        return points.size();
    }

    /** Points spread evenly through the bounds, and some just before and behind faces. */
    private List<V3> samples(double offset) {
        Bounds box = context.bounds();
        List<V3> points = new ArrayList<>();
        for (int i = 1; i <= SPREAD_POINTS && !box.isEmpty(); i++) {
            V3 size = V3.halfOf(box).times(2);
            points.add(V3.cornerOf(box, 0)
                    .plus(new V3(
                            i * SPREAD.x() % 1 * size.x(),
                            i * SPREAD.y() % 1 * size.y(),
                            i * SPREAD.z() % 1 * size.z())));
        }
        List<FaceView> faces = context.brep().snapshot().faces();
        for (int i = 0; i < faces.size(); i += 1 + faces.size() / SAMPLED_FACES) {
            V3 middle = Polygons.mean(
                    faces.get(i).loops().get(0).points().stream().map(V3::of).toList());
            V3 step = V3.normalOf(faces.get(i).plane()).times(offset);
            Collections.addAll(points, middle.plus(step), middle.minus(step));
        }
        return points;
    }
}
