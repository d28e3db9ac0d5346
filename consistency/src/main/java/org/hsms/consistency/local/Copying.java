package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.ReleasedError;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.Composite;
import org.hsms.representations.sides.NamedShape;
import org.hsms.representations.sides.SideKeys;

/**
 * Derives a mirror or a repeat. Its sources act in their own order, each at all its places, so no boss plugs the pilot
 * hole of its neighbour. That sequence is folded into one shape to add and one to cut after it. If
 * the sources are all that the solid was made of by then, that solid itself is copied.
 */
final class Copying {
    /** Stands for the copying feature in the names of blends, whatever its id. */
    private static final String SELF = "copy";

    /** All of space, for the complement of a feature that intersects. */
    private static final Shape SPACE = new Shape.Combined(
            Combiner.UNION,
            List.of(
                    new Shape.Halfspace(Vec3.of(0, 0, 1), BigDecimal.ONE),
                    new Shape.Halfspace(Vec3.of(0, 0, -1), BigDecimal.ONE)));

    private static final Bounds EVERYWHERE = V3.ZERO.around(Double.POSITIVE_INFINITY);

    private final List<Step> places;
    private final LocalFeatures.Setting setting;
    private final Faceting faceting;
    private final Budget budget;
    private final List<Piece> added = new ArrayList<>();
    private final List<Piece> removed = new ArrayList<>();

    /** Some material, and a box around it. */
    private record Piece(Composite content, Bounds bounds) {
        Piece without(List<Piece> others) {
            List<Composite> operands = Stream.concat(
                            Stream.of(this), others.stream().filter(other -> other.bounds.meets(bounds)))
                    .map(Piece::content)
                    .toList();
            return new Piece(Composite.combined(Combiner.DIFFERENCE, operands), bounds);
        }
    }

    private Copying(List<Step> places, LocalFeatures.Setting setting) {
        this.places = places;
        this.setting = setting;
        faceting = new Faceting(setting.tolerance());
        budget = setting.upstream().budget();
    }

    static LocalFeatures.Material material(List<String> ids, List<Step> places, LocalFeatures.Setting setting) {
        Copying copying = new Copying(places, setting);
        List<List<Tool>> sources = IntStream.range(0, ids.size())
                .mapToObj(k -> copying.source(ids, k))
                .sorted(Comparator.comparingLong(tools -> tools.get(0).order()))
                .toList();
        copying.budget.checkFaces(places.size()
                * sources.stream()
                        .flatMap(List::stream)
                        .mapToDouble(tool -> tool.faces(copying.budget))
                        .sum());
        if (copying.isWholeSolid(sources, ids)) {
            copying.copyWhole(sources, ids);
        } else {
            sources.forEach(source -> copying.copy(source, ids));
        }
        Composite added = united(copying.added);
        Composite removed = united(copying.removed);
        return new LocalFeatures.Material(
                copying.checked(added),
                copying.checked(removed),
                Optional.of(added.keys(copying.faceting, copying.budget)),
                Optional.of(removed.keys(copying.faceting, copying.budget)));
    }

    private List<Tool> source(List<String> ids, int index) {
        String id = ids.get(index);
        List<Tool> tools = setting.upstream().toolsOf(id);
        if (tools.isEmpty() || ids.indexOf(id) < index) {
            throw HsmsException.invalid(
                    setting.path() + "/of/" + index,
                    tools.isEmpty()
                            ? "there is no feature \"" + id + "\" before this one"
                            : "\"" + id + "\" is listed twice");
        }
        return tools;
    }

    private void copy(List<Tool> source, List<String> ids) {
        Optional<CopiedBlend> blend = CopiedBlend.of(source, ids, setting);
        if (blend.isPresent()) {
            blendAgain(blend.get(), source);
            return;
        }
        requireTrueSides(source, ids);
        source.stream()
                .filter(tool -> !tool.shape().equals(Slot.NOTHING))
                .forEach(tool -> apply(tool, copiesOf(tool, ids)));
    }

    private boolean isWholeSolid(List<List<Tool>> sources, List<String> ids) {
        return setting.upstream().before(sources.get(sources.size() - 1).get(0)).toolsReaching(EVERYWHERE).stream()
                .map(Tool::id)
                .allMatch(ids::contains);
    }

    /** What trimmed the solid trims only its own copy, or a slice would take the other half away. */
    private void copyWhole(List<List<Tool>> sources, List<String> ids) {
        sources.forEach(source -> requireTrueSides(source, ids));
        List<Tool> tools = sources.stream().flatMap(List::stream).toList();
        Fold.asShape(tools).ifPresent(solid -> {
            List<Tool> parts = tools.stream()
                    .filter(tool -> !tool.shape().equals(Slot.NOTHING))
                    .dropWhile(tool -> tool.op() != Feature.Op.ADD)
                    .toList();
            for (int k = 0; k < places.size(); k++) {
                int copy = k + 1;
                added.add(new Piece(
                        new Composite(
                                solid.place(places.get(k)),
                                parts.stream()
                                        .map(tool -> new Composite.Part(
                                                label(tool, copy), tool.slot().named()))
                                        .toList()),
                        EVERYWHERE));
            }
        });
    }

    private void requireTrueSides(List<Tool> source, List<String> ids) {
        if (!ReleasedError.of(source, faceting, budget).equals(ReleasedError.NONE)) {
            throw HsmsException.invalid(
                    setting.path() + "/of/" + ids.indexOf(source.get(0).id()),
                    "the first release derived it as bare facets: set it again, and then copy it");
        }
    }

    private void blendAgain(CopiedBlend blend, List<Tool> source) {
        UpstreamSolid soFar = setting.upstream()
                .followedBy(List.of(
                        toolOf(added, Long.MAX_VALUE - 2, Feature.Op.ADD),
                        toolOf(removed, Long.MAX_VALUE - 1, Feature.Op.CUT)));
        List<LocalFeatures.Material> copies =
                places.stream().map(place -> blend.at(place, soFar)).toList();
        for (Tool tool : source) {
            List<Piece> pieces = new ArrayList<>();
            for (int k = 0; k < copies.size(); k++) {
                Shape shape = tool.op() == Feature.Op.ADD
                        ? copies.get(k).added()
                        : copies.get(k).removed();
                if (!shape.equals(Slot.NOTHING)) {
                    pieces.add(new Piece(
                            Composite.of(shape, label(tool, k + 1), new NamedShape(shape, false, SideKeys.NONE)),
                            Evaluator.evaluate(shape, faceting, budget).bounds()));
                }
            }
            apply(tool, pieces);
        }
    }

    private Tool toolOf(List<Piece> pieces, long order, Feature.Op op) {
        Composite all = united(pieces);
        return new Tool(new Slot(order, new Feature(SELF, op, all.shape()), all.keys(faceting, budget)), faceting);
    }

    /** The source itself has acted on the solid already, but must act on the earlier copies too. */
    private void apply(Tool source, List<Piece> copies) {
        List<Piece> original = source.shape().equals(Slot.NOTHING)
                ? List.of()
                : List.of(piece(source, source.slot().named(), 0, source.bounds(budget)));
        if (source.op() == Feature.Op.ADD) {
            List<Piece> all = Stream.concat(original.stream(), copies.stream()).toList();
            removed.replaceAll(earlier -> checkingTime(earlier).without(all));
            added.addAll(copies);
        } else {
            added.replaceAll(earlier -> earlier.without(original));
            removed.addAll(copies);
        }
    }

    private Piece checkingTime(Piece piece) {
        budget.checkTime();
        return piece;
    }

    private List<Piece> copiesOf(Tool source, List<String> ids) {
        Optional<List<NamedShape>> lengthened = CopiedHeights.of(source, places, ids, setting);
        return IntStream.range(0, places.size())
                .mapToObj(k -> lengthened
                        .map(all -> all.get(k))
                        .map(copy -> piece(
                                source,
                                copy,
                                k + 1,
                                Evaluator.evaluate(copy.shape(), faceting, budget)
                                        .bounds()))
                        .orElseGet(() -> placed(source, k)))
                .toList();
    }

    private Piece placed(Tool source, int index) {
        Step place = places.get(index);
        Bounds box = ApproxAffine.of(Steps.compose(List.of(place), budget)).apply(source.bounds(budget));
        NamedShape named = source.slot().named();
        return piece(
                source,
                new NamedShape(named.shape().place(place), named.mayHavePatterns(), named.keys()),
                index + 1,
                box);
    }

    /** A box is grown, since true surfaces reach past their facets. */
    private Piece piece(Tool source, NamedShape shape, int copy, Bounds box) {
        Composite content = Composite.of(shape.shape(), label(source, copy), shape);
        if (source.op() != Feature.Op.INTERSECT) {
            return new Piece(content, box.grown(2 * setting.tolerance()));
        }
        Composite space = Composite.of(SPACE, "space", new NamedShape(SPACE, false, SideKeys.NONE));
        return new Piece(Composite.combined(Combiner.DIFFERENCE, List.of(space, content)), EVERYWHERE);
    }

    /** The sides that a mirror's or a repeat's tool has for a side of one of its sources. */
    static List<String> copiesOf(Pick.Origin side, Tool copying) {
        Predicate<String> isLabel =
                label -> label.substring(label.indexOf(':') + 1).equals(side.feature());
        return Composite.namesOf(side.side(), isLabel, copying.slot().keys());
    }

    private static String label(Tool source, int copy) {
        return copy + ":" + source.id();
    }

    private static Composite united(List<Piece> pieces) {
        return Composite.combined(
                Combiner.UNION, pieces.stream().map(Piece::content).toList());
    }

    /** Copies of copies may nest deeper, or lie farther out, than the limits allow. */
    private Shape checked(Composite composite) {
        try {
            return composite.parts().isEmpty()
                    ? Slot.NOTHING
                    : Checker.check(Vocabulary.SHAPE, composite.shape(), "", budget.limits());
        } catch (HsmsException refusal) {
            throw new HsmsException(refusal.kind(), setting.path(), refusal.reason());
        }
    }
}
