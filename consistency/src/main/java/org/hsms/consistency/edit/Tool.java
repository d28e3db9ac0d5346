package org.hsms.consistency.edit;

import java.lang.ref.SoftReference;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.csg.Evaluator;
import org.hsms.representations.csg.Faceting;
import org.jspecify.annotations.Nullable;

/** A feature with its body, which is built on demand and may be forgotten when memory is short. */
final class Tool {
    private final Slot slot;
    private final Faceting faceting;
    private SoftReference<Body> body = new SoftReference<>(null);
    private @Nullable Bounds bounds;

    Tool(Slot slot, Faceting faceting) {
        this.slot = slot;
        this.faceting = faceting;
    }

    Slot slot() {
        return slot;
    }

    long order() {
        return slot.order();
    }

    Feature.Op op() {
        return slot.feature().op();
    }

    Shape shape() {
        return slot.feature().shape();
    }

    Body body(Budget budget) {
        Body known = body.get();
        if (known == null) {
            known = Evaluator.evaluate(shape(), faceting, budget);
            body = new SoftReference<>(known);
            bounds = known.bounds();
        }
        return known;
    }

    Bounds bounds(Budget budget) {
        return bounds != null ? bounds : body(budget).bounds();
    }
}
