package org.hsms.consistency.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.store.Picking;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Side;

/**
 * Turns a pick into the reference that a feature keeps. It looks at the true faces only around the pick.
 *
 * @param stored the facets of the whole upstream solid, with their ids
 * @param path points to the pick in the call
 */
public record Referring(UpstreamSolid upstream, Snapshot stored, String path) {

    /** The true faces of so few stored facets cost less than evaluating the features within a window. */
    private static final int FEW_FACETS = 500;

    /** The sides of a picked face or edge, a point of its facets, and the site that it was found in, if in any. */
    record Picked(List<Pick.Origin> origins, V3 point, Optional<UpstreamSolid.Site> site) {}

    public Pick.Reference referTo(Pick pick, Ask.Element kind) {
        if (pick instanceof Pick.Reference given) {
            return given;
        } else if (kind == Ask.Element.VERTEX) {
            return new Corners(upstream).referTo(vertex(pick), path);
        }
        Picked picked = kind == Ask.Element.FACE ? face(pick) : edge(pick);
        UpstreamSolid.Site site = siteOf(picked);
        int count = upstream.referents(site, picked.origins, kind).size();
        KernelFault.require(count > 0, "what was picked does not lie on its own sides");
        if (count == 1) {
            return new Pick.Reference(picked.origins, 1, 1);
        }
        List<Referent> all = upstream.survey(site, picked.origins, kind).referents();
        return new Pick.Reference(
                picked.origins, all.indexOf(UpstreamSolid.nearest(all, picked.point)) + 1, all.size());
    }

    /** One that holds all that lies on the same sides. */
    UpstreamSolid.Site siteOf(Picked picked) {
        Bounds region = upstream.meetingOf(picked.origins);
        KernelFault.require(!region.isEmpty(), "the sides of what was picked do not meet");
        return picked.site
                .filter(site -> site.window().bounds().holds(region.intersection(stored.bounds())))
                .orElseGet(() -> around(region.grown(upstream.margin())));
    }

    private TrueFaces whole() {
        return TrueFaces.of(stored, upstream.origins(), upstream.budget());
    }

    private Picking.Spot vertex(Pick pick) {
        Pick place = pick;
        if (pick instanceof Pick.Name) {
            V3 corner = V3.of(TruePicks.vertex(whole(), pick, path).corner());
            place = new Pick.Near(Vec3.of(corner.x(), corner.y(), corner.z()));
        }
        return Picking.spot(stored, Ask.Element.VERTEX, place, path);
    }

    Picked face(Pick pick) {
        if (pick instanceof Pick.Name named) {
            return onlyOneOn(named, Ask.Element.FACE).orElseGet(() -> {
                TrueFace face = TruePicks.face(whole(), pick, path);
                return picked(face, new Referent(List.of(face), List.of()).somePoint(), Optional.empty());
            });
        }
        V3 point = pick instanceof Pick.Near near
                ? V3.of(near.point())
                : V3.of(Picking.spot(stored, Ask.Element.FACE, pick, path).point());
        UpstreamSolid.Site site = around(point, Picking.distance(Picking.face(stored, pick, path), point));
        Stream<TrueFace> faces =
                site.solid().faces().stream().filter(face -> !face.origins().isEmpty());
        TrueFace face = (pick instanceof Pick.Near
                        ? TruePicks.nearestFace(faces, point)
                        : faces.min(Comparator.comparingDouble(one -> TruePicks.facetDistance(one, point))))
                .orElseThrow(() -> new KernelFault("a face comes from no feature near " + point));
        return picked(face, point, Optional.of(site));
    }

    private Picked edge(Pick pick) {
        if (pick instanceof Pick.Name named) {
            return onlyOneOn(named, Ask.Element.EDGE).orElseGet(() -> {
                TrueEdge edge = TruePicks.edge(whole(), pick, path);
                return picked(edge, new Referent(List.of(), List.of(edge)).somePoint(), Optional.empty());
            });
        }
        if (pick instanceof Pick.Near near) {
            return edgeNear(near);
        }
        Picking.Spot spot = Picking.spot(stored, Ask.Element.EDGE, pick, path);
        V3 point = V3.of(spot.point());
        UpstreamSolid.Site site = around(point, 0);
        double rounding = RoundingMargin.of(site.window().bounds().union(stored.bounds()));
        return edgesOf(site)
                .filter(edge -> TruePicks.onChain(edge, point).distance(point) <= rounding)
                .findFirst()
                .map(edge -> picked(edge, point, Optional.of(site)))
                .orElseThrow(() -> TruePicks.withinAFace(spot, path));
    }

    /** The search widens until it has found a true edge within its reach. Its first site is most often enough. */
    private Picked edgeNear(Pick.Near pick) {
        V3 point = V3.of(pick.point());
        double reach = Picking.distanceToAnEdge(stored, point, path);
        Bounds likely = likelyRegion(Picking.spot(stored, Ask.Element.EDGE, pick, path));
        while (true) {
            UpstreamSolid.Site site = around(point.around(reach).union(likely).grown(upstream.margin()));
            Optional<TrueEdge> nearest = TruePicks.nearestEdge(edgesOf(site), point);
            double distance = nearest.map(edge -> TruePicks.onChain(edge, point).distance(point))
                    .orElse(4 * reach + upstream.margin());
            boolean seesAll = site.window().bounds().holds(stored.bounds());
            if (seesAll || distance <= reach + upstream.margin() / 2) {
                return picked(nearest.orElseThrow(() -> TruePicks.none("edges", path)), point, Optional.of(site));
            }
            reach = distance;
        }
    }

    /** Where the sides meet that lie beside an edge of the facets, if it is no seam within one. */
    private Bounds likelyRegion(Picking.Spot edge) {
        List<Pick.Origin> origins = upstream.originsAt(edge);
        return origins.size() == 2 ? upstream.meetingOf(origins) : Bounds.EMPTY;
    }

    private UpstreamSolid.Site around(V3 point, double reach) {
        return around(point.around(reach + upstream.margin()));
    }

    private UpstreamSolid.Site around(Bounds region) {
        Bounds all = stored.bounds().grown(upstream.margin());
        return stored.faceCount() > FEW_FACETS
                ? upstream.around(region.intersection(all))
                : new UpstreamSolid.Site(
                        stored.over(all, upstream.budget()), upstream.origins(), whole(), Window.around(all, 0));
    }

    private static Stream<TrueEdge> edgesOf(UpstreamSolid.Site site) {
        return site.solid().edges().stream()
                .filter(edge -> !edge.left().origins().isEmpty()
                        && !edge.right().origins().isEmpty());
    }

    /** Most names are just those of sides on which nothing else lies, so the rest of the solid does not matter. */
    private Optional<Picked> onlyOneOn(Pick.Name named, Ask.Element kind) {
        List<Pick.Origin> origins = TrueFaces.sidesIn(named.name());
        String plain = origins.stream()
                .map(origin -> origin.feature() + "/" + origin.side())
                .collect(Collectors.joining("&"));
        if (origins.size() != (kind == Ask.Element.FACE ? 1 : 2)
                || !plain.equals(named.name())
                || upstream.sides(origins).stream().anyMatch(NamedSide::isReleased)
                || !upstream.meetingOf(origins).meets(stored.bounds())) {
            return Optional.empty();
        }
        UpstreamSolid.Site site = around(upstream.meetingOf(origins).grown(upstream.margin()));
        List<Referent> found = upstream.referents(site, origins, kind);
        return Optional.of(found)
                .filter(all -> all.size() == 1)
                .map(all -> all.get(0))
                .map(one -> kind == Ask.Element.FACE
                        ? picked(one.faces().get(0), one.somePoint(), Optional.of(site))
                        : picked(one.edges().get(0), one.somePoint(), Optional.of(site)));
    }

    private Picked picked(TrueFace face, V3 near, Optional<UpstreamSolid.Site> site) {
        return new Picked(List.of(sideAt(face, near, Origin::picked)), near, site);
    }

    /** An edge within a wall of many segments goes by its own two facets. */
    private Picked picked(TrueEdge edge, V3 near, Optional<UpstreamSolid.Site> site) {
        V3 point = TruePicks.onChain(edge, near);
        Function<Origin, Side> side = TruePicks.isSeam(edge) ? Origin::side : Origin::picked;
        List<Pick.Origin> origins = Stream.of(edge.left(), edge.right())
                .map(face -> sideAt(face, point, side))
                .sorted(Comparator.comparing(Pick.Origin::feature).thenComparing(Pick.Origin::side))
                .toList();
        return new Picked(origins, point, site);
    }

    /** Of the sides that a face has merged from, the earliest of those that are nearest to a point. */
    private Pick.Origin sideAt(TrueFace face, V3 point, Function<Origin, Side> side) {
        List<Pick.Origin> all = new ArrayList<>();
        face.origins()
                .forEach(origin -> all.add(
                        0, new Pick.Origin(origin.feature(), side.apply(origin).name())));
        if (all.size() == 1) {
            return all.get(0);
        }
        double[] distances = all.stream()
                .map(upstream::side)
                .mapToDouble(one -> one.distance(point))
                .toArray();
        double most = Arrays.stream(distances).min().orElseThrow()
                + RoundingMargin.of(stored.bounds().union(point.around(0)));
        return all.get(IntStream.range(0, all.size())
                .filter(k -> distances[k] <= most)
                .findFirst()
                .orElseThrow());
    }
}
