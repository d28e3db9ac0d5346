package org.hsms.consistency.local;

import java.util.List;
import org.hsms.consistency.features.Slot;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.push.Push;

/** Derives a push from the solid that it stands on. */
final class Pushing {
    /** The window reaches so many times the distance past what moves, to show the faces that will be used up. */
    private static final double REACH = 2;

    private Pushing() {}

    static LocalFeatures.Material material(Pick.Reference face, Quantity by, LocalFeatures.Setting setting) {
        double distance = setting.number(by, "/distance").doubleValue();
        if (distance == 0) {
            throw HsmsException.invalid(setting.path() + "/distance", "must not be zero");
        }
        UpstreamSolid upstream = setting.upstream();
        Budget budget = upstream.budget();
        UpstreamSolid.Site site = siteFor(face, upstream.margin() + REACH * Math.abs(distance), upstream);
        Push push = new Push(
                distance,
                setting.tolerance(),
                box -> Push.withSides(upstream.bodyAround(box), upstream.origins()),
                budget);
        SidedBody material = push.material(site.solid(), site.origins(), upstream.faces(site, face));
        budget.checkReach(material.body().bounds().reach());
        Shape shape = CurvedBody.of(material, budget);
        return distance > 0
                ? new LocalFeatures.Material(shape, Slot.NOTHING)
                : new LocalFeatures.Material(Slot.NOTHING, shape);
    }

    /** A site that holds a face and its blends, with a margin around them. */
    private static UpstreamSolid.Site siteFor(Pick.Reference face, double margin, UpstreamSolid upstream) {
        UpstreamSolid.Site site =
                upstream.around(upstream.regionOf(List.of(face)).grown(margin));
        while (true) {
            Bounds needed = Push.moving(site.solid(), upstream.faces(site, face)).stream()
                    .flatMap(moving -> moving.facets().stream())
                    .map(FaceView::bounds)
                    .reduce(Bounds.EMPTY, Bounds::union)
                    .grown(margin);
            if (site.window().bounds().holds(needed)) {
                return site;
            }
            site = upstream.around(needed.union(site.window().bounds()).grown(needed.extent() / 2));
        }
    }
}
