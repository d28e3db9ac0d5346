package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Scope;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Derives the shapes that depend on the solid before them: those on a face, those that run through it or up to a face,
 * and sketches that use its edges. One serves a whole regeneration, on one thread.
 */
public final class Footing {
    private final Definitions definitions;
    private final FaceFinder finder = new FaceFinder();
    private final ThroughAll throughAll = new ThroughAll();

    /**
     * A feature's shape as it now stands.
     *
     * @param source the recipe's, in which each sketch now says where it found what it uses
     * @param untrimmed the shape before it was cut off at the face that it runs up to, whose sides give the names
     */
    public record Derived(Map<String, Object> source, Shape shape, Shape untrimmed) {}

    public Footing(Definitions definitions) {
        this.definitions = definitions;
    }

    /** Whether a source has the word as a height. A parameter of that name hides it. */
    public static boolean saysThrough(Map<String, Object> source) {
        return SourceWalk.within(source).anyMatch(ThroughShape::isOne);
    }

    public static boolean runsThrough(Map<String, Object> source, Scope scope) {
        return saysThrough(source) && !scope.defines(ThroughShape.THROUGH);
    }

    /** The sides that a feature's shape or local edit refers to. */
    public static Stream<Pick.Origin> originsOf(Feature feature) {
        return feature.recipe().stream()
                .flatMap(recipe -> feature.isLocal()
                        ? LocalRecipe.originsIn(recipe.source())
                        : Stream.concat(facesOf(recipe), OutsideFigures.referencesIn(recipe.source()))
                                .flatMap(reference -> reference.origins().stream()));
    }

    private static Stream<Pick.Reference> facesOf(Feature.Recipe recipe) {
        return Stream.concat(recipe.on().stream(), recipe.to().stream());
    }

    /** For a recipe that is not of a local edit. */
    public boolean isNeededBy(Feature.Recipe recipe) {
        return recipe.on().isPresent()
                || recipe.to().isPresent()
                || runsThrough(recipe.source(), definitions.scope())
                || OutsideFigures.areIn(recipe.source());
    }

    /** Whether some changed tools before a feature may give it another shape, or break or mend it. */
    public boolean isMovedBy(List<Tool> changed, Tool tool, Predecessors before) {
        Feature feature = tool.slot().feature();
        Feature.Recipe recipe = feature.recipe().orElseThrow();
        Set<String> origins = originsOf(feature).map(Pick.Origin::feature).collect(Collectors.toSet());
        boolean isThrough = recipe.to().isEmpty() && runsThrough(recipe.source(), definitions.scope());
        boolean needsFarSide = isThrough
                && (feature.op() == Feature.Op.ADD
                        || SourceWalk.within(recipe.source()).anyMatch(ThroughShape::isTapered));
        if (recipe.broken().isPresent()
                || needsFarSide
                || changed.stream()
                        .anyMatch(other -> origins.contains(other.id())
                                || other.op() == Feature.Op.INTERSECT
                                || other.slot().feature().isLocal()
                                || (isThrough && other.op() == Feature.Op.ADD))) {
            return true;
        }
        Budget budget = before.budget();
        Bounds watched = OutsideFigures.referencesIn(recipe.source())
                .map(reference -> before.solid().meetingOf(reference.origins()))
                .reduce(recipe.to().isPresent() ? tool.bounds(budget) : Bounds.EMPTY, Bounds::union);
        return changed.stream().anyMatch(other -> other.bounds(budget).meets(watched))
                || !facesOf(recipe).allMatch(face -> finder.isShown(face, before));
    }

    /**
     * The path points to the edit in the call.
     *
     * @throws Unsupported if the solid before it is at fault
     */
    public Derived derive(Feature feature, Predecessors before, String path) {
        Feature.Recipe recipe = feature.recipe().orElseThrow();
        Optional<Affine> frame = recipe.on().map(face -> frameOf(face, feature.op(), before, path + "/on"));
        OutsideFigures.Filled filled = new OutsideFigures(before, definitions)
                .fill(recipe.source(), path + "/shape", frame.orElse(Affine.IDENTITY));
        Standing standing = new Standing(filled.now(), feature.op(), frame, before, path);
        if (recipe.to().isPresent()) {
            ShownFace face = finder.face(recipe.to().get(), before, path + "/to");
            return standing.upTo(EndFace.of(face, feature.op(), before, path + "/to"), filled.kept());
        }
        Shape shape = standing.shape(one -> {
            int sense = standing.sense(one);
            one.run(sense, throughAll.length(one, sense, feature.op(), before));
        });
        return new Derived(filled.kept(), shape, shape);
    }

    Affine frameOf(Pick.Reference reference, Feature.Op op, Predecessors before, String path) {
        ShownFace face = finder.face(reference, before, path);
        if (!face.isFlat()) {
            throw new Unsupported(
                    path,
                    "the face to stand on must be flat, and this one is a "
                            + face.surface().type());
        }
        return FaceAxes.of(face.plane(op != Feature.Op.ADD), face.turn());
    }

    /** One feature's source, in its axes. */
    private final class Standing {
        private final Map<String, Object> source;
        private final Feature.Op op;
        private final Optional<Affine> frame;
        private final Predecessors before;
        private final String path;

        Standing(Map<String, Object> source, Feature.Op op, Optional<Affine> frame, Predecessors before, String path) {
            this.source = source;
            this.op = op;
            this.frame = frame;
            this.before = before;
            this.path = path;
        }

        /** Once each height of "through" has been given its number. */
        Shape shape(Consumer<ThroughShape> lengthen) {
            Shape own = definitions.derive(rewritten(lengthen), path + "/shape");
            return frame.map(axes -> own.place(Steps.of(axes))).orElse(own);
        }

        private Map<String, Object> rewritten(Consumer<ThroughShape> change) {
            return runsThrough(source, definitions.scope())
                    ? new SourceWalk(ThroughShape::isOne, definitions)
                            .rewrite(
                                    source,
                                    path + "/shape",
                                    List.of(frame.orElse(Affine.IDENTITY)),
                                    part -> change.accept(new ThroughShape(part)))
                    : source;
        }

        /** On a face, what takes material away runs into it. */
        int sense(ThroughShape shape) {
            boolean leadsOut = frame.filter(axes -> op != Feature.Op.ADD)
                    .filter(axes ->
                            ApproxAffine.of(axes).linear(V3.along(2)).dot(shape.direction(1)) > SurfaceTolerances.SAME)
                    .isPresent();
            return shape.isHole() || leadsOut ? -1 : 1;
        }

        Derived upTo(EndFace end, Map<String, Object> kept) {
            List<ThroughShape> all = new ArrayList<>();
            rewritten(all::add);
            if (all.isEmpty()) {
                throw HsmsException.invalid(path + "/to", "needs a shape whose height or depth is \"through\"");
            }
            all.stream().filter(ThroughShape::isCentred).findFirst().ifPresent(one -> {
                throw HsmsException.invalid(one.path(), "a centred shape cannot run up to a face");
            });
            ToIntFunction<ThroughShape> sense = one -> end.sense(one, sense(one));
            if (all.stream()
                    .allMatch(one -> end.exactLength(one, sense.applyAsInt(one)).isPresent())) {
                Shape shape = shape(one -> one.run(
                        sense.applyAsInt(one),
                        end.exactLength(one, sense.applyAsInt(one)).orElseThrow()));
                return new Derived(kept, shape, shape);
            }
            V3 direction = directionOf(all, sense);
            // A stub of the shape shows where it starts.
            List<V3> start =
                    cornersOf(shape(one -> one.run(sense.applyAsInt(one), BigDecimal.valueOf(before.tolerance()))));
            double distance = end.farthest(start, direction);
            // Twice as far leaves room for what a true outline has beyond its facets.
            Shape past =
                    shape(one -> one.run(sense.applyAsInt(one), ThroughAll.beyond(2 * distance / one.leastStretch())));
            return new Derived(kept, end.trim(past, start, direction), past);
        }

        /** The one way in which all run, which they must if a surface is to cut them off. */
        private V3 directionOf(List<ThroughShape> all, ToIntFunction<ThroughShape> sense) {
            V3 direction = all.get(0).direction(sense.applyAsInt(all.get(0)));
            for (ThroughShape one : all) {
                if (!one.isStraight()) {
                    throw new Unsupported(
                            path + "/to", "a tapered or twisted shape can only run up to a face that is square to it");
                } else if (!one.runsAlong(direction, sense.applyAsInt(one))) {
                    throw new Unsupported(path + "/to", "its parts must all run one way to end on this face");
                }
            }
            return direction;
        }

        private List<V3> cornersOf(Shape shape) {
            try {
                return Evaluator.bounded(
                                Evaluator.evaluate(shape, new Faceting(before.tolerance()), before.budget()), shape)
                        .points()
                        .stream()
                        .map(V3::of)
                        .toList();
            } catch (BadShape bad) {
                throw Definitions.located(bad.within(shape, path + "/shape"), source, path + "/shape");
            }
        }
    }
}
