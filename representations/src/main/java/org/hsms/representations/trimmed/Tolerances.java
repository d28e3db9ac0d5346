package org.hsms.representations.trimmed;

import java.util.List;
import java.util.function.Supplier;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.index.BoxTree;

/** A face's tolerance, which is finer around the places where its facets have met others. */
final class Tolerances {
    /** A box, and the tolerance of whatever meets it. */
    record Tight(Bounds box, double tolerance) {}

    private final Accuracy accuracy;
    private final List<Tight> tights;
    private final BoxTree tree;

    Tolerances(Accuracy accuracy, List<Tight> tights) {
        this.accuracy = accuracy;
        this.tights = List.copyOf(tights);
        tree = new BoxTree(tights.size(), i -> tights.get(i).box);
    }

    double at(Supplier<Bounds> box) {
        double[] least = {accuracy.tolerance()};
        if (!tights.isEmpty()) {
            tree.search(box.get(), null, i -> least[0] = Math.min(least[0], tights.get(i).tolerance));
        }
        return least[0];
    }

    double finest() {
        return accuracy.finest();
    }
}
