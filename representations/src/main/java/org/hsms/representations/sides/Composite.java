package org.hsms.representations.sides;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    /** A side's name, after what {@link ShapeLeaf#prefix} has put before it. */
    private static final Pattern SIDE = Pattern.compile("(?s)(?:part([^/]+)/)?(?:copy([0-9.]+)/)?(.*)");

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

    /** The names that a side of a part has in a composite with these keys, under each label that passes a test. */
    public static List<String> namesOf(String side, Predicate<String> isLabel, SideKeys keys) {
        Matcher name = SIDE.matcher(side);
        KernelFault.require(name.matches(), "a side has no name");
        String within = keyWithin(requireNonNullElse(name.group(1), ""), requireNonNullElse(name.group(2), ""));
        return keys.operands().values().stream()
                .map(SideKeys.Operand::key)
                .filter(key -> key.endsWith(within) && isLabel.test(key.substring(0, key.length() - within.length())))
                .map(key -> "part" + key + "/" + name.group(3))
                .toList();
    }

    private static String keyWithin(String operand, String copy) {
        return (operand.isEmpty() ? "" : ":" + operand) + (copy.isEmpty() ? "" : ":copy" + copy);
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
                String key = part.label + keyWithin(names.key(), leaf.copy());
                operands.put(leaves.next().path(), new SideKeys.Operand(key, names.sides(), Map.of()));
            }
        }
        KernelFault.require(!leaves.hasNext(), "a composite has a primitive of no part");
        return new SideKeys(operands, Map.of(), Map.of());
    }
}
