package org.hsms.representations.index;

import java.util.List;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;

/** Some boxes, as the test of whether another meets any. */
public final class BoxSet implements Predicate<Bounds> {
    private final List<Bounds> boxes;
    private final BoxTree tree;

    public BoxSet(List<Bounds> boxes) {
        this.boxes = boxes;
        tree = new BoxTree(boxes.size(), boxes::get);
    }

    @Override
    public boolean test(Bounds other) {
        boolean[] meets = {false};
        tree.search(
                box -> !meets[0] && box.meets(other),
                index -> meets[0] |= boxes.get(index).meets(other));
        return meets[0];
    }
}
