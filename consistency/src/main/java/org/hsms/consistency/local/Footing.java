package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Scope;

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
                                || other.slot().isHidden()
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
        StandingSource source = sourceOf(feature, before, path);
        Optional<Pick.Reference> to = feature.recipe().orElseThrow().to();
        if (to.isPresent()) {
            return source.upTo(endOf(to.get(), feature.op(), before, path + "/to"));
        }
        Shape shape = source.shape(one -> one.run(source.sense(one), lengthOf(one, source, before)));
        return new Derived(source.filled().kept(), shape, shape);
    }

    StandingSource sourceOf(Feature feature, Predecessors before, String path) {
        Feature.Recipe recipe = feature.recipe().orElseThrow();
        Affine frame = recipe.on()
                .map(face -> frameOf(face, feature.op(), before, path + "/on"))
                .orElse(Affine.IDENTITY);
        return new StandingSource(
                new OutsideFigures(before, definitions).fill(recipe.source(), path + "/shape", frame),
                feature.op(),
                recipe.on().isPresent(),
                frame,
                definitions,
                before.tolerance(),
                path);
    }

    EndFace endOf(Pick.Reference face, Feature.Op op, Predecessors before, String path) {
        return EndFace.of(finder.face(face, before, path), op, before, path);
    }

    BigDecimal lengthOf(ThroughShape shape, StandingSource source, Predecessors before) {
        BigDecimal length = throughAll.length(shape, source.sense(shape), source.op(), before);
        if (length.signum() == 0) {
            throw new Unsupported(shape.path(), "there is no material ahead of it to run through");
        }
        return length;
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
}
