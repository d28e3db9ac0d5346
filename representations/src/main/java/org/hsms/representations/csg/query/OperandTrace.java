package org.hsms.representations.csg.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.Term;

/** Traces a place on the B-rep back to the operand that gives it area. Of several, the latest counts. */
public final class OperandTrace {
    private OperandTrace() {}

    /** A leaf, and its facet that lies in the same plane. */
    public record Origin(Leaf leaf, Face facet) {}

    /** The origin of a point of a face. */
    public static Optional<Origin> at(Term term, Plane plane, V3 point, double margin) {
        return find(term, plane, point.around(margin), facet -> Nearest.toFace(facet, point, margin) <= margin);
    }

    /** One origin of a whole face, which may have several. */
    public static Optional<Origin> within(Term term, Plane plane, Bounds box) {
        return find(term, plane, box, facet -> true);
    }

    private static Optional<Origin> find(Term term, Plane plane, Bounds box, Predicate<Face> test) {
        List<Leaf> leaves = new ArrayList<>();
        term.leaves(box::meets, leaves::add);
        List<Origin> found = new ArrayList<>();
        for (int i = leaves.size() - 1; i >= 0 && found.isEmpty(); i--) {
            Leaf leaf = leaves.get(i);
            Body facets = leaf.source().facets().get();
            facets.faceTree().search(box, plane, index -> {
                Face facet = facets.faces().get(index);
                if (found.isEmpty() && facet.plane().coincidence(plane) != 0 && test.test(facet)) {
                    found.add(new Origin(leaf, facet));
                }
            });
        }
        return found.stream().findFirst();
    }
}
