package org.hsms.representations.sides;

import java.util.function.Supplier;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Pick;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;

/**
 * A side of a feature.
 *
 * @param side its lasting name within the feature, and its surface in the solid's coordinates
 * @param primitive the whole placed primitive that it is a side of, with lasting names. It faces out of itself, even
 *     where it cuts.
 * @param toOwn from the solid's coordinates to the primitive's, in which an order of space outlasts any placement
 * @param order of the feature in the solid; a later one has a larger
 */
public record Origin(String feature, Side side, Supplier<SidedBody> primitive, ApproxAffine toOwn, long order) {
    public Origin(String feature, Side side, Supplier<SidedBody> primitive) {
        this(feature, side, primitive, ApproxAffine.of(Affine.IDENTITY), 0);
    }

    /** The side as a pick takes it: a wall of many {@code segments} is one. */
    public Side picked() {
        return side.whole() == null ? side : side.whole();
    }

    /** Whether this is a feature's side of that name, or a facet of it. */
    public boolean is(Pick.Origin named) {
        return feature.equals(named.feature())
                && (side.name().equals(named.side()) || picked().name().equals(named.side()));
    }
}
