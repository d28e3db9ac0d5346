package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Rule.NAME;

import java.util.List;
import java.util.Optional;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** An edit of the groups and instances of a model, or of the name that a solid or a member has. */
public sealed interface AssemblyEdit extends Edit {
    @Override
    default <R> R accept(Visitor<R> visitor) {
        return visitor.assembly(this);
    }

    void applyTo(Handler handler);

    @Word(name = "group", help = "Makes a group, placed within its parent.")
    record Group(@Field(rule = NAME) String solid, Optional<String> parent, Optional<Parametric<List<Step>>> place)
            implements AssemblyEdit {

        @Override
        public void applyTo(Handler handler) {
            handler.group(this);
        }
    }

    @Word(name = "instance", help = "Shows a solid in a place of its own, within a parent.")
    record Instance(
            @Field(rule = NAME) String solid,
            String of,
            Optional<String> parent,
            Optional<Parametric<List<Step>>> place)
            implements AssemblyEdit {

        @Override
        public void applyTo(Handler handler) {
            handler.instance(this);
        }
    }

    @Word(name = "reparent", help = "Moves a member to another group, and leaves it where it stands.")
    record Reparent(@Field(rule = NAME) String solid, Optional<String> parent) implements AssemblyEdit {

        @Override
        public void applyTo(Handler handler) {
            handler.reparent(this);
        }
    }

    @Word(name = "duplicate", help = "Copies a solid, or a member with all within it.")
    record Duplicate(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String as) implements AssemblyEdit {

        @Override
        public void applyTo(Handler handler) {
            handler.duplicate(this);
        }
    }

    @Word(name = "rename", help = "Gives a solid or a member another name.")
    record Rename(
            @Field(rule = NAME) String solid,
            @Field(rule = NAME) String as) implements AssemblyEdit {

        @Override
        public void applyTo(Handler handler) {
            handler.rename(this);
        }
    }

    /** With the id of one of the instance's mates, it changes that one, and a field that is left out stays as it is. */
    @Word(
            name = "mate",
            help = "Holds a face of an instance concentric with, against, flush with or at a distance from another's.")
    record Mate(
            @Field(rule = NAME) String solid,
            Optional<Type> type,
            Optional<Pick> face,
            Optional<Target> to,
            Optional<Quantity> value,
            Optional<String> group,
            @Field(rule = NAME) Optional<String> id)
            implements AssemblyEdit {
        /** How the two faces lie. */
        public enum Type {
            CONCENTRIC,
            AGAINST,
            FLUSH,
            DISTANCE
        }

        /** A face of another instance or of a solid, picked in that one's own coordinates. */
        public record Target(String solid, Pick face) {}

        public static Mate of(String instance, Type type, Pick face, String other, Pick otherFace) {
            return new Mate(
                    instance,
                    Optional.of(type),
                    Optional.of(face),
                    Optional.of(new Target(other, otherFace)),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty());
        }

        public Mate withId(String given) {
            return new Mate(solid, type, face, to, value, group, Optional.of(given));
        }

        /** The gap of a distance, or how far a flush face stands proud. */
        public Mate withValue(Quantity given) {
            return new Mate(solid, type, face, to, Optional.of(given), group, id);
        }

        /** Makes a group around the instance move as one, in place of the instance alone. */
        public Mate withGroup(String given) {
            return new Mate(solid, type, face, to, value, Optional.of(given), id);
        }

        @Override
        public Optional<String> featureId() {
            return id;
        }

        @Override
        public void applyTo(Handler handler) {
            handler.mate(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Handler {
        void group(Group edit);

        void instance(Instance edit);

        void reparent(Reparent edit);

        void duplicate(Duplicate edit);

        void rename(Rename edit);

        void mate(Mate edit);
    }
}
