package org.hsms.representations.faces;

import java.util.function.BiConsumer;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.MomentSums;
import org.jspecify.annotations.Nullable;

/**
 * A signed part of a true surface, with what has been integrated over it. It outlasts the edits that leave it alone.
 */
final class SurfacePart {
    private final Sheet sheet;
    private final Resolution resolution;
    private final BiConsumer<Quadrature, Budget> elements;
    private volatile @Nullable Flux flux;
    private volatile @Nullable Cones latest;

    /** The sums over the cones to this part, and the error of the density's quadrature. */
    record Cones(MomentSums sums, double error) {}

    SurfacePart(Sheet sheet, Resolution resolution, BiConsumer<Quadrature, Budget> elements) {
        this.sheet = sheet;
        this.resolution = resolution;
        this.elements = elements;
    }

    Flux flux(Budget budget) {
        Flux known = flux;
        return known != null ? known : integrated(null, budget).total();
    }

    /** The same integrals as those of some empty sums. */
    Cones cones(MomentSums kind, Budget budget) {
        Cones known = latest;
        if (known == null || !known.sums.isLike(kind)) {
            MomentSums sums = kind.another();
            known = new Cones(sums, integrated(sums, budget).sumsError());
            latest = known;
        }
        return known;
    }

    private Quadrature integrated(@Nullable MomentSums sums, Budget budget) {
        Quadrature quadrature = new Quadrature(sheet, resolution, sums);
        elements.accept(quadrature, budget);
        flux = quadrature.total();
        return quadrature;
    }
}
