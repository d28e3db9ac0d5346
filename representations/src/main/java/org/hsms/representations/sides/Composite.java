package org.hsms.representations.sides;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;

/**
 * A shape that is put together from those of features, and whose sides keep the names that they had there, each behind
 * the label of its part.
 */
public record Composite(Shape shape, List<Part> parts) {
    /** A feature's shape, with a label that tells it from the other parts. */
    public record Part(String label, NamedShape source) {}

    /** The shape must have the part's primitives, in their order. */
    public static Composite of(Shape shape, String label, NamedShape source) {
        return new Composite(shape, List.of(new Part(label, source)));
    }

    public static Composite combined(Combiner by, List<Composite> operands) {
        return operands.size() == 1
                ? operands.get(0)
                : new Composite(
                        new Shape.Combined(
                                by, operands.stream().map(Composite::shape).toList()),
                        operands.stream()
                                .flatMap(operand -> operand.parts.stream())
                                .toList());
    }

    /** For the shape as one that has no patterns. */
    public SideKeys keys(Faceting faceting, Budget budget) {
        Iterator<ShapeLeaf> leaves =
                ShapeLeaf.of(shape, false, faceting, budget).iterator();
        Map<String, SideKeys.Operand> operands = new HashMap<>();
        for (Part part : parts) {
            NamedShape source = part.source;
            for (ShapeLeaf leaf : ShapeLeaf.of(source.shape(), source.mayHavePatterns(), faceting, budget)) {
                SideKeys.Operand names = source.keys().at(leaf.path());
                String key = part.label
                        + (names.key().isEmpty() ? "" : ":" + names.key())
                        + (leaf.copy().isEmpty() ? "" : ":copy" + leaf.copy());
                operands.put(leaves.next().path(), new SideKeys.Operand(key, names.sides(), Map.of()));
            }
        }
        KernelFault.require(!leaves.hasNext(), "a composite has a primitive of no part");
        return new SideKeys(operands, Map.of(), Map.of());
    }
}
