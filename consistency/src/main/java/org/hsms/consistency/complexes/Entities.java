package org.hsms.consistency.complexes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.Scope;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.core.check.Budget;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.cells.Entity;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.csg.Evaluator;
import org.hsms.representations.csg.Faceting;
import org.hsms.representations.csg.Polyhedra;

/** Reads the entities of a model's complexes. It holds only immutable values and views, and is for one thread at a time.
 *
 * @param stored by "complex/id" */
public record Entities(
        Map<String, Object> stored, Function<String, Optional<Body>> solids, Faceting faceting, Scope scope) {
    public static final String ENTITY = "/entity/";

    private static final int DEEPEST = 50;

    public Entity named(String name, String path) {
        return named(name, path, 0);
    }

    private Entity named(String name, String path, int depth) {
        Optional<Body> solid = solids.apply(name);
        if (solid.isPresent()) {
            return new Entity.Lump(solid.get());
        }
        List<Entity> members = stored.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(name + "/"))
                .map(entry -> read(Node.at(path, entry.getValue(), scope), depth + 1))
                .toList();
        if (members.isEmpty()) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, path, "there is no complex or solid \"" + name + "\"");
        }
        return new Entity.Combined(Combiner.UNION, false, members);
    }

    private Entity read(Node node, int depth) {
        Budget budget = scope.budget();
        budget.checkTime();
        if (depth > DEEPEST) {
            throw node.invalid("a complex is made of itself, or nests too deep");
        }
        return switch (node.get("type").text()) {
            case "named" -> named(node.only("type", "name").get("name").text(), node.path(), depth);
            case "complex" -> {
                Combiner by = node.only("type", "by", "regularized", "of")
                        .optional("by")
                        .map(given -> given.choice(Combiner.class))
                        .orElse(Combiner.UNION);
                if (by == Combiner.HULL || by == Combiner.MINKOWSKI) {
                    throw node.get("by").notAmong(List.of("union", "intersection", "difference"));
                }
                yield new Entity.Combined(
                        by, node.flag("regularized"), node.get("of").list(part -> read(part, depth + 1)));
            }
            case "point" ->
                new Entity.Wire(points(
                        node.only("type", "at", "place"), List.of(node.get("at").vec3())));
            case "wire" -> wire(node.only("type", "points", "place"));
            case "sheet" -> sheet(node.only("type", "points", "faces", "place"));
            default -> {
                Shape shape = ShapeReader.shape(node);
                new ShapeCheck(budget.limits()).shape(shape, node.path());
                try {
                    yield new Entity.Lump(Evaluator.bounded(Evaluator.evaluate(shape, faceting, budget), shape));
                } catch (BadShape bad) {
                    throw bad.within(shape, node.path());
                }
            }
        };
    }

    private List<Point> points(Node node, List<Vec3> given) {
        List<Step> steps = node.optional("place").map(ShapeReader::steps).orElse(List.of());
        ShapeCheck.steps(steps, node.path() + "/place");
        ShapeCheck.points(given, node.path() + "/points");
        Mapping mapping = new Mapping(Steps.compose(steps, scope.budget()));
        List<Point> points = given.stream().map(Point::of).map(mapping::apply).toList();
        scope.budget().checkReach(Bounds.around(points.toArray(Point[]::new)));
        return points;
    }

    private Entity wire(Node node) {
        List<Vec3> given = node.get("points").list(Node::vec3);
        if (given.size() < 2
                || IntStream.range(1, given.size()).anyMatch(k -> given.get(k).equals(given.get(k - 1)))) {
            throw node.get("points").invalid("must be two or more, each other than the one before");
        }
        return new Entity.Wire(points(node, given));
    }

    /** With no faces, the points are one polygon. */
    private Entity sheet(Node node) {
        List<Point> points = points(node, node.get("points").list(Node::vec3));
        List<Face> faces = new ArrayList<>();
        for (List<Point> polygon : node.optional("faces")
                .map(all -> all.list(face -> face.list(index -> {
                    if (index.count() < 0 || index.count() >= points.size()) {
                        throw index.invalid("there is no such point");
                    }
                    return points.get(index.count());
                })))
                .orElse(List.of(points))) {
            if (!Polyhedra.addPolygon(polygon, scope.budget(), faces)) {
                throw node.invalid("a face overlaps itself near " + polygon.get(0));
            }
        }
        if (faces.isEmpty()) {
            throw node.invalid("the sheet has no area");
        }
        return new Entity.Sheet(new Body(faces));
    }
}
