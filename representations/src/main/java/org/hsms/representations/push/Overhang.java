package org.hsms.representations.push;

import java.util.List;
import java.util.function.Function;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/**
 * Lets a push's material reach past the round faces that it does away with. Where it only met them, the CSG would hold
 * two curved surfaces with nothing between, which no search can tell from a thin wall.
 */
final class Overhang {
    /** It reaches so many tolerances past the material's box. */
    private static final double MARGIN = 8;

    private Overhang() {}

    /**
     * The material, with those parts of a layer that lie against its round sides and that the push would not change. A
     * part that borders some other surface is left out, since its sides would hide the origins of that face.
     *
     * @param layer gives a body within a box that holds the material, and ends where the material does
     */
    static SidedBody added(Push push, FacetGraph graph, SidedBody material, Function<Bounds, SidedBody> layer) {
        Budget budget = push.budget();
        List<Face> faces = material.body().faces();
        Body round = new Body(faces.stream()
                .filter(face -> !(material.sideOf(face).surface() instanceof Flat))
                .toList());
        if (!Layers.touch(round, graph.body(), budget)) {
            return material;
        }
        List<Surface> own = faces.stream()
                .map(face -> material.sideOf(face).surface())
                .distinct()
                .toList();
        SidedBody region = layer.apply(Window.around(material.body().bounds().grown(MARGIN * push.tolerance()), 0)
                .bounds());
        SidedBody changeable = push.changeable(region);
        SidedBody kept = changeable.difference(material, budget);
        Body others = new Body(kept.body().faces().stream()
                .filter(face -> Layers.isFormer(kept.sideOf(face))
                        && own.stream()
                                .noneMatch(surface ->
                                        graph.isSame(surface, kept.sideOf(face).surface())))
                .toList());
        List<Body> parts =
                Layers.partsOf(Booleans.difference(region.body(), changeable.body(), budget), budget).stream()
                        .filter(part -> Layers.touch(part, round, budget) && !Layers.touch(part, others, budget))
                        .toList();
        return SidedBody.madeOf(
                Booleans.union(material.body(), Booleans.union(parts, budget), budget),
                List.of(material, region, changeable));
    }
}
