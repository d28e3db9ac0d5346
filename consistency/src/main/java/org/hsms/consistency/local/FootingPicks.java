package org.hsms.consistency.local;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Plane;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Picking;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.TrueFaces;

/**
 * Turns the picks of a shape's feature into references. A point picks from the solid as it is before the feature, so
 * that a hole's own wall is never the face nearest to its mouth. A path points to the pick in the call.
 */
public final class FootingPicks {
    private final Predecessors before;
    private final Predecessors all;
    private final Supplier<Snapshot> stored;
    private final Lazy<Snapshot> earlier = new Lazy<>();
    private final FaceFinder finder = new FaceFinder();

    /** For a new feature, {@code before} and {@code all} are one. The stored facets are those of all. */
    public FootingPicks(Predecessors before, Predecessors all, Supplier<Snapshot> stored) {
        this.before = before;
        this.all = all;
        this.stored = stored;
    }

    public Pick.Reference face(Pick pick, String path) {
        if (pick instanceof Pick.Reference given) {
            if (given.origins().size() != 1) {
                throw HsmsException.invalid(path + "/origins", "a face lies on one side");
            }
            return given;
        }
        Referring.Picked picked =
                plainlyNamed(pick).orElseGet(() -> referringFor(pick, path).face(pick));
        return finder.unmoved(counted(picked.origins().get(0), picked.point()), all);
    }

    /** Most names are just those of sides, and need no true faces. */
    private Optional<Referring.Picked> plainlyNamed(Pick pick) {
        return pick instanceof Pick.Name named
                ? TrueFaces.sidesIn(named.name()).stream()
                        .filter(side -> named.name().equals(side.feature() + "/" + side.side()))
                        .flatMap(side -> finder
                                .asItIs(side, before)
                                .map(face -> new Referring.Picked(
                                        List.of(side),
                                        V3.of(face.facet().edges().from(0)),
                                        Optional.empty()))
                                .stream())
                        .findFirst()
                : Optional.empty();
    }

    private Referring referringFor(Pick pick, String path) {
        return pick instanceof Pick.Near near && !isOnLaterFace(near, path)
                ? upstream(path)
                : new Referring(all.solid(), stored.get(), path);
    }

    /** The piece of a side that is nearest to a point. Counting reads the whole side, so a lone facet is spared it. */
    private Pick.Reference counted(Pick.Origin side, V3 point) {
        List<Pick.Origin> sides = List.of(side);
        Optional<Tool> push = finder.firstPushOn(side, before);
        Optional<ShownFace> shown = finder.asItIs(side, before);
        if (shown.isEmpty() || (push.isEmpty() && isAlone(shown.get()))) {
            return FaceFinder.whole(side);
        }
        UpstreamSolid solid = push.map(before.solid()::before).orElse(before.solid());
        UpstreamSolid.Site site = solid.around(solid.regionOf(sides, "face").grown(solid.margin()));
        List<Referent> pieces = solid.survey(site, sides, Ask.Element.FACE).referents();
        return new Pick.Reference(sides, pieces.indexOf(UpstreamSolid.nearest(pieces, point)) + 1, pieces.size());
    }

    private boolean isAlone(ShownFace face) {
        Plane plane = face.facet().plane();
        return stored.get().facesNear(new Body(face.facets()).bounds()).stream()
                        .filter(facet -> facet.plane().coincidence(plane) > 0)
                        .count()
                < 2;
    }

    /** Such a pick is refused with its cause, and does not fall to another face. */
    private boolean isOnLaterFace(Pick.Near pick, String path) {
        Predicate<Snapshot> touches = solid -> solid.faceCount() > 0
                && Picking.distance(Picking.face(solid, pick, path), V3.of(pick.point())) <= before.tolerance();
        return !before.equals(all) && touches.test(stored.get()) && !touches.test(earlierFacets());
    }

    Pick.Reference edge(Pick pick, String path) {
        return pick instanceof Pick.Reference given
                ? given
                : upstream(path).referTo(byPlace(pick, Ask.Element.EDGE, path), Ask.Element.EDGE);
    }

    /** A point takes the nearest true vertex, and no mere corner of facets. */
    Pick.Reference vertex(Pick pick, String path) {
        if (pick instanceof Pick.Reference given) {
            return given;
        }
        TrueFaces faces = TrueFaces.of(earlierFacets(), before.solid().origins(), before.budget());
        V3 corner = V3.of(TruePicks.vertex(faces, byPlace(pick, Ask.Element.VERTEX, path), path)
                .corner());
        return upstream(path).referTo(near(corner), Ask.Element.VERTEX);
    }

    /** Ids are those of the stored facets, which the solid before a feature does not share. */
    private Pick byPlace(Pick pick, Ask.Element kind, String path) {
        return pick instanceof Pick.Id && !before.equals(all)
                ? near(V3.of(Picking.spot(stored.get(), kind, pick, path).point()))
                : pick;
    }

    private static Pick near(V3 point) {
        return new Pick.Near(Vec3.of(point.x(), point.y(), point.z()));
    }

    private Referring upstream(String path) {
        return new Referring(before.solid(), earlierFacets(), path);
    }

    private Snapshot earlierFacets() {
        return before.equals(all)
                ? stored.get()
                : earlier.get(() -> Snapshot.of(Sewing.sew(before.whole(), before.budget()), before.budget()));
    }
}
