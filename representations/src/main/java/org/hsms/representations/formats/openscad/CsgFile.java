package org.hsms.representations.formats.openscad;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.TextFile;
import org.jspecify.annotations.Nullable;

/** A {@code .csg} file, read: its shape, what was left out or mended, and the line that each part came from. */
public final class CsgFile {
    private final Budget budget;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final IdentityHashMap<Shape, Statement> sources = new IdentityHashMap<>();
    private final RoundFrom round;
    private final Importer importer;
    private final Shape shape;

    /** Reads the mesh that an {@code import} names. */
    @FunctionalInterface
    public interface Importer {
        Shape read(String file, Consumer<String> warn);
    }

    /**
     * Reads a file.
     *
     * @throws HsmsException naming the line, if the file is malformed or uses what is not supported
     */
    public CsgFile(byte[] bytes, RoundFrom round, Importer importer, Budget budget) {
        this.round = round;
        this.budget = budget;
        this.importer = importer;
        List<Statement> all = Parser.parse(TextFile.decode(bytes), budget);
        Statement root = markedRoot(all);
        StatementResult part = root != null
                ? part(root)
                : combine(new Statement("the file", 1, "", Map.of(), all), Combiner.UNION, false);
        if (part.solid() == null) {
            String why = part.flat() != null
                    ? "its first object is flat, and needs an extrusion"
                    : "nothing in it has a size";
            String hint = warnings.isEmpty() ? "" : " (" + warnings.iterator().next() + ")";
            throw BadFile.because("the file holds no solid: " + why + hint);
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
        Statement source = sources.get(fault.shape());
        return source == null ? fault.within(fault.shape(), "") : source.error(String.valueOf(fault.getMessage()));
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

    private StatementResult part(Statement statement) {
        budget.checkTime();
        if (statement.arguments().values().stream().anyMatch(CsgFile::isNotFinite)
                && !statement.name().equals("color")) {
            warn(statement, "it has an infinite or undefined number, and is left out");
            return StatementResult.NOTHING;
        }
        return switch (statement.name()) {
            case "group", "union", "color", "render" -> combine(statement, Combiner.UNION, false);
            case "difference" -> combine(statement, Combiner.DIFFERENCE, false);
            case "intersection" -> combine(statement, Combiner.INTERSECTION, false);
            case "hull", "minkowski" -> {
                StatementResult part =
                        combine(statement, statement.name().equals("hull") ? Combiner.HULL : Combiner.MINKOWSKI, false);
                yield atLine(
                        statement, () -> FlatStatements.withKnownRegion(part, what -> warn(statement, what), budget));
            }
            case "multmatrix", "translate", "rotate", "scale", "mirror", "resize" -> {
                StatementResult part = combine(statement, Combiner.UNION, false);
                yield atLine(
                        statement,
                        () -> PlacingStatements.place(statement, part, what -> warn(statement, what), budget));
            }
            case "offset", "projection" -> {
                StatementResult part =
                        combine(statement, Combiner.UNION, statement.name().equals("offset"));
                yield part.isNothing()
                        ? part
                        : made(
                                statement,
                                () -> FlatStatements.of(statement, part, round, what -> warn(statement, what), budget));
            }
            case "linear_extrude", "rotate_extrude" -> {
                Profile profile = combine(statement, Combiner.UNION, true).flat();
                yield profile == null ? StatementResult.NOTHING : made(statement, () -> sweep(statement, profile));
            }
            default -> made(statement, () -> leaf(statement));
        };
    }

    private static boolean isNotFinite(Object value) {
        return value instanceof List<?> items
                ? items.stream().anyMatch(CsgFile::isNotFinite)
                : value == Statement.Word.NOT_FINITE;
    }

    private StatementResult leaf(Statement statement) {
        return switch (statement.name()) {
            case "cube" -> PrimitiveStatements.cube(statement);
            case "sphere" -> PrimitiveStatements.sphere(statement, round, budget);
            case "cylinder" -> PrimitiveStatements.cylinder(statement, round);
            case "square" -> PrimitiveStatements.square(statement);
            case "circle" -> PrimitiveStatements.circle(statement, round);
            case "polygon" -> PrimitiveStatements.polygon(statement, what -> warn(statement, what));
            case "polyhedron" -> PrimitiveStatements.polyhedron(statement, what -> warn(statement, what));
            case "import" ->
                StatementResult.of(importer.read(
                        new Arguments(statement, "file", "layer", "origin", "scale", "timestamp", "center", "dpi", "id")
                                .text("file"),
                        what -> warn(statement, what)));
            case "text" ->
                throw statement.error("lettering needs fonts, which HSMS has not;"
                        + " export that part from OpenSCAD as STL, and import it");
            default -> throw statement.error("this statement is not supported" + Parser.NOT_A_PROGRAM);
        };
    }

    private StatementResult sweep(Statement statement, Profile profile) {
        return statement.name().equals("linear_extrude")
                ? SweepStatements.linear(statement, profile, budget)
                : SweepStatements.rotary(statement, profile, round, budget);
    }

    /** Runs the maker of a primitive or a sweep, and ties the result to the statement's line. */
    private StatementResult made(Statement statement, Supplier<StatementResult> maker) {
        StatementResult part = atLine(statement, () -> {
            StatementResult made = maker.get();
            if (made.solid() != null) {
                sources.put(made.solid() instanceof Shape.Placed placed ? placed.shape() : made.solid(), statement);
                budget.checkFaces(new Faceting(1).faces(made.solid(), budget));
            }
            return made;
        });
        if (part.isNothing()) {
            warn(statement, "it has no size, and is left out");
        }
        return part;
    }

    private StatementResult atLine(Statement statement, Supplier<StatementResult> maker) {
        try {
            return maker.get();
        } catch (BadShape fault) {
            throw explain(fault);
        } catch (HsmsException refusal) {
            throw refusal.reason().startsWith("line ") && !statement.name().equals("import")
                    ? refusal
                    : Statement.errorAt(statement.line(), refusal.kind(), statement.name() + ": " + refusal.reason());
        }
    }

    /** The first child that is something decides between flat and solid. A child of the other kind is nothing. */
    private StatementResult combine(Statement statement, Combiner by, boolean mustBeFlat) {
        List<StatementResult> parts = new ArrayList<>();
        boolean flat = mustBeFlat;
        Statement emptying = null;
        boolean isFirst = true;
        for (Statement child : statement.children()) {
            if (child.marks().contains("%") || child.marks().contains("*")) {
                continue;
            }
            StatementResult part = part(child);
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
        return emptying != null || parts.isEmpty() ? StatementResult.NOTHING : StatementResult.combined(by, parts);
    }

    private void warn(Statement statement, String what) {
        warnings.add("line " + statement.line() + ": " + statement.name() + ": " + what);
    }
}
