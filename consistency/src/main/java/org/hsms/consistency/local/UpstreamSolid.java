package org.hsms.consistency.local;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Tool;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Picking;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.SurfaceTolerances;

/** The solid as the features before a local one leave it, evaluated only where it is looked at. */
public final class UpstreamSolid {
    /** How far a window reaches past what it is for, in tolerances. Faces that it crops keep some true area. */
    private static final double MARGIN = 32;

    private final Function<Bounds, List<Tool>> reaching;
    private final Function<String, List<Tool>> named;
    private final double margin;
    private final Budget budget;
    private final Map<Pick.Origin, NamedSide> sides = new HashMap<>();

    /** The solid cropped to a window, whose walls are faces with no origin. */
    record Site(Body body, Origins origins, TrueFaces solid, Window window) {}

    /** All that lie on some sides, in their order, and a site that holds them whole. */
    record Survey(Site site, List<Referent> referents) {}

    /** The functions give the features that can matter within a box, in order, and those of an id. */
    public UpstreamSolid(
            Function<Bounds, List<Tool>> reaching,
            Function<String, List<Tool>> named,
            double tolerance,
            Budget budget) {
        this.reaching = reaching;
        this.named = named;
        margin = MARGIN * tolerance;
        this.budget = budget;
    }

    Budget budget() {
        return budget;
    }

    double margin() {
        return margin;
    }

    /** A feature's tools: none if it is not upstream, and two if it is local. */
    List<Tool> toolsOf(String id) {
        return named.apply(id);
    }

    /** In order, the tools that can matter within a box. */
    List<Tool> toolsReaching(Bounds box) {
        return reaching.apply(box);
    }

    /** The solid as it is before one of its features. */
    UpstreamSolid before(Tool feature) {
        UnaryOperator<List<Tool>> earlier = tools ->
                tools.stream().filter(tool -> tool.order() < feature.order()).toList();
        return new UpstreamSolid(reaching.andThen(earlier), named.andThen(earlier), margin / MARGIN, budget);
    }

    /** The solid after some more tools, whose sides no reference names. */
    UpstreamSolid followedBy(List<Tool> more) {
        return new UpstreamSolid(
                box -> Stream.concat(
                                reaching.apply(box).stream(),
                                more.stream().filter(tool -> tool.bounds(budget).meets(box)))
                        .toList(),
                named,
                margin / MARGIN,
                budget);
    }

    NamedSide side(Pick.Origin origin) {
        return sides.computeIfAbsent(origin, absent -> new NamedSide(origin, named.apply(origin.feature()), budget));
    }

    List<NamedSide> sides(List<Pick.Origin> origins) {
        return origins.stream().map(this::side).toList();
    }

    Origins origins() {
        return Origins.near(box -> reaching.apply(box).stream().map(Tool::sides).toList(), budget);
    }

    /** The sides of the facets that meet at a spot. */
    List<Pick.Origin> originsAt(Picking.Spot spot) {
        V3 at = V3.of(spot.point());
        double near = SurfaceTolerances.SAME * (1 + at.length());
        return spot.planes().stream()
                .flatMap(plane ->
                        origins().of(Origins.speck(plane, at, near)).stream().limit(1))
                .map(origin -> new Pick.Origin(origin.feature(), origin.picked().name()))
                .distinct()
                .toList();
    }

    /** The part of the solid within a window that holds a region. */
    Body bodyAround(Bounds region) {
        return within(Window.around(region, 0));
    }

    Body within(Window window) {
        return Fold.within(window, Body.EMPTY, reaching.apply(window.bounds()), budget);
    }

    /** The same with its true faces. */
    Site around(Bounds region) {
        Window window = Window.around(region, 0);
        Body body = within(window);
        Origins origins = Tool.origins(reaching.apply(window.bounds()), budget);
        return new Site(
                body, origins, TrueFaces.of(Snapshot.of(Sewing.sew(body, budget), budget), origins, budget), window);
    }

    /** A site that holds all of the solid. */
    Site whole() {
        Bounds all = reaching.apply(V3.ZERO.around(2 * Numbers.LARGEST)).stream()
                .filter(tool -> tool.op() == Feature.Op.ADD)
                .map(tool -> tool.bounds(budget))
                .reduce(Bounds.EMPTY, Bounds::union);
        return around((all.isEmpty() ? V3.ZERO.around(0) : all).grown(margin));
    }

    /** Where all the sides could meet. It is empty if one of them is gone. */
    public Bounds meetingOf(List<Pick.Origin> origins) {
        Bounds region = sides(origins).stream()
                .map(NamedSide::bounds)
                .reduce(Bounds::intersection)
                .orElseThrow();
        return region.isEmpty()
                ? region
                : region.intersection(reaching.apply(region).stream()
                        .filter(tool -> tool.op() == Feature.Op.ADD)
                        .map(tool -> tool.bounds(budget))
                        .reduce(Bounds.EMPTY, Bounds::union));
    }

    /**
     * What a site must hold for these references to be found in it. A face that has merged with others, and its edges,
     * may go on beyond.
     */
    Bounds regionOf(List<Pick.Reference> references) {
        return references.stream()
                .map(reference ->
                        regionOf(reference.origins(), reference.origins().size() > 1 ? "edge" : "face"))
                .reduce(Bounds.EMPTY, Bounds::union);
    }

    Bounds regionOf(List<Pick.Origin> origins, String kind) {
        Bounds region = meetingOf(origins);
        if (region.isEmpty()) {
            throw Namesakes.gone(origins, kind);
        }
        return region;
    }

    /** Several where a rim is taken whole or the window parts it. It refuses what is gone or ambiguous. */
    List<TrueEdge> edges(Site site, Pick.Reference reference) {
        return find(site, reference, Ask.Element.EDGE)
                .flatMap(found -> found.edges().stream())
                .toList();
    }

    /** Several where a wall is taken whole or the window parts it. It refuses what is gone or ambiguous. */
    List<TrueFace> faces(Site site, Pick.Reference reference) {
        return find(site, reference, Ask.Element.FACE)
                .flatMap(found -> found.faces().stream())
                .toList();
    }

    List<Referent> referents(Site site, List<Pick.Origin> origins, Ask.Element kind) {
        return Referent.all(site.solid, sides(origins), meetingOf(origins), kind);
    }

    /** Pieces that the window crops may be one beyond it, so several are counted in a wider site. */
    private Stream<Referent> find(Site site, Pick.Reference reference, Ask.Element kind) {
        List<Referent> pieces = referents(site, reference.origins(), kind);
        if (pieces.size() < 2) {
            return Stream.of(Namesakes.chosen(pieces, reference, kind));
        }
        Survey survey = survey(site, reference.origins(), kind);
        Referent chosen = Namesakes.chosen(survey.referents, reference, kind);
        return survey.site.equals(site)
                ? Stream.of(chosen)
                : pieces.stream()
                        .filter(piece ->
                                nearest(survey.referents, piece.somePoint()).equals(chosen));
    }

    static Referent nearest(List<Referent> referents, V3 point) {
        return Collections.min(referents, Comparator.comparingDouble(referent -> referent.distance(point)));
    }

    /** The window grows from that of the first site until its walls touch nothing that lies on the sides. */
    Survey survey(Site first, List<Pick.Origin> origins, Ask.Element kind) {
        Site site = first;
        while (true) {
            TrueFaces solid = site.solid;
            List<Referent> found = referents(site, origins, kind);
            if (found.stream().noneMatch(referent -> referent.isCropped(solid))) {
                return new Survey(site, Namesakes.inOrder(found, sides(origins), Referent::corners));
            }
            Bounds window = site.window.bounds();
            budget.checkReach(window.reach() / 4);
            site = around(window.grown(window.extent()));
        }
    }
}
