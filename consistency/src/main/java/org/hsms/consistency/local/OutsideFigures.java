package org.hsms.consistency.local;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.SurfaceTolerances;

/** Finds the edges, vertices and centres of the solid that a sketch uses, as they are seen along the sketch's own z. */
public record OutsideFigures(Predecessors before, Definitions definitions) {
    private static final String OUTSIDE = "outside";
    private static final String DRAWN = "drawn";
    private static final String NOW = "now";
    private static final RecordType<Sketch.Figure> FIGURE = RecordType.of(Sketch.Figure.class);

    /** The shapes whose profiles lie square to their z. */
    private static final Set<String> UPRIGHT = Set.of("extrude", "loft", "");

    /** True vertices and centres are solved to about this many roundings of a coordinate. */
    private static final double ROUNDINGS = 16;

    /** The field of an outside entry that holds its pick. */
    private enum Use {
        EDGE,
        VERTEX,
        CENTRE;

        String field() {
            return name().toLowerCase(Locale.ROOT);
        }

        static Optional<Use> of(Object entry) {
            return Stream.of(values())
                    .filter(use -> entry instanceof Map<?, ?> fields && fields.get(use.field()) != null)
                    .findFirst();
        }
    }

    /** A source as it is to be kept, and as it is to be read now. */
    record Filled(Map<String, Object> kept, Map<String, Object> now) {}

    /** An entry of a sketch that has a pick. Its fields may be altered. */
    private record Entry(Use use, Map<String, Object> fields, String path, SourceWalk.Part sketch) {
        Pick pick(Definitions definitions) {
            return definitions.evaluate(
                    Vocabulary.PICK, new Parametric.Written<>(requireNonNull(fields.get(use.field()))), path);
        }
    }

    /** For solving a sketch on a face of a solid, which stores nothing: the same JSON, with each figure filled in. */
    public static Map<String, Object> onFace(
            List<Tool> tools,
            Snapshot facets,
            double tolerance,
            Pick face,
            Map<String, Object> sketch,
            String facePath,
            String path,
            Definitions definitions) {
        Predecessors before = Predecessors.of(tools, tolerance, definitions.budget());
        FootingPicks picks = new FootingPicks(before, before, () -> facets);
        try {
            Affine frame =
                    new Footing(definitions).frameOf(picks.face(face, facePath), Feature.Op.CUT, before, facePath);
            return new OutsideFigures(before, definitions)
                    .fill(referring(sketch, path, picks, definitions), path, frame)
                    .now();
        } catch (Unsupported fault) {
            throw fault.refusal();
        }
    }

    public static boolean areIn(Map<String, Object> source) {
        return SourceWalk.within(source).anyMatch(OutsideFigures::usesTheSolid);
    }

    private static boolean usesTheSolid(Map<?, ?> fields) {
        return entriesOf(fields).anyMatch(entry -> Use.of(entry).isPresent());
    }

    private static Stream<?> entriesOf(Map<?, ?> fields) {
        return fields.get(OUTSIDE) instanceof Map<?, ?> entries ? entries.values().stream() : Stream.empty();
    }

    static Stream<Pick.Reference> referencesIn(Map<String, Object> source) {
        return SourceWalk.within(source)
                .flatMap(OutsideFigures::entriesOf)
                .flatMap(entry ->
                        Use.of(entry).stream().map(use -> JsonNode.root(entry).get(use.field())))
                .map(Vocabulary.PICK::read)
                .map(Pick.Reference.class::cast);
    }

    /** The source with a reference in place of each pick. */
    public static Map<String, Object> referring(
            Map<String, Object> source, String path, FootingPicks picks, Definitions definitions) {
        return rewrite(source, path, Affine.IDENTITY, definitions, entry -> {
            Pick pick = entry.pick(definitions);
            Pick.Reference reference =
                    entry.use == Use.VERTEX ? picks.vertex(pick, entry.path) : picks.edge(pick, entry.path);
            entry.fields.put(entry.use.field(), Vocabulary.PICK.write(reference));
            entry.fields.remove(NOW);
        });
    }

    Filled fill(Map<String, Object> source, String path, Affine frame) {
        Map<String, Object> figures = new HashMap<>();
        Map<String, Object> kept = rewrite(source, path, frame, definitions, entry -> {
            Object figure = FIGURE.write(figureOf(entry));
            figures.put(entry.path, figure);
            entry.fields.putIfAbsent(DRAWN, figure);
        });
        return new Filled(
                kept,
                rewrite(
                        kept,
                        path,
                        frame,
                        definitions,
                        entry -> entry.fields.put(NOW, requireNonNull(figures.get(entry.path)))));
    }

    private static Map<String, Object> rewrite(
            Map<String, Object> source, String path, Affine frame, Definitions definitions, Consumer<Entry> change) {
        return new SourceWalk(OutsideFigures::usesTheSolid, definitions)
                .rewrite(source, path, List.of(frame), sketch -> {
                    Map<String, Object> entries =
                            SourceWalk.copyOf(requireNonNull(sketch.fields().get(OUTSIDE)));
                    entries.replaceAll((name, given) -> Use.of(given)
                            .<Object>map(use -> {
                                Map<String, Object> fields = SourceWalk.copyOf(given);
                                change.accept(new Entry(
                                        use,
                                        fields,
                                        sketch.path() + "/" + OUTSIDE + JsonNode.pointerTo(name) + "/" + use.field(),
                                        sketch));
                                return fields;
                            })
                            .orElse(given));
                    sketch.fields().put(OUTSIDE, entries);
                });
    }

    private Sketch.Figure figureOf(Entry entry) {
        if (!UPRIGHT.contains(entry.sketch.holder())) {
            throw HsmsException.invalid(
                    entry.path, "only the sketch of an extrusion or a loft can use the solid beneath it");
        }
        View view = new View(ApproxAffine.of(entry.sketch.placements().get(0).inverse()), entry.path);
        Pick.Reference reference = (Pick.Reference) entry.pick(definitions);
        try {
            return entry.use == Use.VERTEX
                    ? view.point(vertex(reference))
                    : view.of(curve(reference, entry.path), entry.use);
        } catch (HsmsException refusal) {
            throw refusal.kind() == HsmsException.Kind.INVALID
                    ? new Unsupported(entry.path, refusal.reason())
                    : refusal;
        }
    }

    /** The corner of the facets lies beside the true vertex, where that is on a round face. */
    private V3 vertex(Pick.Reference reference) {
        Point corner = new Corners(before.solid()).find(reference).point();
        return before.solid().around(V3.of(corner).around(before.solid().margin())).solid().vertices().stream()
                .filter(vertex -> Point.compare(vertex.corner(), corner) == 0)
                .findFirst()
                .map(TrueVertex::at)
                .orElse(V3.of(corner));
    }

    /** A line has the reference's first side on its left, so that it keeps its direction. */
    private Curve curve(Pick.Reference reference, String path) {
        UpstreamSolid solid = before.solid();
        Bounds region = solid.regionOf(reference.origins(), "edge");
        UpstreamSolid.Survey survey =
                solid.survey(solid.around(region.grown(solid.margin())), reference.origins(), Ask.Element.EDGE);
        List<TrueEdge> edges = Namesakes.chosen(survey.referents(), reference, Ask.Element.EDGE)
                .edges();
        if (edges.size() > 1) {
            return rim(edges, solid.sides(reference.origins()), path);
        }
        TrueEdge edge = edges.get(0);
        boolean isReversed = !solid.side(reference.origins().get(0))
                .facesIn(survey.site().solid(), region)
                .contains(edge.left());
        return edge.curve() instanceof Curve.Line line && isReversed
                ? new Curve.Line(line.to(), line.from())
                : edge.curve();
    }

    /** Of a wall with many {@code segments}, or of one that is in several arcs. */
    private static Curve rim(List<TrueEdge> edges, List<NamedSide> sides, String path) {
        if (edges.stream().allMatch(edge -> edge.curve() instanceof Curve.Arc)) {
            return edges.get(0).curve();
        }
        V3 start = edges.get(0).curve().at(0);
        return sides.stream()
                .flatMap(side -> side.origins().stream())
                .map(origin -> origin.picked().surface())
                .filter(Cylindrical.class::isInstance)
                .map(Cylindrical.class::cast)
                .filter(wall -> edges.stream()
                        .allMatch(edge -> Math.abs(edge.curve().tangent(0).dot(wall.axis())) <= SurfaceTolerances.SAME))
                .<Curve>map(wall -> new Curve.Arc(wall.centreAt(start), wall.axis(), wall.project(start), 2 * Math.PI))
                .findFirst()
                .orElseThrow(() -> new Unsupported(path, "the edge is neither one line nor one circle"));
    }

    /**
     * Looks down a sketch's z. Each number is the shortest that it may be, so that the sketch is flush with the solid.
     */
    private record View(ApproxAffine toSketch, String path) {
        Sketch.Figure of(Curve curve, Use use) {
            if (curve instanceof Curve.Arc arc) {
                return use == Use.CENTRE ? point(arc.centre()) : circle(arc);
            } else if (use == Use.CENTRE && curve instanceof Curve.Ellipse ellipse) {
                return point(ellipse.centre());
            } else if (use == Use.EDGE && curve instanceof Curve.Line line) {
                double reach = Math.max(line.from().length(), line.to().length());
                Vec2 from = flat(line.from(), reach);
                return new Sketch.Figure(
                        from, Optional.of(flat(line.to(), reach)).filter(to -> !to.equals(from)), Optional.empty());
            }
            throw new Unsupported(
                    path,
                    use == Use.CENTRE
                            ? "the edge is a " + curve.type() + ", which has no centre"
                            : "a sketch can use a line or a circle, and no " + curve.type());
        }

        Sketch.Figure point(V3 at) {
            return new Sketch.Figure(flat(at, at.length()), Optional.empty(), Optional.empty());
        }

        private Sketch.Figure circle(Curve.Arc arc) {
            V3 arm = arc.start().minus(arc.centre());
            V3 u = toSketch.linear(arm);
            V3 v = toSketch.linear(arc.axis().cross(arm));
            double skew =
                    Math.abs(u.z()) + Math.abs(v.z()) + Math.abs(u.dot(v.unit())) + Math.abs(u.length() - v.length());
            double reach = arc.centre().length() + arc.radius();
            if (!SurfaceTolerances.isNothing(skew, scaled(reach))) {
                throw new Unsupported(
                        path, "the edge is no circle as the sketch sees it, so only its centre can be used");
            }
            return new Sketch.Figure(
                    flat(arc.centre(), reach),
                    Optional.empty(),
                    Optional.of(FaceAxes.plain(u.length(), ROUNDINGS * scaled(reach))));
        }

        private Vec2 flat(V3 point, double reach) {
            Vec3 own = FaceAxes.plain(toSketch.apply(point), ROUNDINGS * scaled(reach));
            return new Vec2(own.x(), own.y());
        }

        private double scaled(double reach) {
            return reach * toSketch.rowX().length() + toSketch.shift().length();
        }
    }
}
