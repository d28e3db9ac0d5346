package org.hsms.representations.faces;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/** What one facet stands for: its origins on one true surface, the latest first, and that surface. */
record FacetSide(FaceView facet, List<Origin> origins, Sheet sheet) {

    /** Of its outer loop. */
    static List<V3> cornersOf(FaceView facet) {
        LoopView loop = facet.loops().get(0);
        V3[] corners = new V3[loop.size()];
        Arrays.setAll(corners, i -> V3.of(loop.vertex(i).point()));
        return Arrays.asList(corners);
    }

    /** The imported side whose surface it is taken to lie on. */
    Optional<Side> importedSide() {
        return !sheet.isImported()
                ? Optional.empty()
                : origins.stream()
                        .map(Origin::side)
                        .filter(side -> side.isImported() && side.surface().equals(sheet.surface()))
                        .findFirst();
    }

    FacetSide withSense(int sense) {
        return sense == sheet.sense() ? this : new FacetSide(facet, origins, sheet.with(sense, sheet.deviation()));
    }

    static int senseOf(FaceView facet, Side side) {
        List<V3> corners = cornersOf(facet);
        return facing(facet, corners, side.surface(), witness(side, corners)) < 0 ? -1 : 1;
    }

    /** A facet that is partly an exact plane is all that plane. {@link Grouping} gives an imported side its sense. */
    static FacetSide of(FaceView facet, Origins finder, Resolution resolution) {
        List<Origin> all = finder.of(facet.near(facet.bounds()));
        if (all.isEmpty()) {
            return new FacetSide(facet, all, new Sheet(Flat.of(facet.plane()), 1, 0));
        }
        Side side = all.stream()
                .map(Origin::side)
                .filter(one -> one.surface() instanceof Flat && one.deviation() == 0)
                .findFirst()
                .orElse(all.get(0).side());
        List<Origin> alike = all.size() == 1
                ? all
                : all.stream()
                        .filter(one -> one.side().equals(side)
                                || one.side().surface().isSameAs(side.surface(), resolution.reach()))
                        .toList();
        // A face stays imported where a later feature lies flush with it.
        Side own = alike.stream()
                .map(Origin::side)
                .filter(Side::isImported)
                .findFirst()
                .orElse(side);
        return new FacetSide(
                facet,
                alike,
                new Sheet(
                        own.surface(), own.isImported() ? 1 : senseOf(facet, own), own.deviation(), own.isImported()));
    }

    /** Where normals are compared. Only a corner is sure to lie on the right side of a tiny fillet's spine. */
    private static V3 witness(Side side, List<V3> corners) {
        return mayPassTheSpine(side.surface(), side.deviation())
                ? Collections.min(
                        corners,
                        Comparator.comparingDouble(
                                corner -> Math.abs(side.surface().value(corner))))
                : Polygons.mean(corners);
    }

    private static double facing(FaceView facet, List<V3> corners, Surface surface, V3 at) {
        return surface.normal(at).dot(Polygons.planeOf(corners, facet::plane).normal());
    }

    private static boolean mayPassTheSpine(Surface surface, double deviation) {
        return deviation > 0
                && Canal.of(surface)
                        .filter(canal -> canal.radius() <= deviation)
                        .isPresent();
    }

    /** Whether it lies past the spine of a tiny fillet, and so projects to the far side. */
    boolean isPastTheSpine() {
        if (!mayPassTheSpine(sheet.surface(), sheet.deviation())) {
            return false;
        }
        List<V3> corners = cornersOf(facet);
        return sheet.sense() * facing(facet, corners, sheet.surface(), Polygons.mean(corners)) <= 0;
    }
}
