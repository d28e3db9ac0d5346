package org.hsms.representations.sketch;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sketch.Geometry.Dot;
import org.hsms.representations.sketch.Geometry.Round;

/** A sketch with each of its parts solved. It follows from the sketch alone, and is the same on every machine. */
final class SolvedSketch {
    /** The most points, curves and names in constraints of one sketch, together. */
    private static final int LARGEST = 200_000;

    private static final int BYTES_FOR_AN_ITEM = 1500;

    /** So many conflicts are looked for. Each takes many solves. */
    private static final int MOST_CONFLICTS = 8;

    final SketchDrawing drawing;

    /** Each is a set of constraints that cannot hold together, in order of precedence. */
    final List<List<String>> conflicts = new ArrayList<>();

    private final List<Homotopy> parts = new ArrayList<>();
    private final double[] drawn;
    private final BigDecimal[] decimals;
    private final double reach;
    private final Budget budget;

    /** A drag names a point of the sketch. */
    SolvedSketch(Sketch sketch, Optional<Sketch.Drag> drag, String path, Budget budget) {
        this.budget = budget;
        admit(sketch, path, budget);
        drawing = new SketchDrawing(sketch, path);
        List<Rule> rules = Rules.of(sketch, drawing, budget);
        drawn = drawing.values();
        Part.split(rules, drawing.curves.values(), drawing).forEach(this::solve);

        double[] values = drawn.clone();
        DoubleArrayList given = new DoubleArrayList(drawn);
        rules.forEach(rule -> rule.equations().forEach(equation -> given.add(equation.goal())));
        drag.ifPresent(pull -> drag(pull, values, given));
        double misfit = 0;
        for (Homotopy part : parts) {
            misfit = Math.max(misfit, part.misfit());
            part.system.into(values, SolvedDecimals.sharpened(part));
        }
        reach = SketchTolerances.reach(values, drawn);
        double error =
                Math.max(SketchTolerances.ROUNDING * reach, 2 * Math.min(misfit, SketchTolerances.SATISFIED * reach));
        decimals = SolvedDecimals.decimals(values, given.toDoubleArray(), error);
    }

    private static void admit(Sketch sketch, String path, Budget budget) {
        long size = (long) sketch.points().size()
                + sketch.curves().size()
                + sketch.outside().size();
        for (Sketch.Constraint constraint : sketch.constraints().values()) {
            size += constraint.of().size();
        }
        if (size > LARGEST) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    path,
                    "a sketch's points, curves and constraints' arguments pass the limit of " + LARGEST);
        }
        budget.reserve((double) size * BYTES_FOR_AN_ITEM);
    }

    /** The last constraint of each conflict is left out, so that the rest can be solved and judged. */
    private void solve(Part part) {
        Homotopy solution = Homotopy.solve(part, drawing, drawn, budget);
        if (solution.isSolved() || conflicts.size() == MOST_CONFLICTS) {
            parts.add(solution);
            return;
        }
        List<Rule> conflict = ConflictSearch.of(solution, drawing, drawn, budget);
        if (conflict.isEmpty()) {
            throw HsmsException.invalid(
                    drawing.pathOf(solution.collapsed().isEmpty() ? part.curves() : solution.collapsed()),
                    "shrinks to nothing; draw it roughly as it should be");
        }
        conflicts.add(conflict.stream().flatMap(rule -> rule.name().stream()).toList());
        Optional<String> last = conflict.get(conflict.size() - 1).name();
        part.keeping(rule -> !rule.name().equals(last), drawing).forEach(this::solve);
    }

    private void drag(Sketch.Drag drag, double[] values, DoubleArrayList given) {
        int point = requireNonNull(drawing.points.get(drag.point())).at();
        V3 target = new V3(drag.to().x().doubleValue(), drag.to().y().doubleValue(), 0);
        values[point] = target.x();
        values[point + 1] = target.y();
        given.add(target.x());
        given.add(target.y());
        parts.stream().filter(part -> part.system.has(point)).forEach(part -> Dragging.drag(part, point, target));
    }

    double reach() {
        return reach;
    }

    Vec2 point(int unknown) {
        return new Vec2(decimals[unknown], decimals[unknown + 1]);
    }

    BigDecimal radius(Round round) {
        BigDecimal radius = decimals[round.radius()].stripTrailingZeros();
        return radius.scale() < 0 ? radius.setScale(0) : radius;
    }

    Sketch.Solution report() {
        int freedom = drawn.length;
        BitSet held = new BitSet();
        List<String> redundant = new ArrayList<>();
        for (Homotopy part : parts) {
            Rank rank = Rank.of(part);
            freedom -= rank.rank();
            rank.held().forEach((int unknown) -> held.set(unknown));
            redundant.addAll(part.isSolved() ? rank.redundant() : List.of());
        }
        Map<String, Vec2> points = new LinkedHashMap<>();
        Map<String, BigDecimal> radii = new LinkedHashMap<>();
        List<String> free = new ArrayList<>();
        for (Map.Entry<String, Dot> point : drawing.points.entrySet()) {
            int at = point.getValue().at();
            points.put(point.getKey(), point(at));
            if (!held.get(at) || !held.get(at + 1)) {
                free.add(point.getKey());
            }
        }
        drawing.curves.forEach((name, curve) -> {
            if (curve instanceof Round round) {
                radii.put(name, radius(round));
                if (!held.get(round.radius())) {
                    free.add(name);
                }
            }
        });
        Set<String> conflicting =
                conflicts.stream().flatMap(List::stream).collect(Collectors.toCollection(TreeSet::new));
        return new Sketch.Solution(
                Collections.unmodifiableMap(points),
                Collections.unmodifiableMap(radii),
                freedom,
                List.copyOf(free),
                redundant.stream()
                        .filter(name -> !conflicting.contains(name))
                        .sorted()
                        .toList(),
                List.copyOf(conflicting));
    }
}
