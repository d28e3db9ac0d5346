package org.hsms.consistency.parametric;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Scope;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.helix.Helices;
import org.hsms.representations.parts.Holes;
import org.hsms.representations.parts.MetricThreads;
import org.hsms.representations.parts.StandardPart;
import org.hsms.representations.skin.Lofts;
import org.hsms.representations.skin.Sweeps;
import org.jspecify.annotations.Nullable;

/**
 * Turns parts, patterns and sweeps into the plain shapes that they stand for. It counts as it goes, so that a shape
 * that stands for too much is refused before it is expanded. The counts are lower bounds.
 */
final class Expansion {
    private static final int DEEPEST_FAMILY = 50;
    private static final Faceting COARSEST = new Faceting(Numbers.LARGEST);
    private static final int FACES_OF_A_TETRAHEDRON = 4;

    private final Definitions definitions;
    private final Budget budget;
    private final Map<List<?>, Counted> parts = new HashMap<>();
    private final Map<String, Double> leavesOfFamilies = new HashMap<>();
    /** For the shape being expanded, beneath the placements around it. */
    private Faceting faceting;

    private int familyDepth;
    private double faces;
    private double nodes;

    /** Whether a refusal already says which family it is from. */
    private boolean isFaultNamed;

    /** A shape that has been counted once. */
    private record Counted(Shape shape, double faces, double nodes) {}

    Expansion(Definitions definitions) {
        this.definitions = definitions;
        budget = definitions.budget();
        faceting = definitions.faceting();
    }

    Shape expand(Shape shape, Scope scope, String path) {
        budget.checkTime();
        if (shape instanceof Shape.Placed placed) {
            Shape inner = placed.shape();
            boolean mayGenerate =
                    inner instanceof GeneratedShape || inner instanceof Shape.Combined || inner instanceof Shape.Placed;
            Faceting outer = faceting;
            faceting = mayGenerate ? outer.beneath(Steps.compose(placed.steps(), budget)) : outer;
            Shape plain = expand(inner, scope, path);
            faceting = outer;
            return new Shape.Placed(plain, placed.steps());
        }
        double before = nodes;
        Shape plain = new ProfileExpansion(budget).within(shape, path);
        if (shape instanceof Shape.Combined combined) {
            plain = new Shape.Combined(
                    combined.by(),
                    IntStream.range(0, combined.of().size())
                            .mapToObj(i -> expand(combined.of().get(i), scope, path + "/of/" + i))
                            .toList());
        } else if (plain instanceof GeneratedShape generated) {
            plain = generated.generate(new Site(scope, path));
        }
        add(nodes == before ? leastFaces(plain) : 0, 1);
        return plain;
    }

    static Map<String, BigDecimal> defaults(Definitions.Family family, Scope scope, String path) {
        Map<String, BigDecimal> values = new TreeMap<>();
        family.parameters()
                .forEach((name, value) -> values.put(name, scope.valueOf(value, path + JsonNode.pointerTo(name))));
        return values;
    }

    /** A family's shape with these values. */
    Shape body(Definitions.Family family, Map<String, BigDecimal> values, Scope outer, String path) {
        if (familyDepth++ == DEEPEST_FAMILY) {
            throw HsmsException.invalid(
                    path, "a family is made of itself, or families nest deeper than " + DEEPEST_FAMILY);
        }
        Scope scope = outer.within(values);
        Shape shape = Checker.check(
                Vocabulary.SHAPE, Vocabulary.SHAPE.evaluate(family.shape(), path, scope), path, budget.limits());
        Shape plain = expand(shape, scope, path);
        familyDepth--;
        return plain;
    }

    /** One generated shape, where it stands. */
    private final class Site implements GeneratedShape.Generator<Shape> {
        private final Scope scope;
        private final String path;

        Site(Scope scope, String path) {
            this.scope = scope;
            this.path = path;
        }

        @Override
        public Shape part(GeneratedShape.Part part) {
            Optional<Definitions.Family> family = definitions.family(part.family());
            if (family.isPresent()) {
                Map<String, BigDecimal> values =
                        given(part, inFamily(part, () -> defaults(family.get(), scope, "/parameters")));
                return shared(
                        part.family(), values, () -> inFamily(part, () -> body(family.get(), values, scope, "/shape")));
            }
            StandardPart standard = Stream.of(StandardPart.values())
                    .filter(one -> one.familyName().equals(part.family()))
                    .findFirst()
                    .orElseThrow(() -> HsmsException.invalid(
                            path + "/family",
                            "the model has no such family, and those built in are "
                                    + Stream.of(StandardPart.values())
                                            .map(StandardPart::familyName)
                                            .collect(Collectors.joining(", "))));
            return standard.shape(given(part, standard.defaults()), faceting, path + "/with", budget);
        }

        private Map<String, BigDecimal> given(GeneratedShape.Part part, Map<String, BigDecimal> defaults) {
            JsonNode.at(path + "/with", part.with()).only(defaults.keySet());
            defaults.putAll(part.with());
            return defaults;
        }

        /**
         * The family is not in the call, so a refusal points to the part, and says where in the family the fault is.
         */
        private <T> T inFamily(GeneratedShape.Part part, Supplier<T> work) {
            try {
                return work.get();
            } catch (HsmsException refusal) {
                boolean names = !isFaultNamed && refusal.path().isPresent();
                isFaultNamed = true;
                throw new HsmsException(
                        refusal.kind(),
                        path,
                        names ? "in the family \"" + part.family() + "\", " + refusal.getMessage() : refusal.reason());
            }
        }

        @Override
        public Shape pattern(GeneratedShape.Pattern pattern) {
            Counted one = counting(() -> expand(pattern.shape(), scope, path + "/shape"));
            budget.checkFaces(pattern.count() * COARSEST.faces(one.shape, budget));
            repeat(one, pattern.count() - 1);
            return Repetitions.pattern(pattern, one.shape);
        }

        @Override
        public Shape swept(GeneratedShape.Swept swept) {
            Counted tool = counting(() -> expand(swept.shape(), scope, path + "/shape"));
            repeat(tool, 2.0 * (swept.path().size() - 1) - 1);
            return Repetitions.swept(swept, tool.shape, path, budget);
        }

        @Override
        public Shape sweep(GeneratedShape.Sweep sweep) {
            return Sweeps.of(sweep, faceting, path, budget);
        }

        @Override
        public Shape loft(GeneratedShape.Loft loft) {
            return Lofts.of(loft, faceting, path, budget);
        }

        @Override
        public Shape hole(GeneratedShape.Hole hole) {
            return Holes.of(hole, faceting, path, budget);
        }

        @Override
        public Shape thread(GeneratedShape.ThreadedRod thread) {
            return new MetricThreads(faceting, path, budget).rod(thread);
        }

        @Override
        public Shape helix(GeneratedShape.Helix helix) {
            Profile plain = new ProfileExpansion(budget).expand(helix.profile(), path + "/profile");
            return Helices.of(
                    new GeneratedShape.Helix(plain, helix.pitch(), helix.turns(), helix.left()),
                    faceting,
                    path,
                    budget);
        }
    }

    private Counted counting(Supplier<Shape> maker) {
        double facesBefore = faces;
        double nodesBefore = nodes;
        Shape shape = maker.get();
        return new Counted(shape, faces - facesBefore, nodes - nodesBefore);
    }

    /** Counts so many more copies. */
    private void repeat(Counted counted, double copies) {
        add(copies * counted.faces, copies * counted.nodes);
    }

    /** Equal parts of a family are one object. */
    private Shape shared(String family, Map<String, BigDecimal> values, Supplier<Shape> maker) {
        List<?> key = List.of(family, values, familyDepth, faceting);
        Counted known = parts.get(key);
        if (known != null) {
            repeat(known, 1);
            return known.shape;
        }
        double leaves = leavesOfFamily(family, 0);
        check(faces + FACES_OF_A_TETRAHEDRON * leaves, nodes + leaves);
        Counted fresh = counting(maker);
        parts.put(key, fresh);
        return fresh.shape;
    }

    private void add(double moreFaces, double moreNodes) {
        faces += moreFaces;
        nodes += moreNodes;
        check(faces, nodes);
    }

    private void check(double allFaces, double allNodes) {
        budget.checkFaces(allFaces);
        budget.reserve(allNodes * Footprint.SHAPE_NODE);
    }

    /** A count that needs geometry must wait for the real tolerance. */
    private double leastFaces(Shape shape) {
        if (shape instanceof Shape.Placed placed) {
            return leastFaces(placed.shape());
        } else if (shape instanceof Shape.Combined combined) {
            return combined.of().stream().mapToDouble(this::leastFaces).sum();
        }
        return shape instanceof Shape.Revolve || shape instanceof Shape.Hyperpatch
                ? 1
                : Math.max(0, COARSEST.faces(shape, budget));
    }

    /** A family has no conditions, so it has at least so many primitives whatever its arguments are. */
    private double leavesOfFamily(String name, int level) {
        // A family that is made of itself counts as nothing here, and is refused when it is read.
        Double known = leavesOfFamilies.putIfAbsent(name, 0.0);
        if (known != null || level > DEEPEST_FAMILY) {
            return known == null ? 0 : known;
        }
        double leaves = definitions
                .family(name)
                .map(family -> leaves(Vocabulary.SHAPE.sourceOf(family.shape()), level))
                .orElse(1.0);
        leavesOfFamilies.put(name, leaves);
        return leaves;
    }

    private double leaves(@Nullable Object source, int level) {
        if (!(source instanceof Map<?, ?> fields)) {
            return 1;
        } else if (fields.get("family") instanceof String family) {
            return leavesOfFamily(family, level + 1);
        } else if (fields.get("of") instanceof List<?> operands) {
            return operands.stream()
                    .mapToDouble(operand -> leaves(operand, level))
                    .sum();
        }
        return (fields.get("count") instanceof BigDecimal count ? Math.max(1, count.doubleValue()) : 1)
                * leaves(fields.get("shape"), level);
    }
}
