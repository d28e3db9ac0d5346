package org.hsms.consistency.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Tool;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.local.SurfaceChange;
import org.hsms.representations.index.Partition;

/** The solid as the features before a local one leave it, evaluated only where it is looked at. */
public final class UpstreamSolid {
    /** How far the first window reaches past the origins, as a share of their size. */
    private static final double FIRST_MARGIN = 0x1p-10;

    private final Function<Bounds, List<Tool>> reaching;
    private final Function<String, List<Tool>> named;
    private final Budget budget;
    private final Map<Tool, Sides> sides = new HashMap<>();

    /** The solid around some references, and the half-edges that each stands for. */
    record Site(Boundary solid, List<IntList> entities) {}

    public UpstreamSolid(Function<Bounds, List<Tool>> reaching, Function<String, List<Tool>> named, Budget budget) {
        this.reaching = reaching;
        this.named = named;
        this.budget = budget;
    }

    Budget budget() {
        return budget;
    }

    private Sides sidesOf(Tool tool) {
        return sides.computeIfAbsent(tool, absent -> new Sides(tool, budget));
    }

    Body around(Bounds region) {
        return within(Window.around(region, 0));
    }

    private Body within(Window window) {
        return Fold.within(window, Body.EMPTY, reaching.apply(window.bounds()), budget);
    }

    /** The latest side that lies in a plane at a point. */
    public Pick.Origin originAt(Plane plane, Point point) {
        List<Tool> tools = reaching.apply(Bounds.around(point));
        for (int i = tools.size() - 1; i >= 0; i--) {
            Sides own = sidesOf(tools.get(i));
            for (Face side : own.alike(plane, Bounds.around(point))) {
                if (side.holds(point)) {
                    return new Pick.Origin(tools.get(i).id(), own.nameOf(side));
                }
            }
        }
        throw new KernelFault("a face comes from no feature near " + point);
    }

    /** Where all the origins could meet. */
    public Bounds regionOf(List<Pick.Origin> origins) {
        return origins.stream()
                .map(origin -> named.apply(origin.feature()).stream()
                        .map(tool -> sidesOf(tool).boundsOf(origin.side()))
                        .reduce(Bounds.EMPTY, Bounds::union))
                .reduce(Bounds::intersection)
                .orElseThrow();
    }

    public boolean comesFrom(Face face, Pick.Origin origin) {
        return named.apply(origin.feature()).stream()
                .map(this::sidesOf)
                .anyMatch(own -> own.alike(face.plane(), face.bounds()).stream()
                        .anyMatch(side -> own.nameOf(side).equals(origin.side())));
    }

    /** For each list of origins, every entity that has them. The window grows until its walls touch none. */
    private Map.Entry<Boundary, List<List<IntList>>> survey(List<List<Pick.Origin>> wanted, Ask.Element kind) {
        List<Bounds> regions = wanted.stream().map(this::regionOf).toList();
        Bounds region = regions.stream().reduce(Bounds.EMPTY, Bounds::union);
        if (regions.stream().anyMatch(Bounds::isEmpty)) {
            throw gone(wanted.get(regions.indexOf(Bounds.EMPTY)), kind);
        }
        region = region.intersection(reaching.apply(region).stream()
                .filter(tool -> tool.op() == Feature.Op.ADD)
                .map(tool -> tool.bounds(budget))
                .reduce(Bounds.EMPTY, Bounds::union));
        if (region.isEmpty()) {
            throw gone(wanted.get(0), kind);
        }
        for (region = region.grown(FIRST_MARGIN * (1 + region.extent())); ; region = region.grown(region.extent())) {
            Window window = Window.around(region, 0);
            Boundary solid = Sewing.sew(within(window), budget);
            List<Face> faces = solid.faces().faces();
            List<List<IntList>> found = IntStream.range(0, wanted.size())
                    .mapToObj(k -> entities(solid, faces, wanted.get(k), regions.get(k), kind))
                    .toList();
            if (found.stream()
                    .flatMap(List::stream)
                    .flatMapToInt(IntList::intStream)
                    .flatMap(half -> IntStream.concat(fan(solid, solid.twin(half)), fan(solid, half)))
                    .noneMatch(half -> window.isWall(solid.plane(solid.face(half))))) {
                return Map.entry(solid, found);
            }
        }
    }

    private static IntStream fan(Boundary solid, int first) {
        return IntStream.concat(
                IntStream.of(first), IntStream.iterate(solid.rotated(first), half -> half != first, solid::rotated));
    }

    /** A face or a vertex is the half-edges that go around or leave it. An edge is a chain of them, as a rim is. */
    private List<IntList> entities(
            Boundary solid, List<Face> faces, List<Pick.Origin> origins, Bounds region, Ask.Element kind) {
        List<BitSet> matching = origins.stream()
                .map(origin -> IntStream.range(0, faces.size())
                        .filter(f -> faces.get(f).bounds().meets(region) && comesFrom(faces.get(f), origin))
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        int[] halves = IntStream.range(0, solid.halfCount())
                .filter(half -> switch (kind) {
                    case FACE -> matching.get(0).get(solid.face(half));
                    case EDGE ->
                        matching.get(0).get(solid.face(half))
                                && matching.get(matching.size() - 1).get(solid.face(solid.twin(half)))
                                && Bounds.around(solid.from(half), solid.to(half))
                                        .meets(region);
                    case VERTEX ->
                        region.mayHold(solid.from(half))
                                && matching.stream()
                                        .allMatch(own -> fan(solid, half)
                                                .map(solid::face)
                                                .anyMatch(own::get));
                })
                .toArray();
        Partition chains = new Partition(solid.points().size());
        Arrays.stream(halves)
                .filter(half -> kind == Ask.Element.EDGE)
                .forEach(half -> chains.join(solid.origin(half), solid.origin(solid.next(half))));
        Map<Integer, IntList> groups = new TreeMap<>();
        Arrays.stream(halves)
                .forEach(half -> groups.computeIfAbsent(
                                kind == Ask.Element.FACE ? solid.face(half) : chains.find(solid.origin(half)),
                                key -> new IntArrayList())
                        .add(half));
        return groups.values().stream()
                .sorted(Comparator.comparing(
                        group -> group.intStream()
                                .mapToObj(solid::from)
                                .min(Point::compare)
                                .orElseThrow(),
                        Point::compare))
                .toList();
    }

    private static HsmsException gone(List<Pick.Origin> origins, Ask.Element kind) {
        return new HsmsException(HsmsException.Kind.INVALID, describe(origins, kind) + " is gone");
    }

    private static String describe(List<Pick.Origin> origins, Ask.Element kind) {
        return "its " + kind.name().toLowerCase(Locale.ROOT) + " on "
                + origins.stream()
                        .map(origin -> '"' + origin.feature() + '"')
                        .distinct()
                        .collect(Collectors.joining(" and "));
    }

    Site find(List<Pick.Reference> references, Ask.Element kind) {
        var survey = survey(references.stream().map(Pick.Reference::origins).toList(), kind);
        return new Site(
                survey.getKey(),
                IntStream.range(0, references.size())
                        .mapToObj(k -> {
                            Pick.Reference reference = references.get(k);
                            List<IntList> found = survey.getValue().get(k);
                            if (found.size() != reference.of()) {
                                throw found.isEmpty()
                                        ? gone(reference.origins(), kind)
                                        : new HsmsException(
                                                HsmsException.Kind.INVALID,
                                                describe(reference.origins(), kind) + " is ambiguous: there were "
                                                        + reference.of() + " such, and now there are " + found.size());
                            }
                            return found.get(reference.nth() - 1);
                        })
                        .toList());
    }

    /** The reference to the entity at a point, where faces in these planes meet. */
    Pick.Reference referTo(Point point, List<Plane> planes, Ask.Element kind) {
        List<Pick.Origin> origins =
                planes.stream().map(plane -> originAt(plane, point)).distinct().toList();
        var survey = survey(List.of(origins), kind);
        Boundary solid = survey.getKey();
        List<IntList> found = survey.getValue().get(0);
        int nth = IntStream.range(0, found.size())
                .filter(k -> switch (kind) {
                    case FACE -> {
                        int face = solid.face(found.get(k).getInt(0));
                        yield new Face(solid.plane(face), solid.edgesOf(face), true).holds(point);
                    }
                    case EDGE ->
                        found.get(k)
                                .intStream()
                                .anyMatch(half -> Bounds.around(solid.from(half), solid.to(half))
                                                .mayHold(point)
                                        && Point.collinear(solid.from(half), solid.to(half), point));
                    case VERTEX -> Point.compare(solid.from(found.get(k).getInt(0)), point) == 0;
                })
                .findFirst()
                .orElseThrow(() -> SurfaceChange.refusal("only a flat face is split", point));
        return new Pick.Reference(origins, nth + 1, found.size());
    }
}
