package org.hsms.representations.csg;

import org.hsms.core.exact.Affine;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.faceting.ArcFacets;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.profile.Region;

/**
 * How far the facets of a profile's arcs are from them, in the profile's plane.
 *
 * @param area a bound on the area between the arcs and their chords
 * @param moment the same, with each part weighted by its distance from the y axis
 * @param distortion the most that a map within the profile stretches one way more than another
 */
record ArcBounds(double deviation, double area, double moment, int arcs, double distortion) {
    /** A circular segment has no more than this share of its arc's length times its height. */
    private static final double SEGMENT_SHARE = 2.0 / 3;

    /** Covers the rounding of the formulas, of the facets' corners, and of a stretch to a float. */
    private static final double ROUNDING = 1 + 0x1p-12;

    /** A turned arc has no more area within a box than so many convex surfaces. */
    private static final int SHEETS_OF_A_TORUS = 4;

    private static final ArcBounds NONE = new ArcBounds(0, 0, 0, 0, 1);

    static ArcBounds of(Region region) {
        return region.leaves()
                .flatMap(leaf ->
                        leaf.curves().stream().filter(ProfileCurve::isArc).map(arc -> of(arc, leaf)))
                .reduce(NONE, ArcBounds::and);
    }

    private static ArcBounds of(ProfileCurve arc, Region.Filled leaf) {
        ApproxAffine map = ApproxAffine.of(leaf.map());
        double own = new ArcFacets(arc, new Faceting(leaf.tolerance())).deviation();
        double area = SEGMENT_SHARE * own * arc.length() * Math.abs(map.determinant());
        double farthest = Math.max(
                arc.support(map.rowX()) + map.shift().x(),
                arc.support(map.rowX().times(-1)) - map.shift().x());
        double stretch = leaf.map().stretch();
        return new ArcBounds(
                own * stretch,
                area,
                area * farthest,
                1,
                stretch * leaf.map().inverse().stretch());
    }

    private ArcBounds and(ArcBounds other) {
        return new ArcBounds(
                Math.max(deviation, other.deviation),
                area + other.area,
                moment + other.moment,
                arcs + other.arcs,
                Math.max(distortion, other.distortion));
    }

    LeafSource.Accuracy extruded(Shape.Extrude shape, Affine placement) {
        double scale = shape.scale().x().doubleValue();
        double meanSquare = (1 + scale + scale * scale) / 3;
        return placed(
                deviation * Math.max(1, scale),
                area * shape.h().doubleValue() * meanSquare,
                arcs,
                LeafSource.Accuracy.EXACT,
                placement);
    }

    /** The chords of the profile are turned by chords in their turn, and the two deviations add up. */
    LeafSource.Accuracy revolved(double angle, LeafSource.Accuracy ofTurn, Affine placement) {
        return placed(deviation, moment * angle, SHEETS_OF_A_TORUS * arcs, ofTurn, placement);
    }

    private LeafSource.Accuracy placed(
            double own, double skin, int sheets, LeafSource.Accuracy more, Affine placement) {
        double distance = own * placement.stretch() * ROUNDING;
        return new LeafSource.Accuracy(
                distance + more.facets(),
                skin * Math.abs(ApproxAffine.of(placement).determinant()) * ROUNDING + more.skin(),
                distance * sheets + more.skinPerArea(),
                0,
                0,
                distortion * placement.stretch() * placement.inverse().stretch());
    }
}
