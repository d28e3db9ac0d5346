package org.hsms.consistency.parametric;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.core.vocabulary.Scope;
import org.hsms.core.vocabulary.ValueType;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.faceting.Faceting;

/** The parameters and families of a model, as one piece of work sees them. It is for one thread at a time. */
public final class Definitions {
    private final Map<String, Object> families;
    private final Scope scope;
    private final Faceting faceting;
    private final Budget budget;

    /** A family as it is stored, with the defaults of its own parameters. */
    public record Family(Parametric<Shape> shape, Map<String, Quantity> parameters) {
        public static final RecordType<Family> TYPE = RecordType.of(Family.class);
    }

    /** Both maps are JSON, by name. Lofts, sweeps and gears are faceted as they are expanded. */
    public Definitions(Map<String, Object> parameters, Map<String, Object> families, Faceting faceting, Budget budget) {
        this.families = families;
        this.faceting = faceting;
        this.budget = budget;
        scope = new Scope(name -> Optional.ofNullable(parameters.get(name)), budget);
    }

    public Scope scope() {
        return scope;
    }

    Faceting faceting() {
        return faceting;
    }

    public Budget budget() {
        return budget;
    }

    Optional<Family> family(String name) {
        return Optional.ofNullable(families.get(name)).map(json -> Family.TYPE.read(JsonNode.root(json)));
    }

    /** The value with its formulas worked out, and checked. */
    public <T> T evaluate(ValueType<T> type, Parametric<T> given, String path) {
        return Checker.check(type, type.evaluate(given, path, scope), path, budget.limits());
    }

    /** The plain shape that some JSON stands for now. */
    public Shape derive(Object source, String path) {
        return located(
                source, path, () -> expand(evaluate(Vocabulary.SHAPE, new Parametric.Written<>(source), path), path));
    }

    /** The same for a family with its defaults. The path points to the family. */
    public Shape derive(Family family, String path) {
        return located(
                Vocabulary.SHAPE.sourceOf(family.shape),
                path + "/shape",
                () -> checked(
                        new Expansion(this)
                                .body(
                                        family,
                                        Expansion.defaults(family, scope, path + "/parameters"),
                                        scope,
                                        path + "/shape"),
                        path + "/shape"));
    }

    /** For a shape that has been checked. */
    public Shape expand(Shape shape, String path) {
        return checked(new Expansion(this).expand(shape, scope, path), path);
    }

    /** Expanding may nest a shape deeper, or take its copies farther, than the limits allow. */
    private Shape checked(Shape plain, String path) {
        return Checker.check(Vocabulary.SHAPE, plain, path, budget.limits());
    }

    private static Shape located(Object source, String path, Supplier<Shape> work) {
        try {
            return work.get();
        } catch (HsmsException refusal) {
            throw located(refusal, source, path);
        }
    }

    /** A refusal may point into a derived shape. This one points to the part of the source that it came from. */
    public static HsmsException located(HsmsException refusal, Object source, String path) {
        String pointer = refusal.path().orElse(path);
        if (!pointer.startsWith(path) || refusal.reason().equals(JsonNode.MISSING)) {
            return refusal;
        }
        return new HsmsException(
                refusal.kind(),
                path + JsonNode.root(source).reachable(pointer.substring(path.length())),
                refusal.reason());
    }
}
