package org.hsms.consistency.query;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.forms.FaceFacts;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.local.TruePicks;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.FacetOwners;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.measure.Figure;
import org.hsms.representations.measure.Separation;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** The asks about true faces and edges. */
record FaceQueries(QueryContext context) {
    /** The number of pieces of each edge at whose ends a cone's largest radius is looked for. */
    private static final int PIECES_OF_A_RIM = 64;

    Found.Page<Found.Face> faces(Ask.Faces page) {
        Budget budget = context.budget();
        FaceFacts facts = context.forms().faceFacts().settled(budget);
        TrueFaces solid = facts.faces(budget);
        TrueFaces own = context.forms().trueFaces(budget);
        Map<TrueFace, List<Integer>> owned = solid.equals(own) ? Map.of() : FacetOwners.of(own, solid, budget);
        Set<TrueFace> doubted = solid.facesAt(facts.doubts(budget));
        return new StructureQueries(context)
                .page(
                        solid.faces().size(),
                        solid.faces().stream(),
                        page.offset(),
                        page.limit(),
                        face -> new Found.Face(
                                face.name(),
                                surface(solid, face),
                                face.area(budget),
                                solid.equals(own)
                                        ? face.facets().stream()
                                                .map(FaceView::id)
                                                .toList()
                                        : owned.getOrDefault(face, List.of()),
                                face.origins().stream()
                                        .map(Origin::feature)
                                        .findFirst()
                                        .orElse(""),
                                face.isApproximate() || doubted.contains(face)));
    }

    Found.Page<Found.Edge> edges(Ask.Edges page) {
        List<TrueEdge> edges = context.forms()
                .faceFacts()
                .settled(context.budget())
                .faces(context.budget())
                .edges();
        return new StructureQueries(context)
                .page(
                        edges.size(),
                        edges.stream(),
                        page.offset(),
                        page.limit(),
                        edge -> new Found.Edge(
                                edge.name(),
                                curve(edge.curve()),
                                edge.curve().length(),
                                List.of(edge.left().name(), edge.right().name()),
                                edge.bend() == Bend.CONVEX,
                                edge.bend() == Bend.SMOOTH,
                                Stream.concat(edge.start().stream(), edge.end().stream())
                                        .map(vertex -> new Found.Vertex(
                                                vertex.name(), vertex.at().toList()))
                                        .toList(),
                                !edge.isSolved()));
    }

    /** The context's two solids are those of its two ends. */
    Bid measure(Ask.Measure ask) {
        return new Bid(Form.BREP, 0, new CostModel(context).listing(Form.BREP), () -> {
            Separation found = Separation.between(
                    figure(context.view(), ask.from(), "/from"),
                    figure(context.other(), ask.to(), "/to"),
                    context.budget());
            return new Bid.Reading(
                    new Found.Separation(
                            found.distance(),
                            List.of(found.from().toList(), found.to().toList()),
                            found.angle()),
                    found.error());
        });
    }

    /** Only an id needs the solid's own facets. */
    private Figure figure(SolidView view, Ask.Picked picked, String path) {
        Pick pick = picked.face().or(picked::edge).or(picked::vertex).orElseThrow();
        FaceFacts facts = view.forms().faceFacts();
        TrueFaces solid = (pick instanceof Pick.Id ? facts : facts.settled(context.budget())).faces(context.budget());
        ApproxAffine placement = ApproxAffine.of(view.affine());
        if (picked.face().isPresent()) {
            return Figure.of(solid, TruePicks.face(solid, pick, path + "/face"), placement);
        }
        return picked.edge().isPresent()
                ? Figure.of(TruePicks.edge(solid, pick, path + "/edge"), placement)
                : Figure.of(TruePicks.vertex(solid, pick, path + "/vertex"), placement);
    }

    private static Found.Surface surface(TrueFaces solid, TrueFace face) {
        Surface surface = face.surface();
        Parameters row = new Parameters();
        if (surface instanceof Flat flat) {
            row.at(flat.project(V3.ZERO)).along(face.normalAt(V3.ZERO));
        } else if (surface instanceof Cylindrical cylinder) {
            row.at(cylinder.origin()).along(cylinder.axis()).radius(cylinder.radius());
        } else if (surface instanceof Conical cone) {
            row.at(cone.apex())
                    .along(cone.axis())
                    .radius(largestRadius(cone, solid.edgesOf(face)))
                    .angle(cone.halfAngle());
        } else if (surface instanceof Spherical sphere) {
            row.at(sphere.centre()).radius(sphere.radius());
        } else if (surface instanceof Toroidal torus) {
            row.at(torus.centre()).along(torus.axis()).radius(torus.major()).minor(torus.minor());
        } else if (surface instanceof Helicoid helicoid) {
            row.at(helicoid.screw().origin()).along(helicoid.screw().axis());
        } else if (surface instanceof Tube tube) {
            row.radius(tube.radius());
        }
        return new Found.Surface(surface.type(), row.origin, row.axis, row.radius, row.minor, row.angle);
    }

    private static double largestRadius(Conical cone, List<TrueEdge> rim) {
        return rim.stream()
                .flatMapToDouble(edge -> IntStream.rangeClosed(0, PIECES_OF_A_RIM)
                        .mapToDouble(i -> Axes.across(
                                        edge.curve()
                                                .at((double) i / PIECES_OF_A_RIM)
                                                .minus(cone.apex()),
                                        cone.axis())
                                .length()))
                .max()
                .orElse(0);
    }

    private static Found.Curve curve(Curve curve) {
        Parameters row = new Parameters();
        if (curve instanceof Curve.Line line && line.length() > 0) {
            row.along(line.tangent(0));
        } else if (curve instanceof Curve.Arc arc) {
            row.at(arc.centre()).along(arc.axis()).radius(arc.radius());
        } else if (curve instanceof Curve.Ellipse ellipse) {
            row.at(ellipse.centre())
                    .along(ellipse.axis())
                    .radius(ellipse.major().length())
                    .minor(ellipse.minor().length());
        }
        return new Found.Curve(curve.type(), curve.at(0.5).toList(), row.origin, row.axis, row.radius, row.minor);
    }

    /** Those that a surface or a curve has. */
    private static final class Parameters {
        private Optional<List<Double>> origin = Optional.empty();
        private Optional<List<Double>> axis = Optional.empty();
        private OptionalDouble radius = OptionalDouble.empty();
        private OptionalDouble minor = OptionalDouble.empty();
        private OptionalDouble angle = OptionalDouble.empty();

        Parameters at(V3 point) {
            origin = Optional.of(point.toList());
            return this;
        }

        Parameters along(V3 direction) {
            axis = Optional.of(direction.toList());
            return this;
        }

        Parameters radius(double length) {
            radius = OptionalDouble.of(length);
            return this;
        }

        void minor(double length) {
            minor = OptionalDouble.of(length);
        }

        void angle(double radians) {
            angle = OptionalDouble.of(Math.toDegrees(radians));
        }
    }
}
