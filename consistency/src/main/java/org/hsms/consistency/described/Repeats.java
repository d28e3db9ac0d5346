package org.hsms.consistency.described;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.core.check.Budget;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.csg.Convex;
import org.hsms.representations.csg.Evaluator;
import org.hsms.representations.csg.Faceting;
import org.hsms.representations.csg.Skins;

/** Patterns and sweeps, as the plain shapes that they stand for. */
final class Repeats {
    private static final BigDecimal ZERO = BigDecimal.ZERO;

    private Repeats() {}

    /** Each copy is shifted by a step, or else turned about z, so that all share an angle. */
    static Shape pattern(Node node) {
        Expansion.Counted one = node.scope().expansion().counting(() -> ShapeReader.shape(node.get("shape")));
        Shape shape = one.shape();
        int count = node.get("count").count();
        Budget budget = node.scope().budget();
        if (count < 1 || (node.has("step") && node.has("angle"))) {
            throw node.invalid("a pattern has a positive count, and a step or an angle but not both");
        }
        new ShapeCheck(budget.limits()).shape(shape, node.path() + "/shape");
        budget.checkFaces(count * new Faceting(ShapeCheck.LARGEST).faces(shape, budget));
        node.scope().expansion().repeat(one, count - 1);
        Optional<Vec3> step = node.optional("step").map(Node::vec3);
        BigDecimal angle = node.optional("angle").map(Node::number).orElse(Sine.FULL_TURN);
        BigDecimal gaps = BigDecimal.valueOf(angle.compareTo(Sine.FULL_TURN) == 0 ? count : Math.max(1, count - 1));
        return new Shape.Combined(
                Combiner.UNION,
                IntStream.range(0, count)
                        .mapToObj(BigDecimal::valueOf)
                        .map(n -> shape.place(step.<Step>map(by -> new Step.Translate(new Vec3(
                                        by.x().multiply(n),
                                        by.y().multiply(n),
                                        by.z().multiply(n))))
                                .orElseGet(() -> new Step.Rotate(
                                        new Vec3(ZERO, ZERO, angle.multiply(n).divide(gaps, MathContext.DECIMAL64))))))
                        .toList());
    }

    private static <T> List<T> atLeastTwo(Node node, Function<Node, T> each) {
        List<T> items = node.list(each);
        if (items.size() < 2) {
            throw node.invalid("must have at least two items");
        }
        return items;
    }

    /** What a convex solid passes through, from each point of a path straight to the next. */
    static Shape swept(Node node) {
        Expansion.Counted one = node.scope().expansion().counting(() -> ShapeReader.shape(node.get("shape")));
        Shape tool = one.shape();
        Budget budget = node.scope().budget();
        new ShapeCheck(budget.limits()).shape(tool, node.path() + "/shape");
        try {
            if (!Convex.isConvex(Evaluator.bounded(Evaluator.evaluate(tool, new Faceting(1), budget), tool), budget)) {
                throw node.get("shape").invalid("must be convex");
            }
        } catch (BadShape bad) {
            throw bad.within(tool, node.path() + "/shape");
        }
        List<Shape> stops = atLeastTwo(node.get("path"), at -> tool.place(new Step.Translate(at.vec3())));
        node.scope().expansion().repeat(one, 2.0 * (stops.size() - 1) - 1);
        return new Shape.Combined(
                Combiner.UNION,
                IntStream.range(1, stops.size())
                        .<Shape>mapToObj(k -> new Shape.Combined(Combiner.HULL, stops.subList(k - 1, k + 1)))
                        .toList());
    }

    private static Skins.Outline outline(Node node) {
        Profile profile = ShapeReader.profile(node);
        new ShapeCheck(node.scope().budget().limits()).profile(profile, node.path(), 1);
        return Skins.outline(profile, node.path(), node.scope().budget());
    }

    static Shape sweep(Node node) {
        List<V3> path = atLeastTwo(node.get("path"), at -> V3.of(at.vec3()));
        List<Double> scales = node.optional("scale")
                .map(given -> given.isArray()
                        ? given.list(Node::real)
                        : IntStream.range(0, path.size())
                                .mapToObj(k -> 1 + (given.real() - 1) * k / (path.size() - 1))
                                .toList())
                .orElse(Collections.nCopies(path.size(), 1.0));
        if (scales.size() != path.size() || Collections.min(scales) < 0) {
            throw node.get("scale")
                    .invalid("must be the last factor, or one for each point of the path, and not negative");
        }
        return Skins.along(
                outline(node.get("profile")),
                path,
                scales,
                node.path() + "/path",
                node.scope().budget());
    }

    static Shape loft(Node node) {
        List<Double> heights = atLeastTwo(
                node.get("sections"),
                section -> section.only("profile", "z").get("z").real());
        if (IntStream.range(1, heights.size()).anyMatch(k -> heights.get(k) <= heights.get(k - 1))) {
            throw node.get("sections").invalid("each must be higher than the one before");
        }
        return Skins.through(
                node.get("sections").list(section -> {
                    Skins.Outline outline = outline(section.get("profile"));
                    if (outline.loops().size() != 1) {
                        throw section.get("profile").invalid("must be one ring");
                    }
                    return outline;
                }),
                heights,
                node.scope().budget());
    }
}
