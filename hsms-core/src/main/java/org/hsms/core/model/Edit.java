package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Notation.FOLLOWS_PARAMETERS;
import static org.hsms.core.annotation.Field.Notation.INLINE;
import static org.hsms.core.annotation.Field.Notation.NEVER_NULL;
import static org.hsms.core.annotation.Field.Rule.NAME;
import static org.hsms.core.annotation.Field.Rule.TEXT;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;
import org.jspecify.annotations.Nullable;

/** One change of a model. Places are in the solid's own coordinates, unless it says otherwise. */
public sealed interface Edit
        permits Edit.Append,
                Edit.SetShape,
                Edit.Remove,
                Edit.Move,
                Edit.SetField,
                Edit.Label,
                Edit.Suppress,
                Edit.Unsuppress,
                Edit.Reorder,
                Edit.Slice,
                Edit.Fill,
                Edit.Described,
                LocalEdit,
                AssemblyEdit,
                Definition,
                Edit.WithFormula {
    /** The name of the solid or member that it changes, or the empty name for an edit of the whole model. */
    String solid();

    /** The feature that the edit names, if it names one. */
    default Optional<String> featureId() {
        return Optional.empty();
    }

    /** This edit with a formula in place of the number at a JSON pointer, such as {@code /shape/size/2}. */
    default Edit withFormula(String pointer, String formula) {
        return new WithFormula(this, pointer, formula);
    }

    <R> R accept(Visitor<R> visitor);

    /**
     * A missing id is chosen for you.
     *
     * @param on a flat face, in whose axes the shape is, and which it follows
     * @param to the face at which a height of "through" ends
     */
    @Word(
            name = {"add", "cut", "intersect"},
            help = "Appends a feature, perhaps on a face or up to one. Adding makes the solid if it is new.")
    record Append(
            @Field(rule = NAME) String solid,
            Feature.Op op,
            @Field(notation = FOLLOWS_PARAMETERS) Shape shape,

            @Field(otherwise = "null", rule = NAME) @Nullable
            String id,

            @Field(otherwise = "null", rule = TEXT) @Nullable
            String label,

            Optional<Pick> on,
            Optional<Pick> to)
            implements Edit {
        public Append(String solid, Feature.Op op, Shape shape, @Nullable String id, @Nullable String label) {
            this(solid, op, shape, id, label, Optional.empty(), Optional.empty());
        }

        public Append(String solid, Feature.Op op, Shape shape, @Nullable String id) {
            this(solid, op, shape, id, null);
        }

        /** The same on a flat face. */
        public Append on(Pick face) {
            return new Append(solid, op, shape, id, label, Optional.of(face), to);
        }

        /** The same, with its height of "through" ending at a face. */
        public Append to(Pick face) {
            return new Append(solid, op, shape, id, label, on, Optional.of(face));
        }

        @Override
        public Optional<String> featureId() {
            return Optional.ofNullable(id);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.append(this);
        }
    }

    @Word(name = "set", help = "Replaces a feature's shape. It keeps its faces, unless on or to picks another.")
    record SetShape(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String id,
            @Field(notation = FOLLOWS_PARAMETERS) Shape shape,
            Optional<Pick> on,
            Optional<Pick> to)
            implements Edit {
        public SetShape(String solid, String id, Shape shape) {
            this(solid, id, shape, Optional.empty(), Optional.empty());
        }

        @Override
        public Optional<String> featureId() {
            return Optional.of(id);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.setShape(this);
        }
    }

    /** A null id in JSON is refused: a client's slip must not remove the whole solid. */
    @Word(name = "remove", help = "Removes a feature or, with no id, a solid or a member with all within it.")
    record Remove(
            @Field(rule = NAME) String solid,

            @Field(otherwise = "null", rule = NAME, notation = NEVER_NULL) @Nullable
            String id)
            implements Edit {
        @Override
        public Optional<String> featureId() {
            return Optional.ofNullable(id);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.remove(this);
        }
    }

    @Word(name = "move", help = "Moves a solid or a member in the model's axes, by translations and rotations.")
    record Move(
            @Field(rule = NAME) String solid,
            @Field(name = "place") List<Step> steps) implements Edit {
        public Move {
            steps = List.copyOf(steps);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.move(this);
        }
    }

    @Word(
            name = "field",
            help = "Sets a scalar field of degree 3 at most, from terms [c, i, j, k]. No terms remove it.")
    record SetField(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String name,
            List<Monomial> terms) implements Edit {
        public SetField {
            terms = List.copyOf(terms);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.setField(this);
        }
    }

    @Word(name = "label", help = "Labels a feature, or takes its label away.")
    record Label(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String id,
            @Field(rule = TEXT) Optional<String> label) implements Edit {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.label(this);
        }
    }

    @Word(name = "suppress", help = "Switches a feature off. It stays in the list, and does nothing.")
    record Suppress(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String id) implements Edit {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.suppress(this);
        }
    }

    @Word(name = "unsuppress", help = "Switches a suppressed feature on again.")
    record Unsuppress(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String id) implements Edit {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.unsuppress(this);
        }
    }

    @Word(name = "reorder", help = "Moves a feature to just before or just after another.")
    record Reorder(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String id,
            @Field(rule = NAME) Optional<String> before,
            @Field(rule = NAME) Optional<String> after)
            implements Edit {
        public static Reorder before(String solid, String id, String other) {
            return new Reorder(solid, id, Optional.of(other), Optional.empty());
        }

        public static Reorder after(String solid, String id, String other) {
            return new Reorder(solid, id, Optional.empty(), Optional.of(other));
        }

        @Check
        void check() {
            Checks.require(before.isPresent() != after.isPresent(), "/before", "give either before or after");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.reorder(this);
        }
    }

    @Word(name = "slice", help = "Keeps the part with normal · p ≤ offset, as a feature.")
    record Slice(
            @Field(rule = NAME) String solid,
            @Field(notation = INLINE) Parametric<Shape.Halfspace> halfspace,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements Edit {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.slice(this);
        }
    }

    @Word(
            name = {"fill", "carve"},
            help = "Adds or cuts voxels, as a feature.")
    record Fill(
            @Field(rule = NAME) String solid,
            Feature.Op op,
            @Field(notation = INLINE) Parametric<Shape.Voxels> voxels,
            @Field(rule = NAME) Optional<String> id,
            @Field(rule = TEXT) Optional<String> label)
            implements Edit {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.fill(this);
        }
    }

    /** What {@link #withFormula} gives. */
    record WithFormula(Edit edit, String pointer, String formula) implements Edit {
        @Override
        public String solid() {
            return edit.solid();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.untranslated(this);
        }
    }

    /**
     * Any edit, with its fields as the protocol writes them. A history gives every edit in this form, except an append
     * or a set that picks no face, a removal, and a move or a field that has no formula.
     */
    record Described(String op, Map<String, Object> fields) implements Edit {
        public Described {
            fields = Values.of(fields);
        }

        @Override
        public String solid() {
            return String.valueOf(fields.getOrDefault("solid", ""));
        }

        @Override
        public Optional<String> featureId() {
            return Optional.ofNullable(fields.get("id")).map(String::valueOf);
        }

        public Described withId(String id) {
            Map<String, Object> all = new TreeMap<>(fields);
            all.put("id", id);
            return new Described(op, all);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.untranslated(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Visitor<R> {
        R append(Append edit);

        R setShape(SetShape edit);

        R remove(Remove edit);

        R move(Move edit);

        R setField(SetField edit);

        R label(Label edit);

        R suppress(Suppress edit);

        R unsuppress(Unsuppress edit);

        R reorder(Reorder edit);

        R slice(Slice edit);

        R fill(Fill edit);

        R local(LocalEdit edit);

        R assembly(AssemblyEdit edit);

        R definition(Definition edit);

        /** A form that is translated into one of the others before it reaches a model. */
        default R untranslated(Edit edit) {
            throw new IllegalArgumentException("an edit has not been translated");
        }
    }
}
