package org.hsms.core.model;

import static org.hsms.core.model.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** A point set of any dimension, from which a complex is made. */
public sealed interface Entity {
    <R> R accept(Visitor<R> visitor);

    /** The protocol writes just the shape. */
    record Solid(Shape shape) implements Entity {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.solid(this);
        }
    }

    @Word(name = "named", help = "A solid of the model, in the model's axes, or another complex.")
    record Named(String name) implements Entity {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.named(this);
        }
    }

    @Word(name = "complex", help = "Several entities made one.")
    record Combined(
            @Field(otherwise = "union") Combiner by,
            @Field(otherwise = "false") boolean regularized,
            List<Entity> of) implements Entity {

        @Check
        void check() {
            require(
                    by != Combiner.HULL && by != Combiner.MINKOWSKI,
                    "/by",
                    "must be union, intersection or difference");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.combined(this);
        }
    }

    @Word(name = "point", help = "A point.")
    record Vertex(Vec3 at, @Field(otherwise = "[]") List<Step> place) implements Entity {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.vertex(this);
        }
    }

    @Word(name = "wire", help = "Straight runs from point to point.")
    record Wire(
            @Field(least = 2) List<Vec3> points,
            @Field(otherwise = "[]") List<Step> place) implements Entity {

        @Check
        void check() {
            require(
                    IntStream.range(1, points.size())
                            .noneMatch(k -> points.get(k).equals(points.get(k - 1))),
                    "/points",
                    "each must be other than the one before");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.wire(this);
        }
    }

    @Word(name = "sheet", help = "Faces that list indexes of points. With no faces, the points are one polygon.")
    record Sheet(
            List<Vec3> points,
            Optional<List<List<Integer>>> faces,
            @Field(otherwise = "[]") List<Step> place) implements Entity {
        @Check
        void check() {
            faces.ifPresent(given -> Checks.indexes(given, points.size()));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.sheet(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Visitor<R> {
        R solid(Solid entity);

        R named(Named entity);

        R combined(Combined entity);

        R vertex(Vertex entity);

        R wire(Wire entity);

        R sheet(Sheet entity);
    }
}
