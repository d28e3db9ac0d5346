package org.hsms.representations.csg.tree;

import java.util.function.Supplier;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.body.Body;

/**
 * Where a leaf comes from.
 *
 * @param facets the faces that the primitive gives to the B-rep
 */
public record LeafSource(String feature, Shape shape, Affine placement, Supplier<Body> facets, Accuracy accuracy) {
    /**
     * How well the primitive is known.
     *
     * @param facets how far its facets may be from the true surface
     * @param skin a bound on the volume between the two
     * @param skinPerArea the same within a box, for each unit of the box's area
     * @param boxes how far from the true surface a box may be and still count as meeting it
     * @param points how far from it a point may be and still be put on the wrong side
     * @param distortion the ratio of the placement's greatest stretch to its least
     * @param stored what of {@code facets} and {@code skin} no finer faceting takes away
     */
    public record Accuracy(
            double facets,
            double skin,
            double skinPerArea,
            double boxes,
            double points,
            double distortion,
            Stored stored) {
        public static final Accuracy EXACT = new Accuracy(0, 0, 0, 0, 0, 1);

        /** The deviation and the skin of facets that do not follow the tolerance. */
        public record Stored(double facets, double skin) {}

        public Accuracy(
                double facets, double skin, double skinPerArea, double boxes, double points, double distortion) {
            this(facets, skin, skinPerArea, boxes, points, distortion, new Stored(0, 0));
        }

        /** The same for facets that do not follow the tolerance. */
        public Accuracy asStored() {
            return new Accuracy(facets, skin, skinPerArea, boxes, points, distortion, new Stored(facets, skin));
        }

        /** Whether finer facets may shrink the deviation or the skin by a factor. */
        public boolean mayShrinkBy(double factor) {
            return stored.facets * factor < facets || stored.skin * factor < skin;
        }

        /** The same accuracy, with only as much skin as fits in a box. */
        public Accuracy within(Bounds box) {
            double fitting = Math.min(skin, box.isEmpty() ? 0 : skinPerArea * box.area());
            Stored left = new Stored(stored.facets, Math.min(stored.skin, fitting));
            return new Accuracy(facets, fitting, skinPerArea, boxes, points, distortion, left);
        }

        /** The accuracy of two primitives together. */
        public Accuracy and(Accuracy other) {
            return new Accuracy(
                    Math.max(facets, other.facets),
                    skin + other.skin,
                    skinPerArea + other.skinPerArea,
                    Math.max(boxes, other.boxes),
                    Math.max(points, other.points),
                    Math.max(distortion, other.distortion),
                    new Stored(Math.max(stored.facets, other.stored.facets), stored.skin + other.stored.skin));
        }
    }
}
