package org.hsms.representations.faceting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/**
 * The sides of an extrusion or a revolve, in its own coordinates. A cap is named by its role, and a wall by the curve
 * of the profile that sweeps it.
 */
public final class ProfileSides {
    private static final String WALL = "wall:";

    private ProfileSides() {}

    public static SidedBody of(Shape.Extrude shape, Faceting faceting, Budget budget) {
        if (!Extrusion.isEven(shape)) {
            return BentSides.of(shape, faceting, budget);
        }
        ProfileOutline outline = Extrusion.outline(shape, faceting, budget);
        if (outline.edges().size() == 0) {
            return SidedBody.EMPTY;
        }
        List<Face> faces = Extrusion.faces(shape, outline.edges(), budget);
        int caps = faces.size() - outline.edges().size();
        IdentityHashMap<OutlineCurve, Side> walls = new IdentityHashMap<>();
        List<Side> sides = new ArrayList<>();
        for (int i = 0; i < faces.size(); i++) {
            Plane plane = faces.get(i).plane();
            sides.add(
                    i < caps
                            ? Side.flat(i == 0 ? "bottom" : "top", plane)
                            : walls.computeIfAbsent(outline.curveOf(i - caps), curve -> extruded(curve, plane, shape)));
        }
        return sided(faces, sides, Profiles.isPinched(outline.edges()), budget);
    }

    /** An arc sweeps a right cone about the origin, which is then moved to the arc's centre at each height. */
    private static Side extruded(OutlineCurve curve, Plane facet, Shape.Extrude shape) {
        double scale = shape.scale().x().doubleValue();
        double height = shape.h().doubleValue();
        Surface surface = Flat.of(facet);
        if (curve.isArc()) {
            ApproxAffine map = ApproxAffine.of(curve.map());
            V3 centre = map.apply(curve.own().centre());
            V3 lean = centre.times((scale - 1) / height);
            V3 up = V3.along(2);
            double r = curve.own().radius();
            surface = Conical.swept(V3.ZERO, up, new V3(r, 0, 0), new V3(r * scale, height, 0))
                    .placed(new ApproxAffine(
                            map.rowX().plus(up.times(lean.x())), map.rowY().plus(up.times(lean.y())), up, centre));
        }
        OutlineCurve whole = curve.whole();
        return new Side(
                WALL + curve.name(),
                surface,
                curve.deviation() * Math.max(1, scale),
                whole == null ? null : extruded(whole, facet, shape));
    }

    public static SidedBody of(Shape.Revolve shape, Faceting faceting, Budget budget) {
        Primitives.Meridian meridian = Primitives.meridian(shape, faceting, budget);
        Edges edges = meridian.outline().edges();
        RevolvedWalls walls = new RevolvedWalls(shape, meridian, WALL);
        List<Side> sides = new ArrayList<>();
        List<Face> faces = Lathe.faces(edges, shape.angle(), meridian.steps(), budget, (band, edge) -> {
            for (int step = 0; step < band.size(); step++) {
                sides.add(walls.sideOf(edge, step, band.get(step).plane()));
            }
        });
        if (sides.size() < faces.size()) {
            sides.add(Side.flat("start", faces.get(faces.size() - 2).plane()));
            sides.add(Side.flat("end", faces.get(faces.size() - 1).plane()));
        }
        return sided(faces, sides, Lathe.mayShareEdges(edges, shape.angle()), budget)
                .placed(meridian.turn());
    }

    /** Faces of one plane keep their own sides unless they share an edge. Then they are one, with the first side. */
    private static SidedBody sided(List<Face> faces, List<Side> sides, boolean mayShareEdges, Budget budget) {
        SidedBody apart = SidedBody.of(new Body(faces), sides::get);
        if (!mayShareEdges) {
            return apart;
        }
        List<Face> merged = new ArrayList<>();
        List<Side> theirs = new ArrayList<>();
        for (List<Face> group : Coplanar.groups(faces, budget)) {
            List<Face> sum = new ArrayList<>();
            Coplanar.sum(group, true, budget, sum);
            boolean staysApart =
                    Coplanar.edgesOf(sum).size() == Coplanar.edgesOf(group).size();
            for (Face face : staysApart ? group : sum) {
                merged.add(face.touching());
                theirs.add(staysApart ? apart.sideOf(face) : firstSide(group, face, apart));
            }
        }
        return SidedBody.of(new Body(merged), theirs::get);
    }

    private static Side firstSide(List<Face> group, Face sum, SidedBody apart) {
        return group.stream()
                .filter(face -> face.plane().coincidence(sum.plane()) > 0)
                .map(apart::sideOf)
                .min(Comparator.comparing(Side::name))
                .orElseThrow();
    }
}
