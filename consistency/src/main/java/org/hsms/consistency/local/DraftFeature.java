package org.hsms.consistency.local;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.csg.tree.Sheets;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.offset.Drafting;
import org.hsms.representations.push.Push;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/** Finds the faces of a draft in the solid before it, and derives its material. */
final class DraftFeature {
    private static final double RIGHT_ANGLE = 90;

    private DraftFeature() {}

    static LocalFeatures.Material material(
            Pick.Reference neutral, List<Pick.Reference> references, Quantity given, LocalFeatures.Setting setting) {
        double angle = setting.number(given, "/angle").doubleValue();
        if (Math.abs(angle) >= RIGHT_ANGLE) {
            throw HsmsException.invalid(setting.path() + "/angle", "must lie between -90 and 90 degrees");
        }
        UpstreamSolid upstream = setting.upstream();
        Budget budget = upstream.budget();
        Plane plane = planeOf(neutral, upstream, setting.path());
        Bounds region = upstream.regionOf(references).grown(upstream.margin());
        while (true) {
            UpstreamSolid.Site site = upstream.around(region);
            List<TrueFace> faces = references.stream()
                    .flatMap(reference -> upstream.faces(site, reference).stream())
                    .toList();
            Bounds needed = Drafting.moving(site.solid(), faces, plane).stream()
                    .flatMap(face -> face.facets().stream())
                    .map(FaceView::bounds)
                    .reduce(Bounds.EMPTY, Bounds::union)
                    .grown(upstream.margin() / 2);
            if (site.window().bounds().holds(needed)) {
                Drafting.Material material = new Drafting(
                                site.solid(), faces, plane, Math.toRadians(angle), setting.tolerance(), budget)
                        .material(box -> Push.withSides(upstream.bodyAround(box), upstream.origins()));
                return LocalFeatures.Material.of(material.added(), material.removed(), budget);
            }
            region = needed.union(site.window().bounds()).grown(needed.extent());
        }
    }

    private static Plane planeOf(Pick.Reference neutral, UpstreamSolid upstream, String path) {
        List<TrueFace> faces = upstream.faces(
                upstream.around(upstream.regionOf(List.of(neutral)).grown(upstream.margin())), neutral);
        Surface surface = faces.get(0).surface();
        if (!(surface instanceof Flat)
                || faces.stream().anyMatch(face -> !face.surface().equals(surface))) {
            throw HsmsException.invalid(path + "/neutral", "must be a flat face");
        }
        return Collections.max(
                        faces.get(0).facets(),
                        Comparator.comparingDouble(facet -> Sheets.area(facet.near(facet.bounds()))))
                .plane();
    }
}
