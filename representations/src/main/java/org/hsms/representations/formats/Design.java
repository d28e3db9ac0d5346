package org.hsms.representations.formats;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;

/**
 * What a file holds.
 *
 * @param shape all of it as one solid
 * @param warnings what was mended or left out
 * @param explain names the place in the file of a fault that evaluating the shape finds
 * @param parts its product structure, if the format has one
 */
public record Design(
        Shape shape,
        List<String> warnings,
        Function<BadShape, HsmsException> explain,
        Optional<PartTree<ImportedPart>> parts) {

    public Design(Shape shape, List<String> warnings, Function<BadShape, HsmsException> explain) {
        this(shape, warnings, explain, Optional.empty());
    }

    public static Design of(Shape shape, List<String> warnings) {
        return new Design(shape, warnings, bad -> bad.within(shape, ""));
    }

    /** Its shape is the union of the placed parts, which costs nothing until it is evaluated. */
    public static Design of(PartTree<ImportedPart> parts, List<String> warnings) {
        IdentityHashMap<PartTree<ImportedPart>, Shape> shapes = new IdentityHashMap<>();
        for (PartTree<ImportedPart> node : parts.nodes()) {
            if (node instanceof PartTree.Part<ImportedPart> part) {
                shapes.put(node, part.content().shape());
            } else if (node instanceof PartTree.Group<ImportedPart> group) {
                List<Shape> members = group.members().stream()
                        .map(member -> placed(requireNonNull(shapes.get(member.of())), member.placement()))
                        .toList();
                shapes.put(node, members.size() == 1 ? members.get(0) : new Shape.Combined(Combiner.UNION, members));
            }
        }
        Shape whole = requireNonNull(shapes.get(parts));
        return new Design(whole, warnings, bad -> bad.within(whole, ""), Optional.of(parts));
    }

    static Shape placed(Shape shape, Placement placement) {
        return placement.equals(Placement.IDENTITY)
                ? shape
                : new Shape.Placed(shape, List.of(new Step.Matrix(placement.entries())));
    }

    public Boundary evaluate(Faceting faceting, Budget budget) {
        try {
            return Sewing.sew(Evaluator.bounded(Evaluator.evaluate(shape, faceting, budget), shape), budget);
        } catch (BadShape bad) {
            throw explain.apply(bad);
        }
    }
}
