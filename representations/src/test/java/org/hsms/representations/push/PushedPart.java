package org.hsms.representations.push;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.blend.Blend;
import org.hsms.representations.blend.Blending;
import org.hsms.representations.blend.Surroundings;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Side;

/** A solid that is built step by step in a frame, and whose faces are picked by points of that frame. */
final class PushedPart {
    private final Faceting faceting;
    private final List<Step> frame;
    private final List<FeatureSides> features = new ArrayList<>();
    private Body body = Body.EMPTY;

    PushedPart(double tolerance, List<Step> frame) {
        faceting = new Faceting(tolerance);
        this.frame = frame;
    }

    void apply(Feature.Op op, Shape shape) {
        Shape placed = frame.isEmpty() ? shape : new Shape.Placed(shape, frame);
        applyAsItIs(op, placed, Evaluator.evaluate(placed, faceting, UNLIMITED));
    }

    private void applyAsItIs(Feature.Op op, Shape shape, Body tool) {
        features.add(
                FeatureSides.of(new FeatureSides.Role("f" + features.size(), features.size(), op), shape, faceting));
        body = op == Feature.Op.ADD
                ? Booleans.union(body, tool, UNLIMITED)
                : op == Feature.Op.CUT
                        ? Booleans.difference(body, tool, UNLIMITED)
                        : Booleans.intersection(body, tool, UNLIMITED);
    }

    private void store(Feature.Op op, SidedBody material) {
        if (!material.body().isEmpty()) {
            CurvedBody stored = CurvedBody.of(material, UNLIMITED);
            applyAsItIs(op, stored, stored.sided().body());
        }
    }

    private Origins origins() {
        return Origins.of(List.copyOf(features), UNLIMITED);
    }

    Boundary boundary() {
        return Bodies.valid(body);
    }

    TrueFaces faces() {
        return TrueFaces.of(Snapshot.of(boundary(), UNLIMITED), origins(), UNLIMITED);
    }

    V3 placed(V3 point) {
        return ApproxAffine.of(Steps.compose(frame, UNLIMITED)).apply(point);
    }

    /** The face nearest to a point, with the other flats of its wall. */
    List<TrueFace> facesAt(TrueFaces solid, V3 point) {
        FaceView facet = Collections.min(
                solid.snapshot().faces(),
                Comparator.comparingDouble(
                        own -> Nearest.toFace(own.near(own.bounds()), placed(point), Double.MAX_VALUE)));
        TrueFace face = solid.faceOf(facet.id());
        Side whole = face.origins().get(0).side().whole();
        return whole == null
                ? List.of(face)
                : solid.faces().stream()
                        .filter(other ->
                                whole.equals(other.origins().get(0).side().whole()))
                        .toList();
    }

    void push(double distance, V3 point) {
        TrueFaces solid = faces();
        SidedBody whole = Push.withSides(body, origins());
        store(
                distance > 0 ? Feature.Op.ADD : Feature.Op.CUT,
                new Push(distance, faceting.tolerance(), box -> whole, UNLIMITED)
                        .material(solid, origins(), facesAt(solid, point)));
    }

    /** Blends the edges that are nearest to some points, and those that are tangent to them. */
    void blend(boolean isRound, double size, List<V3> points) {
        TrueFaces solid = faces();
        List<TrueEdge> edges = points.stream()
                .map(this::placed)
                .map(point -> Collections.min(
                        solid.edges(),
                        Comparator.comparingDouble(edge -> IntStream.rangeClosed(0, 64)
                                .mapToDouble(k -> edge.curve().at(k / 64.0).distance(point))
                                .min()
                                .orElseThrow())))
                .toList();
        Blending.Material material = Blending.of(
                new Surroundings(
                        body,
                        origins(),
                        solid,
                        body.bounds().grown(10 * body.bounds().extent())),
                edges,
                true,
                new Blend(isRound, size, faceting.tolerance()),
                UNLIMITED);
        store(Feature.Op.ADD, material.added());
        store(Feature.Op.CUT, material.removed());
    }
}
