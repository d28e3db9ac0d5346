package org.hsms.representations.csg.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;

/** A profile of straight edges, turned all the way round: a cylinder, a cone or a revolve. */
public final class RevolvedProfile extends SolidOfRevolution {
    private final Face profile;

    /** The bands that are left within some box. An edge on the axis has none. */
    private final List<Band> bands;

    private RevolvedProfile(LeafSource source, RevolutionAxis axis, Bounds bounds, Face profile, List<Band> bands) {
        super(source, axis, bounds);
        this.profile = profile;
        this.bands = bands;
    }

    /** The outline is counter-clockwise in the plane z = 0, with no negative x. */
    public static RevolvedProfile of(LeafSource source, Affine placement, Edges outline) {
        RevolutionAxis axis = RevolutionAxis.of(placement);
        List<Band> bands = IntStream.range(0, outline.size())
                .filter(edge -> outline.from(edge).exact().x().signum() != 0
                        || outline.to(edge).exact().x().signum() != 0)
                .mapToObj(edge -> new Band(axis, outline.from(edge), outline.to(edge)))
                .toList();
        Bounds bounds = around(axis, outline.ends().stream().map(V3::of).toList(), 0);
        return new RevolvedProfile(
                source, axis, bounds, new Face(Plane.across(2, outline.from(0)), outline, true), bands);
    }

    @Override
    Term within(Bounds box, Rectangle shadow) {
        List<Band> kept = new ArrayList<>(2);
        for (Band band : bands) {
            if (band.meets(shadow)) {
                kept.add(band);
            }
        }
        if (kept.isEmpty()) {
            Point middle = Point.of((shadow.lowU() + shadow.highU()) / 2, (shadow.lowV() + shadow.highV()) / 2, 0);
            return of(profile.locateProjected(middle));
        }
        if (kept.size() == 1 && kept.get(0).isLevel()) {
            return new Halfspace(source(), kept.get(0).plane()).within(box);
        }
        return kept.size() == bands.size() ? this : new RevolvedProfile(source(), axis, bounds(), profile, kept);
    }

    @Override
    public int side(Point point) {
        Rectangle shadow = axis.shadow(Bounds.around(point));
        if (bands.stream().noneMatch(band -> band.meets(shadow))) {
            return profile.locateProjected(Point.of(shadow.highU(), shadow.highV(), 0));
        }
        Vec4 meridian = RevolutionAxis.meridian(axis.exactInverse().applyToPoint(point.exact()));
        int side = profile.locateProjected(Point.of(meridian));
        // The profile's edge on the axis is no surface.
        return side == 0 && meridian.x().signum() == 0 && normalsAt(point).isEmpty() ? 1 : side;
    }

    @Override
    public List<Vec4> normalsAt(Point point) {
        Vec4 own = axis.exactInverse().applyToPoint(point.exact());
        Point meridian = Point.of(RevolutionAxis.meridian(own));
        return bands.stream()
                .flatMap(band -> band.normalAt(own, meridian).stream())
                .toList();
    }

    @Override
    public int surfaceCount() {
        return bands.size();
    }

    @Override
    public List<SurfacePiece> surfaces() {
        return Collections.unmodifiableList(bands);
    }

    @Override
    public boolean isOneSided() {
        return bands.size() == 1;
    }

    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        V3 origin = axis.inverse().apply(ray.from());
        V3 direction = axis.inverse().linear(ray.direction());
        double slack = axis.slack(bounds().union(ray.from().around(0)));
        SurfaceCast cast = new SurfaceCast(this, ray, margin, axis.slack(bounds()), visitor);
        for (Band band : bands) {
            Predicate<V3> onBand = at -> band.distance(axis.inverse().apply(at)) <= slack;
            cast.cross(band, new double[] {band.turningPoint(origin, direction)}, onBand);
        }
    }

    @Override
    public double ownVolume() {
        return Polygons.sumOverEdges(profile.edges(), RevolvedProfile::frustum);
    }

    @Override
    public double ownArea() {
        return Polygons.sumOverEdges(profile.edges(), (from, to) -> Math.PI * (from.x() + to.x()) * from.distance(to));
    }

    /** The signed volume between an edge and the axis. */
    public static double frustum(V3 from, V3 to) {
        return Math.PI / 3 * (to.y() - from.y()) * (from.x() * from.x() + from.x() * to.x() + to.x() * to.x());
    }
}
