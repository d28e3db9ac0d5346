package org.hsms.representations.faces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** A connected part of a solid's boundary that lies on one true surface. */
public final class TrueFace {
    private static final Comparator<Origin> EARLIEST_FIRST = Comparator.comparingLong(Origin::order)
            .thenComparing(origin -> origin.side().name());

    /** By the sides that name them. A face with no origin comes last. */
    static final Comparator<TrueFace> BY_SIDE =
            Comparator.comparing((TrueFace face) -> face.earliest, Comparator.nullsLast(EARLIEST_FIRST));

    private final Layout layout;
    private final int[] members;
    private final List<Origin> origins;
    private final @Nullable Origin earliest;
    private final Sheet sheet;
    private final List<TrueEdge> chains = new ArrayList<>();
    private final Lazy<SurfacePart> interior = new Lazy<>();
    private final List<TrueFace> guests = new ArrayList<>(0);

    /** The facets of a face, as the key of their integrals. */
    private record Interior(Sheet sheet, List<FaceView> own, List<FaceView> absorbed, Resolution resolution) {}

    TrueFace(Layout layout, int[] members) {
        this.layout = layout;
        this.members = members;
        Grouping grouping = layout.grouping();
        SortedSet<Origin> found = new TreeSet<>(EARLIEST_FIRST);
        Sheet chosen = grouping.side(members[0]).sheet();
        double deviation = 0;
        for (int facet : members) {
            FacetSide side = grouping.side(facet);
            if (!grouping.isAbsorbed(facet)) {
                found.addAll(side.origins());
                chosen = found.isEmpty()
                                || side.origins().stream()
                                        .anyMatch(origin -> EARLIEST_FIRST.compare(origin, found.first()) == 0)
                        ? side.sheet()
                        : chosen;
                deviation = Math.max(deviation, side.sheet().deviation());
            }
        }
        sheet = chosen.with(chosen.sense(), deviation);
        earliest = found.isEmpty() ? null : found.first();
        origins = found.stream().sorted(EARLIEST_FIRST.reversed()).toList();
    }

    /** It is made of the names of sides, and so outlasts changes of size and place. */
    public String name() {
        return layout.names().of(this);
    }

    /** The name that it would have if it were all of its side. */
    String sideName() {
        return earliest == null ? "facet " + facets().get(0).id() : nameOf(earliest);
    }

    static String nameOf(Origin origin) {
        return origin.feature() + "/" + origin.side().name();
    }

    public Surface surface() {
        return sheet.surface();
    }

    /** Of unit length, out of the solid. */
    public V3 normalAt(V3 near) {
        return sheet.normal(near);
    }

    /** By ascending id, with those of the ledges that it has absorbed. */
    public List<FaceView> facets() {
        return guests.isEmpty()
                ? facets(facet -> true)
                : Stream.concat(Stream.of(this), guests.stream())
                        .flatMap(face -> face.facets(facet -> true).stream())
                        .sorted(Comparator.comparingInt(FaceView::id))
                        .toList();
    }

    void addGuest(TrueFace hidden) {
        guests.add(hidden);
    }

    private List<FaceView> facets(IntPredicate test) {
        return Arrays.stream(members)
                .filter(test)
                .mapToObj(facet -> layout.grouping().side(facet).facet())
                .toList();
    }

    /** The sides that give it area, the latest first. */
    public List<Origin> origins() {
        return origins;
    }

    /** Whether its surface is one that a file gave. */
    public boolean isImported() {
        return sheet.isImported();
    }

    /** How far its facets may lie from its surface. */
    public double deviation() {
        return sheet.deviation();
    }

    public double area() {
        return area(Budget.unlimited());
    }

    public double area(Budget budget) {
        return parts().stream().mapToDouble(part -> part.flux(budget).area()).sum();
    }

    /** Whether its surface is only that of its facets, or some of its rim could not be solved. */
    public boolean isApproximate() {
        return sheet.isStandIn() || passesItsSpine() || chains.stream().anyMatch(chain -> !chain.isSolved());
    }

    /** Whether its facets are too far from it for their projection to cover it. */
    boolean passesItsSpine() {
        return members()
                .anyMatch(facet -> !layout.grouping().isAbsorbed(facet)
                        && layout.grouping().side(facet).isPastTheSpine());
    }

    Sheet sheet() {
        return sheet;
    }

    /** Whether no surface that is only nearly its own has been joined to it. */
    boolean isOfOneSide() {
        return origins.size() <= 1 && members().noneMatch(layout.grouping()::isAbsorbed);
    }

    /** Whether it is bounded by nothing but edges that a file gave it. */
    boolean isAsImported() {
        return sheet.isImported() && chains.stream().allMatch(TrueEdge::isStored);
    }

    /** The numbers of its facets. */
    IntStream members() {
        return Arrays.stream(members);
    }

    /** Its edges, with those that have no true length. */
    List<TrueEdge> chains() {
        return chains;
    }

    /** Its projected facets, and the strips from their rim to its edges. */
    List<SurfacePart> parts() {
        return Stream.concat(
                        Stream.of(interior()),
                        chains.stream()
                                .map(chain ->
                                        chain.geometry().strip(chain.left().equals(this))))
                .toList();
    }

    private SurfacePart interior() {
        return interior.get(() -> {
            Grouping grouping = layout.grouping();
            Interior key = new Interior(
                    sheet,
                    facets(facet -> !grouping.isAbsorbed(facet)),
                    facets(grouping::isAbsorbed),
                    grouping.resolution());
            return layout.cache().get(key, SurfacePart.class, () -> partOf(key));
        });
    }

    /** A ledge may run all round a surface, so it is projected triangle by triangle. */
    private static SurfacePart partOf(Interior interior) {
        return new SurfacePart(interior.sheet, interior.resolution, (quadrature, budget) -> {
            for (FaceView facet : interior.own) {
                budget.checkTime();
                facet.loops()
                        .forEach(loop -> quadrature.addLoop(
                                loop.points().stream().map(V3::of).toList()));
            }
            for (FaceView facet : interior.absorbed) {
                List<V3> corners = Triangulation.of(
                                facet.plane(), facet.near(facet.bounds()).edges(), budget)
                        .stream()
                        .map(V3::of)
                        .toList();
                for (int i = 0; i < corners.size(); i += 3) {
                    quadrature.addLoop(corners.subList(i, i + 3));
                }
            }
        });
    }

    @Override
    public String toString() {
        return name();
    }
}
