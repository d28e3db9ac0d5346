package org.hsms.representations.sketch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Sketch;
import org.hsms.core.run.Budget;

/** Turns a sketch's constraints into equations. */
final class Rules {
    /** Of constraints that say the same, the later in this order is the redundant one. It can then go whole. */
    private static final Comparator<Map.Entry<Sketch.Type, Rule>> PRECEDENCE =
            Comparator.<Map.Entry<Sketch.Type, Rule>>comparingInt(entry -> -weightOf(entry.getValue()))
                    .thenComparing(Map.Entry::getKey);

    private Rules() {}

    /** The innate rules, and then the constraints by precedence. */
    static List<Rule> of(Sketch sketch, SketchDrawing drawing, Budget budget) {
        List<Constrained> constraints = new ArrayList<>();
        sketch.constraints().forEach((name, constraint) -> constraints.add(new Constrained(name, constraint, drawing)));
        Relations relations = new Relations(drawing, new Incidence(constraints, drawing.size()));
        Dimensions dimensions = new Dimensions(drawing, relations);
        List<Map.Entry<Sketch.Type, Rule>> named = new ArrayList<>();
        for (Constrained given : constraints) {
            budget.checkTime(named.size());
            named.add(Map.entry(
                    given.constraint.type(),
                    new Rule(Optional.of(given.name), equations(given, relations, dimensions))));
        }
        named.sort(PRECEDENCE);
        List<Rule> rules = new ArrayList<>(drawing.innate);
        named.forEach(entry -> rules.add(entry.getValue()));
        return rules;
    }

    private static int weightOf(Rule rule) {
        int count = rule.equations().size();
        return rule.equations().get(count - 1).role() == Equation.Role.IMPLIED ? count - 1 : count;
    }

    private static List<Equation> equations(Constrained given, Relations relations, Dimensions dimensions) {
        return switch (given.constraint.type()) {
            case FIXED -> relations.fixed(given);
            case COINCIDENT -> relations.coincident(given);
            case HORIZONTAL -> relations.level(given, 1);
            case VERTICAL -> relations.level(given, 0);
            case PARALLEL -> relations.parallel(given);
            case PERPENDICULAR -> relations.perpendicular(given);
            case TANGENT -> relations.tangent(given);
            case EQUAL -> relations.equal(given);
            case MIDPOINT -> relations.midpoint(given);
            case SYMMETRIC -> relations.symmetric(given);
            case ON -> relations.on(given);
            case DISTANCE -> dimensions.distance(given);
            case ANGLE -> dimensions.angle(given);
            case RADIUS -> dimensions.radius(given);
        };
    }
}
