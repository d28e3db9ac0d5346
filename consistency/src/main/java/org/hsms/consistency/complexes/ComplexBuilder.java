package org.hsms.consistency.complexes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Entity;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.cells.PointSet;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Polyhedra;

/**
 * Builds the point sets of a model's complexes. It holds only immutable values and views, and is for one thread at a
 * time.
 *
 * @param stored the JSON of each entity, by "complex/id"
 */
public record ComplexBuilder(
        Map<String, Object> stored,
        Function<String, Optional<Body>> solids,
        Faceting faceting,
        Definitions definitions) {
    private static final int DEEPEST = 50;

    public PointSet named(String name, String path) {
        return new Builder(this, path, 0).named(new Entity.Named(name));
    }

    /** Builds the entity at a path, which lies within so many others. */
    private record Builder(ComplexBuilder model, String path, int depth) implements Entity.Visitor<PointSet> {
        private Budget budget() {
            return model.definitions.budget();
        }

        private PointSet within(Entity entity, String at) {
            budget().checkTime();
            if (depth == DEEPEST) {
                throw HsmsException.invalid(at, "a complex is made of itself, or nests too deep");
            }
            return entity.accept(new Builder(model, at, depth + 1));
        }

        @Override
        public PointSet named(Entity.Named named) {
            Optional<Body> solid = model.solids.apply(named.name());
            if (solid.isPresent()) {
                return new PointSet.Lump(solid.get());
            }
            List<PointSet> members = model.stored.entrySet().stream()
                    .filter(entry -> entry.getKey().startsWith(named.name() + "/"))
                    .map(entry -> within(
                            model.definitions.evaluate(
                                    Vocabulary.ENTITY, new Parametric.Written<>(entry.getValue()), path),
                            path))
                    .toList();
            if (members.isEmpty()) {
                throw new HsmsException(
                        HsmsException.Kind.NOT_FOUND, path, "there is no complex or solid \"" + named.name() + "\"");
            }
            return new PointSet.Combined(Combiner.UNION, false, members);
        }

        @Override
        public PointSet combined(Entity.Combined combined) {
            return new PointSet.Combined(
                    combined.by(),
                    combined.regularized(),
                    IntStream.range(0, combined.of().size())
                            .mapToObj(i -> within(combined.of().get(i), path + "/of/" + i))
                            .toList());
        }

        @Override
        public PointSet solid(Entity.Solid solid) {
            Shape shape = model.definitions.expand(solid.shape(), path);
            try {
                return new PointSet.Lump(Evaluator.bounded(Evaluator.evaluate(shape, model.faceting, budget()), shape));
            } catch (BadShape bad) {
                throw bad.within(shape, path);
            }
        }

        @Override
        public PointSet vertex(Entity.Vertex vertex) {
            return new PointSet.Wire(placed(List.of(vertex.at()), vertex.place()));
        }

        @Override
        public PointSet wire(Entity.Wire wire) {
            return new PointSet.Wire(placed(wire.points(), wire.place()));
        }

        private List<Point> placed(List<Vec3> given, List<Step> steps) {
            Mapping mapping = new Mapping(Steps.compose(steps, budget()));
            List<Point> points =
                    given.stream().map(Point::of).map(mapping::apply).toList();
            budget().checkReach(Bounds.around(points.toArray(Point[]::new)).reach());
            return points;
        }

        @Override
        public PointSet sheet(Entity.Sheet sheet) {
            List<Point> points = placed(sheet.points(), sheet.place());
            List<Face> faces = new ArrayList<>();
            for (List<Point> polygon : sheet.faces()
                    .map(all -> all.stream()
                            .map(face -> face.stream().map(points::get).toList())
                            .toList())
                    .orElse(List.of(points))) {
                if (!Polyhedra.addPolygon(polygon, budget(), faces)) {
                    throw HsmsException.invalid(path, "a face overlaps itself near " + polygon.get(0));
                }
            }
            if (faces.isEmpty()) {
                throw HsmsException.invalid(path, "the sheet has no area");
            }
            return new PointSet.Sheet(new Body(faces));
        }
    }
}
