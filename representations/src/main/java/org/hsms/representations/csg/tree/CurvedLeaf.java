package org.hsms.representations.csg.tree;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.jspecify.annotations.Nullable;

/**
 * A body whose sides have true surfaces. Its facets only say which surfaces matter where: boxes, points and rays are
 * classified by the surfaces themselves.
 */
public final class CurvedLeaf extends Leaf {
    /** In deviations: how far past its rim a surface may still make a box count as on the boundary. */
    public static final double FARTHEST_BOUNDARY = 6;

    private final Sheets sheets;
    private final Bounds bounds;

    /** The facets that are near some box; null for all, or if only one sheet is left. */
    private final @Nullable List<NearFace> near;

    /** By their numbers, the sheets that may pass through that box. */
    private final Map<Integer, SurfaceSheet> crossing;

    private final boolean isOneSided;

    public CurvedLeaf(LeafSource source, Sheets sheets) {
        this(source, sheets, null, new TreeMap<>(), false);
        IntStream.range(0, sheets.count()).forEach(number -> crossing.put(number, sheets.sheet(number)));
    }

    private CurvedLeaf(
            LeafSource source,
            Sheets sheets,
            @Nullable List<NearFace> near,
            Map<Integer, SurfaceSheet> crossing,
            boolean isOneSided) {
        super(source);
        this.sheets = sheets;
        this.near = near;
        this.crossing = crossing;
        this.isOneSided = isOneSided;
        bounds = sheets.body().bounds().grown(sheets.reach());
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    /**
     * A sheet is alone in a box if no other's facets are within a deviation more than their reach, and its slab is no
     * thicker than that deviation. No rim then passes between two parts of it in the box.
     */
    @Override
    Term within(Bounds box) {
        if (!bounds.meets(box) || box.holds(bounds)) {
            return bounds.meets(box) ? this : EMPTY;
        } else if (isOneSided) {
            return oneSidedWithin(box);
        }
        List<NearFace> kept = NearFace.within(sheets.body(), near, box.grown(sheets.reach() + sheets.deviation()));
        Set<Integer> nearSheets = new TreeSet<>();
        kept.forEach(one -> nearSheets.add(sheets.sheetOf(one.face())));
        Map<Integer, SurfaceSheet> left = new TreeMap<>();
        for (int number : nearSheets) {
            SurfaceSheet known = crossing.get(number);
            SurfaceSheet narrowed = known == null ? null : known.narrowed(box);
            if (narrowed != null && narrowed.side(box) == 0) {
                left.put(number, narrowed);
            }
        }
        if (left.isEmpty()) {
            return of(side(V3.centreOf(box).toPoint()));
        }
        SurfaceSheet first = left.values().iterator().next();

        boolean isAlone = nearSheets.size() == 1
                && Double.isFinite(first.curvature())
                && first.slab(box).thickness() <= sheets.deviation()
                && isOverFacets(first, box, kept);
        if (isAlone && first.plane() != null) {
            return new Halfspace(source(), first.plane());
        }
        return new CurvedLeaf(source(), sheets, isAlone ? null : kept, left, isAlone);
    }

    /** Facets count as near by their shadows, so a sheet may pass through a box far beyond the rim of its face. */
    private boolean isOverFacets(SurfaceSheet sheet, Bounds box, List<NearFace> facets) {
        if (facets.stream().anyMatch(facet -> facet.edges().isEmpty())) {
            return true;
        }
        SurfacePiece.Slab slab = sheet.slab(box);
        V3 normal = slab.normal();
        V3 centre = V3.centreOf(box);
        V3 half = V3.halfOf(box);
        V3 highest = new V3(
                Math.copySign(half.x(), normal.x()),
                Math.copySign(half.y(), normal.y()),
                Math.copySign(half.z(), normal.z()));
        double share = ((slab.low() + slab.high()) / 2 - normal.dot(centre)) / normal.dot(highest);
        V3 inSlab = centre.plus(highest.times(Double.isNaN(share) ? 0 : Math.max(-1, Math.min(1, share))));
        return facets.stream().anyMatch(facet -> Nearest.toFace(facet.face(), inSlab, sheets.reach()) < sheets.reach());
    }

    private Term oneSidedWithin(Bounds box) {
        Map.Entry<Integer, SurfaceSheet> only = crossing.entrySet().iterator().next();
        SurfaceSheet narrowed = only.getValue().narrowed(box);
        int side = narrowed.side(box);
        return side != 0 ? of(side) : new CurvedLeaf(source(), sheets, null, Map.of(only.getKey(), narrowed), true);
    }

    @Override
    public int side(Point point) {
        return SheetVerdict.of(sheets, point);
    }

    /** Only exact planes have exact normals. Beside a curved sheet, a point that is on it stays on it. */
    @Override
    public List<Vec4> normalsAt(Point point) {
        return crossing.values().stream()
                .map(SurfaceSheet::plane)
                .flatMap(Stream::ofNullable)
                .filter(plane -> plane.side(point) == 0)
                .map(Plane::exact)
                .toList();
    }

    @Override
    public int surfaceCount() {
        return crossing.size();
    }

    @Override
    public List<SurfacePiece> surfaces() {
        return crossing.values().stream().map(SurfaceSheet::piece).toList();
    }

    @Override
    public boolean isOneSided() {
        return isOneSided;
    }

    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        SheetCrossings.cast(sheets, ray, margin, this, visitor);
    }
}
