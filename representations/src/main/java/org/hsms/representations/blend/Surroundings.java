package org.hsms.representations.blend;

import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.sides.Origins;

/**
 * The solid that a blend stands on, cropped to a window whose walls are faces with no origin.
 *
 * @param window within it, the solid is whole
 */
public record Surroundings(Body body, Origins origins, TrueFaces solid, Bounds window) {
    /** The blend reaches past the window, and must be tried again in a wider one. */
    public static final class TooNarrow extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooNarrow() {
            super(null, null, false, false);
        }
    }

    void require(Bounds reached) {
        if (!window.holds(reached)) {
            throw new TooNarrow();
        }
    }

    /** The edges at a vertex, none of which is the window's. */
    List<TrueEdge> edgesAt(TrueVertex vertex) {
        List<TrueEdge> edges = solid.edgesAt(vertex);
        if (edges.stream()
                .anyMatch(edge -> edge.left().origins().isEmpty()
                        || edge.right().origins().isEmpty())) {
            throw new TooNarrow();
        }
        return edges;
    }

    /** Whether a point lies well within the material, or else well within the space around it. */
    boolean isStock(V3 point, boolean isConvex) {
        require(point.around(0));
        return Locator.side(body, point.toPoint()) == (isConvex ? 1 : -1);
    }
}
