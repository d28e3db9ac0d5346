package org.hsms.representations.csg;

import org.hsms.core.exact.Affine;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.RevolvedProfile;
import org.hsms.representations.csg.tree.Sheets;
import org.hsms.representations.faceting.BentExtrusion;
import org.hsms.representations.faceting.Profiles;

/** Bounds on how far the facets of each kind of primitive are from its true surface. */
final class FacetBounds {
    /** Covers the rounding of the formulas, of the facets' sines, and of a stretch to a float. */
    private static final double ROUNDING = 1 + 0x1p-20;

    private FacetBounds() {}

    /** A chord over an angle lies r·(1 − cos(angle / 2)) within its arc. */
    private static double sag(double radius, double angle) {
        return 2 * radius * Math.pow(Math.sin(angle / 4), 2);
    }

    /** A sector loses the share 1 − sin(angle) / angle to its chord, which is less than this. */
    private static double loss(double angle) {
        return angle * angle / 6;
    }

    static LeafSource.Accuracy lathed(Edges outline, double step, Affine placement) {
        double swept = Polygons.sumOverEdges(outline, (from, to) -> Math.abs(RevolvedProfile.frustum(from, to)));
        return placed(sag(Profiles.radius(outline), step), loss(step) * swept, outline.size(), placement);
    }

    /** The circle loses its own segments, and then what is left loses a share to the chords around the axis. */
    static LeafSource.Accuracy tube(double major, double minor, int steps, Affine placement) {
        double step = 2 * Math.PI / steps;
        double disc = Math.PI * minor * minor;
        double skin = major == 0
                ? 4 * disc * minor / 3 * (step * step / 4 + loss(step))
                : loss(step) * (disc * 2 * Math.PI * major + 4 * Math.PI * minor * (major * major + minor * minor));
        return placed(sag(minor, step) + sag(major + minor, step), skin, major == 0 ? 1 : 4, placement);
    }

    /** Each of the surfaces is convex, and so has no more area within a box than the box has. */
    private static LeafSource.Accuracy placed(double deviation, double skin, int surfaces, Affine placement) {
        double stretch = placement.stretch() * ROUNDING;
        double volume = Math.abs(ApproxAffine.of(placement).determinant()) * ROUNDING;
        double distance = deviation * stretch;
        double distortion = stretch * placement.inverse().stretch();
        return new LeafSource.Accuracy(distance, skin * volume, distance * surfaces, 0, 0, distortion);
    }

    /** The true surface lies within {@code ownDeviation} of the unplaced facets: for a hull, on their outer side. */
    static LeafSource.Accuracy throughFacets(Body body, double ownDeviation, Affine placement, boolean isHull) {
        double deviation = ownDeviation * (placement.stretch() * ROUNDING);
        double skin = 0;
        for (Face face : body.faces()) {
            double area = Sheets.area(face);
            double rim = Polygons.sumOverEdges(face.edges(), V3::distance);
            skin += deviation * (isHull ? 1 : 2) * (area + deviation * (rim + Math.PI * deviation));
        }
        return new LeafSource.Accuracy(
                deviation, skin * ROUNDING, Double.POSITIVE_INFINITY, deviation, isHull ? deviation : 0, 1);
    }

    /** For facets that are placed already, and whose true surfaces the leaf holds. */
    static LeafSource.Accuracy of(Sheets sheets) {
        return new LeafSource.Accuracy(
                        sheets.deviation() * ROUNDING,
                        sheets.skin() * ROUNDING,
                        Double.POSITIVE_INFINITY,
                        0,
                        sheets.blur(),
                        1)
                .asStored();
    }

    /** For a leaf that holds the true surfaces of some placed sheets if they are known, and else only their facets. */
    static LeafSource.Accuracy of(BentExtrusion bent, Affine placement, Sheets guide, boolean isKnown) {
        double doubt = isKnown ? 0 : guide.deviation() * ROUNDING;
        return new LeafSource.Accuracy(
                        bent.deviation() * placement.stretch() * ROUNDING,
                        bent.skin() * Math.abs(ApproxAffine.of(placement).determinant()) * ROUNDING,
                        Double.POSITIVE_INFINITY,
                        doubt,
                        isKnown ? guide.blur() : doubt,
                        1)
                .asStored();
    }
}
