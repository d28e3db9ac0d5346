package org.hsms.representations.formats.out.step;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;

/** Writes the topology and the geometry of one solid's skin. */
final class SolidEntities {
    private final Entities out;
    private final IdentityHashMap<Skin.Face, String> surfaces = new IdentityHashMap<>();
    private final IdentityHashMap<Edge.Piece, List<Use>> uses = new IdentityHashMap<>();
    private final IdentityHashMap<Edge.Piece, String> edges = new IdentityHashMap<>();
    private final Map<Vertex, String> vertices = new HashMap<>();

    /** An edge in the loop of a curved face. */
    private record Use(Skin.Face face, Coedge coedge) {}

    SolidEntities(Skin skin, Entities out) {
        this.out = out;
        Map<Region, String> records = new HashMap<>();
        for (Skin.Face face : skin.faces()) {
            // The parts of a face each have a surface, as a reader tells an edge's curves in (u, v) apart by that.
            Chart chart = face.charted().chart();
            surfaces.put(
                    face, out.add(records.computeIfAbsent(face.region(), unused -> chart.record(face.turn(), out))));
            if (!(chart instanceof PlaneChart)) {
                face.loops().stream()
                        .flatMap(List::stream)
                        .forEach(coedge -> uses.computeIfAbsent(coedge.piece(), unused -> new ArrayList<>(2))
                                .add(new Use(face, coedge)));
            }
        }
    }

    /** A void's shell is written as if it bounded material, and is then used reversed. */
    String face(Skin.Face face, boolean isOfVoid) {
        boolean sense = face.charted().isOutward() != isOfVoid;
        List<String> bounds = new ArrayList<>();
        for (List<Coedge> loop : face.loops()) {
            List<String> steps = loop.stream()
                    .map(coedge -> out.add(
                            "ORIENTED_EDGE",
                            "'',*,*",
                            edge(coedge.piece()),
                            coedge.trim().isForward()))
                    .toList();
            String type = bounds.isEmpty() ? "FACE_OUTER_BOUND" : "FACE_BOUND";
            bounds.add(out.add(type, "''", out.add("EDGE_LOOP", "''", steps), sense));
        }
        return out.add("ADVANCED_FACE", "''", bounds, surfaceOf(face), sense);
    }

    private String surfaceOf(Skin.Face face) {
        return requireNonNull(surfaces.get(face));
    }

    private String edge(Edge.Piece piece) {
        return edges.computeIfAbsent(
                piece, own -> out.add("EDGE_CURVE", "''", vertex(own.start()), vertex(own.end()), curve(own), true));
    }

    private String vertex(Vertex vertex) {
        return vertices.computeIfAbsent(vertex, own -> out.add("VERTEX_POINT", "''", out.point(own.at())));
    }

    private String curve(Edge.Piece piece) {
        String inSpace = piece.edge().path().write(piece.range(), out);
        List<Use> curved = uses.getOrDefault(piece, List.of());
        if (curved.isEmpty()) {
            return inSpace;
        }
        List<String> onFaces = curved.stream()
                .sorted(Comparator.comparing(use -> !use.coedge.trim().isForward()))
                .map(this::onFace)
                .toList();
        boolean isSeam = curved.size() == 2 && surfaceOf(curved.get(0).face).equals(surfaceOf(curved.get(1).face));
        return out.add(isSeam ? "SEAM_CURVE" : "SURFACE_CURVE", "''", inSpace, onFaces, ".CURVE_3D.");
    }

    private String onFace(Use use) {
        Edge.Piece piece = use.coedge.piece();
        Interval written = piece.edge().path().written(piece.range());
        V3 shift = use.coedge.shift().minus(V3.along(0).times(use.face.turn()));
        NurbsCurve curve = use.coedge.trim().curve(piece.range()).orElseThrow().mapped(shift::plus);
        V3 start = curve.points().get(0);
        V3 run = curve.points().get(curve.points().size() - 1).minus(start);
        int along = Math.abs(run.x()) > Math.abs(run.y()) ? 0 : 1;
        boolean isIsoline = curve.points().size() == 2
                && !(piece.edge().path() instanceof Path.Free)
                && use.face.charted().chart().canTurn()
                && Math.abs(run.get(1 - along)) < Accuracy.SAME_PARAMETER * Math.abs(run.get(along));
        V3 velocity = V3.along(along).times(run.get(along) / written.length());
        String flat = isIsoline
                ? out.line(start.minus(velocity.times(written.low())), velocity, velocity.length(), 2)
                : out.curve(curve.over(written.low(), written.high()), 2);
        String context = out.once("(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()"
                + "REPRESENTATION_CONTEXT('',''))");
        return out.add(
                "PCURVE",
                "''",
                surfaceOf(use.face),
                out.add("DEFINITIONAL_REPRESENTATION", "''", List.of(flat), context));
    }
}
