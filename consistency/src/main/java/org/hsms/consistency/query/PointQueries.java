package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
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
import org.hsms.representations.csg.query.OperandTrace;
import org.hsms.representations.csg.query.RayCast;
import org.hsms.representations.csg.tree.Faceted;
import org.hsms.representations.csg.tree.RayCrossing;
import org.hsms.representations.csg.tree.Term;

/** The bids for what is asked at points and along rays. */
record PointQueries(QueryContext scene) {
    private static final List<Found.Side> SIDES = List.of(Found.Side.OUT, Found.Side.ON, Found.Side.IN);

    Optional<List<Bid>> bids(Ask<?> ask) {
        if (ask instanceof Ask.Contains contains) {
            return Optional.of(Form.kept().stream()
                    .map(form -> contains(form, contains.points()))
                    .toList());
        } else if (ask instanceof Ask.Distance distance) {
            return Optional.of(distances(distance.points()));
        } else if (ask instanceof Ask.Rays rays) {
            return Optional.of(rays(rays.rays()));
        } else if (ask instanceof Ask.FieldValues values) {
            return Optional.of(List.of(fieldValues(values)));
        }
        return Optional.empty();
    }

    /** A form's own verdict on a point. */
    ToIntFunction<Point> classifier(Form form) {
        return switch (form) {
            case CSG -> {
                Term term = scene.term();
                yield point -> Classifier.side(term, point);
            }
            case BREP -> {
                Body faces = scene.brep().faces(scene.budget());
                yield point -> Locator.side(faces, point);
            }
            case SOE -> scene.geometry().octree(scene.budget())::side;
            case CELLS ->
                scene.brep()
                        .cells()
                        .mesh(OptionalDouble.empty(), scene.budget())
                        .classifier();
            case AREP -> {
                Arep arep = scene.geometry().arep(scene.budget());
                yield point -> arep.holds(V3.of(point)) ? 1 : -1;
            }
        };
    }

    /** How near an operand's true surface a form can be wrong. For patches that are not derived yet, it is a guess. */
    double blur(Form form) {
        SolidForms geometry = scene.geometry();
        double facets = scene.accuracy().facets();
        return switch (form) {
            case CSG -> facets == 0 ? 0 : scene.accuracy().points() + 4 * scene.margin();
            case BREP, CELLS -> facets == 0 ? 0 : facets + scene.margin();
            case SOE -> scene.octreeBlur();
            case AREP ->
                (geometry.isKnown(form)
                                ? Optional.of(geometry.arep(scene.budget()))
                                : geometry.naturalPatches(scene.budget()))
                        .map(arep -> (arep.natural() ? 0 : facets)
                                + arep.root().fit().distance()
                                + 16 * arep.margin())
                        .orElse(6 * facets + 64 * scene.margin());
        };
    }

    private Bid contains(Form form, List<Vec3> points) {
        return new Bid(form, blur(form), new CostModel(scene).points(form, points.size()), () -> {
            ToIntFunction<Point> classifier = classifier(form);
            return new Bid.Reading(
                    scene.atEach(points, point -> SIDES.get(1 + classifier.applyAsInt(point))), blur(form));
        });
    }

    private Bid fieldValues(Ask.FieldValues ask) {
        ScalarField field = ScalarField.named(ask.field(), "/field", scene);
        double bound = RoundingMargin.RELATIVE
                * (field.patches().isEmpty() ? 1 : Bid.UNPROVED)
                * field.largest(
                        scene.bounds().isEmpty()
                                ? V3.ZERO.around(0)
                                : scene.bounds().grown(blur(Form.AREP)));
        return Bid.of(
                Form.AREP,
                Double.isNaN(bound) ? Bid.UNPROVED : bound,
                new CostModel(scene).points(Form.AREP, ask.points().size()),
                () -> {
                    ToIntFunction<Point> classifier = classifier(Form.AREP);
                    return scene.atEach(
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

    private List<Bid> distances(List<Vec3> points) {
        CostModel costs = new CostModel(scene);
        boolean isFlat = scene.accuracy().facets() == 0;
        return List.of(
                new Bid(
                        Form.CSG,
                        2 * scene.accuracy().boxes() + 8 * scene.margin(),
                        costs.ready(Form.CSG) + points.size() * (isFlat ? 60 : 400),
                        () -> together(scene.atEach(points, this::distanceByTree))),
                new Bid(
                        Form.BREP,
                        isFlat ? scene.margin() : Bid.UNPROVED,
                        costs.ready(Form.BREP) + points.size() * (2 + Math.log1p(scene.faces())),
                        () -> together(scene.atEach(points, point -> {
                            Body faces = scene.brep().faces(scene.budget());
                            if (faces.isEmpty()) {
                                return new Bid.Reading(OptionalDouble.empty(), isFlat ? 0 : Bid.UNPROVED);
                            }
                            double distance = Nearest.toBody(faces, V3.of(point));
                            return new Bid.Reading(
                                    OptionalDouble.of(-Locator.side(faces, point) * distance),
                                    isFlat ? scene.margin() + RoundingMargin.RELATIVE * distance : Bid.UNPROVED);
                        }))));
    }

    private Bid.Reading distanceByTree(Point point) {
        int side = Classifier.side(scene.term(), point);
        if (side == 0 || scene.bounds().isEmpty()) {
            return new Bid.Reading(side == 0 ? OptionalDouble.of(0) : OptionalDouble.empty(), blur(Form.CSG));
        }
        Interval range = scene.searches(scene.term(), scene.bounds()).distance(V3.of(point), -side);
        if (Double.isInfinite(range.hi())) {
            return new Bid.Reading(OptionalDouble.empty(), Double.isInfinite(range.lo()) ? 0 : Bid.UNPROVED);
        }
        // Where the point itself may be on the wrong side, it is that near the surface.
        double error = (range.hi() - range.lo()) / 2
                + RoundingMargin.RELATIVE * range.hi()
                + (range.lo() <= 0 ? blur(Form.CSG) : 0);
        return new Bid.Reading(OptionalDouble.of(-side * (range.lo() + range.hi()) / 2), error);
    }

    private List<Bid> rays(List<Ask.Ray> rays) {
        CostModel costs = new CostModel(scene);
        boolean isFlat = scene.accuracy().facets() == 0;
        return List.of(
                new Bid(
                        Form.CSG,
                        scene.accuracy().boxes() > 0 ? Bid.UNPROVED : scene.margin(),
                        costs.points(Form.CSG, 0)
                                + rays.size()
                                        * (4
                                                + 0.5
                                                        * Math.sqrt(scene.geometry()
                                                                .tools()
                                                                .size())),
                        () -> cast(
                                rays,
                                scene.term(),
                                0,
                                hit -> hit.leaf().source().feature())),
                new Bid(
                        Form.BREP,
                        isFlat ? scene.margin() : Bid.UNPROVED,
                        costs.ready(Form.BREP) + costs.ready(Form.CSG) + rays.size() * (6 + Math.log1p(scene.faces())),
                        () -> cast(
                                rays,
                                Faceted.of(scene.brep().faces(scene.budget())),
                                isFlat ? 0 : Bid.UNPROVED,
                                hit -> "")));
    }

    private Bid.Reading cast(List<Ask.Ray> rays, Term term, double leastError, Function<RayCrossing, String> feature) {
        UnaryOperator<Point> toOwn = scene.toOwn();
        ApproxAffine toModel = scene.toModel();
        return together(scene.each(rays, ray -> {
            Vec3 from = ray.from();
            Point through = Point.of(
                    from.x().add(ray.direction().x()),
                    from.y().add(ray.direction().y()),
                    from.z().add(ray.direction().z()));
            ExactRay beam = new ExactRay(toOwn.apply(Point.of(from)), toOwn.apply(through));
            RayCast.Outcome outcome = RayCast.of(term, scene.bounds(), beam);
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
                    hit, Math.max(leastError, scene.accuracy().boxes() > 0 ? Bid.UNPROVED : outcome.error()));
        }));
    }

    /** The B-rep stores no labels, so the face that was hit is traced back to its feature. */
    private String originOf(V3 at, RayCrossing crossing) {
        double margin = 0x1p20 * RoundingMargin.of(scene.bounds().union(at.around(crossing.distance())));
        Body faces = scene.brep().faces(scene.budget());
        List<Face> near = new ArrayList<>();
        faces.faceTree()
                .search(at.around(margin), null, i -> near.add(faces.faces().get(i)));
        return near.stream()
                .sorted(Comparator.comparingDouble(
                        face -> -Math.abs(V3.normalOf(face.plane()).dot(crossing.normal()))))
                .flatMap(face -> OperandTrace.at(scene.term(), face.plane(), at, margin).stream())
                .findFirst()
                .orElseThrow(() -> new KernelFault("a face comes from no feature near " + at))
                .leaf()
                .source()
                .feature();
    }
}
