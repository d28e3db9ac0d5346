package org.hsms.representations.formats.openscad;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.csg.Faceting;
import org.hsms.representations.formats.TextFile;
import org.jspecify.annotations.Nullable;

/** A {@code .csg} file, read: its shape, what was left out or mended, and the line that each part came from. */
public final class CsgFile {
    private final Budget budget;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final IdentityHashMap<Shape, Statement> sources = new IdentityHashMap<>();
    private final Shape shape;

    /**
     * Reads a file.
     *
     * @throws HsmsException naming the line, if the file is malformed or uses what is not supported
     */
    public CsgFile(byte[] bytes, Budget budget) {
        this.budget = budget;
        List<Statement> all = Parser.parse(TextFile.decode(bytes), budget.limits());
        Statement root = markedRoot(all);
        Part part = root != null
                ? part(root)
                : combine(new Statement("the file", 1, "", Map.of(), all), Combiner.UNION, false);
        if (part.solid() == null) {
            String why = part.flat() != null
                    ? "its first object is flat, and needs an extrusion"
                    : "nothing in it has a size";
            String hint = warnings.isEmpty() ? "" : " (" + warnings.iterator().next() + ")";
            throw new HsmsException(HsmsException.Kind.INVALID, "the file holds no solid: " + why + hint);
        }
        shape = part.solid();
    }

    public Shape shape() {
        return shape;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The refusal for a fault that was found while evaluating the shape. */
    public HsmsException explain(BadShape fault) {
        return requireNonNull(sources.get(fault.shape())).error(String.valueOf(fault.getMessage()));
    }

    /** The first statement marked {@code !}, which is then the whole design. */
    private static @Nullable Statement markedRoot(List<Statement> statements) {
        for (Statement statement : statements) {
            if (!statement.marks().contains("*")) {
                Statement root = statement.marks().contains("!") ? statement : markedRoot(statement.children());
                if (root != null) {
                    return root;
                }
            }
        }
        return null;
    }

    private Part part(Statement statement) {
        if (statement.arguments().values().stream().anyMatch(CsgFile::isNotFinite)
                && !statement.name().equals("color")) {
            warn(statement, "it has an infinite or undefined number, and is left out");
            return Part.NOTHING;
        }
        return switch (statement.name()) {
            case "group", "union", "color", "render" -> combine(statement, Combiner.UNION, false);
            case "difference" -> combine(statement, Combiner.DIFFERENCE, false);
            case "intersection" -> combine(statement, Combiner.INTERSECTION, false);
            case "hull" -> combine(statement, Combiner.HULL, false);
            case "multmatrix" -> transform(statement, combine(statement, Combiner.UNION, false));
            case "linear_extrude", "rotate_extrude" -> {
                Profile profile = combine(statement, Combiner.UNION, true).flat();
                yield profile == null ? Part.NOTHING : made(statement, () -> sweep(statement, profile));
            }
            default -> made(statement, () -> leaf(statement));
        };
    }

    private static boolean isNotFinite(Object value) {
        return value instanceof List<?> items
                ? items.stream().anyMatch(CsgFile::isNotFinite)
                : value == Statement.Word.NOT_FINITE;
    }

    private Part leaf(Statement statement) {
        return switch (statement.name()) {
            case "cube" -> Leaves.cube(statement);
            case "sphere" -> Leaves.sphere(statement, budget);
            case "cylinder" -> Leaves.cylinder(statement);
            case "square" -> Leaves.square(statement);
            case "circle" -> Leaves.circle(statement);
            case "polygon" -> Leaves.polygon(statement, what -> warn(statement, what));
            case "polyhedron" -> Leaves.polyhedron(statement, what -> warn(statement, what));
            default -> throw statement.error("this statement is not supported");
        };
    }

    private Part sweep(Statement statement, Profile profile) {
        return statement.name().equals("linear_extrude")
                ? Sweeps.linear(statement, profile, budget)
                : Sweeps.rotary(statement, profile, budget);
    }

    /** Runs the maker of a primitive or a sweep, and ties the result and any broken limit to the statement's line. */
    private Part made(Statement statement, Supplier<Part> maker) {
        Part part;
        try {
            part = maker.get();
            if (part.solid() != null) {
                sources.put(part.solid() instanceof Shape.Placed placed ? placed.shape() : part.solid(), statement);
                budget.checkFaces(new Faceting(1).faces(part.solid(), budget));
            }
        } catch (HsmsException refusal) {
            throw refusal.reason().startsWith("line ")
                    ? refusal
                    : Statement.errorAt(statement.line(), refusal.kind(), statement.name() + ": " + refusal.reason());
        }
        if (part.isNothing()) {
            warn(statement, "it has no size, and is left out");
        }
        return part;
    }

    /** The first child that is something decides between flat and solid. A child of the other kind is nothing. */
    private Part combine(Statement statement, Combiner by, boolean mustBeFlat) {
        List<Part> parts = new ArrayList<>();
        boolean flat = mustBeFlat;
        Statement emptying = null;
        boolean isFirst = true;
        for (Statement child : statement.children()) {
            if (child.marks().contains("%") || child.marks().contains("*")) {
                continue;
            }
            Part part = part(child);
            flat |= parts.isEmpty() && part.flat() != null;
            if (flat ? part.flat() != null : part.solid() != null) {
                parts.add(part);
            } else {
                if (!part.isNothing()) {
                    warn(
                            child,
                            flat ? "a 3D object among 2D ones is left out" : "a 2D object among 3D ones is left out");
                }
                emptying = by == Combiner.INTERSECTION || (by == Combiner.DIFFERENCE && isFirst) ? child : emptying;
            }
            isFirst = false;
        }
        if (emptying != null && !parts.isEmpty()) {
            warn(statement, "it is empty, because the " + emptying.name() + " of line " + emptying.line() + " is");
        } else if (statement.children().isEmpty() && !statement.name().equals("the file")) {
            warn(statement, "it is empty");
        }
        return emptying != null || parts.isEmpty() ? Part.NOTHING : Part.combined(by, parts);
    }

    private Part transform(Statement statement, Part part) {
        List<List<BigDecimal>> rows = new Arguments(statement, "m").rows("m", 4, 4);
        if (rows.size() < 3 || rows.size() > 4 || (rows.size() == 4 && !isAffine(rows.get(3)))) {
            throw statement.error("the matrix must have 3 or 4 rows, and the fourth must be [0, 0, 0, 1]");
        }
        List<BigDecimal> entries = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            boolean isUnused = part.flat() != null && (i / 4 == 2 || i % 4 == 2);
            entries.add(
                    isUnused
                            ? Placement.IDENTITY.entries().get(i)
                            : rows.get(i / 4).get(i % 4));
        }
        if (!part.isNothing() && Affine.of(entries).handedness() == 0) {
            warn(statement, "it flattens its children, which are left out");
            return Part.NOTHING;
        }
        Step step = new Step.Matrix(entries);
        if (part.flat() != null) {
            return Part.of(new Profile.Placed(part.flat(), List.of(step)));
        }
        return part.solid() != null ? Part.of(part.solid().place(step)) : part;
    }

    private static boolean isAffine(List<BigDecimal> lastRow) {
        return lastRow.equals(List.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ONE));
    }

    private void warn(Statement statement, String what) {
        warnings.add("line " + statement.line() + ": " + statement.name() + ": " + what);
    }
}
