package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.csg.query.Classifier;
import org.hsms.representations.csg.query.RayCast;
import org.hsms.representations.csg.tree.CurvedLeaf;
import org.hsms.representations.csg.tree.Faceted;
import org.hsms.representations.csg.tree.RayCrossing;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.sides.Origins;

/** The bids for what is asked at points and along rays. */
record PointQueries(QueryContext context) {
    private static final List<Found.Side> SIDES = List.of(Found.Side.OUT, Found.Side.ON, Found.Side.IN);

    // How many rounding margins a verdict of the tree, and one of the patches, adds to its bound.
    private static final double TREE_ROUNDINGS = 4;
    private static final double PATCH_ROUNDINGS = 16;

    /** A guess for patches that are not derived yet, in deviations of the facets. */
    private static final double LIKELY_PATCH_BLUR = 6;

    /** A hit is traced to a feature's face that lies within so many rounding margins of it. */
    private static final double TRACING_MARGINS = 0x1p20;

    /** A form's own verdict on a point. */
    ToIntFunction<Point> classifier(Form form) {
        return switch (form) {
            case CSG -> {
                Term term = context.term();
                yield point -> Classifier.side(term, point);
            }
            case BREP -> {
                Body faces = context.brep().faces(context.budget());
                yield point -> Locator.side(faces, point);
            }
            case SOE -> context.forms().octree(context.budget())::side;
            case CELLS ->
                context.brep()
                        .cells()
                        .mesh(OptionalDouble.empty(), context.budget())
                        .classifier();
            case AREP -> {
                Arep arep = context.forms().arep(context.budget());
                yield point -> arep.holds(V3.of(point)) ? 1 : -1;
            }
        };
    }

    /** How near an operand's true surface a form can be wrong. For patches that are not derived yet, it is a guess. */
    double blur(Form form) {
        SolidForms forms = context.forms();
        double facets = context.accuracy().facets();
        return switch (form) {
            case CSG -> facets == 0 ? 0 : context.accuracy().points() + TREE_ROUNDINGS * context.margin();
            case BREP, CELLS -> facets == 0 ? 0 : facets + context.margin();
            case SOE ->
                context.octreeBlur()
                        + CurvedLeaf.FARTHEST_BOUNDARY
                                * context.accuracy().stored().facets();
            case AREP ->
                (forms.isKnown(form)
                                ? Optional.of(forms.arep(context.budget()))
                                : forms.naturalPatches(context.budget()))
                        .map(arep -> (arep.natural() ? 0 : facets)
                                + arep.root().fit().distance()
                                + PATCH_ROUNDINGS * arep.margin())
                        .orElse(LIKELY_PATCH_BLUR * facets + TREE_ROUNDINGS * PATCH_ROUNDINGS * context.margin());
        };
    }

    Bid contains(Form form, List<Vec3> points) {
        return new Bid(form, blur(form), new CostModel(context).points(form, points.size()), () -> {
            ToIntFunction<Point> classifier = classifier(form);
            return new Bid.Reading(
                    context.atEach(points, point -> SIDES.get(1 + classifier.applyAsInt(point))), blur(form));
        });
    }

    Bid fieldValues(Ask.FieldValues ask) {
        ScalarField field = ScalarField.named(ask.field(), "/field", context);
        double bound = RoundingMargin.RELATIVE
                * (field.patches().isEmpty() ? 1 : Bid.UNPROVED)
                * field.largest(
                        context.bounds().isEmpty()
                                ? V3.ZERO.around(0)
                                : context.bounds().grown(blur(Form.AREP)));
        return Bid.of(
                Form.AREP,
                Double.isNaN(bound) ? Bid.UNPROVED : bound,
                new CostModel(context).points(Form.AREP, ask.points().size()),
                () -> {
                    ToIntFunction<Point> classifier = classifier(Form.AREP);
                    return context.atEach(
                            ask.points(),
                            point -> classifier.applyAsInt(point) > 0
                                    ? OptionalDouble.of(field.at(V3.of(point)))
                                    : OptionalDouble.empty());
                });
    }

    private static Bid.Reading together(List<Bid.Reading> readings) {
        return new Bid.Reading(
                readings.stream().map(Bid.Reading::value).toList(),
                readings.stream().mapToDouble(Bid.Reading::error).max().orElse(0));
    }

    List<Bid> distances(List<Vec3> points) {
        CostModel costs = new CostModel(context);
        boolean isFlat = context.isFlat();
        return List.of(
                new Bid(
                        Form.CSG,
                        context.searchBound(),
                        costs.csgDistances(points.size()),
                        () -> together(context.atEach(points, this::distanceByTree))),
                new Bid(
                        Form.BREP,
                        isFlat ? context.margin() : Bid.UNPROVED,
                        costs.brepDistances(points.size()),
                        () -> together(context.atEach(points, point -> {
                            Body faces = context.brep().faces(context.budget());
                            if (faces.isEmpty()) {
                                return new Bid.Reading(OptionalDouble.empty(), isFlat ? 0 : Bid.UNPROVED);
                            }
                            double distance = Nearest.toBody(faces, V3.of(point));
                            return new Bid.Reading(
                                    OptionalDouble.of(-Locator.side(faces, point) * distance),
                                    isFlat ? context.margin() + RoundingMargin.RELATIVE * distance : Bid.UNPROVED);
                        }))));
    }

    private Bid.Reading distanceByTree(Point point) {
        int side = Classifier.side(context.term(), point);
        if (side == 0 || context.bounds().isEmpty()) {
            return new Bid.Reading(side == 0 ? OptionalDouble.of(0) : OptionalDouble.empty(), blur(Form.CSG));
        }
        Interval range = context.searches(context.term(), context.bounds()).distance(V3.of(point), -side);
        if (Double.isInfinite(range.hi())) {
            return new Bid.Reading(OptionalDouble.empty(), Double.isInfinite(range.lo()) ? 0 : Bid.UNPROVED);
        }
        // Where the point itself may be on the wrong side, it is that near the surface.
        double error = (range.hi() - range.lo()) / 2
                + RoundingMargin.RELATIVE * range.hi()
                + (range.lo() <= 0 ? blur(Form.CSG) : 0);
        return new Bid.Reading(OptionalDouble.of(-side * (range.lo() + range.hi()) / 2), error);
    }

    List<Bid> rays(List<Ask.Ray> rays) {
        CostModel costs = new CostModel(context);
        boolean isFlat = context.isFlat();
        return List.of(
                new Bid(
                        Form.CSG,
                        context.accuracy().boxes() > 0 ? Bid.UNPROVED : context.margin(),
                        costs.csgRays(rays.size()),
                        () -> cast(
                                rays,
                                context.term(),
                                0,
                                hit -> hit.leaf().source().feature())),
                new Bid(
                        Form.BREP,
                        isFlat ? context.margin() : Bid.UNPROVED,
                        costs.brepRays(rays.size()),
                        () -> cast(
                                rays,
                                Faceted.of(context.brep().faces(context.budget())),
                                isFlat ? 0 : Bid.UNPROVED,
                                hit -> "")));
    }

    private Bid.Reading cast(List<Ask.Ray> rays, Term term, double leastError, Function<RayCrossing, String> feature) {
        UnaryOperator<Point> toOwn = context.toOwn();
        ApproxAffine toModel = context.toModel();
        return together(context.each(rays, ray -> {
            Vec3 from = ray.from();
            Point through = Point.of(
                    from.x().add(ray.direction().x()),
                    from.y().add(ray.direction().y()),
                    from.z().add(ray.direction().z()));
            ExactRay beam = new ExactRay(toOwn.apply(Point.of(from)), toOwn.apply(through));
            RayCast.Outcome outcome = RayCast.of(term, context.bounds(), beam);
            Optional<Found.Hit> hit = Optional.ofNullable(outcome.hit()).map(crossing -> {
                V3 at = beam.at(crossing.distance());
                String id = feature.apply(crossing);
                return new Found.Hit(
                        crossing.distance(),
                        toModel.apply(at).toList(),
                        toModel.linear(crossing.normal()).toList(),
                        id.isEmpty() ? originOf(at, crossing) : id);
            });
            return new Bid.Reading(
                    hit, Math.max(leastError, context.accuracy().boxes() > 0 ? Bid.UNPROVED : outcome.error()));
        }));
    }

    /** The B-rep stores no labels, so the face that was hit is traced back to its feature. */
    private String originOf(V3 at, RayCrossing crossing) {
        double margin = TRACING_MARGINS * RoundingMargin.of(context.bounds().union(at.around(crossing.distance())));
        Body faces = context.brep().faces(context.budget());
        List<Face> near = new ArrayList<>();
        faces.faceTree()
                .search(at.around(margin), null, i -> near.add(faces.faces().get(i)));
        Origins origins = Tool.origins(context.forms().tools(), context.budget());
        return near.stream()
                .sorted(Comparator.comparingDouble(
                        face -> -Math.abs(V3.normalOf(face.plane()).dot(crossing.normal()))))
                .filter(face -> Nearest.toFace(face, at, margin) <= margin)
                .flatMap(face -> origins.of(Origins.speck(face.plane(), at, 2 * margin)).stream())
                .findFirst()
                .orElseThrow(() -> new KernelFault("a face comes from no feature near " + at))
                .feature();
    }
}
