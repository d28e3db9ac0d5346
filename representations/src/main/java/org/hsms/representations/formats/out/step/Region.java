package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.faces.FacetChains;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/** A true face, or one facet of a face that stays faceted, with its edges where it stands in the file. */
final class Region {
    /** A chart is chosen from no more of a face's facets. */
    private static final int MOST_FACETS_READ = 400;

    private final TrueFace face;
    private final int[] facets;
    private final boolean isFacet;
    private final List<Rim> rims = new ArrayList<>();

    /** An edge, and whether the region lies to its left as seen from outside, before any mirror. */
    record Rim(Edge edge, boolean isLeft) {}

    /** A region's chart, and whether that chart's normal points out of the solid. */
    record Charted(Chart chart, boolean isOutward) {}

    Region(TrueFace face, int[] facets, boolean isFacet) {
        this.face = face;
        this.facets = facets;
        this.isFacet = isFacet;
    }

    TrueFace face() {
        return face;
    }

    int firstFacet() {
        return facets[0];
    }

    boolean isFacet() {
        return isFacet;
    }

    /** Those of a facet are in the order of its half-edges. */
    List<Rim> rims() {
        return rims;
    }

    Charted charted(FacetChains solid, ApproxAffine placement) {
        Boundary boundary = solid.boundary();
        Surface own = face.surface();
        V3 corner = solid.place(boundary.origin(boundary.halvesOf(facets[0])[0]));
        if (isFacet || own instanceof Flat) {
            V3 normal = isFacet ? V3.normalOf(boundary.plane(facets[0])) : face.normalAt(corner);
            V3 origin = placement.apply(isFacet ? corner : own.project(corner));
            return new Charted(
                    PlaneChart.of(origin, placement.inverse().transposed(normal).unit()), true);
        }
        List<List<V3>> polygons = polygons(solid);
        V3 within = own.project(Polygons.mean(polygons.get(0)));
        List<V3> inner = Stream.concat(Stream.of(within), polygons.stream().flatMap(Region::withMiddles))
                .map(placement::apply)
                .toList();
        Outline outline =
                new Outline(rims.stream().map(rim -> rim.edge.polyline()).toList(), inner);
        Chart chart = Charts.of(own.placed(placement), outline);
        V3 outward = placement.inverse().transposed(face.normalAt(within));
        return new Charted(chart, chart.normal(chart.locate(inner.get(0))).dot(outward) > 0);
    }

    /** The corners of facets from all over the face, first those of one that lies well on the surface. */
    private List<List<V3>> polygons(FacetChains solid) {
        int stride = 1 + facets.length / MOST_FACETS_READ;
        Boundary boundary = solid.boundary();
        List<List<V3>> polygons = IntStream.iterate(0, i -> i < facets.length, i -> i + stride)
                .mapToObj(i -> Arrays.stream(boundary.halvesOf(facets[i]))
                        .mapToObj(half -> solid.place(boundary.origin(half)))
                        .toList())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.swap(
                polygons, 0, polygons.indexOf(Collections.max(polygons, Comparator.comparingDouble(Region::width))));
        return polygons;
    }

    /** About the least width of a polygon, which is next to nothing for a ledge. */
    private static double width(List<V3> corners) {
        V3 area = V3.ZERO;
        double perimeter = 0;
        for (int i = 0; i < corners.size(); i++) {
            V3 next = corners.get((i + 1) % corners.size());
            area = area.plus(corners.get(i).minus(corners.get(0)).cross(next.minus(corners.get(0))));
            perimeter += next.distance(corners.get(i));
        }
        return perimeter > 0 ? area.length() / perimeter : 0;
    }

    private static Stream<V3> withMiddles(List<V3> corners) {
        return IntStream.range(0, 2 * corners.size())
                .mapToObj(i -> corners.get(i / 2).toward(corners.get((i + 1) / 2 % corners.size()), 0.5));
    }
}
