package org.hsms.consistency.complexes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Export;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.cells.Decomposition;
import org.hsms.representations.cells.PointSet;
import org.hsms.representations.cells.RadialEdges;
import org.hsms.representations.cells.Tetrahedra;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.formats.out.CellWriter;

/** What the cells of a solid or a complex answer. They are made for the first question that needs them. */
public final class CellQueries {
    private final Function<Budget, PointSet> entity;
    private final SoftLazy<Tetrahedra> plain = new SoftLazy<>();

    private final Lock meshing = new ReentrantLock();

    public CellQueries(Function<Budget, PointSet> entity) {
        this.entity = entity;
    }

    /** Whether only the cells can answer, or they were asked for. */
    public static boolean takes(Query<?> query) {
        return query.via().equals(Optional.of(Form.CELLS))
                || query.ask() instanceof Ask.Radial
                || query.ask() instanceof Ask.Tetrahedra;
    }

    private Decomposition decompose(OptionalDouble longest, Budget budget) {
        longest.ifPresent(length -> Numbers.length(length, "/maxEdge"));
        return new Decomposition(entity.apply(budget), longest.orElse(Double.POSITIVE_INFINITY), budget);
    }

    public Tetrahedra mesh(OptionalDouble longest, Budget budget) {
        Supplier<Tetrahedra> maker = () -> new Tetrahedra(decompose(longest, budget), budget);
        return longest.isPresent() ? maker.get() : budget.holding(meshing, () -> plain.get(maker));
    }

    /** The accuracy is that of the facets that the cells fill, where that is known. */
    public <T> Answer<T> answer(
            Query<T> query, Affine placement, Optional<LeafSource.Accuracy> accuracy, long revision, Budget budget) {
        QueryCheck.check(query);
        if (query.via().filter(via -> via != Form.CELLS).isPresent()) {
            throw HsmsException.invalid("/via", "only cells can answer this");
        }
        Object value;
        Optional<Double> error = Optional.empty();
        if (query.ask() instanceof Ask.Radial) {
            value = RadialEdges.of(decompose(OptionalDouble.empty(), budget), ApproxAffine.of(placement));
        } else if (query.ask() instanceof Ask.Tetrahedra ask) {
            value = mesh(ask.maxEdge(), budget).describe(ask.offset(), ask.limit(), ApproxAffine.of(placement), budget);
        } else if (query.ask() instanceof Ask.Volume) {
            Tetrahedra mesh = mesh(OptionalDouble.empty(), budget);
            Bounds box = Bounds.around(mesh.points().toArray(Point[]::new));
            value = mesh.volume(budget);
            error = accuracy.map(
                    known -> known.skin() + RoundingMargin.of(box) * box.area() * (1 + Math.cbrt(mesh.count(3))));
        } else if (query.ask() instanceof Ask.Contains ask) {
            ToIntFunction<Point> classifier =
                    mesh(OptionalDouble.empty(), budget).classifier();
            Mapping toOwn = new Mapping(placement.inverse());
            value = Forks.map(
                    ask.points(),
                    point -> List.of(Found.Side.OUT, Found.Side.ON, Found.Side.IN)
                            .get(1 + classifier.applyAsInt(toOwn.apply(Point.of(point)))),
                    budget);
            error = accuracy.map(LeafSource.Accuracy::facets);
        } else {
            throw HsmsException.invalid("/ask", "cells answer complex, tetrahedra, volume and contains");
        }
        if (error.orElse(Double.POSITIVE_INFINITY) > query.tolerance().orElse(Double.POSITIVE_INFINITY)) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    "/tolerance",
                    error.map(best -> "the best bound is " + best).orElse("no bound is proved for this answer"));
        }
        @SuppressWarnings("unchecked") // Each branch gives the type that its ask declares.
        T typed = (T) value;
        return new Answer<>(
                typed, Form.CELLS, error.stream().mapToDouble(bound -> bound).findFirst(), revision, List.of());
    }

    public Export.Written write(Export export, Budget budget) {
        if (export.format() != Export.Format.VTK && export.format() != Export.Format.MSH) {
            throw new HsmsException(HsmsException.Kind.INVALID, "a complex can be written as .vtk or .msh");
        }
        List<String> warnings = new ArrayList<>();
        CellWriter grid = CellWriter.of(
                Tetrahedra.forDoubles(decompose(export.maxEdge(), budget), budget),
                Map.of(),
                ApproxAffine.of(Affine.IDENTITY),
                warnings::add,
                budget);
        return new Export.Written(export.format() == Export.Format.VTK ? grid.vtk() : grid.msh(), warnings);
    }
}
