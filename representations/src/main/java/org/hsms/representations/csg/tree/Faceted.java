package org.hsms.representations.csg.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.jspecify.annotations.Nullable;

/** A polyhedron, or a curved primitive that is known through facets within a deviation of it. */
public sealed class Faceted extends Leaf permits FreeForm {
    private final Body body;
    private final Bounds bounds;

    /** The faces that are left within some box; null for all. */
    private final @Nullable List<NearFace> near;

    public Faceted(LeafSource source, Body body) {
        this(source, body, body.bounds().grown(source.accuracy().boxes()), null);
    }

    private Faceted(LeafSource source, Body body, Bounds bounds, @Nullable List<NearFace> near) {
        super(source);
        this.body = body;
        this.bounds = bounds;
        this.near = near;
    }

    /** The leaf of a body that belongs to no feature. */
    public static Faceted of(Body body) {
        Shape none = new Shape.Combined(Combiner.UNION, List.of());
        return new Faceted(new LeafSource("", none, Affine.IDENTITY, () -> body, LeafSource.Accuracy.EXACT), body);
    }

    final double deviation() {
        return source().accuracy().boxes();
    }

    @Override
    public final Bounds bounds() {
        return bounds;
    }

    @Override
    final Term within(Bounds cell) {
        if (!bounds.meets(cell) || cell.holds(bounds)) {
            return bounds.meets(cell) ? this : EMPTY;
        }
        Bounds box = deviation() == 0 ? cell : cell.grown(deviation());
        List<NearFace> kept = NearFace.within(body, near, box);
        if (kept.isEmpty()) {
            return of(Locator.side(body, V3.centreOf(box).toPoint()));
        }
        if (kept.size() == 1 && kept.get(0).edges().isEmpty() && deviation() == 0) {
            return new Halfspace(source(), kept.get(0).face().plane());
        }
        return new Faceted(source(), body, bounds, kept);
    }

    @Override
    public int side(Point point) {
        return Locator.side(body, point);
    }

    @Override
    public final List<Vec4> normalsAt(Point point) {
        List<Vec4> normals = new ArrayList<>();
        body.faceTree().search(Bounds.around(point), null, i -> {
            if (body.faces().get(i).holds(point)) {
                normals.add(body.faces().get(i).plane().exact());
            }
        });
        return normals;
    }

    @Override
    public final int surfaceCount() {
        return near == null ? body.faces().size() : near.size();
    }

    @Override
    public final List<SurfacePiece> surfaces() {
        List<Face> faces =
                near == null ? body.faces() : near.stream().map(NearFace::face).toList();
        return faces.stream()
                .<SurfacePiece>map(face -> new SurfacePiece.Planar(Nearest.approxPlaneOf(face), deviation()))
                .toList();
    }

    @Override
    public final boolean isOneSided() {
        return false;
    }

    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        body.faceTree().search(box -> ray.within(box, margin) != null, i -> {
            Face face = body.faces().get(i);
            ApproxPlane plane = Nearest.approxPlaneOf(face);
            double distance = -plane.height(ray.from()) / plane.normal().dot(ray.direction());
            RayCrossing crossing = RayCrossing.of(ray, distance, plane.normal(), margin, this);
            double reach = Math.min(crossing.slack(), margin / RayCrossing.GRAZING);
            if (Double.isFinite(distance) && Nearest.toFace(face, ray.at(distance), reach) <= reach) {
                double slack = deviation() == 0 ? crossing.slack() : Double.POSITIVE_INFINITY;
                visitor.accept(new RayCrossing(distance, plane.normal(), slack, this));
            }
        });
    }
}
