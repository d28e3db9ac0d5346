package org.hsms.representations.sides;

import java.util.List;
import java.util.function.Function;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;

/** The one finder of where a solid's facets come from. It serves true faces, picks, paint, blame, rays and patches. */
@FunctionalInterface
public interface Origins {
    /** Of a solid that no feature has made. */
    Origins NONE = facet -> List.of();

    /**
     * The sides that give area to a facet of the solid, the latest first. Where several overlap, the latest hides the
     * others. A window's wall has none.
     */
    List<Origin> of(Face facet);

    /** For the fold of features, which are in order. */
    static Origins of(List<FeatureSides> features, Budget budget) {
        return new OriginFinder(OriginFinder.indexed(features, budget), NONE, budget);
    }

    /** The function gives, in order, at least the features that reach a box. */
    static Origins near(Function<Bounds, List<FeatureSides>> reaching, Budget budget) {
        return new OriginFinder(reaching, NONE, budget);
    }

    /** For this solid after one more feature. */
    default Origins then(String feature, Feature.Op op, SidedBody tool, Budget budget) {
        List<FeatureSides> last = List.of(FeatureSides.of(feature, op, tool));
        return new OriginFinder(box -> last, this, budget);
    }
}
