package org.hsms.representations.push;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/**
 * A shift of a true face along its outward normal.
 *
 * @param distance is not zero; a positive one adds material, and a negative one removes it
 * @param tolerance how far new facets may lie from their surfaces
 * @param solidWithin gives the solid, cropped to a little more than a box
 */
public record Push(double distance, double tolerance, Function<Bounds, SidedBody> solidWithin, Budget budget) {
    /** The name of the side that the face becomes. */
    public static final String FACE = "face";

    /** The faces that would move, which are the given ones and their blends. The solid must be whole around them. */
    public static List<TrueFace> moving(TrueFaces solid, List<TrueFace> faces) {
        return faces.stream()
                .flatMap(face -> Stream.concat(Stream.of(face), CarriedBlends.of(solid, face).stream()))
                .distinct()
                .toList();
    }

    /**
     * What is added or removed. It may reach into material that is there already, or into empty space.
     *
     * @param faces one face, the pieces of a split one, or the flats of a wall with many {@code segments}
     */
    public SidedBody material(TrueFaces solid, Origins origins, List<TrueFace> faces) {
        FacetGraph graph = new FacetGraph(solid, origins, budget);
        SidedBody material = graph.pickedSurface(faces.get(0)) instanceof Flat
                ? SidedBody.union(
                        faces.stream()
                                .map(face -> new FlatPush(this, graph, face).material())
                                .toList(),
                        budget)
                : new RoundPush(this, graph, faces).material();
        Body whole = graph.body();
        if (material.body().isEmpty()) {
            throw refusal("the face would no longer meet its neighbours", graph.pointOf(faces.get(0)));
        } else if (!adds()
                && material.body().bounds().grown(tolerance).holds(whole.bounds())
                && solid.faces().stream().noneMatch(face -> face.origins().isEmpty())
                && Booleans.difference(whole, material.body(), budget).isEmpty()) {
            throw refusal("the face would pass through the whole solid", graph.pointOf(faces.get(0)));
        }
        return Deviations.measured(material);
    }

    /** A solid as {@link #solidWithin} gives it. */
    public static SidedBody withSides(Body solid, Origins origins) {
        return new SidedBody(
                solid,
                facet -> origins.of(facet).stream()
                        .findFirst()
                        .map(origin -> FacetGraph.continued(origin, origin.side()))
                        .orElseGet(() -> Side.flat(Layers.BEYOND, facet.plane())));
    }

    boolean adds() {
        return distance > 0;
    }

    /** The part of a region that this push would change: its empty space if it adds, and else its material. */
    SidedBody changeable(SidedBody region) {
        if (region.body().isEmpty()) {
            return region;
        }
        SidedBody solid = solidWithin.apply(region.body().bounds()).withSides(Layers::former);
        return adds() ? region.difference(solid, budget) : region.intersection(solid, budget);
    }

    /** Whether a neighbour across an edge must be continued, and is not just cut back. */
    boolean continues(boolean isConvex) {
        return isConvex == adds();
    }

    static HsmsException refusal(String reason, Point place) {
        return new HsmsException(HsmsException.Kind.INVALID, reason + " near " + place);
    }
}
