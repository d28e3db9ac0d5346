package org.hsms.core.vocabulary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;

/** Shapes, with the kinds that have no word of their own. */
final class ShapeType extends PlacedType<Shape> {
    ShapeType(Kinds<Shape> kinds) {
        super(kinds, "shape");
    }

    @Override
    Shape placed(Shape inner, List<Step> steps) {
        return new Shape.Placed(inner, steps);
    }

    @Override
    Optional<WithSteps<Shape>> placing(Shape shape) {
        return shape instanceof Shape.Placed placed
                ? Optional.of(new WithSteps<>(placed.shape(), placed.steps()))
                : Optional.empty();
    }

    /** Stored JSON may hold a shape as it is, which keeps exact points exact. */
    @Override
    public Shape read(JsonNode node) {
        return node.value() instanceof Shape stored ? stored : super.read(node);
    }

    @Override
    Object writeUnplaced(Shape shape) {
        if (shape instanceof Shape.Derived derived) {
            return writeUnplaced(derived.triangles());
        } else if (shape instanceof Shape.Exact exact) {
            Map<String, Object> mesh = kinds.write(new Shape.Mesh(List.of(), exact.faces()));
            mesh.put("points", ListType.of(OperatorType.POINT).write(exact.points()));
            return mesh;
        }
        return shape instanceof Shape.Described described ? described.source() : kinds.write(shape);
    }

    /** A described shape is checked once its formulas are worked out. */
    @Override
    void checkUnplaced(Shape shape, Checker checker) {
        if (shape instanceof Shape.Described) {
            Checker.require(!checker.isWithinShape(), "a described shape cannot be part of another");
        } else if (!(shape instanceof Shape.Derived)) {
            checker.descend(shape, 1, () -> kinds.check(shape, checker));
        }
    }

    @Override
    public void check(Shape shape, Checker checker) {
        Checker.require(
                !(shape instanceof Shape.Placed placed && placed.shape() instanceof Shape.Described),
                "a described shape cannot be part of another");
        super.check(shape, checker);
    }
}
