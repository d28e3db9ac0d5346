package org.hsms.representations.sides;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.faceting.Faceting;

/**
 * One primitive of a shape, where it stands. A hull or a Minkowski sum counts as one.
 *
 * @param path the operands that lead to it, such as "2.1"
 * @param copy which copy it is in each pattern that holds it, from the innermost out, such as "3.0.1". It is empty for
 *     the first, so a shape keeps its names when it is made a pattern.
 * @param isSubtracted whether the shape lies outside it
 */
record ShapeLeaf(String path, String copy, Shape shape, Affine placement, Faceting faceting, boolean isSubtracted) {

    /** In the order in which they are written. Patterns are recognised only if the shape may have some. */
    static List<ShapeLeaf> of(Shape shape, boolean mayHavePatterns, Faceting faceting, Budget budget) {
        Flattening all = new Flattening(mayHavePatterns, Integer.MAX_VALUE, new ArrayList<>(), budget);
        all.add(new ShapeLeaf("", "", shape, Affine.IDENTITY, faceting, false));
        return all.leaves;
    }

    /** The same with only the first copy of each pattern. */
    static List<ShapeLeaf> firstCopies(Shape shape, boolean mayHavePatterns, Faceting faceting, Budget budget) {
        Flattening first = new Flattening(mayHavePatterns, 1, new ArrayList<>(), budget);
        first.add(new ShapeLeaf("", "", shape, Affine.IDENTITY, faceting, false));
        return first.leaves;
    }

    /** Tells the leaf from the others in the lasting names of its sides. */
    String prefix(String key) {
        return (key.isEmpty() ? "" : "part" + key + "/") + (copy.isEmpty() ? "" : "copy" + copy + "/");
    }

    private record Flattening(boolean mayHavePatterns, int mostCopies, List<ShapeLeaf> leaves, Budget budget) {
        void add(ShapeLeaf at) {
            budget.checkTime(leaves.size());
            if (at.shape instanceof Shape.Placed placed) {
                Affine own = Steps.compose(placed.steps(), budget);
                add(new ShapeLeaf(
                        at.path,
                        at.copy,
                        placed.shape(),
                        own.then(at.placement),
                        at.faceting.beneath(own),
                        at.isSubtracted));
            } else if (at.shape instanceof Shape.Combined combined
                    && combined.by() != Combiner.HULL
                    && combined.by() != Combiner.MINKOWSKI) {
                addOperands(at, combined);
            } else {
                budget.reserve((double) leaves.size() * Footprint.SHAPE_NODE);
                leaves.add(at);
            }
        }

        private void addOperands(ShapeLeaf at, Shape.Combined combined) {
            boolean isPattern = mayHavePatterns && isPattern(combined);
            boolean sharesPath = isPattern || RoleNamed.is(combined);
            for (int i = 0; i < combined.of().size() && (!sharesPath || i < mostCopies); i++) {
                add(new ShapeLeaf(
                        sharesPath ? at.path : (at.path.isEmpty() ? "" : at.path + ".") + (i + 1),
                        !isPattern ? at.copy : !at.copy.isEmpty() ? i + "." + at.copy : i > 0 ? "" + i : "",
                        combined.of().get(i),
                        at.placement,
                        at.faceting,
                        at.isSubtracted != (i > 0 && combined.by() == Combiner.DIFFERENCE)));
            }
        }

        /** A pattern expands to a union of one shape under single steps, of which the first does nothing. */
        private boolean isPattern(Shape.Combined combined) {
            return combined.by() == Combiner.UNION
                    && !combined.of().isEmpty()
                    && combined.of().get(0) instanceof Shape.Placed first
                    && Steps.compose(first.steps(), budget).isIdentity()
                    && combined.of().stream()
                            .allMatch(copy -> copy instanceof Shape.Placed placed
                                    && placed.steps().size() == 1
                                    && placed.shape().equals(first.shape()));
        }
    }
}
