package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;
import org.hsms.representations.formats.step.ShellTopology.Oriented;
import org.hsms.representations.trimmed.EdgeCurve;
import org.hsms.representations.trimmed.FaceSurface;
import org.hsms.representations.trimmed.TrimmedSolid;
import org.hsms.representations.trimmed.TrimmedSolid.Use;

/** Describes one solid by its trimmed faces, with the topology that the file gives it. */
final class BrepReader {

    private final Space space;
    private final Budget budget;
    private final List<V3> vertices = new ArrayList<>();
    private final List<TrimmedSolid.Edge> edges = new ArrayList<>();
    private final SurfaceReader surfaces;
    private final Map<FileEntity, Integer> vertexNumbers = new HashMap<>();
    private final Map<FileEntity, Integer> edgeNumbers = new HashMap<>();

    /** The corners of poly loops are no entities of the topology, so they are one where their points are. */
    private final Map<V3, Integer> cornerNumbers = new HashMap<>();

    private final Map<List<Integer>, Integer> sideNumbers = new HashMap<>();

    private BrepReader(Space space, Budget budget) {
        this.space = space;
        this.budget = budget;
        surfaces = new SurfaceReader(space, vertices, budget);
    }

    static TrimmedSolid read(FileSolid solid, Budget budget) {
        return new BrepReader(solid.space(), budget).solid(solid.item());
    }

    /** Loops come first, because the vertices tell how much of an endless surface is needed. */
    private TrimmedSolid solid(FileEntity solid) {
        List<List<Oriented>> shells =
                ShellTopology.of(solid).stream().map(ShellTopology::faces).toList();
        budget.checkFaces(shells.stream().mapToDouble(List::size).sum());
        if (shells.stream().anyMatch(List::isEmpty)) {
            throw solid.fault("a shell of the solid has no faces");
        }
        Map<Oriented, List<List<Use>>> loops = new HashMap<>();
        shells.forEach(faces -> faces.forEach(face -> loops.put(
                face,
                within(
                        face,
                        () -> ShellTopology.loops(face).stream().map(this::loop).toList()))));
        List<List<TrimmedSolid.Face>> described = shells.stream()
                .map(faces -> faces.stream()
                        .map(face -> within(face, () -> face(face, loops.getOrDefault(face, List.of()))))
                        .toList())
                .toList();
        return new TrimmedSolid(
                solid.id(), vertices, edges, described, space.units().uncertainty());
    }

    private <T> T within(Oriented face, Supplier<T> reading) {
        budget.checkTime();
        return Faults.within(() -> "face #" + face.entity().id() + " cannot be read: ", reading);
    }

    private TrimmedSolid.Face face(Oriented face, List<List<Use>> loops) {
        FileEntity entity = face.entity();
        if (!entity.is("ADVANCED_FACE") && !entity.is("FACE_SURFACE")) {
            return new TrimmedSolid.Face(entity.id(), planeOf(entity, loops), true, loops);
        }
        ValueList own = entity.attributes("FACE_SURFACE", 2);
        SurfaceReader.FileSurface surface = surfaces.read(own.entity(0), 0);
        boolean sameSense = (own.isTrue(1) == face.isForward()) != surface.isFlipped();
        return new TrimmedSolid.Face(entity.id(), surface.carrier(), sameSense, loops);
    }

    /** Of a faceted solid's face that names no surface. */
    private FaceSurface planeOf(FileEntity face, List<List<Use>> loops) {
        List<V3> widest = loops.stream()
                .filter(loop -> loop.size() > 2)
                .map(loop -> loop.stream().map(this::startOf).toList())
                .max(Comparator.comparingDouble(
                        corners -> Polygons.vectorArea(corners).length()))
                .filter(corners -> Polygons.vectorArea(corners).length() > 0)
                .orElseThrow(() -> face.fault("it has no surface, and its corners span no plane"));
        return new FaceSurface.Planar(widest.get(0), Polygons.vectorArea(widest).unit());
    }

    private V3 startOf(Use use) {
        TrimmedSolid.Edge edge = edges.get(use.edge());
        return vertices.get(use.forward() ? edge.from() : edge.to());
    }

    private List<Use> loop(Oriented loop) {
        budget.checkTime();
        if (loop.entity().is("VERTEX_LOOP")) {
            return List.of();
        } else if (loop.entity().is("POLY_LOOP")) {
            return polygon(loop);
        }
        return ShellTopology.edges(loop).stream()
                .map(edge -> new Use(edgeNumbers.computeIfAbsent(edge.entity(), this::edge), edge.isForward()))
                .toList();
    }

    private List<Use> polygon(Oriented loop) {
        List<Integer> corners = new ArrayList<>();
        for (FileEntity point : loop.entity().attributes("POLY_LOOP", 1).list(0).entities()) {
            corners.add(cornerNumbers.computeIfAbsent(space.point(point), at -> added(vertices, at)));
        }
        if (!loop.isForward()) {
            Collections.reverse(corners);
        }
        List<Use> uses = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            int from = corners.get(i);
            int to = corners.get((i + 1) % corners.size());
            if (from != to) {
                int edge = sideNumbers.computeIfAbsent(
                        List.of(Math.min(from, to), Math.max(from, to)),
                        ends -> added(
                                edges,
                                new TrimmedSolid.Edge(loop.entity().id(), from, to, new EdgeCurve.Straight(), true)));
                uses.add(new Use(edge, edges.get(edge).from() == from));
            }
        }
        return uses;
    }

    private int edge(FileEntity edge) {
        FileEntity parent = edge;
        for (int depth = 0; parent.is("SUBEDGE"); depth = StepLimits.deeper(edge, depth)) {
            parent = parent.attributes("SUBEDGE", 3).entity(0);
        }
        ValueList geometry = parent.as("EDGE_CURVE", 3);
        ValueList ends = edge.attributes("EDGE", 1);
        int from = vertex(ends.entity(0));
        int to = vertex(ends.entity(1));
        CurveReader.Along along =
                surfaces.curves().ofEdge(geometry.entity(0), vertices.get(from), vertices.get(to), geometry.isTrue(1));
        return added(edges, new TrimmedSolid.Edge(edge.id(), from, to, along.curve(), along.sameSense()));
    }

    private int vertex(FileEntity vertex) {
        return vertexNumbers.computeIfAbsent(
                vertex,
                unused ->
                        added(vertices, space.point(vertex.as("VERTEX_POINT", 1).entity(0))));
    }

    private static <T> int added(List<T> list, T item) {
        list.add(item);
        return list.size() - 1;
    }
}
